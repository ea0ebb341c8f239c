package border

import (
	"context"
	"io"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/seal"
	"github.com/borderbasis/borderbasis/internal/text/stored"
)

// WriteJSON writes b in the format of the borderbasis command, which every
// later release reads.
func (b *Basis[E]) WriteJSON(ctx context.Context, w io.Writer, options ...Option) error {
	return stored.Write(b.Prebasis().start(ctx, options), w, rules.BasisIn[E](b), stored.Section{})
}

// ReadJSON reads what [Basis.WriteJSON] wrote over the field k. If k is nil, it
// takes the built-in field for E with the stored characteristic. Of a quotient or
// subideal basis it reads only the characterizing basis.
//
// It trusts nothing, and tests that what it reads is a border basis. The error
// gives the line and the column. It is a [*poly.SyntaxError] or a
// [*poly.LimitError], or wraps [ErrNotOrderModule], [ErrNotPrebasis],
// [ErrNotBasis] or [poly.ErrMismatch].
func ReadJSON[E any](ctx context.Context, k field.Field[E], r io.Reader, options ...Option) (*Basis[E], error) {
	_, b, err := stored.Load(rules.Begin(ctx, options...), k, r)
	if err != nil {
		return nil, publish(err)
	}
	basis := new(Basis[E])
	seal.Set[rules.Held](basis, b)
	basis.prebasis.set(b.Table())
	return basis, nil
}

// MarshalJSON is [Basis.WriteJSON] for package encoding/json.
func (b Basis[E]) MarshalJSON() ([]byte, error) {
	return stored.Marshal(b.WriteJSON)
}

// UnmarshalJSON is [ReadJSON] over a built-in field, for package encoding/json.
// It is the one method that changes a Basis, so b must not be in use yet.
func (b *Basis[E]) UnmarshalJSON(data []byte) error {
	return stored.Unmarshal(b, data, ReadJSON[E])
}
