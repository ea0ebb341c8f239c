package engine

import "github.com/borderbasis/borderbasis/internal/linalg"

// A frame has the term of each column of some rows.
type frame struct{ terms []id }

// A tail is a row over a frame: what a corner equals, or a vector that is pending.
type tail[E any] struct {
	row    *linalg.Row[E]
	frame  *frame
	degree int32 // bounds that of its terms
	stale  bool  // whether a corner has come since that may divide one of them

	keys    []uint64 // of the terms of its non-zero entries, once a triangle needs them
	packing *packing // of the keys
}

// newTail takes a row whose terms have at most the given degree, but for tags.
func (e *engine[E]) newTail(row *linalg.Row[E], f *frame, degree int32) *tail[E] {
	v := &tail[E]{row: row, frame: f, degree: degree}
	if e.terms.tags != nil {
		for c := range row.Support(0) {
			v.degree = max(v.degree, e.terms.degree(f.terms[c]))
		}
	}
	return v
}

func (e *engine[E]) keysOf(v *tail[E]) []uint64 {
	if v.packing != e.terms.packing {
		e.tailBytes -= 8 * int64(len(v.keys))
		v.packing, v.keys = e.terms.packing, make([]uint64, 0, v.row.Len()*e.terms.words)
		for c := range v.row.Support(0) {
			v.keys = append(v.keys, e.terms.key(v.frame.terms[c])...)
		}
		e.tailBytes += 8 * int64(len(v.keys))
	}
	return v.keys
}

// newCorner enters a corner with its tail.
func (e *engine[E]) newCorner(t id, row *linalg.Row[E], f *frame) *corner {
	c, v := &corner{id: t, tail: len(e.tails), length: row.Len()}, e.newTail(row, f, e.terms.degree(t))
	e.tails, e.tailBytes = append(e.tails, v), e.tailBytes+row.Bytes()
	e.excess = max(e.excess, v.degree-e.terms.degree(t))
	e.corners.add(c)
	return c
}

// byFrame groups rows that are to be rewritten as they are.
func byFrame[E any](vectors []*tail[E]) (batches []*batch[E]) {
	for i, v := range vectors {
		if i == 0 || v.frame != vectors[i-1].frame {
			batches = append(batches, &batch[E]{frame: v.frame, variable: noVariable})
		}
		b := batches[len(batches)-1]
		b.rows = append(b.rows, v.row)
	}
	return batches
}
