package engine

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// A round can do without rules. For each term of L that it meets, it takes a
// corner c that divides it, and multiplies the tail of c by the quotient. Such a
// shift costs no arithmetic and shares its coefficients with the tail, but brings
// in more terms of L, which need shifts in turn. Together they form a triangle,
// through which linalg sweeps the few rows of the round.
//
// The terms of a triangle live in a table of their own, for one round.

// A triangle is the plan of a sweep, with the terms of its columns.
type triangle[E any] struct {
	linalg.Triangle
	terms   *termTable
	rules   []*linalg.Row[E]
	rows    []linalg.Shift // the vectors, and then the relations
	entries int

	indices map[*tail[E]]int32 // in rules
	slabs   [][]int32          // the memory of all columns, which the next round uses again
	filled  int                // slabs
	room    []int32
	free    []id    // the terms of the free columns
	columns []int32 // by term
}

// plan returns the triangle for some vectors and relations up to a degree, or nil
// if rules should do the work after all.
func (e *engine[E]) plan(degree int32, vectors []*tail[E], relations []relation) (*triangle[E], error) {
	// Tags can have a higher degree than the term that leads them.
	for _, v := range vectors {
		degree = max(degree, v.degree)
	}
	if err := e.Run.Check(limit.Degree, float64(degree)+float64(e.excess)); err != nil {
		return nil, err
	}
	e.terms.widen(degree + e.excess)
	t := e.emptyTriangle()
	factor := make(key, e.terms.words)
	shift := func(v *tail[E], pivot id, c *corner) linalg.Shift {
		clear(factor)
		if c != nil {
			for i, word := range e.terms.key(c.id) {
				factor[i] = t.terms.key(pivot)[i] - word
			}
		}
		s := linalg.Shift{Rule: t.index(v), Pivot: int32(pivot), Columns: t.allocate(v.row.Len())}
		if keys := e.keysOf(v); !t.terms.lookUp(s.Columns, keys, factor) {
			t.terms.complete(s.Columns, keys, factor)
		}
		return s
	}

	// The term of a relation is rewritten by way of its last variable.
	var chosen []*corner
	for _, r := range relations {
		if int(t.terms.intern(e.terms.key(r.term))) > len(chosen) {
			chosen = append(chosen, e.corners.reducer(e.terms.div(r.term, r.last)))
		}
	}
	for _, v := range vectors {
		t.rows = append(t.rows, shift(v, linalg.NoPivot, nil))
	}
	for _, r := range relations {
		c := e.corners.reducer(r.source)
		t.rows = append(t.rows, shift(e.tails[c.tail], t.terms.intern(e.terms.key(r.term)), c))
		if err := e.fits(t); err != nil {
			return nil, err
		}
	}
	for a := id(1); int(a) < t.terms.count; a++ {
		var c *corner
		if int(a) <= len(chosen) {
			c = chosen[a-1]
		} else {
			c = e.corners.positions[t.terms.position(a)].reducer(t.terms.exponents(a))
		}
		if c == nil {
			continue
		}
		t.Shifts = linalg.Resized(t.Shifts, len(t.Shifts)+1)
		t.Shifts[len(t.Shifts)-1] = shift(e.tails[c.tail], a, c)
		if e.terms.tags == nil && t.tooDeep(a) {
			return nil, nil
		}
		if len(t.Shifts)%64 == 0 {
			if err := e.fits(t); err != nil {
				return nil, err
			}
		}
	}
	t.arrange()
	e.census.afforded = t.Width
	return t, nil
}

func (e *engine[E]) fits(t *triangle[E]) error {
	return e.Run.Fits(4*float64(t.entries) + float64(t.terms.bytes()))
}

// emptyTriangle returns one in the memory of the last, unless a tape keeps that.
func (e *engine[E]) emptyTriangle() *triangle[E] {
	last := e.triangle
	if last == nil {
		last = &triangle[E]{terms: newTermTable(e.terms.packing)}
	}
	t := &triangle[E]{terms: last.terms, free: last.free, columns: last.columns, indices: map[*tail[E]]int32{}}
	if !e.Recording() {
		t.slabs, t.Shifts = last.slabs, last.Shifts[:0]
	}
	t.terms.reset(e.terms.packing)
	e.triangle = t
	return t
}

func (t *triangle[E]) index(v *tail[E]) int32 {
	i, known := t.indices[v]
	if !known {
		i, t.rules = int32(len(t.rules)), append(t.rules, v.row)
		t.indices[v] = i
	}
	return i
}

func (t *triangle[E]) allocate(n int) []int32 {
	for len(t.room) < n {
		if t.filled == len(t.slabs) {
			const least, most = 1 << 8, 1 << 18
			t.slabs = append(t.slabs, make([]int32, max(n, min(least+t.entries, most))))
		}
		t.room, t.filled = t.slabs[t.filled], t.filled+1
	}
	columns := t.room[:n:n]
	t.room, t.entries = t.room[n:], t.entries+n
	return columns
}

// arrange numbers the columns as a sweep needs them: the free ones ascending, and
// then the pivots descending.
func (t *triangle[E]) arrange() {
	t.Width = t.terms.count - 1
	t.Free = t.Width - len(t.Shifts)
	t.free, t.columns = linalg.Resized(t.free, t.Width), linalg.Resized(t.columns, t.Width+1)
	order, columns := t.free, t.columns
	for i := range order {
		order[i] = id(i + 1)
	}
	t.terms.sort(order)
	clear(columns)
	for _, s := range t.Shifts {
		columns[s.Pivot] = 1
	}
	t.free = t.free[:0]
	last := int32(t.Width)
	for _, a := range order {
		if columns[a] == 0 {
			columns[a], t.free = int32(len(t.free)), append(t.free, a)
		} else {
			last--
			columns[a] = last
		}
	}

	for _, shifts := range [][]linalg.Shift{t.rows, t.Shifts} {
		for i := range shifts {
			s := &shifts[i]
			if s.Pivot != linalg.NoPivot {
				s.Pivot = columns[s.Pivot]
			}
			for e, a := range s.Columns {
				s.Columns[e] = columns[a]
			}
		}
	}
	for i := range t.Shifts {
		for k := int(t.Shifts[i].Pivot) - t.Free; k != i; k = int(t.Shifts[i].Pivot) - t.Free {
			t.Shifts[i], t.Shifts[k] = t.Shifts[k], t.Shifts[i]
		}
	}
}

// frameOf returns the frame of some results of a sweep. Only the terms that they
// contain, and those of the given columns, become terms of the engine.
func (e *engine[E]) frameOf(t *triangle[E], rows []*linalg.Row[E], columns []int32) *frame {
	f := &frame{terms: make([]id, t.Free)}
	for _, c := range slices.Concat(e.Support(rows), columns) {
		f.terms[c] = e.terms.intern(t.terms.key(t.free[c]))
	}
	e.tailBytes += 4 * int64(len(f.terms))
	return f
}
