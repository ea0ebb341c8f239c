package linalg

import (
	"slices"

	"github.com/borderbasis/borderbasis/field"
)

// plain is the algebra of any field, on the field's own operations.
type plain[E any] struct{ k field.Field[E] }

func (a plain[E]) Field() field.Field[E] { return a.k }

func (a plain[E]) Row(columns []int32, values []E) *Row[E] {
	r := &Row[E]{}
	for i, value := range values {
		a.push(r, columns[i], field.Clone(a.k, value))
	}
	return r
}

func (a plain[E]) push(r *Row[E], column int32, value E) {
	if !a.k.IsZero(value) {
		r.columns, r.values, r.count = append(r.columns, column), append(r.values, value), r.count+1
	}
}

func (a plain[E]) Values(r *Row[E]) []E {
	values := make([]E, len(r.values))
	for i, value := range r.values {
		values[i] = field.Clone(a.k, value)
	}
	return values
}

func (a plain[E]) solve(r *Row[E], column int32) *Row[E] {
	at, found := slices.BinarySearch(r.columns, column)
	if !found {
		return nil
	}
	rule, factor := &Row[E]{}, field.Neg(a.k, a.k.Inv(r.values[at]))
	for i, value := range r.values {
		if i != at {
			a.push(rule, r.columns[i], a.k.Mul(factor, value))
		}
	}
	return rule
}

func (a plain[E]) substitute(j *job[E]) error {
	const cyclesPerProduct = 30
	return eachRow(j, cyclesPerProduct, func(sums *accumulator[E], i int) (*Row[E], error) {
		add := func(column int32, value E) {
			if sum, fresh := sums.at(column); fresh {
				*sum = value
			} else {
				*sum = a.k.Add(*sum, value)
			}
		}
		for e, column := range j.Rows[i].columns {
			switch to, value := j.target(column), j.Rows[i].values[e]; {
			case to >= 0:
				add(to, value)
			case to != dropped:
				if err := j.Run.Err(); err != nil {
					return nil, err
				}
				rule := j.Rules[^to]
				for f, c := range rule.columns {
					add(c, a.k.Mul(value, rule.values[f]))
				}
			}
		}
		if j.Minus != nil {
			for e, c := range j.Minus[i].columns {
				add(c, field.Neg(a.k, j.Minus[i].values[e]))
			}
		}
		r := &Row[E]{}
		sums.drain(func(column int32, sum *E) { a.push(r, column, *sum) })
		return r, nil
	})
}

func (a plain[E]) sweep(s *sweep[E]) error {
	const cyclesPerProduct, bytesPerColumn = 30, 48
	return s.eachRow(cyclesPerProduct, bytesPerColumn, func() sweeper[E] {
		return &plainSweeper[E]{s, a, slices.Repeat([]E{a.k.Zero()}, s.Width), make([]bool, s.Width)}
	})
}

type plainSweeper[E any] struct {
	*sweep[E]
	algebra plain[E]
	sums    []E
	reached []bool // whether a sum may not be zero
}

func (w *plainSweeper[E]) start(row Shift) {
	for e, c := range row.Columns {
		w.sums[c], w.reached[c] = w.rules[row.Rule].values[e], true
	}
	if k := w.algebra.k; row.Pivot != NoPivot {
		w.sums[row.Pivot], w.reached[row.Pivot] = field.Neg(k, k.One()), true
	}
}

// take returns the sum of a column that was reached, and clears it.
func (w *plainSweeper[E]) take(column int32) E {
	sum := w.sums[column]
	w.sums[column], w.reached[column] = w.algebra.k.Zero(), false
	return sum
}

func (w *plainSweeper[E]) push(s Shift) error {
	if !w.reached[s.Pivot] {
		return nil
	}
	if k, factor := w.algebra.k, w.take(s.Pivot); !k.IsZero(factor) {
		for e, value := range w.rules[s.Rule].values {
			c := s.Columns[e]
			w.sums[c], w.reached[c] = k.Add(w.sums[c], k.Mul(factor, value)), true
		}
	}
	return w.Run.Err()
}

func (w *plainSweeper[E]) collect() (*Row[E], error) {
	r := &Row[E]{}
	for free := range int32(w.Free) {
		if w.reached[free] {
			w.algebra.push(r, free, w.take(free))
		}
	}
	return r, nil
}

// eachRow computes the results of a job one by one, with an accumulator for
// each worker.
func eachRow[E, T any](j *job[E], cyclesPerProduct float64, compute func(*accumulator[T], int) (*Row[E], error)) error {
	products := 0.0
	for _, rule := range j.Rules {
		products += float64(rule.count) * float64(len(j.Rows))
	}
	workers := j.workers(products * cyclesPerProduct)
	for len(j.places) < workers {
		j.places = append(j.places, nil)
	}
	accumulators := make([]accumulator[T], workers)
	for w := range accumulators {
		if len(j.places[w]) < j.width {
			j.places[w] = make([]int32, 2*j.width)
		}
		accumulators[w].places = j.places[w]
	}
	err := j.Run.Each(workers, len(j.Rows), func(worker, i int) error {
		r, err := compute(&accumulators[worker], i)
		if err != nil {
			return err
		}
		return j.emit(i, r)
	})
	if err != nil {
		j.places = nil // a row was left half done
	}
	return err
}

// An accumulator holds the sums of one sparse row while it is formed.
type accumulator[T any] struct {
	places  []int32 // by column, one more than the index in sums, or 0
	columns []int32
	sums    []T
}

// at returns the sum of a column. If it is fresh, it holds a stale value.
func (a *accumulator[T]) at(column int32) (sum *T, fresh bool) {
	if fresh = a.places[column] == 0; fresh {
		a.columns = append(a.columns, column)
		a.places[column] = int32(len(a.columns))
		if len(a.sums) < len(a.columns) {
			a.sums = append(a.sums, *new(T))
		}
	}
	return &a.sums[a.places[column]-1], fresh
}

// drain visits the sums by ascending column and empties the accumulator.
func (a *accumulator[T]) drain(visit func(column int32, sum *T)) {
	slices.Sort(a.columns)
	for _, column := range a.columns {
		visit(column, &a.sums[a.places[column]-1])
		a.places[column] = 0
	}
	a.columns = a.columns[:0]
}
