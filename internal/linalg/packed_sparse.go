package linalg

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg/limbs"
)

// packedScratch is the space that a worker keeps for the packed algebra.
type packedScratch struct {
	// A row under way is its entries plus its sums. All are zero between rows, and so is
	// the panel between products.
	entries, sums, panel []uint64
	counting             []int32 // 0, 1, 2, ...
	used                 [][]int32
	last                 []int32 // the columns of the last result
	left, tiles          []int32
	residues             *limbs.Scratch
}

// upTo returns 0, 1, ..., n−1. The caller must not change them.
func (s *packedScratch) upTo(n int) []int32 {
	if len(s.counting) < n {
		s.counting = Range(2 * n)
	}
	return s.counting[:n:n]
}

// widen makes room for rows of the given width in so many workers.
func (a *packed[E]) widen(m *Machine[E], workers, width int) error {
	if err := m.Run.Fits(8 * float64(workers) * float64(width) * float64(a.size+a.sumSize)); err != nil {
		return err
	}
	for _, s := range m.scratch.workers[:workers] {
		s.wide.entries, s.wide.sums = grown(s.wide.entries, width*a.size), grown(s.wide.sums, width*a.sumSize)
	}
	return nil
}

// rowCycles estimates substituteByRows from a few of the rows.
func (a *packed[E]) rowCycles(j *job[E]) float64 {
	product, reduction := a.Cycles()
	samples, targets, cycles := min(6, 1+len(j.Rows)/16), j.targets(), 0.0
	for k := range samples {
		row, entries := j.Rows[(2*k+1)*len(j.Rows)/(2*samples)], 0
		for _, c := range row.columns {
			if to := targets.of(c); to < 0 && to != dropped {
				entries += 4 + j.Rules[^to].Len()
			}
		}
		cycles += product*float64(entries) + reduction*float64(min(j.width, entries)) + float64(10*a.size*row.Len())
	}
	return cycles / float64(samples) * float64(len(j.Rows))
}

func (a *packed[E]) substituteByRows(j *job[E], workers int) error {
	if err := a.widen(j.Machine, workers, j.width); err != nil {
		return err
	}
	err := byRuns(j, workers, func(s *workerScratch, i int) *Row[E] { return a.substituteRow(j, s, i) })
	if err == nil {
		err = j.Run.Err() // which may have cut the last rows short
	}
	return err
}

// longProduct is how many products of limbs are worth a look at the context.
const longProduct = 1 << 12

func (a *packed[E]) substituteRow(j *job[E], s *workerScratch, i int) *Row[E] {
	w, n, reached := &s.wide, a.size, 0
	w.used = w.used[:0]
	add := func(factor []uint64, rule *Row[E]) {
		columns, entries := a.stored(rule, w)
		if !limbs.IsZero(factor) && (len(entries)*n < longProduct || j.Run.Err() == nil) {
			a.AddProducts(w.sums, columns, entries, factor)
			w.used, reached = append(w.used, rule.columns), reached+rule.Len()
		}
	}

	columns, entries := a.stored(j.Rows[i], w)
	moved := j.Rows[i].columns
	if j.Keep && len(columns) > len(moved) { // the row stays in place, but for a few entries
		copy(w.entries[int(columns[0])*n:], entries)
		for k, c := range j.From {
			if c <= columns[len(columns)-1] {
				add(w.entries[int(c)*n:][:n], j.Rules[^j.To[k]])
				clear(w.entries[int(c)*n:][:n])
			}
		}
	} else {
		targets := j.targets()
		s.words = grown(s.words, len(columns))
		moved = s.words[:0]
		for e, c := range columns {
			if to := targets.of(c); to >= 0 {
				moved = append(moved, to)
				for l := range n {
					w.entries[int(to)*n+l] = entries[e*n+l]
				}
			} else if to != dropped {
				add(entries[e*n:][:n], j.Rules[^to])
			}
		}
	}
	summed := len(w.used) > 0
	if j.Minus != nil {
		columns, entries := a.stored(j.Minus[i], w)
		a.Subtract(w.entries, columns, entries)
		w.used, reached = append(w.used, j.Minus[i].columns), reached+len(columns)
	}

	columns = s.union(j.width, moved, reached)
	if summed {
		a.Drain(w.entries, w.sums, columns)
	}
	return a.take(s, w.entries, columns)
}

// union returns ascending columns that include the moved ones and the used ones, which are so
// many with repetition.
func (s *workerScratch) union(width int, moved []int32, used int) []int32 {
	switch {
	case used == 0 && slices.IsSorted(moved):
		return moved
	case 2*(used+len(moved)) >= width:
		return s.wide.upTo(width)
	}
	s.mark(width, moved)
	for _, columns := range s.wide.used {
		s.mark(width, columns)
	}
	return s.marked()
}

// take makes a row of the entries in some ascending columns, and clears them. Rows that
// follow each other often have the same columns, and then share them.
func (a *packed[E]) take(s *workerScratch, entries []uint64, columns []int32) *Row[E] {
	s.columns = grown(s.columns, len(columns))
	columns = limbs.NonZero(s.columns, columns, entries, a.size)
	if len(columns) == 0 {
		return &Row[E]{}
	}
	if !slices.Equal(columns, s.wide.last) {
		s.wide.last = slices.Clone(columns)
	}
	if first, width := int(columns[0]), int(columns[len(columns)-1])+1; 3*len(columns) >= 2*(width-first) {
		columns = s.wide.upTo(width)[first:]
	}
	return packedRow[E](s.wide.last, limbs.Take(entries, columns, a.size))
}
