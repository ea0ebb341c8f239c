// Package rules stores a border prebasis compactly, and computes with it:
// products with variables, normal forms, and the test for being a basis.
//
// The public types of package border hold the types here, and package bridge
// leads from one to the other.
package rules

import (
	"context"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// Table is a prebasis: for each border term, a row over the order module that
// it is rewritten to. A Table is immutable.
type Table[E any] struct {
	free    *module.Free[E]
	stairs  *staircase.Staircase
	algebra linalg.Algebra[E]
	rows    []*linalg.Row[E]
}

// Basis is a table that is known to be a border basis.
type Basis[E any] struct {
	table    *Table[E]
	ordering order.Ordering
}

// NewTable returns the table with the given rows, one for each border term.
func NewTable[E any](free *module.Free[E], stairs *staircase.Staircase, rows []*linalg.Row[E]) *Table[E] {
	return &Table[E]{free, stairs, linalg.For(free.Ring().Field()), rows}
}

// Trust declares a table a basis. The ordering, unless nil, makes each border
// term the leading term of its vector.
func Trust[E any](t *Table[E], o order.Ordering) *Basis[E] { return &Basis[E]{t, o} }

// Table returns the prebasis.
func (b *Basis[E]) Table() *Table[E] { return b.table }

// Ordering returns what Trust was given.
func (b *Basis[E]) Ordering() order.Ordering { return b.ordering }

// Start begins a computation over a ring, under its limits unless an option
// sets others.
func Start[E any, Option ~func(*work.Settings)](ctx context.Context, ring *poly.Ring[E], options []Option) *work.Run {
	return work.Start[poly.LimitError](ctx, limit.Set(ring.Limits()), options...)
}

// Begin is Start for a computation that has no ring yet.
func Begin[Option ~func(*work.Settings)](ctx context.Context, options ...Option) *work.Run {
	return work.Start[poly.LimitError](ctx, limit.Set{}, options...)
}

// Free returns the free module.
func (t *Table[E]) Free() *module.Free[E] { return t.free }

// Stairs returns the order module and its border.
func (t *Table[E]) Stairs() *staircase.Staircase { return t.stairs }

// Algebra returns the algebra of the rows.
func (t *Table[E]) Algebra() linalg.Algebra[E] { return t.algebra }

// Rows returns the rows. The caller must not change the slice.
func (t *Table[E]) Rows() []*linalg.Row[E] { return t.rows }

// Machine returns a new machine for the rows.
func (t *Table[E]) Machine(run *work.Run) *linalg.Machine[E] {
	return linalg.NewMachine(run, t.algebra)
}

// Entries returns the non-zero entries of a row by ascending index in the
// order module.
func (t *Table[E]) Entries(r *linalg.Row[E]) (indices []int, values []E) {
	columns, values := r.Columns(), t.algebra.Values(r)
	indices = make([]int, len(columns))
	for i, k := 0, len(columns)-1; i <= k; i, k = i+1, k-1 {
		indices[i], indices[k] = int(t.stairs.PlaceOf(columns[k])), int(t.stairs.PlaceOf(columns[i]))
		values[i], values[k] = values[k], values[i]
	}
	return indices, values
}

// Coordinates returns all entries of a row, in the order of the order module.
func (t *Table[E]) Coordinates(r *linalg.Row[E]) []E {
	coordinates := make([]E, len(t.stairs.Terms()))
	indices, values := t.Entries(r)
	for i := range coordinates {
		if len(indices) > 0 && indices[0] == i {
			coordinates[i], indices, values = values[0], indices[1:], values[1:]
		} else {
			coordinates[i] = t.algebra.Field().Zero()
		}
	}
	return coordinates
}

// Vector returns a row as a vector.
func (t *Table[E]) Vector(r *linalg.Row[E]) module.Vector[E] {
	indices, values := t.Entries(r)
	terms := make([]term.ModuleTerm, len(indices))
	for i, index := range indices {
		terms[i] = t.stairs.Terms()[index]
	}
	v, _ := t.free.FromTerms(terms, values) // the terms are the module's
	return v
}

// Element returns G_j: the j-th border term less its row.
func (t *Table[E]) Element(j int) module.Vector[E] {
	return t.free.Term(t.stairs.Border()[j]).Sub(t.Vector(t.rows[j]))
}

// Monomials returns G_j with its border term first, and then its other terms as
// the order module lists them.
func (t *Table[E]) Monomials(j int) []lincomb.Monomial[E] {
	k := t.algebra.Field()
	list := []lincomb.Monomial[E]{{Term: t.stairs.Border()[j], Coefficient: k.One()}}
	indices, coefficients := t.Entries(t.rows[j])
	for i, index := range indices {
		list = append(list, lincomb.Monomial[E]{Term: t.stairs.Terms()[index], Coefficient: field.Neg(k, coefficients[i])})
	}
	return list
}

// Generators returns vectors that generate the submodule of a basis: those at
// the corners if a term ordering leads it, and else all.
func (b *Basis[E]) Generators(ctx context.Context) (vectors []module.Vector[E], err error) {
	indices := b.table.stairs.Corners()
	if b.ordering == nil {
		indices = indices[:0]
		for j := range b.table.rows {
			indices = append(indices, j)
		}
	}
	for _, j := range indices {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		vectors = append(vectors, b.table.Element(j))
	}
	return vectors, nil
}

// Sum returns the sum of those monomials that lie in a free module, once so
// many positions are taken off.
func Sum[E any](free *module.Free[E], monomials []lincomb.Monomial[E], before int) module.Vector[E] {
	terms, coefficients := make([]term.ModuleTerm, 0, len(monomials)), make([]E, 0, len(monomials))
	for _, m := range monomials {
		if m.Term.Position -= before; m.Term.Position >= 0 && m.Term.Position < free.Rank() {
			terms, coefficients = append(terms, m.Term), append(coefficients, m.Coefficient)
		}
	}
	v, _ := free.FromTerms(terms, coefficients) // the terms are the module's
	return v
}

// RowOf returns the row of those terms of v that have a column.
func RowOf[E any](a linalg.Algebra[E], v module.Vector[E], column func(term.ModuleTerm) (int32, bool)) *linalg.Row[E] {
	columns, values := make([]int32, 0, v.Len()), make([]E, 0, v.Len())
	for t, value := range v.All() {
		if c, ok := column(t); ok {
			columns, values = append(columns, c), append(values, value)
		}
	}
	return linalg.Pack(a, columns, values)
}

// Inner returns the row of the terms of v that lie in the order module.
func Inner[E any](a linalg.Algebra[E], s *staircase.Staircase, v module.Vector[E]) *linalg.Row[E] {
	return RowOf(a, v, func(t term.ModuleTerm) (int32, bool) {
		p, found := s.Locate(t)
		return s.Column(p), found && p.Inside()
	})
}

// LedBy reports whether an ordering makes every border term the leading term
// of its vector.
func (t *Table[E]) LedBy(o order.Ordering) bool {
	if o.Check(t.stairs.Variables(), t.free.Rank()) != nil {
		return false
	}
	terms, descending := t.stairs.Terms(), true
	for i := 1; i < len(terms) && descending; i++ {
		descending = o.Compare(terms[i-1], terms[i]) > 0
	}
	for j, r := range t.rows {
		from := int32(0)
		if descending {
			from = int32(max(0, r.Width()-1))
		}
		for c := range r.Support(from) {
			if o.Compare(terms[t.stairs.PlaceOf(c)], t.stairs.Border()[j]) > 0 {
				return false
			}
		}
	}
	return true
}

// FindOrdering returns the preferred ordering or a standard one that leads the
// table, or nil if none of them does.
func (t *Table[E]) FindOrdering(preferred order.Ordering) order.Ordering {
	for _, o := range []order.Ordering{preferred, order.DegRevLex, order.DegLex, order.Lex} {
		if t.LedBy(o) {
			return o
		}
	}
	return nil
}
