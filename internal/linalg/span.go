package linalg

import "slices"

// Span is the space of some rows, which remembers how its elements are combined
// from them.
//
// Each row enters the echelon form less a unit row in a column of its own after
// all others, its tag. Reducing a row then leaves the combination of tags that
// it equals. Tags rank below the other columns, so a pivot among them means that
// a row depends on the earlier ones.
type Span[E any] struct {
	machine   *Machine[E]
	dimension int32
	tags      int32
	echelon   Echelon[E]
}

// NewSpan returns the zero space, for rows of at most the given width.
func (m *Machine[E]) NewSpan(dimension int) *Span[E] {
	s := &Span[E]{machine: m, dimension: int32(dimension)}
	s.echelon.Above = func(a, b int32) bool {
		if (a < s.dimension) != (b < s.dimension) {
			return a < s.dimension
		}
		return a > b
	}
	return s
}

// Add takes in rows in their order. For each that depends on those before it, it
// returns the rule over the tags that says how, and for the others nil.
func (s *Span[E]) Add(rows []*Row[E]) (dependences []*Row[E], err error) {
	m, first, tags := s.machine, s.dimension+s.tags, Range(len(rows))
	for i := range tags {
		tags[i] += first
	}
	s.tags += int32(len(rows))
	tagged, err := m.Subtract(rows, m.Units(tags))
	if err != nil {
		return nil, err
	}
	if err := m.Extend(&s.echelon, tagged); err != nil {
		return nil, err
	}
	dependences = make([]*Row[E], len(rows))
	for i, pivot := range s.echelon.Pivots {
		if pivot >= first {
			dependences[pivot-first] = s.echelon.Rules[i]
		}
	}
	s.echelon.Keep(func(pivot int32) bool { return pivot < first })
	return dependences, nil
}

// Untag returns the tag parts of rows, with the tag of the i-th row that was
// added in columns[i]. Tags with a negative or no column are dropped.
func (s *Span[E]) Untag(rows []*Row[E], columns []int32) ([]*Row[E], error) {
	move := &Substitution[E]{}
	for i, column := range columns {
		if column >= 0 {
			move.Move(s.dimension+int32(i), column)
		}
	}
	return s.machine.Substitute(rows, move)
}

// Express returns rows of the span as combinations of the independent rows, in
// the columns of [Span.Untag]. A row in the span is determined by its entries in
// the pivot columns.
func (s *Span[E]) Express(rows []*Row[E], columns []int32) ([]*Row[E], error) {
	inverse, err := s.Untag(s.echelon.Rules, columns)
	if err != nil {
		return nil, err
	}
	pivots, byPivot := s.echelon.Pivots, Range(len(inverse))
	slices.SortFunc(byPivot, func(i, k int32) int { return int(pivots[i] - pivots[k]) })
	express := &Substitution[E]{}
	for _, i := range byPivot {
		express.Replace(pivots[i], inverse[i])
	}
	return s.machine.Substitute(rows, express)
}
