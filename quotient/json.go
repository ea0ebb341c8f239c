package quotient

import (
	"context"
	"io"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/text/record"
	"github.com/borderbasis/borderbasis/internal/text/stored"
)

// WriteJSON writes the characterizing basis as [border.Basis.WriteJSON] does,
// and the generators of S under the key "modulo".
func (b *Basis[E]) WriteJSON(ctx context.Context, w io.Writer, options ...border.Option) error {
	return stored.Write(b.quotient.start(ctx, options), w, bridge.Rules(b.characterizing), stored.NewSection(stored.Modulo, b.quotient.relations))
}

// ReadJSON reads what [Basis.WriteJSON] wrote, as [border.ReadJSON] does. It
// also tests that the submodule contains S.
func ReadJSON[E any](ctx context.Context, k field.Field[E], r io.Reader, options ...border.Option) (*Basis[E], error) {
	run := rules.Begin(ctx, options...)
	document, b, err := stored.Load(run, k, r)
	characterizing, err := bridge.Basis(b, err)
	if err != nil {
		return nil, err
	}
	free := b.Table().Free()
	relations, err := stored.Items(document, stored.Modulo, free.Parse)
	if err != nil {
		return nil, err
	}
	basis, err := FromCharacterizing(ctx, &Module[E]{free: free, relations: relations}, characterizing, options...)
	return basis, document.Place(stored.Modulo).Wrap(err)
}

// MarshalJSON is [Basis.WriteJSON] for package encoding/json.
func (b Basis[E]) MarshalJSON() ([]byte, error) {
	return stored.Marshal(b.WriteJSON)
}

// UnmarshalJSON is [ReadJSON] over a built-in field, for package encoding/json.
// It changes b, which must not be in use yet.
func (b *Basis[E]) UnmarshalJSON(data []byte) error {
	return stored.Unmarshal(b, data, ReadJSON[E])
}

// noJSON makes it an error to encode or decode the other types of the package.
type noJSON = record.Refusal
