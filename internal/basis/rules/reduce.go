package rules

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
)

// send adds to s that a column stands for the term at a place.
func (t *Table[E]) send(s *linalg.Substitution[E], column int32, p staircase.Place) {
	if p.Inside() {
		s.Move(column, t.stairs.Column(p))
	} else {
		s.Replace(column, t.rows[^p])
	}
}

// Multiply applies the formal multiplication matrix of a variable to each row,
// and subtracts the row of minus with the same index unless minus is nil.
func (t *Table[E]) Multiply(m *linalg.Machine[E], rows []*linalg.Row[E], variable int, minus []*linalg.Row[E]) ([]*linalg.Row[E], error) {
	s := m.Following(rows, func(column int32) int32 { return t.stairs.Target(column, variable) }, t.rows)
	return m.SubstituteMinus(rows, s, minus)
}

// RowAt returns the row of the term at a place.
func (t *Table[E]) RowAt(m *linalg.Machine[E], p staircase.Place) *linalg.Row[E] {
	if p.Inside() {
		return m.Unit(t.stairs.Column(p))
	}
	return t.rows[^p]
}

// Combination is a linear combination of terms of the closure, and of rows.
type Combination[E any] struct {
	Places []staircase.Place // distinct
	Values []E
	Rows   []*linalg.Row[E] // each with the coefficient 1
}

// Rewrite returns combinations as rows, with each border term replaced by its
// row.
func (t *Table[E]) Rewrite(m *linalg.Machine[E], combinations []*Combination[E]) ([]*linalg.Row[E], error) {
	// In the rows built here, column ν + p stands for the place p, and the
	// columns after those of the closure for the extra rows.
	border, closure := int32(len(t.rows)), int32(len(t.stairs.Ascending()))
	var rows, extra []*linalg.Row[E]
	for _, c := range combinations {
		columns, values := make([]int32, 0, len(c.Places)+len(c.Rows)), slices.Clip(c.Values)
		for _, p := range c.Places {
			columns = append(columns, border+int32(p))
		}
		for _, r := range c.Rows {
			columns, values, extra = append(columns, closure+int32(len(extra))), append(values, m.Field().One()), append(extra, r)
		}
		rows = append(rows, linalg.Pack(t.algebra, columns, values))
	}
	s := &linalg.Substitution[E]{}
	for _, column := range m.Support(rows) {
		if column < closure {
			t.send(s, column, staircase.Place(column-border))
		} else {
			s.Replace(column, extra[column-closure])
		}
	}
	return m.Substitute(rows, s)
}
