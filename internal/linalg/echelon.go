package linalg

import "slices"

// Echelon is a row space in reduced echelon form, held as rules: modulo the
// space, column Pivots[i] equals Rules[i], and no rule has an entry in a pivot
// column. The zero Echelon is the zero space.
type Echelon[E any] struct {
	// Above orders the columns: a row's pivot is its highest. If it is nil,
	// that is its last.
	Above  func(a, b int32) bool
	Pivots []int32
	Rules  []*Row[E]
}

// Extend adds rows to the space.
//
// It reduces the rows, extends an empty form by each half of them in turn, and
// substitutes the new rules into the old. So all its work is in products, and
// rows that reduce to zero drop out early.
func (m *Machine[E]) Extend(e *Echelon[E], rows []*Row[E]) error {
	rows, err := m.Reduce(e, rows)
	if err != nil {
		return err
	}
	rows = slices.DeleteFunc(slices.Clone(rows), (*Row[E]).IsZero)

	added := &Echelon[E]{Above: e.Above}
	switch len(rows) {
	case 0:
		return nil
	case 1:
		pivot := e.lead(rows[0])
		added.Pivots, added.Rules = []int32{pivot}, []*Row[E]{m.solve(rows[0], pivot)}
		m.tape.solved(rows[0], pivot, added.Rules[0])
	default:
		for half := range slices.Chunk(rows, (len(rows)+1)/2) {
			if err := m.Extend(added, half); err != nil {
				return err
			}
		}
	}

	old, err := m.Reduce(added, e.Rules)
	e.Pivots, e.Rules = slices.Concat(e.Pivots, added.Pivots), slices.Concat(old, added.Rules)
	return err
}

// Keep removes the rules whose pivots are not wanted.
func (e *Echelon[E]) Keep(wanted func(pivot int32) bool) {
	kept := 0
	for i, pivot := range e.Pivots {
		if wanted(pivot) {
			e.Pivots[kept], e.Rules[kept], kept = pivot, e.Rules[i], kept+1
		}
	}
	e.Pivots, e.Rules = e.Pivots[:kept], e.Rules[:kept]
}

func (e *Echelon[E]) lead(r *Row[E]) int32 {
	lead := int32(r.Width() - 1)
	if e.Above != nil {
		for c := range r.Support(0) {
			if e.Above(c, lead) {
				lead = c
			}
		}
	}
	return lead
}

// Reduce returns the rows with every pivot column replaced by its rule.
func (m *Machine[E]) Reduce(e *Echelon[E], rows []*Row[E]) ([]*Row[E], error) {
	if len(e.Pivots) == 0 {
		return rows, m.Run.Err()
	}
	order := Range(len(e.Pivots))
	slices.SortFunc(order, func(i, j int32) int { return int(e.Pivots[i] - e.Pivots[j]) })
	pivots := Pick(e.Pivots, order)

	touched, used := m.crossing(rows, pivots)
	if len(touched) == 0 {
		return rows, m.Run.Err()
	}
	s := Combination(Pick(e.Rules, Pick(order, used)))
	s.From, s.Keep = Pick(pivots, used), true
	reduced, err := m.Substitute(Pick(rows, touched), s)
	if err != nil {
		return nil, err
	}
	rows = slices.Clone(rows)
	for i, at := range touched {
		rows[at] = reduced[i]
	}
	return rows, nil
}

// crossing returns the indices of those rows, and of those of some ascending
// columns, that meet in a non-zero entry.
func (m *Machine[E]) crossing(rows []*Row[E], columns []int32) (ofRows, ofColumns []int32) {
	if last := int(columns[len(columns)-1]); last >= len(m.marks) {
		m.marks = make([]bool, 2*(last+1))
	}
	ofRows, ofColumns = make([]int32, 0, len(rows)), make([]int32, 0, len(columns))
	open := m.marks // the columns not met yet
	for _, c := range columns {
		open[c] = true
	}
	for i, r := range rows {
		meets := false
		if r.dense() {
			for _, c := range columns {
				if int(c) >= len(r.words) {
					break
				}
				if r.words[c] != 0 {
					meets, open[c] = true, false
				}
			}
		} else {
			first, _ := slices.BinarySearch(r.columns, columns[0])
			for _, c := range r.columns[first:] {
				if int(c) < len(open) && open[c] {
					meets, open[c] = true, false
				} else if !meets {
					_, meets = slices.BinarySearch(columns, c)
				}
			}
		}
		if meets {
			ofRows = append(ofRows, int32(i))
		}
	}
	for i, c := range columns {
		if !open[c] {
			ofColumns = append(ofColumns, int32(i))
		}
		open[c] = false
	}
	return ofRows, ofColumns
}
