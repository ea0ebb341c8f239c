package charz

import (
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// All that a pair of neighbors gives has index at most 1. The tests hold such
// vectors as rows over the border closure, many at a time: the order module has
// the columns that it has in the prebasis, and b_j has the column μ + j.
//
// After an error, which the tester keeps, the operations return no rows.

// rows applies a substitution, and subtracts minus unless that is nil.
func (t *tester[E]) rows(rows []*linalg.Row[E], s *linalg.Substitution[E], minus []*linalg.Row[E]) (results []*linalg.Row[E]) {
	if t.err == nil {
		results, t.err = t.machine.SubstituteMinus(rows, s, minus)
	}
	return results
}

func (t *tester[E]) difference(rows, minus []*linalg.Row[E]) []*linalg.Row[E] {
	return t.rows(rows, &linalg.Substitution[E]{Keep: true}, minus)
}

func (t *tester[E]) column(p staircase.Place) int32 {
	if p.Inside() {
		return t.Stairs().Column(p)
	}
	return t.firstOnBorder() + int32(^p)
}

func (t *tester[E]) firstOnBorder() int32 { return int32(len(t.Stairs().Terms())) }

// rewritten returns for each pair of neighbors what the rule of G_I makes of
// their least common multiple, and what that of G_J does. The S-vector is the
// second less the first.
func (t *tester[E]) rewritten(pairs []Pair) (byI, byJ []*linalg.Row[E]) {
	results, byVariable := make([]*linalg.Row[E], 2*len(pairs)), map[int][]int32{}
	for i, p := range pairs {
		forI, forJ := t.multipliers(p)
		results[i], results[len(pairs)+i] = t.Rows()[p.I], t.Rows()[p.J]
		byVariable[forI.Span()-1] = append(byVariable[forI.Span()-1], int32(i))
		byVariable[forJ.Span()-1] = append(byVariable[forJ.Span()-1], int32(len(pairs)+i))
	}
	delete(byVariable, -1) // the multiplier 1
	for variable, indices := range byVariable {
		tails, s := linalg.Pick(results, indices), &linalg.Substitution[E]{}
		for _, c := range t.machine.Support(tails) {
			s.Move(c, t.column(t.Stairs().Next(t.Stairs().PlaceOf(c), variable)))
		}
		for k, product := range t.rows(tails, s, nil) {
			results[indices[k]] = product
		}
	}
	return results[:len(pairs)], results[len(pairs):]
}

// sVectors returns the S-vector of each pair of neighbors.
func (t *tester[E]) sVectors(pairs []Pair) []*linalg.Row[E] {
	byI, byJ := t.rewritten(pairs)
	return t.difference(byJ, byI)
}

// onBorder returns the parts of rows on the border. Read with G_j for b_j, such
// a part is constant cofactors.
func (t *tester[E]) onBorder(rows []*linalg.Row[E]) []*linalg.Row[E] {
	s := &linalg.Substitution[E]{}
	for _, c := range t.machine.Support(rows) {
		if c >= t.firstOnBorder() {
			s.Move(c, c)
		}
	}
	return t.rows(rows, s, nil)
}

// remainders divides rows. At index 1, each step of Algorithm 1 replaces a border
// term by its rule, so the quotients are the parts on the border.
func (t *tester[E]) remainders(rows []*linalg.Row[E]) []*linalg.Row[E] {
	s := &linalg.Substitution[E]{}
	for _, c := range t.machine.Support(rows) {
		if c < t.firstOnBorder() {
			s.Move(c, c)
		} else {
			s.Replace(c, t.Rows()[c-t.firstOnBorder()])
		}
	}
	return t.rows(rows, s, nil)
}

// combinations returns Σ c_j·G_j for constant cofactors.
func (t *tester[E]) combinations(cofactors []*linalg.Row[E]) []*linalg.Row[E] {
	return t.difference(cofactors, t.remainders(cofactors))
}

// vector writes out a row.
func (t *tester[E]) vector(r *linalg.Row[E]) module.Vector[E] {
	terms := make([]term.ModuleTerm, r.Len())
	for i, c := range r.Columns() {
		if c < t.firstOnBorder() {
			terms[i] = t.Stairs().Term(t.Stairs().PlaceOf(c))
		} else {
			terms[i] = t.Stairs().Border()[c-t.firstOnBorder()]
		}
	}
	v, _ := t.Free().FromTerms(terms, t.machine.Values(r)) // the terms are the module's
	return v
}

// constants writes out the part of a row on the border as a vector of P^ν.
func (t *tester[E]) constants(r *linalg.Row[E]) module.Vector[E] { return t.atBorder(t.vector(r)) }
