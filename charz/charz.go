// Package charz tests whether a module border prebasis is a basis, by each of
// the six characterizations in Section 4 of the paper.
//
//	[SpecialGeneration]   Theorem 4.1
//	[BorderForms]         Theorem 4.3
//	[Rewriting]           Theorem 4.8
//	[CommutingMatrices]   Theorem 4.13
//	[Liftings]            Theorem 4.20
//	[Buchberger]          Theorem 4.22
//
// Each test decides by its own notion and returns evidence that a caller can
// check, whatever the answer. That a prebasis is no basis is an answer, not an
// error. [Test] runs one of them for the verdict alone. [Verify] is the fast
// way to turn a prebasis into a [border.Basis].
//
// Evidence writes Σ p_j·G_j as the vector p of P^ν, which [Combine] multiplies
// out.
//
// # Why neighbors suffice
//
// Conditions A, B and C speak of infinitely many vectors. All three tests rest
// on one fact. For neighbors b_i and b_j, the vector x_k·G_i − x_l·G_j, or
// x_k·G_i − G_j, has index at most 1. If each of these is a combination of the
// G_j with constant coefficients, then the neighbor syzygies lift, and G is a
// basis by Theorem 4.20, so that all conditions hold. If one is not, taking off
// the G_j at its border terms leaves a non-zero vector of ⟨G⟩ in the span of
// the order module, which violates each of the conditions directly.
package charz

import (
	"context"
	"fmt"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// Verify returns g as a basis. If it is none, the error is a
// [*border.DependenceError], which wraps [border.ErrNotBasis].
//
// It tests that the multiplication matrices commute, exactly and in blocked
// products. If the ordering in the options or a standard one makes the border
// terms the leading terms, the basis gets that ordering, and most of the
// products follow from the others and are left out.
func Verify[E any](ctx context.Context, g *border.Prebasis[E], options ...border.Option) (*border.Basis[E], error) {
	t := bridge.Table(g)
	b, conflict, err := t.Verify(rules.Start(ctx, g.Free().Ring(), options))
	if conflict != nil {
		return nil, &border.DependenceError[E]{Witness: t.Vector(conflict.Difference)}
	}
	return bridge.Basis(b, err)
}

// Criterion is one of the six characterizations.
type Criterion int

// The criteria, in the order of the paper.
const (
	ByGeneration Criterion = iota
	ByForm
	ByRewriting
	ByMatrices
	ByLiftings
	ByBuchberger
)

// Criteria returns all six criteria.
func Criteria() []Criterion {
	return []Criterion{ByGeneration, ByForm, ByRewriting, ByMatrices, ByLiftings, ByBuchberger}
}

// String returns the name that the borderbasis command uses.
func (c Criterion) String() string {
	if c < ByGeneration || c > ByBuchberger {
		return fmt.Sprintf("Criterion(%d)", int(c))
	}
	return [...]string{"generation", "form", "rewrite", "matrices", "liftings", "buchberger"}[c]
}

// Verdict is the answer of a test, and the part of its evidence that all tests
// have in common.
type Verdict[E any] struct {
	// IsBasis says whether the prebasis is the border basis of ⟨G⟩.
	IsBasis bool
	// Witness, if it is not, is a non-zero vector of ⟨G⟩ whose terms all lie in
	// the order module.
	Witness module.Vector[E]
	// Cofactors is then a vector p of P^ν with Witness = Σ p_j·G_j.
	Cofactors module.Vector[E]
}

// Test runs the test of one criterion, and saves the memory of the evidence for
// each pair. It panics if c is none of the six.
func Test[E any](ctx context.Context, g *border.Prebasis[E], c Criterion, options ...border.Option) (Verdict[E], error) {
	t := newTester(ctx, g, options)
	t.brief = true
	switch c {
	case ByGeneration:
		r, err := t.generation()
		return r.Verdict, err
	case ByForm:
		r, err := t.forms()
		return r.Verdict, err
	case ByRewriting:
		r, err := t.rewriting()
		return r.Verdict, err
	case ByMatrices:
		r, err := t.matrices()
		return r.Verdict, err
	case ByLiftings:
		r, err := t.liftings()
		return r.Verdict, err
	case ByBuchberger:
		r, err := t.buchberger()
		return r.Verdict, err
	}
	panic("charz: unknown " + c.String())
}

// Combine returns Σ p_j·G_j for a vector p of P^ν.
func Combine[E any](ctx context.Context, g *border.Prebasis[E], p module.Vector[E], options ...border.Option) (module.Vector[E], error) {
	return newTester(ctx, g, options).combine(p)
}

func (t *tester[E]) combine(p module.Vector[E]) (module.Vector[E], error) {
	if err := t.checkCofactors(p); err != nil {
		return module.Vector[E]{}, err
	}
	var terms []term.ModuleTerm
	var coefficients []E
	k, constant := t.machine.Field(), &rules.Combination[E]{}
	for u, c := range p.All() {
		if u.Degree() == 0 { // the tails of these are summed as rows
			constant.Places, constant.Values = append(constant.Places, ^staircase.Place(u.Position)), append(constant.Values, c)
			terms, coefficients = append(terms, t.Stairs().Border()[u.Position]), append(coefficients, c)
			continue
		}
		for _, m := range t.Monomials(u.Position) {
			terms, coefficients = append(terms, m.Term.Mul(u.Term)), append(coefficients, k.Mul(c, m.Coefficient))
		}
		if err := t.run.Fits(lincomb.MonomialBytes * float64(len(terms))); err != nil {
			return module.Vector[E]{}, err
		}
	}
	tails, err := t.Rewrite(t.machine, []*rules.Combination[E]{constant})
	if err != nil {
		return module.Vector[E]{}, err
	}
	sum, err := t.Free().FromTerms(terms, coefficients)
	return sum.Sub(t.Vector(tails[0])), err
}
