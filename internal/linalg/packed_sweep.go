package linalg

import (
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg/limbs"
)

func (a *packed[E]) sweep(s *sweep[E]) error {
	product, _ := a.Cycles()
	minusOne := a.entry(field.Neg(a.k, a.k.One()))
	values := make([][]uint64, len(s.rules))
	for i, rule := range s.rules {
		values[i] = a.nonZero(rule)
	}
	return s.eachRow(product, float64(8*(a.size+a.sumSize)), func() sweeper[E] {
		return &packedSweeper[E]{
			sweep: s, algebra: a, values: values, minusOne: minusOne,
			entries: make([]uint64, s.Width*a.size), sums: make([]uint64, s.Width*a.sumSize),
		}
	})
}

type packedSweeper[E any] struct {
	*sweep[E]
	algebra       *packed[E]
	values        [][]uint64 // by rule
	minusOne      []uint64
	entries, sums []uint64
	pivot         [1]int32
	scratch       workerScratch
}

func (w *packedSweeper[E]) start(row Shift) {
	n := w.algebra.size
	limbs.Spread(w.entries, row.Columns, w.scratch.wide.upTo(len(row.Columns)), w.values[row.Rule], n)
	if row.Pivot != NoPivot {
		copy(w.entries[int(row.Pivot)*n:], w.minusOne)
	}
}

func (w *packedSweeper[E]) push(s Shift) error {
	a := w.algebra
	factor := w.entries[int(s.Pivot)*a.size:][:a.size]
	if !limbs.IsZero(w.sums[int(s.Pivot)*a.sumSize:][:a.sumSize]) {
		w.pivot[0] = s.Pivot
		a.Drain(w.entries, w.sums, w.pivot[:])
	}
	if limbs.IsZero(factor) {
		return nil
	}
	a.AddProducts(w.sums, s.Columns, w.values[s.Rule], factor)
	clear(factor)
	return w.Run.Err()
}

func (w *packedSweeper[E]) collect() (*Row[E], error) {
	free := w.scratch.wide.upTo(w.Free)
	w.algebra.Drain(w.entries, w.sums, free)
	return w.algebra.take(&w.scratch, w.entries, free), nil
}
