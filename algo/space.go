package algo

import (
	"errors"
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// A space is the vector space V of Algorithms 2 and 3, a subspace of the span of
// L, the terms up to a degree. It is kept in reduced echelon form. Its columns are the terms of L and then
// those of the next degree, ascending by a degree-compatible ordering, so they
// keep their numbers when L grows.
type space[E any] struct {
	*linalg.Machine[E]
	free    *module.Free[E]
	l       *staircase.Staircase
	echelon linalg.Echelon[E]
	pivots  map[int32]bool
}

// newSpace returns the span of vectors of degree at most d. Its run counts sets of
// terms against the limit on terms, as they are no quotient's basis yet.
func newSpace[E any](run *work.Run, free *module.Free[E], d int, vectors []module.Vector[E]) (*space[E], error) {
	run = run.With(func(s *work.Settings) { s.Limits.Codimension = s.Limits.Max(limit.Terms) })
	v := &space[E]{Machine: linalg.NewMachine(run, linalg.For(free.Ring().Field())), free: free}
	if err := v.setDegree(d); err != nil {
		return nil, err
	}
	var rows []*linalg.Row[E]
	for _, vector := range vectors {
		rows = append(rows, rules.Inner(v.Algebra, v.l, vector))
	}
	return v, v.extend(rows)
}

// setDegree makes L the terms up to degree d, which is no less than before.
func (v *space[E]) setDegree(d int) (err error) {
	v.l, err = staircase.Grow(v.Run, staircase.NotationOf(v.free), func(t term.ModuleTerm) bool { return t.Degree() <= d })
	if past := new(poly.LimitError); errors.As(err, &past) && past.Limit == string(limit.Codimension) {
		past.Limit = string(limit.Terms)
	}
	return err
}

// column returns the column of a term of L or its border.
func (v *space[E]) column(p staircase.Place) int32 {
	if p.Inside() {
		return v.l.Column(p)
	}
	return int32(len(v.l.Ascending())) - 1 - int32(^p)
}

// extend adds rows, and intersects with the span of L: it keeps the rows of the
// echelon form whose pivots lie in L.
func (v *space[E]) extend(rows []*linalg.Row[E]) error {
	e := &v.echelon
	if err := v.Extend(e, rows); err != nil {
		return err
	}
	e.Keep(func(pivot int32) bool { return int(pivot) < len(v.l.Terms()) })
	v.pivots = map[int32]bool{}
	for _, pivot := range e.Pivots {
		v.pivots[pivot] = true
	}
	return nil
}

// multiply replaces V by (V + x_1·V + ... + x_n·V) ∩ ⟨L⟩, and reports whether
// that is larger.
func (v *space[E]) multiply() (grew bool, err error) {
	before := len(v.echelon.Pivots)
	basis, err := v.Subtract(v.echelon.Rules, v.Units(v.echelon.Pivots))
	if err != nil {
		return false, err
	}
	var products []*linalg.Row[E]
	for variable := range v.l.Variables() {
		to := make([]int32, len(v.l.Terms()))
		for c := range to {
			to[c] = v.column(v.l.Next(v.l.PlaceOf(int32(c)), variable))
		}
		rows, err := v.Move(basis, to)
		if err != nil {
			return false, err
		}
		products = append(products, rows...)
	}
	err = v.extend(products)
	return len(v.echelon.Pivots) > before, err
}

// pivotFree reports whether t lies in L and leads no vector of V.
func (v *space[E]) pivotFree(t term.ModuleTerm) bool {
	p, found := v.l.Locate(t)
	return found && p.Inside() && !v.pivots[v.column(p)]
}

// express returns each border term of m, modulo V, as a row over m. The terms of
// m must be the pivot-free ones, and its border must lie in L.
func (v *space[E]) express(m *staircase.Staircase) ([]*linalg.Row[E], error) {
	var border []int32
	to := make([]int32, len(v.l.Terms()))
	for i, t := range slices.Concat(m.Terms(), m.Border()) {
		if p, _ := v.l.Locate(t); i < len(m.Terms()) {
			to[v.column(p)] = m.Column(staircase.Place(i))
		} else {
			border = append(border, v.column(p))
		}
	}
	rows, err := v.Reduce(&v.echelon, v.Units(border))
	if err != nil {
		return nil, err
	}
	return v.Move(rows, to)
}
