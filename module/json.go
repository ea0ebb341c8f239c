package module

import (
	"encoding/json"
	"fmt"

	"github.com/borderbasis/borderbasis/internal/text/record"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/poly"
)

type freeRecord[E any] struct {
	Ring   *poly.Ring[E] `json:"ring"`
	Rank   *int          `json:"rank"`
	IsRing bool          `json:"scalar,omitempty"`
}

// MarshalJSON writes the ring, as [poly.Ring.MarshalJSON] does, and the rank.
func (f Free[E]) MarshalJSON() ([]byte, error) {
	return json.Marshal(freeRecord[E]{f.ring, &f.notation.Rank, f.IsRing()})
}

// UnmarshalJSON reads what MarshalJSON writes, within the default limits. It
// changes f, which must not be in use yet.
func (f *Free[E]) UnmarshalJSON(data []byte) error {
	return record.Decode(f, data, func(read freeRecord[E]) (*Free[E], error) {
		switch {
		case read.Ring == nil:
			return nil, record.Missing("ring")
		case read.Rank == nil:
			return nil, record.Missing("rank")
		case *read.Rank < 0 || read.IsRing && *read.Rank != 1:
			return nil, fmt.Errorf("%w: the rank cannot be %d", poly.ErrMismatch, *read.Rank)
		case read.IsRing:
			return FromRing(read.Ring), nil
		}
		free := NewFree(read.Ring, *read.Rank)
		return free, free.start().Check(limit.Rank, float64(*read.Rank))
	})
}

type vectorRecord[E any] struct {
	Free *Free[E] `json:"module"`
	Text string   `json:"vector"`
}

// MarshalJSON writes the module of v, as [Free.MarshalJSON] does, and its text.
func (v Vector[E]) MarshalJSON() ([]byte, error) {
	return json.Marshal(vectorRecord[E]{v.free, v.String()})
}

// UnmarshalJSON reads what MarshalJSON writes, within the default limits.
func (v *Vector[E]) UnmarshalJSON(data []byte) error {
	return record.Decode(v, data, func(read vectorRecord[E]) (*Vector[E], error) {
		switch {
		case read.Free == nil && read.Text == "0":
			return &Vector[E]{}, nil
		case read.Free == nil:
			return nil, record.Missing("module")
		}
		parsed, err := read.Free.Parse(read.Text)
		return &parsed, err
	})
}
