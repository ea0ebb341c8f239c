package poly

import (
	"fmt"
	"iter"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// Poly is an immutable polynomial. The zero Poly belongs to no ring and counts
// as 0 in every one. Having no field, it cannot be evaluated or raised to the
// power 0; [Ring.Zero] can.
//
// Arithmetic panics on polynomials of different rings, and on a product whose
// degree exceeds [term.MaxDegree].
type Poly[E any] struct {
	ring *Ring[E]
	sum  lincomb.Sum[E]
}

// Ring returns the ring of p, which is nil for the zero Poly.
func (p Poly[E]) Ring() *Ring[E] { return p.ring }

// IsZero reports whether p is 0.
func (p Poly[E]) IsZero() bool { return len(p.sum) == 0 }

// Len returns the number of terms in p.
func (p Poly[E]) Len() int { return len(p.sum) }

// Degree returns the highest degree of a term in p, or −1 for 0.
func (p Poly[E]) Degree() int { return p.sum.Degree() }

// All yields the terms of p with their coefficients, descending by DegRevLex.
func (p Poly[E]) All() iter.Seq2[term.Term, E] {
	return func(yield func(term.Term, E) bool) {
		for _, m := range p.sum {
			if !yield(m.Term.Term, field.Clone(p.ring.Field(), m.Coefficient)) {
				return
			}
		}
	}
}

// Coefficient returns the coefficient of t in p. For the zero Poly, which has
// no field, it returns the zero value of E.
func (p Poly[E]) Coefficient(t term.Term) (c E) {
	if p.ring == nil {
		return c
	}
	return p.ring.sums.Coefficient(p.sum, t.At(0))
}

// Leading returns the largest term of p and its coefficient. For 0, ok is false.
// A nil ordering means DegRevLex. [Ring.FormatTerm] prints the term.
func (p Poly[E]) Leading(o order.Ordering) (t term.Term, c E, ok bool) {
	if p.IsZero() {
		return t, c, false
	}
	leading, c := p.ring.sums.Leading(p.sum, o)
	return leading.Term, c, true
}

// Equal reports whether p and q are the same polynomial of the same ring.
func (p Poly[E]) Equal(q Poly[E]) bool {
	if p.ring == nil || q.ring == nil {
		return p.IsZero() && q.IsZero()
	}
	return p.ring.Equal(q.ring) && p.ring.sums.Equal(p.sum, q.sum)
}

// combine applies an operation in the ring that p and q share.
func (p Poly[E]) combine(q Poly[E], operation func(a lincomb.Arithmetic[E], s, u lincomb.Sum[E]) lincomb.Sum[E]) Poly[E] {
	ring := p.ring
	if ring == nil {
		ring = q.ring
	}
	if ring == nil {
		return p
	}
	if ring.Check(q) != nil {
		panic(fmt.Sprintf("poly: arithmetic on polynomials of %v and %v", ring, q.ring))
	}
	return Poly[E]{ring, operation(ring.sums, p.sum, q.sum)}
}

// Add returns p + q.
func (p Poly[E]) Add(q Poly[E]) Poly[E] { return p.combine(q, lincomb.Arithmetic[E].Add) }

// Sub returns p − q.
func (p Poly[E]) Sub(q Poly[E]) Poly[E] { return p.Add(q.Neg()) }

// Mul returns p·q.
func (p Poly[E]) Mul(q Poly[E]) Poly[E] { return p.combine(q, lincomb.Arithmetic[E].Mul) }

// Neg returns −p.
func (p Poly[E]) Neg() Poly[E] {
	if p.IsZero() {
		return p
	}
	return Poly[E]{p.ring, p.ring.sums.Neg(p.sum)}
}

// Scale returns c·p.
func (p Poly[E]) Scale(c E) Poly[E] {
	if p.IsZero() {
		return p
	}
	return Poly[E]{p.ring, p.ring.sums.Scale(p.sum, c, term.Term{})}
}

// MulTerm returns t·p. It panics if t has a variable that the ring lacks.
func (p Poly[E]) MulTerm(t term.Term) Poly[E] {
	if p.IsZero() {
		return p
	}
	if t.Span() > p.ring.NumVariables() {
		panic(fmt.Sprintf("poly: %v is no term of %v", t, p.ring))
	}
	return Poly[E]{p.ring, p.ring.sums.Scale(p.sum, p.ring.Field().One(), t)}
}

// Pow returns p^n, where p^0 is 1. A negative n is an error that wraps
// [term.ErrExponent], and a power past the ring's limits is a [*LimitError].
func (p Poly[E]) Pow(n int) (Poly[E], error) {
	switch {
	case n < 0 || n == 0 && p.ring == nil:
		return Poly[E]{}, fmt.Errorf("%w: power %d of a polynomial", term.ErrExponent, n)
	case p.ring == nil:
		return p, nil
	}
	power, err := p.ring.expansion().Power(p.sum, n)
	return Poly[E]{p.ring, power}, err
}

// Evaluate returns the value of p at a point with one coordinate for each
// variable. Any other length is an error that wraps [ErrMismatch], and a value
// past the ring's limits is a [*LimitError].
func (p Poly[E]) Evaluate(point []E) (value E, err error) {
	if p.ring == nil {
		return value, fmt.Errorf("%w: the zero Poly has no field to take a value in", ErrMismatch)
	}
	if len(point) != p.ring.NumVariables() {
		return value, fmt.Errorf("%w: a point with %d coordinates for %v", ErrMismatch, len(point), p.ring)
	}
	if i := lincomb.IndexNil(point); i >= 0 {
		return value, fmt.Errorf("%w: coordinate %d of the point is nil", ErrMismatch, i+1)
	}
	return p.ring.expansion().Evaluate(p.All(), point)
}

// String writes p descending by DegRevLex, as in "x^2 - 4/3*y + 1".
func (p Poly[E]) String() string {
	if p.IsZero() {
		return "0"
	}
	return lincomb.Format(p.ring.Field(), lincomb.Notation{Names: p.ring.names.List(), Rank: 1, Scalar: true}, p.sum)
}
