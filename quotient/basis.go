package quotient

import (
	"context"
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// Basis is the quotient module border basis of a submodule U^S of P^r/S
// (Definition 6.3).
type Basis[E any] struct {
	quotient       *Module[E]
	characterizing *border.Basis[E]
}

// BorderBasis is Algorithm 4. It returns the basis of the submodule that the
// classes of the generators generate, which must have finite codimension in q.
// Its errors are those of [algo.BorderBasis].
func BorderBasis[E any](ctx context.Context, q *Module[E], generators []module.Vector[E], options ...border.Option) (*Basis[E], error) {
	b, err := algo.BorderBasis(ctx, q.free, slices.Concat(generators, q.relations), options...)
	if err != nil {
		return nil, err
	}
	return &Basis[E]{q, b}, nil
}

// FromCharacterizing returns the image in q of a border basis of a submodule
// that contains S, such as one that [algo.ForOrderModule] has made. If S does
// not lie in it, the error is a [*border.DependenceError].
func FromCharacterizing[E any](ctx context.Context, q *Module[E], b *border.Basis[E], options ...border.Option) (*Basis[E], error) {
	if !q.free.Equal(b.Free()) {
		return nil, fmt.Errorf("%w: a basis in %v for a quotient of %v", poly.ErrMismatch, b.Free(), q.free)
	}
	t := bridge.Rules(b).Table()
	i, witness, err := t.Outside(t.Machine(q.start(ctx, options)), q.relations)
	if err != nil {
		return nil, err
	}
	if i >= 0 {
		return nil, &border.DependenceError[E]{Witness: witness}
	}
	return &Basis[E]{q, b}, nil
}

// Module returns P^r/S.
func (b *Basis[E]) Module() *Module[E] { return b.quotient }

// Characterizing returns the border basis of the preimage of U^S in P^r. The
// classes of its terms and vectors are those of b.
func (b *Basis[E]) Characterizing() *border.Basis[E] { return b.characterizing }

// Prebasis returns b with its order quotient module, and with one vector for
// each class on the border.
func (b *Basis[E]) Prebasis(ctx context.Context, options ...border.Option) (*Prebasis[E], error) {
	t := bridge.Rules(b.characterizing).Table()
	sharing, err := alike(b.quotient.start(ctx, options), t)
	if err != nil {
		return nil, err
	}
	m, err := b.quotient.image(ctx, b.characterizing.OrderModule(), sharing, options)
	if err != nil {
		return nil, err
	}
	if len(m.border.list) == b.characterizing.Len() { // the basis is its own characterizing prebasis
		g := &Prebasis[E]{orderModule: m, count: len(m.border.list), vector: b.characterizing.At, characterizing: b.characterizing.Prebasis()}
		for j := range g.count {
			g.origins = append(g.origins, j)
		}
		return g, nil
	}
	stairs, vectors := t.Stairs(), make([]module.Vector[E], len(m.border.list))
	for i, class := range m.border.list {
		p, _ := stairs.Locate(class[0])
		vectors[i] = b.characterizing.At(int(^p))
	}
	return NewPrebasis(ctx, m, vectors, options...)
}

// NormalForm returns the normal form of the class of v (Remark 6.13). It is the
// same for every vector in the class.
func (b *Basis[E]) NormalForm(ctx context.Context, v module.Vector[E], options ...border.Option) (module.Vector[E], error) {
	return b.characterizing.NormalForm(ctx, v, options...)
}

// Contains reports whether the class of v lies in U^S.
func (b *Basis[E]) Contains(ctx context.Context, v module.Vector[E], options ...border.Option) (bool, error) {
	return b.characterizing.Contains(ctx, v, options...)
}

// String writes the vectors of the characterizing basis.
func (b *Basis[E]) String() string { return b.characterizing.String() }
