package charz

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// NeighborSyzygies yields each pair of neighbors with its neighbor syzygy in
// P^ν (Definition 4.16). These generate the border syzygies (Proposition 4.18).
func NeighborSyzygies[E any](g *border.Prebasis[E]) iter.Seq2[border.Neighbor, module.Vector[E]] {
	return func(yield func(border.Neighbor, module.Vector[E]) bool) {
		t := newTester(context.Background(), g, nil)
		for n := range g.OrderModule().Neighbors() {
			if !yield(n, t.fundamental(Pair{n.I, n.J})) {
				return
			}
		}
	}
}

// Lifting is a border syzygy with its lifting (Definition 4.19). Both lie in P^ν.
type Lifting[E any] struct{ Syzygy, Lifted module.Vector[E] }

// LiftingResult is the answer of [Liftings].
type LiftingResult[E any] struct {
	Verdict[E]
	// Liftings, for a basis, holds that of each neighbor syzygy.
	Liftings []Lifting[E]
	// Stuck, for no basis, is a neighbor syzygy that does not lift.
	Stuck module.Vector[E]
}

// Liftings tests whether every neighbor syzygy lifts (Theorem 4.20). That is
// condition E2, finite as it stands. A neighbor syzygy combines the prebasis to
// a vector of index at most 1, so a lifting differs from it by constants, and
// the border terms of that vector leave only one choice for them.
func Liftings[E any](ctx context.Context, g *border.Prebasis[E], options ...border.Option) (LiftingResult[E], error) {
	return newTester(ctx, g, options).liftings()
}

func (t *tester[E]) liftings() (r LiftingResult[E], err error) {
	var stuck *Lifting[E]
	r.Liftings, stuck, r.Verdict, err = eachPair(t, t.neighbors(), func(pairs []Pair) (findings[E, Lifting[E]], error) {
		combined := t.sVectors(pairs) // what the syzygies combine the prebasis to
		return findings[E, Lifting[E]]{t.remainders(combined), func(i int) (Lifting[E], func() module.Vector[E]) {
			syzygy := t.fundamental(pairs[i])
			lifted := syzygy.Sub(t.constants(combined[i]))
			return Lifting[E]{syzygy, lifted}, func() module.Vector[E] { return lifted }
		}}, t.err
	})
	if stuck != nil {
		r.Stuck = stuck.Syzygy
	}
	return r, err
}

// ErrNotSyzygy is wrapped by the error for a vector that is no border syzygy.
var ErrNotSyzygy = errors.New("not a border syzygy")

// Lift returns a lifting of any border syzygy (Definitions 4.15 and 4.19), found
// by division. For a basis that always succeeds. If division leaves a remainder,
// g is no basis, and the error is a [*border.DependenceError] that shows it.
func Lift[E any](ctx context.Context, g *border.Prebasis[E], syzygy module.Vector[E], options ...border.Option) (module.Vector[E], error) {
	t := newTester(ctx, g, options)
	if err := t.checkCofactors(syzygy); err != nil {
		return module.Vector[E]{}, err
	}
	var terms []term.ModuleTerm
	var coefficients []E
	for u, c := range syzygy.All() {
		terms, coefficients = append(terms, t.Stairs().Border()[u.Position].Mul(u.Term)), append(coefficients, c)
	}
	if rest, _ := g.Free().FromTerms(terms, coefficients); !rest.IsZero() {
		return module.Vector[E]{}, fmt.Errorf("%w: it combines the border terms to %v", ErrNotSyzygy, rest)
	}
	v, err := t.combine(syzygy)
	if err != nil {
		return module.Vector[E]{}, err
	}
	quotients, remainder, err := t.divide(v)
	if err != nil {
		return module.Vector[E]{}, err
	}
	if !remainder.IsZero() {
		return module.Vector[E]{}, &border.DependenceError[E]{Witness: remainder}
	}
	return syzygy.Sub(quotients), nil
}
