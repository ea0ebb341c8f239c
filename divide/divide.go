// Package divide provides division by a module border prebasis (Algorithm 1),
// normal remainders, and the rewrite rules of Definition 4.4.
//
// Everything here works on any prebasis. On one that is no basis, the results
// depend on the order in which it lists its vectors. Division always
// terminates, while rewriting by an arbitrary strategy need not.
package divide

import (
	"cmp"
	"context"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// Result is a representation V = Σ p_j·G_j + Σ c_i·t_i (Theorem 2.14). Each
// non-zero p_j has a degree below the index of V.
type Result[E any] struct {
	// Quotients holds p_1, ..., p_ν.
	Quotients []poly.Poly[E]
	// Coordinates holds c_1, ..., c_μ.
	Coordinates []E
	// Remainder is the normal remainder Σ c_i·t_i.
	Remainder module.Vector[E]
	// Steps is the turns of the loop, in order. [Apply] shows what each leaves.
	Steps []Step[E]
}

// Divide is the module border division algorithm (Algorithm 1). While V has
// terms outside the order module, it takes one of the highest index, writes it
// as t'·b_j with t' of the least degree and then the smallest j, and subtracts
// the multiple of t'·G_j that removes it. Where the paper leaves the choice of
// the term open, it takes the largest by DegRevLex.
func Divide[E any](ctx context.Context, g *border.Prebasis[E], v module.Vector[E], options ...border.Option) (Result[E], error) {
	t := bridge.Table(g)
	steps, remainder, err := divide(rules.Start(ctx, g.Free().Ring(), options), t, v)
	if err != nil {
		return Result[E]{}, err
	}
	return Result[E]{quotients(g, steps), t.Coordinates(remainder), t.Vector(remainder), steps}, nil
}

// divide returns the steps of Algorithm 1 and the normal remainder.
//
// A step on a term of index i brings in only terms of lower index. So the
// vector is kept by index, and all terms of the highest are taken in one go,
// the largest first. Those of index 1 are the border terms themselves, and
// their steps together are one product of a row with the prebasis.
func divide[E any](run *work.Run, g *rules.Table[E], v module.Vector[E]) (steps []Step[E], remainder *linalg.Row[E], err error) {
	if err := check(run, g, v); err != nil {
		return nil, nil, err
	}
	k, memory := g.Free().Ring().Field(), run.Account()
	defer memory.Close()
	q := byIndex[E]{g.Stairs(), k, map[int]map[term.ModuleTerm]Step[E]{}}
	for t, c := range v.All() {
		q.add(t, c)
	}
	for index := q.highest(); index > 1; index-- {
		for _, step := range q.take(index) {
			// Q := Q − c·t'·G_j. The term t'·b_j is gone already.
			for _, m := range g.Monomials(step.Rule)[1:] {
				q.add(m.Term.Mul(step.Multiplier), field.Neg(k, k.Mul(step.Coefficient, m.Coefficient)))
			}
			steps = append(steps, step)
			if err := charge(run, memory, k, step); err != nil {
				return nil, nil, err
			}
		}
	}
	last, closure := q.take(1), &rules.Combination[E]{}
	for _, step := range slices.Concat(last, q.take(0)) {
		p, _ := g.Stairs().Locate(step.Term)
		closure.Places, closure.Values = append(closure.Places, p), append(closure.Values, step.Coefficient)
	}
	rows, err := g.Rewrite(g.Machine(run), []*rules.Combination[E]{closure})
	if err != nil {
		return nil, nil, err
	}
	return append(steps, last...), rows[0], nil
}

// quotients returns the multiples of the G_j that some steps subtract.
func quotients[E any](g *border.Prebasis[E], steps []Step[E]) []poly.Poly[E] {
	terms, coefficients := make([]term.ModuleTerm, len(steps)), make([]E, len(steps))
	for i, step := range steps {
		terms[i], coefficients[i] = step.Multiplier.At(step.Rule), step.Coefficient
	}
	p, _ := module.NewFree(g.Free().Ring(), g.Len()).FromTerms(terms, coefficients) // the terms are the module's
	return p.Entries()
}

// check returns an error unless v lies in the free module and within the limits.
func check[E any](run *work.Run, g *rules.Table[E], v module.Vector[E]) error {
	return cmp.Or(g.Free().Check(v), run.Check(limit.Degree, float64(v.Degree())))
}

// charge counts a step against the limits.
func charge[E any](run *work.Run, memory *work.Account, k field.Field[E], step Step[E]) error {
	bits := lincomb.Over(k).Bits(lincomb.Sum[E]{{Coefficient: step.Coefficient}})
	return cmp.Or(run.Check(limit.NumberBits, bits/2), memory.Add(int64(2*lincomb.MonomialBytes+bits/8)))
}

// NormalRemainder returns the normal remainder of v (Definition 2.15). For a
// basis it is the normal form, which [border.Basis.NormalForm] finds faster.
func NormalRemainder[E any](ctx context.Context, g *border.Prebasis[E], v module.Vector[E], options ...border.Option) (module.Vector[E], error) {
	_, remainder, err := divide(rules.Start(ctx, g.Free().Ring(), options), bridge.Table(g), v)
	if err != nil {
		return module.Vector[E]{}, err
	}
	return bridge.Table(g).Vector(remainder), nil
}
