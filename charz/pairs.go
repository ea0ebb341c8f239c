package charz

import (
	"context"
	"iter"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/divide"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// Pair is two vectors G_I and G_J of a prebasis.
type Pair struct{ I, J int }

// A tester holds what the tests share. It is not safe for concurrent use.
type tester[E any] struct {
	*rules.Table[E]
	prebasis *border.Prebasis[E]
	options  []border.Option
	run      *work.Run
	machine  *linalg.Machine[E]
	// cofactors is P^ν, in which p stands for Σ p_j·G_j.
	cofactors *module.Free[E]
	err       error // the first of the operations on rows
	brief     bool  // whether to drop the evidence of the pairs that pass
}

func newTester[E any](ctx context.Context, g *border.Prebasis[E], options []border.Option) *tester[E] {
	ring, t := g.Free().Ring(), bridge.Table(g)
	run := rules.Start(ctx, ring, options)
	return &tester[E]{Table: t, prebasis: g, options: options, run: run, machine: t.Machine(run), cofactors: module.NewFree(ring, g.Len())}
}

// divide returns the quotients of Algorithm 1 as a vector of P^ν, and the normal
// remainder.
func (t *tester[E]) divide(v module.Vector[E]) (quotients, remainder module.Vector[E], err error) {
	result, err := divide.Divide(t.run.Context(), t.prebasis, v, t.options...)
	if err == nil {
		quotients, err = t.cofactors.Vector(result.Quotients...)
	}
	return quotients, result.Remainder, err
}

func (t *tester[E]) checkCofactors(p module.Vector[E]) error {
	if err := t.cofactors.Check(p); err != nil {
		return err
	}
	return t.run.Check(limit.Degree, float64(p.Degree()))
}

func (t *tester[E]) neighbors() iter.Seq[Pair] {
	return func(yield func(Pair) bool) {
		for n := range t.prebasis.OrderModule().Neighbors() {
			if !yield(Pair{n.I, n.J}) {
				return
			}
		}
	}
}

// multipliers returns lcm/b_I and lcm/b_J.
func (t *tester[E]) multipliers(p Pair) (forI, forJ term.Term) {
	a, b := t.Stairs().Border()[p.I].Term, t.Stairs().Border()[p.J].Term
	forI, _ = a.LCM(b).Div(a)
	forJ, _ = a.LCM(b).Div(b)
	return forI, forJ
}

// fundamental returns σ_ij = (lcm/b_i)·ε_i − (lcm/b_j)·ε_j.
func (t *tester[E]) fundamental(p Pair) module.Vector[E] {
	forI, forJ := t.multipliers(p)
	return t.cofactors.Term(forI.At(p.I)).Sub(t.cofactors.Term(forJ.At(p.J)))
}

// sVector returns what σ_ij combines the prebasis to.
func (t *tester[E]) sVector(p Pair) module.Vector[E] {
	forI, forJ := t.multipliers(p)
	return t.Element(p.I).MulTerm(forI).Sub(t.Element(p.J).MulTerm(forJ))
}

// sVectorLess returns how to write the S-vector of a pair less Σ p_j·G_j.
func (t *tester[E]) sVectorLess(pair Pair, p module.Vector[E]) func() module.Vector[E] {
	return func() module.Vector[E] { return t.fundamental(pair).Sub(p) }
}

// refute returns the verdict for a witness, which is zero if there is none.
func refute[E any](witness module.Vector[E], cofactors func() module.Vector[E]) Verdict[E] {
	if witness.IsZero() {
		return Verdict[E]{IsBasis: true}
	}
	return Verdict[E]{Witness: witness, Cofactors: cofactors()}
}

// Findings are what a test has found for a batch of pairs.
type findings[E, Evidence any] struct {
	// witnesses holds a row for each pair, which is zero if the pair passes.
	witnesses []*linalg.Row[E]
	// evidence writes out that of a pair, and the cofactors of its witness.
	evidence func(i int) (Evidence, func() module.Vector[E])
}

// eachPair examines pairs in batches until one fails. It returns the evidence of
// all pairs if they pass, and else that of the first that failed.
func eachPair[E, Evidence any](t *tester[E], pairs iter.Seq[Pair], examine func([]Pair) (findings[E, Evidence], error)) (passed []Evidence, failed *Evidence, _ Verdict[E], _ error) {
	memory, done := t.run.Account(), 0
	defer memory.Close()
	for batch := range batches(pairs) {
		t.run.Report(work.Progress{Phase: "pairs", Done: done})
		found, err := examine(batch)
		if err != nil {
			return nil, nil, Verdict[E]{}, err
		}
		for i, p := range batch {
			if t.brief && found.witnesses[i].IsZero() {
				continue
			}
			evidence, cofactors := found.evidence(i)
			if verdict := refute(t.Vector(found.witnesses[i]), cofactors); !verdict.IsBasis {
				return nil, &evidence, verdict, nil
			}
			passed = append(passed, evidence)
			size := 2 + t.Rows()[p.I].Len() + t.Rows()[p.J].Len()
			if err := memory.Add(2 * lincomb.MonomialBytes * int64(size)); err != nil {
				return nil, nil, Verdict[E]{}, err
			}
		}
		done += len(batch)
	}
	return passed, nil, Verdict[E]{IsBasis: true}, t.run.Err()
}

// batches groups pairs. The first groups are small, so that an early failure is
// found early.
func batches(pairs iter.Seq[Pair]) iter.Seq[[]Pair] {
	const smallest, largest = 16, 2048
	return func(yield func([]Pair) bool) {
		batch := make([]Pair, 0, smallest)
		for p := range pairs {
			batch = append(batch, p)
			if len(batch) < cap(batch) {
				continue
			}
			if !yield(batch) {
				return
			}
			batch = make([]Pair, 0, min(2*len(batch), largest))
		}
		yield(batch)
	}
}

// atBorder returns the vector of P^ν whose j-th entry is the coefficient of b_j
// in v.
func (t *tester[E]) atBorder(v module.Vector[E]) module.Vector[E] {
	var terms []term.ModuleTerm
	var coefficients []E
	for u, c := range v.All() {
		if p, found := t.Stairs().Locate(u); found && !p.Inside() {
			terms, coefficients = append(terms, term.ModuleTerm{Position: int(^p)}), append(coefficients, c)
		}
	}
	constants, _ := t.cofactors.FromTerms(terms, coefficients) // the terms are the module's
	return constants
}
