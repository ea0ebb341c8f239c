package charz

import (
	"context"
	"errors"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/module"
)

// Representation writes a vector as Σ p_j·G_j within the degree bound of
// Theorem 4.1.
type Representation[E any] struct {
	Vector module.Vector[E]
	// Cofactors is p, in P^ν.
	Cofactors module.Vector[E]
	// Bound is the index of the vector less 1. No p_j has a higher degree, and
	// unless the vector is zero, one has exactly that.
	Bound int
}

// GenerationResult is the answer of [SpecialGeneration]. Its witness has index
// 0, so the bound allows it no non-zero cofactor: it has no representation.
type GenerationResult[E any] struct {
	Verdict[E]
	// Representations, for a basis, holds one for the S-vector of each pair of
	// neighbors, in the order of [border.OrderModule.Neighbors].
	Representations []Representation[E]
}

// SpecialGeneration tests whether every vector of ⟨G⟩ has a representation whose
// cofactors have degrees below its index (Theorem 4.1).
//
// It tries the S-vectors of the neighbors, which settles all vectors (see the
// package overview). They have index at most 1, so their cofactors have to be
// constants. As b_j occurs in G_j alone, the only candidate for p_j is the
// coefficient of b_j, and the test multiplies that out.
func SpecialGeneration[E any](ctx context.Context, g *border.Prebasis[E], options ...border.Option) (GenerationResult[E], error) {
	return newTester(ctx, g, options).generation()
}

func (t *tester[E]) generation() (r GenerationResult[E], err error) {
	r.Representations, _, r.Verdict, err = eachPair(t, t.neighbors(), func(pairs []Pair) (findings[E, Representation[E]], error) {
		vectors := t.sVectors(pairs)
		cofactors := t.onBorder(vectors)
		unrepresented := t.difference(vectors, t.combinations(cofactors))
		return findings[E, Representation[E]]{unrepresented, func(i int) (Representation[E], func() module.Vector[E]) {
			p := t.constants(cofactors[i])
			return Representation[E]{t.vector(vectors[i]), p, p.Degree()}, t.sVectorLess(pairs[i], p)
		}}, t.err
	})
	return r, err
}

// ErrNotMember is the error for a vector outside the submodule of a basis.
var ErrNotMember = errors.New("the vector does not lie in the submodule")

// Represent returns the representation of any vector of the submodule of a
// basis. For another vector the error is [ErrNotMember].
func Represent[E any](ctx context.Context, b *border.Basis[E], v module.Vector[E], options ...border.Option) (Representation[E], error) {
	t := newTester(ctx, b.Prebasis(), options)
	quotients, remainder, err := t.divide(v)
	if err != nil {
		return Representation[E]{}, err
	}
	if !remainder.IsZero() {
		return Representation[E]{}, ErrNotMember
	}
	index, err := border.VectorIndex(b.OrderModule(), v)
	return Representation[E]{v, quotients, max(index-1, -1)}, err
}
