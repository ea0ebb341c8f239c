package poly

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/record"
)

type ringRecord struct {
	Variables      []string `json:"variables"`
	Characteristic string   `json:"characteristic"`
	Field          string   `json:"field,omitempty"`
}

// MarshalJSON writes the variables and the field, but not the limits.
// Over a field of the caller's own, which no text can name, the error wraps
// [errors.ErrUnsupported].
func (r Ring[E]) MarshalJSON() ([]byte, error) {
	if !builtin.Is(r.Field()) {
		return nil, fmt.Errorf("%w: a field of type %T has no JSON form", errors.ErrUnsupported, r.Field())
	}
	return json.Marshal(ringRecord{r.Variables(), r.Field().Characteristic().String(), builtin.Extension(r.Field())})
}

// UnmarshalJSON reads what MarshalJSON writes. It changes r, which must not be in
// use yet.
func (r *Ring[E]) UnmarshalJSON(data []byte) error {
	return record.Decode(r, data, func(read ringRecord) (*Ring[E], error) {
		at := expr.Place{Line: 1, Column: 1}
		name, err := builtin.ParseCharacteristic(r.start(), read.Characteristic, at)
		if err == nil && read.Field != "" {
			name, err = name.Extend(r.start(), read.Field, at)
		}
		if err != nil {
			return nil, expr.Publish[SyntaxError](err)
		}
		k, err := builtin.Field[E](name)
		if err != nil {
			return nil, err
		}
		return NewRing(k, read.Variables...)
	})
}

type polyRecord[E any] struct {
	Ring *Ring[E] `json:"ring"`
	Text string   `json:"polynomial"`
}

// MarshalJSON writes the ring of p, as [Ring.MarshalJSON] does, and its text.
func (p Poly[E]) MarshalJSON() ([]byte, error) {
	return json.Marshal(polyRecord[E]{p.ring, p.String()})
}

// UnmarshalJSON reads what MarshalJSON writes, within the default limits.
func (p *Poly[E]) UnmarshalJSON(data []byte) error {
	return record.Decode(p, data, func(read polyRecord[E]) (*Poly[E], error) {
		switch {
		case read.Ring == nil && read.Text == "0":
			return &Poly[E]{}, nil
		case read.Ring == nil:
			return nil, record.Missing("ring")
		}
		parsed, err := read.Ring.Parse(read.Text)
		return &parsed, err
	})
}
