package engine

import "sort"

// Rules cost a product each, however few rows use them, and serve later rounds and
// the border. Shifts cost nothing but a look at their terms, in each round anew,
// and every row has to pass them all. So rules pay where their products are dense,
// or where the terms outside L have almost stopped growing, so that a triangle
// would mostly repeat the last. Both ways reach the same corners and tails.
//
// The choice rests on counts alone, so it is the same on every machine.

// choose returns the reduction of some vectors and relations up to a degree.
func (e *engine[E]) choose(degree int32, vectors []*tail[E], relations []relation) (r *reduction[E], err error) {
	r = &reduction[E]{engine: e, degree: degree, vectors: vectors, relations: relations}
	sweeps := e.census.degree == abandoned || !e.rulesPay(degree)
	const columnsPerRow = 4
	if e.falling > 1 && columnsPerRow*(len(vectors)+len(relations)) < len(e.columns) {
		sweeps = true // the next fall would throw the rules away again
	}
	if e.Run.Sweeps != nil {
		sweeps = e.Run.Sweeps(int(degree))
	}
	if sweeps || e.terms.tags != nil {
		r.triangle, err = e.plan(degree, vectors, relations)
	}
	return r, err
}

// rulesPay judges by the columns, which must be complete up to the degree.
func (e *engine[E]) rulesPay(degree int32) bool {
	const denseShare, newShare, newShareForBorder, sampled = 0.4, 0.02, 0.15, 8
	upTo := func(degree int32) float64 {
		return float64(sort.Search(len(e.columns), func(c int) bool { return e.terms.degree(e.columns[c]) > degree }))
	}
	entries, columns := 0.0, 0.0
	for _, c := range e.corners.list[max(0, len(e.corners.list)-sampled):] {
		entries, columns = entries+float64(c.length), columns+upTo(e.terms.degree(c.id))
	}
	share := newShare
	if e.forBorder {
		share = newShareForBorder
	}
	return entries >= denseShare*columns || upTo(degree-1) >= (1-share)*upTo(degree)
}

// tooDeep reports whether a triangle is large and leads to almost no term outside L,
// as that of a high power does. Rules climb to such a term by a single chain.
func (t *triangle[E]) tooDeep(visited id) bool {
	const mostEntries, mostShifts, shiftsPerFree = 1 << 24, 1 << 16, 100
	return (t.entries > mostEntries || len(t.Shifts) > mostShifts) && len(t.Shifts) > shiftsPerFree*(int(visited)-len(t.Shifts))
}
