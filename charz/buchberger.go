package charz

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/module"
)

// SVector returns the S-vector of G_i and G_j (Definition 4.21). It panics if an
// index is out of range.
func SVector[E any](g *border.Prebasis[E], i, j int) module.Vector[E] {
	return newTester(context.Background(), g, nil).sVector(Pair{i, j})
}

// Reduction is the division of an S-vector: it equals Remainder plus what
// Quotients, in P^ν, combines the prebasis to.
type Reduction[E any] struct {
	Pair
	SVector, Quotients, Remainder module.Vector[E]
}

// BuchbergerResult is the answer of [Buchberger] and [BuchbergerAllPairs].
type BuchbergerResult[E any] struct {
	Verdict[E]
	// Reductions, for a basis, holds that of each pair. All leave zero.
	Reductions []Reduction[E]
	// Failure, for no basis, is the first pair that does not. Its remainder is
	// the witness.
	Failure *Reduction[E]
}

// Buchberger tests whether the S-vector of each pair of neighbors has the normal
// remainder zero (Theorem 4.22). That is condition F2, finite as it stands.
func Buchberger[E any](ctx context.Context, g *border.Prebasis[E], options ...border.Option) (BuchbergerResult[E], error) {
	return newTester(ctx, g, options).buchberger()
}

// BuchbergerAllPairs is [Buchberger] for all pairs I < J, which is condition F1.
func BuchbergerAllPairs[E any](ctx context.Context, g *border.Prebasis[E], options ...border.Option) (r BuchbergerResult[E], err error) {
	t := newTester(ctx, g, options)
	all := func(yield func(Pair) bool) {
		for i := range g.Len() {
			for j := i + 1; j < g.Len(); j++ {
				if !yield(Pair{i, j}) {
					return
				}
			}
		}
	}
	r.Reductions, r.Failure, r.Verdict, err = eachPair(t, all, t.divideEach)
	return r, err
}

// divideEach divides S-vectors of any index, one by one.
func (t *tester[E]) divideEach(pairs []Pair) (found findings[E, Reduction[E]], _ error) {
	var reductions []Reduction[E]
	for _, p := range pairs {
		s := t.sVector(p)
		quotients, remainder, err := t.divide(s)
		if err != nil {
			return found, err
		}
		found.witnesses = append(found.witnesses, rules.Inner(t.Algebra(), t.Stairs(), remainder))
		reductions = append(reductions, Reduction[E]{p, s, quotients, remainder})
		if !remainder.IsZero() {
			break // no later pair is looked at
		}
	}
	found.evidence = func(i int) (Reduction[E], func() module.Vector[E]) {
		return reductions[i], t.sVectorLess(pairs[i], reductions[i].Quotients)
	}
	return found, nil
}

func (t *tester[E]) buchberger() (r BuchbergerResult[E], err error) {
	r.Reductions, r.Failure, r.Verdict, err = eachPair(t, t.neighbors(), func(pairs []Pair) (findings[E, Reduction[E]], error) {
		vectors := t.sVectors(pairs)
		remainders := t.remainders(vectors)
		return findings[E, Reduction[E]]{remainders, func(i int) (Reduction[E], func() module.Vector[E]) {
			quotients := t.constants(vectors[i])
			return Reduction[E]{pairs[i], t.vector(vectors[i]), quotients, t.Vector(remainders[i])}, t.sVectorLess(pairs[i], quotients)
		}}, t.err
	})
	return r, err
}
