package module

import (
	"fmt"
	"iter"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// Vector is an immutable element of a free module. The zero Vector belongs to
// no module and counts as 0 in every one.
//
// Arithmetic panics on operands of different modules or rings, and on a
// product whose degree exceeds [term.MaxDegree].
type Vector[E any] struct {
	free *Free[E]
	sum  lincomb.Sum[E]
}

// Free returns the module of v, which is nil for the zero Vector.
func (v Vector[E]) Free() *Free[E] { return v.free }

// IsZero reports whether v is 0.
func (v Vector[E]) IsZero() bool { return len(v.sum) == 0 }

// Len returns the number of terms in v.
func (v Vector[E]) Len() int { return len(v.sum) }

// Degree returns the highest degree of a term in v, or −1 for 0.
func (v Vector[E]) Degree() int { return v.sum.Degree() }

// All yields the terms of v with their coefficients, descending by DegRevLex
// and then by position.
func (v Vector[E]) All() iter.Seq2[term.ModuleTerm, E] {
	return func(yield func(term.ModuleTerm, E) bool) {
		for _, m := range v.sum {
			if !yield(m.Term, field.Clone(v.free.sums.Field, m.Coefficient)) {
				return
			}
		}
	}
}

// Coefficient returns the coefficient of t in v. For the zero Vector, which
// has no field, it returns the zero value of E.
func (v Vector[E]) Coefficient(t term.ModuleTerm) (c E) {
	if v.free == nil {
		return c
	}
	return v.free.sums.Coefficient(v.sum, t)
}

// Leading returns the largest term of v and its coefficient. For 0, ok is false.
// A nil ordering means DegRevLex.
func (v Vector[E]) Leading(o order.Ordering) (t term.ModuleTerm, c E, ok bool) {
	if v.IsZero() {
		return t, c, false
	}
	t, c = v.free.sums.Leading(v.sum, o)
	return t, c, true
}

// Entries returns the r entries of v, and none for the zero Vector.
func (v Vector[E]) Entries() []poly.Poly[E] {
	if v.free == nil {
		return nil
	}
	terms, coefficients := make([][]term.Term, v.free.Rank()), make([][]E, v.free.Rank())
	for _, m := range v.sum {
		k := m.Term.Position
		terms[k], coefficients[k] = append(terms[k], m.Term.Term), append(coefficients[k], m.Coefficient)
	}
	entries := make([]poly.Poly[E], v.free.Rank())
	for k := range entries {
		entries[k] = v.free.ring.Zero()
		if terms[k] != nil {
			entries[k], _ = v.free.ring.FromTerms(terms[k], coefficients[k]) // the terms are the ring's
		}
	}
	return entries
}

// Equal reports whether v and w are the same vector of the same module.
func (v Vector[E]) Equal(w Vector[E]) bool {
	if v.free == nil || w.free == nil {
		return v.IsZero() && w.IsZero()
	}
	return v.free.Equal(w.free) && v.free.sums.Equal(v.sum, w.sum)
}

// Add returns v + w.
func (v Vector[E]) Add(w Vector[E]) Vector[E] {
	if v.free == nil {
		return w
	}
	if v.free.Check(w) != nil {
		panic(fmt.Sprintf("module: arithmetic on vectors of %v and %v", v.free, w.free))
	}
	return Vector[E]{v.free, v.free.sums.Add(v.sum, w.sum)}
}

// Sub returns v − w.
func (v Vector[E]) Sub(w Vector[E]) Vector[E] { return v.Add(w.Neg()) }

// Neg returns −v.
func (v Vector[E]) Neg() Vector[E] {
	if v.IsZero() {
		return v
	}
	return Vector[E]{v.free, v.free.sums.Neg(v.sum)}
}

// Scale returns c·v.
func (v Vector[E]) Scale(c E) Vector[E] {
	if v.IsZero() {
		return v
	}
	return Vector[E]{v.free, v.free.sums.Scale(v.sum, c, term.Term{})}
}

// MulTerm returns t·v. It panics if t has a variable that the ring lacks.
func (v Vector[E]) MulTerm(t term.Term) Vector[E] {
	if v.IsZero() {
		return v
	}
	if err := v.free.checkTerm(t.At(0)); err != nil {
		panic("module: " + err.Error())
	}
	return Vector[E]{v.free, v.free.sums.Scale(v.sum, v.free.sums.Field.One(), t)}
}

// Mul returns p·v.
func (v Vector[E]) Mul(p poly.Poly[E]) Vector[E] {
	if v.free == nil {
		return v
	}
	if v.free.ring.Check(p) != nil {
		panic(fmt.Sprintf("module: a polynomial of %v times a vector of %v", p.Ring(), v.free))
	}
	return Vector[E]{v.free, v.free.sums.Mul(appendEntry(nil, p, 0), v.sum)}
}

// Evaluate returns the values of the entries of v at a point, as
// [poly.Poly.Evaluate] does.
func (v Vector[E]) Evaluate(point []E) ([]E, error) {
	var values []E
	for _, p := range v.Entries() {
		value, err := p.Evaluate(point)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// String writes v in the order of [Vector.All], as in "x*e1 + 4/3*e1 - e2". If
// a variable has the name of a unit vector, it writes "[x + 4/3, -1]".
func (v Vector[E]) String() string {
	if v.free == nil {
		return "0"
	}
	return lincomb.Format(v.free.sums.Field, v.free.notation, v.sum)
}
