package charz

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/divide"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// Chain is reduction steps and the irreducible vector that they end at.
// [divide.Apply] follows them.
type Chain[E any] struct {
	Steps []divide.Step[E]
	End   module.Vector[E]
}

// CriticalPair is a term that two rules apply to, rewritten from either.
type CriticalPair[E any] struct {
	Pair
	// Start is the least common multiple of b_I and b_J.
	Start module.Vector[E]
	// Left begins with the rule of G_I, and Right with that of G_J.
	Left, Right Chain[E]
}

// RewriteResult is the answer of [Rewriting].
type RewriteResult[E any] struct {
	Verdict[E]
	// Joined, for a basis, holds the critical pair of each pair of neighbors.
	// Its two chains end at the same vector.
	Joined []CriticalPair[E]
	// Fork, for no basis, is a critical pair whose chains end at different
	// vectors. Their difference is the witness.
	Fork *CriticalPair[E]
}

// Rewriting tests whether the rewrite relation is confluent (Theorem 4.8).
//
// It rewrites the common multiple of each pair of neighbors by either rule, and
// goes on to irreducible vectors. Two different ends refute confluence. The
// relation need not terminate, so Newman's lemma does not give the converse.
// But after the first step only border terms are rewritten, so equal ends write
// the S-vector with constant cofactors, which settles confluence (see the
// package overview).
func Rewriting[E any](ctx context.Context, g *border.Prebasis[E], options ...border.Option) (RewriteResult[E], error) {
	return newTester(ctx, g, options).rewriting()
}

func (t *tester[E]) rewriting() (r RewriteResult[E], err error) {
	r.Joined, r.Fork, r.Verdict, err = eachPair(t, t.neighbors(), func(pairs []Pair) (findings[E, CriticalPair[E]], error) {
		left, right := t.rewritten(pairs)
		leftEnds, rightEnds := t.remainders(left), t.remainders(right)
		return findings[E, CriticalPair[E]]{t.difference(leftEnds, rightEnds), func(i int) (CriticalPair[E], func() module.Vector[E]) {
			p := pairs[i]
			forI, forJ := t.multipliers(p)
			start := t.Free().Term(t.Stairs().Border()[p.I].Mul(forI))
			critical := CriticalPair[E]{p, start, t.chain(p.I, forI, left[i], leftEnds[i]), t.chain(p.J, forJ, right[i], rightEnds[i])}
			return critical, func() module.Vector[E] {
				return t.constants(right[i]).Sub(t.constants(left[i])).Sub(t.fundamental(p))
			}
		}}, t.err
	})
	return r, err
}

// chain writes out the steps from a multiple of a border term: by its rule to
// next, and by those of the border terms there to the end.
func (t *tester[E]) chain(rule int, multiplier term.Term, next, end *linalg.Row[E]) Chain[E] {
	steps := []divide.Step[E]{{Term: t.Stairs().Border()[rule].Mul(multiplier), Rule: rule, Multiplier: multiplier, Coefficient: t.machine.Field().One()}}
	for u, c := range t.vector(next).All() {
		if p, _ := t.Stairs().Locate(u); !p.Inside() {
			steps = append(steps, divide.Step[E]{Term: u, Rule: int(^p), Coefficient: c})
		}
	}
	return Chain[E]{steps, t.Vector(end)}
}
