package rules

import (
	"maps"
	"slices"

	"github.com/borderbasis/borderbasis/internal/limit"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/staircase"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// send adds to s that a column stands for the term at a place.
func (t *Table[E]) send(s *linalg.Substitution[E], column int32, p staircase.Place) {
	if p.Inside() {
		s.Move(column, Column(t.stairs, p))
	} else {
		s.Replace(column, t.rows[^p])
	}
}

// Multiply applies the formal multiplication matrix of a variable to each row,
// and subtracts the row of minus with the same index unless minus is nil.
func (t *Table[E]) Multiply(m *linalg.Machine[E], rows []*linalg.Row[E], variable int, minus []*linalg.Row[E]) ([]*linalg.Row[E], error) {
	s := &linalg.Substitution[E]{}
	for _, column := range m.Support(rows) {
		t.send(s, column, t.stairs.Next(PlaceOf(t.stairs, column), variable))
	}
	return m.SubstituteMinus(rows, s, minus)
}

// RowAt returns the row of the term at a place.
func (t *Table[E]) RowAt(m *linalg.Machine[E], p staircase.Place) *linalg.Row[E] {
	if p.Inside() {
		return m.Unit(Column(t.stairs, p))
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

// A part is what is still to be multiplied by a term on the way to the normal
// form of one vector.
type part struct {
	vector     int
	multiplier term.Term
}

// parts holds the parts whose multipliers have one degree.
type parts[E any] struct {
	keys  []part
	sums  []*Combination[E]
	index map[part]int
}

// horner holds parts by the degree of their multiplier.
type horner[E any] map[int]*parts[E]

func (h horner[E]) at(p part) *Combination[E] {
	level := h[p.multiplier.Degree()]
	if level == nil {
		level = &parts[E]{index: map[part]int{}}
		h[p.multiplier.Degree()] = level
	}
	i, found := level.index[p]
	if !found {
		i = len(level.keys)
		level.index[p], level.keys, level.sums = i, append(level.keys, p), append(level.sums, &Combination[E]{})
	}
	return level.sums[i]
}

// NormalForms returns the normal forms of vectors as rows. If the table is no
// basis, each is still congruent to its vector.
//
// It writes each term as a multiplier times a term of the closure, and applies
// the multipliers by Horner's scheme, from the highest degree down.
func (t *Table[E]) NormalForms(m *linalg.Machine[E], vectors []module.Vector[E]) ([]*linalg.Row[E], error) {
	if err := t.free.Check(vectors...); err != nil || len(vectors) == 0 {
		return nil, err
	}
	h := horner[E]{}
	for i := range vectors {
		h.at(part{vector: i}) // so that the parts of degree 0 are the vectors in order
	}
	for i, v := range vectors {
		if err := m.Run.Limits.Check(limit.Degree, float64(v.Degree())); err != nil {
			return nil, err
		}
		for u, c := range v.All() {
			p, found := t.stairs.Locate(u)
			if !found {
				unit, _ := t.stairs.Locate(term.ModuleTerm{Position: u.Position})
				p, _ = t.stairs.Climb(unit, u.Term)
			}
			multiplier, _ := u.Div(t.stairs.Term(p))
			sum := h.at(part{i, multiplier})
			sum.Places, sum.Values = append(sum.Places, p), append(sum.Values, c)
			if err := m.Run.Err(); err != nil {
				return nil, err
			}
		}
	}

	for degree := slices.Max(slices.Collect(maps.Keys(h))); ; degree-- {
		level := h[degree]
		if level == nil {
			continue
		}
		delete(h, degree)
		m.Run.Report(work.Progress{Phase: "parts of the normal form", Degree: degree, Done: len(level.keys)})
		rows, err := t.Rewrite(m, level.sums)
		if err != nil || degree == 0 {
			return rows, err
		}
		if err := t.descend(m, h, level.keys, rows); err != nil {
			return nil, err
		}
	}
}

// descend multiplies each row by the last variable of its multiplier.
func (t *Table[E]) descend(m *linalg.Machine[E], h horner[E], keys []part, rows []*linalg.Row[E]) error {
	byVariable := map[int][]int32{}
	for i, key := range keys {
		if last := key.multiplier.Span() - 1; !rows[i].IsZero() {
			byVariable[last] = append(byVariable[last], int32(i))
		}
	}
	for variable, indices := range byVariable {
		products, err := t.Multiply(m, linalg.Pick(rows, indices), variable, nil)
		if err != nil {
			return err
		}
		for k, i := range indices {
			rest, _ := keys[i].multiplier.Div(term.Variable(variable))
			sum := h.at(part{keys[i].vector, rest})
			sum.Rows = append(sum.Rows, products[k])
		}
	}
	return nil
}

// Outside returns the index of the first vector whose normal form is not zero
// and that normal form, or −1.
func (t *Table[E]) Outside(m *linalg.Machine[E], vectors []module.Vector[E]) (int, module.Vector[E], error) {
	forms, err := t.NormalForms(m, vectors)
	for i, form := range forms {
		if !form.IsZero() {
			return i, t.Vector(form), nil
		}
	}
	return -1, t.free.Zero(), err
}
