package engine

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
)

// removed is the new column of a term that loses its column.
const removed = -1

// adopt makes corners of pivots that all have the degree of the round. Only the
// rules of this round, those from ruled[firstRule] on, can contain them.
func (e *engine[E]) adopt(echelon *linalg.Echelon[E], firstRule int) error {
	corners := linalg.Pick(e.columns, echelon.Pivots)
	for _, t := range corners {
		e.state[t].column = 0
	}
	to := e.compactColumns()
	rules, err := e.Move(echelon.Rules, to)
	if err != nil {
		return err
	}
	replacements := map[int32]*linalg.Row[E]{}
	for i, pivot := range echelon.Pivots {
		replacements[pivot] = rules[i]
	}
	if err := e.renumber(e.ruled[firstRule:], to, replacements); err != nil {
		return err
	}
	for i, t := range corners {
		e.setRule(t, rules[i])
	}
	slices.SortFunc(corners, e.terms.compare)
	return e.addCorners(corners)
}

// fall handles pivots of which one has a lower degree than the round. Rules
// from that degree up may now contain terms of L. So the new rows and the
// corners from there up become pending, and the other rules are forgotten.
func (e *engine[E]) fall(echelon *linalg.Echelon[E], degree int32) error {
	e.fell, e.census.degree = true, min(e.census.degree, degree-1)
	corners := e.corners.removeFrom(degree)
	old := &frame{slices.Concat(e.columns, corners)}
	leads := slices.Clone(echelon.Pivots)
	for i := range corners {
		leads = append(leads, int32(len(e.columns)+i))
	}
	rows, err := e.Subtract(slices.Concat(echelon.Rules, e.rulesOf(corners)), e.Units(leads))
	if err != nil {
		return err
	}
	for i, row := range rows {
		e.pending.Add(e.terms.degree(old.terms[leads[i]]), vector[E]{row, old})
	}
	e.candidates.Remove(func(c candidate) bool { return c.born >= degree })

	e.ruled = slices.DeleteFunc(e.ruled, func(t id) bool {
		if e.terms.degree(t) >= degree {
			e.setRule(t, nil)
		}
		return e.state[t].rule == nil
	})
	for _, t := range e.columns {
		if e.terms.degree(t) >= degree {
			e.state[t].column = 0
		}
	}
	return e.renumber(e.ruled, e.compactColumns(), nil)
}

// compactColumns closes the gaps left by terms that lost their column, and
// returns the new column of each old one.
func (e *engine[E]) compactColumns() []int32 {
	to, kept := make([]int32, len(e.columns)), e.columns[:0]
	for c, t := range e.columns {
		if to[c] = removed; e.state[t].column != 0 {
			to[c], kept = int32(len(kept)), append(kept, t)
			e.state[t].column = int32(len(kept))
		}
	}
	e.columns = kept
	return to
}

// renumber rewrites the rules of some terms for new columns. A removed column
// is replaced by its rule in replacements.
func (e *engine[E]) renumber(terms []id, to []int32, replacements map[int32]*linalg.Row[E]) error {
	unchanged := 0
	for unchanged < len(to) && to[unchanged] == int32(unchanged) {
		unchanged++
	}
	terms = slices.DeleteFunc(slices.Clone(terms), func(t id) bool {
		return e.state[t].rule == nil || e.state[t].rule.Width() <= unchanged
	})
	slices.Sort(terms) // a term that lost and regained its rule is listed twice
	terms = slices.Compact(terms)

	const together = 2048 // bounds the memory of old and new rules side by side
	for part := range slices.Chunk(terms, together) {
		rows, s := e.rulesOf(part), &linalg.Substitution[E]{}
		for _, column := range e.Support(rows) {
			if to[column] == removed {
				s.Replace(column, replacements[column])
			} else {
				s.Move(column, to[column])
			}
		}
		rules, err := e.Substitute(rows, s)
		if err != nil {
			return err
		}
		for i, t := range part {
			e.setRule(t, rules[i])
		}
	}
	return e.account()
}
