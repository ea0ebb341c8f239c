package engine

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
)

// removed is the new column of a term that loses its column.
const removed = -1

// install makes corners of the pivots of the lowest degree. The other pivots may be
// multiples of those, and are pending.
//
// If that degree is the round's, and the rows are over the columns, only the rules
// from ruled[firstRule] on can contain the pivots, and are brought up to date.
// Otherwise all rules from that degree up are forgotten.
func (e *engine[E]) install(round int32, echelon *linalg.Echelon[E], f *frame, overColumns bool, firstRule int) (err error) {
	degreeOf := func(pivot int32) int32 { return e.terms.degree(f.terms[pivot]) }
	lowest := degreeOf(slices.MinFunc(echelon.Pivots, func(a, b int32) int { return int(degreeOf(a) - degreeOf(b)) }))
	for i, pivot := range echelon.Pivots {
		if degreeOf(pivot) > lowest {
			if err := e.postpone(pivot, echelon.Rules[i], f); err != nil {
				return err
			}
		}
	}
	echelon.Keep(func(pivot int32) bool { return degreeOf(pivot) == lowest })
	corners, rows := linalg.Pick(f.terms, echelon.Pivots), echelon.Rules

	if lowest >= round {
		e.falling = 0
	}
	if lowest < round {
		e.fell, e.falling = true, e.falling+1
		err = e.forget(lowest)
	} else if overColumns {
		rows, err = e.adopt(echelon, firstRule)
		f = e.columnFrame()
	} else {
		e.dropColumns(corners)
	}
	if err != nil {
		return err
	}

	anyAbove := false
	for _, c := range e.corners.list {
		if v := e.tails[c.tail]; v.degree >= lowest {
			v.stale, anyAbove = true, true
		}
	}
	if err := e.addCorners(corners, rows, f); err != nil || !anyAbove {
		return err
	}
	return e.demoteMultiples()
}

// postpone makes a vector pending, given as a column and the row that it equals.
func (e *engine[E]) postpone(lead int32, row *linalg.Row[E], f *frame) error {
	difference, err := e.Subtract([]*linalg.Row[E]{row}, []*linalg.Row[E]{e.Unit(lead)})
	if err == nil {
		v := e.newTail(difference[0], f, e.terms.degree(f.terms[lead]))
		e.pending.Add(v.degree, v)
	}
	return err
}

// demoteMultiples makes the vectors pending whose corners are corners no more.
func (e *engine[E]) demoteMultiples() error {
	removed := e.corners.removeMultiples()
	for len(removed) > 0 {
		old := e.tails[removed[0].tail].frame
		f := &frame{slices.Clip(old.terms)}
		for ; len(removed) > 0 && e.tails[removed[0].tail].frame == old; removed = removed[1:] {
			c := removed[0]
			v := e.tails[c.tail]
			f.terms = append(f.terms, c.id)
			e.tails[c.tail], e.tailBytes = nil, e.tailBytes-v.row.Bytes()-8*int64(len(v.keys))
			if err := e.postpone(int32(len(f.terms)-1), v.row, f); err != nil {
				return err
			}
		}
	}
	return nil
}

// adopt takes the columns of pivots away, and returns their rules.
func (e *engine[E]) adopt(echelon *linalg.Echelon[E], firstRule int) ([]*linalg.Row[E], error) {
	corners := linalg.Pick(e.columns, echelon.Pivots)
	to := e.dropColumns(corners)
	rules, err := e.Move(echelon.Rules, to)
	if err != nil {
		return nil, err
	}
	replacements := map[int32]*linalg.Row[E]{}
	for i, pivot := range echelon.Pivots {
		replacements[pivot] = rules[i]
	}
	if err := e.renumber(e.ruled[firstRule:], to, replacements); err != nil {
		return nil, err
	}
	for i, t := range corners {
		e.setRule(t, rules[i])
	}
	return rules, nil
}

// forget drops the rules and the columns from a degree up. A census that failed
// only above that degree gets another chance, and needs all columns for itself.
func (e *engine[E]) forget(degree int32) error {
	if e.census.degree == abandoned && degree <= e.census.failed {
		e.census.degree, degree = -1, 0
	}
	e.census.degree = min(e.census.degree, degree-1)
	e.ruled = slices.DeleteFunc(e.ruled, func(t id) bool {
		if e.terms.degree(t) >= degree {
			e.setRule(t, nil)
		}
		return e.state[t].rule == nil
	})
	high := slices.DeleteFunc(slices.Clone(e.columns), func(t id) bool { return e.terms.degree(t) < degree })
	return e.renumber(e.ruled, e.dropColumns(high), nil)
}

// dropColumns takes away those of some terms, closes the gaps, and returns the new
// column of each old one.
func (e *engine[E]) dropColumns(terms []id) []int32 {
	for _, t := range terms {
		e.at(t).column = 0
	}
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
