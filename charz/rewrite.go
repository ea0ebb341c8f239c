package charz

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/divide"
	"github.com/borderbasis/borderbasis/internal/division"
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
	r.Joined, r.Fork, r.Verdict, err = eachPair(t, t.neighbors(), func(p Pair) (CriticalPair[E], Verdict[E], error) {
		forI, forJ := t.multipliers(p)
		start := t.Stairs().Border()[p.I].Mul(forI)
		left, leftSteps, err := t.chain(start, p.I, forI)
		if err != nil {
			return CriticalPair[E]{}, Verdict[E]{}, err
		}
		right, rightSteps, err := t.chain(start, p.J, forJ)
		return CriticalPair[E]{p, t.Free().Term(start), left, right},
			refute(left.End.Sub(right.End), func() module.Vector[E] { return t.Quotients(rightSteps).Sub(t.Quotients(leftSteps)) }), err
	})
	return r, err
}

// chain rewrites a term by one rule, and then as division would.
func (t *tester[E]) chain(start term.ModuleTerm, rule int, multiplier term.Term) (Chain[E], []division.Step[E], error) {
	first := division.Step[E]{Term: start, Rule: rule, Multiplier: multiplier, Coefficient: t.Machine.Field().One()}
	rest, end, err := t.Divide(t.Free().Term(start).Sub(t.Element(rule).MulTerm(multiplier)))
	if err != nil {
		return Chain[E]{}, nil, err
	}
	steps, chain := append([]division.Step[E]{first}, rest...), Chain[E]{End: t.Vector(end)}
	for _, step := range steps {
		chain.Steps = append(chain.Steps, divide.Step[E](step))
	}
	return chain, steps, nil
}
