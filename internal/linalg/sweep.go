package linalg

// Substituting needs rules that are fully reduced. A sweep does without: its rules
// may contain each other's pivots, as long as they form a triangle. It passes each
// row by all of them in turn, so its cost grows with the rows times the entries of
// the triangle, and no reduced rule is ever stored.

// Shift is a rule with its entries in other columns. It shares their values.
type Shift struct {
	// Rule is an index in the rules of the sweep.
	Rule int32
	// Pivot is the column that equals the shift.
	Pivot int32
	// Columns has one for each non-zero entry of the rule. None repeats.
	Columns []int32
}

// NoPivot is the pivot of a shift that is to be swept as it is.
const NoPivot = -1

// Triangle is the plan of a sweep. A tape may keep its slices.
type Triangle struct {
	// Free is the number of columns that are no pivots. They come first.
	Free int
	// Shifts have ascending pivots below Width, and contain no earlier pivot.
	Shifts []Shift
	Width  int
}

// Entries returns the number of entries in all shifts.
func (t *Triangle) Entries() (entries int) {
	for _, s := range t.Shifts {
		entries += len(s.Columns)
	}
	return entries
}

// A sweep is the arguments and the results of [Machine.Sweep].
type sweep[E any] struct {
	*Machine[E]
	*Triangle
	output[E]
	rules []*Row[E]
	rows  []Shift
}

// Sweep returns each of the rows less the unit row of its pivot, with the pivots
// of the triangle replaced by their shifts until none is left.
func (m *Machine[E]) Sweep(t *Triangle, rules []*Row[E], rows []Shift) ([]*Row[E], error) {
	s := &sweep[E]{Machine: m, Triangle: t, rules: rules, rows: rows}
	s.begin(m.Run, len(rows))
	if err := m.sweep(s); err != nil {
		return nil, err
	}
	m.tape.swept(s)
	return s.result, nil
}

// A sweeper holds the sums of one row at a time, which are zero between rows.
type sweeper[E any] interface {
	// start sets the sums to a row.
	start(row Shift)
	// push replaces a pivot by its shift.
	push(s Shift) error
	// collect takes the result from the free columns.
	collect() (*Row[E], error)
}

// eachRow sweeps the rows one by one, with a sweeper for each worker.
func (s *sweep[E]) eachRow(cyclesPerProduct, bytesPerColumn float64, newSweeper func() sweeper[E]) error {
	sweepers := make([]sweeper[E], min(len(s.rows), s.workers(cyclesPerProduct*float64(s.Entries())*float64(len(s.rows)))))
	if err := s.Run.Fits(bytesPerColumn * float64(s.Width) * float64(len(sweepers))); err != nil {
		return err
	}
	return s.Run.Each(len(sweepers), len(s.rows), func(worker, i int) error {
		if sweepers[worker] == nil {
			sweepers[worker] = newSweeper()
		}
		w := sweepers[worker]
		w.start(s.rows[i])
		for _, shift := range s.Shifts {
			if err := w.push(shift); err != nil {
				return err
			}
		}
		r, err := w.collect()
		if err != nil {
			return err
		}
		return s.emit(i, r)
	})
}
