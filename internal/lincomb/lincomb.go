// Package lincomb does the arithmetic of linear combinations of module terms.
// Polynomials are the combinations that use only the first position.
package lincomb

import (
	"iter"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// Monomial is a term with its coefficient.
type Monomial[E any] struct {
	Term        term.ModuleTerm
	Coefficient E
}

// Sum is a linear combination: non-zero monomials by strictly descending term.
// Neither a Sum nor its coefficients are ever changed, so sums share them.
type Sum[E any] []Monomial[E]

// Degree returns the highest degree of a term, or −1 for zero.
func (s Sum[E]) Degree() int {
	degree := -1
	for _, m := range s {
		degree = max(degree, m.Term.Degree())
	}
	return degree
}

// Arithmetic works on sums over one field that are sorted by one ordering.
type Arithmetic[E any] struct {
	Field    field.Field[E]
	Ordering order.Ordering
}

// Over returns the arithmetic for the ordering in which polynomials and
// vectors are stored.
func Over[E any](k field.Field[E]) Arithmetic[E] { return Arithmetic[E]{k, order.DegRevLex} }

// Single returns c·t.
func (a Arithmetic[E]) Single(c E, t term.ModuleTerm) Sum[E] {
	if a.Field.IsZero(c) {
		return nil
	}
	return Sum[E]{{t, c}}
}

// Collect adds up monomials in any order. It takes over the slice.
func (a Arithmetic[E]) Collect(monomials []Monomial[E]) Sum[E] {
	slices.SortFunc(monomials, func(m, n Monomial[E]) int { return a.Ordering.Compare(n.Term, m.Term) })
	sum := monomials[:0]
	for i := 0; i < len(monomials); {
		m := monomials[i]
		for i++; i < len(monomials) && monomials[i].Term == m.Term; i++ {
			m.Coefficient = a.Field.Add(m.Coefficient, monomials[i].Coefficient)
		}
		if !a.Field.IsZero(m.Coefficient) {
			sum = append(sum, m)
		}
	}
	clear(monomials[len(sum):])
	return sum
}

// Of adds up the terms and coefficients of a sequence.
func (a Arithmetic[E]) Of(all iter.Seq2[term.ModuleTerm, E]) Sum[E] {
	var monomials []Monomial[E]
	for t, c := range all {
		monomials = append(monomials, Monomial[E]{t, c})
	}
	return a.Collect(monomials)
}

// Add returns s + u.
func (a Arithmetic[E]) Add(s, u Sum[E]) Sum[E] {
	sum := make(Sum[E], 0, len(s)+len(u))
	for len(s) > 0 && len(u) > 0 {
		switch a.Ordering.Compare(s[0].Term, u[0].Term) {
		case +1:
			sum, s = append(sum, s[0]), s[1:]
		case -1:
			sum, u = append(sum, u[0]), u[1:]
		default:
			if c := a.Field.Add(s[0].Coefficient, u[0].Coefficient); !a.Field.IsZero(c) {
				sum = append(sum, Monomial[E]{s[0].Term, c})
			}
			s, u = s[1:], u[1:]
		}
	}
	return append(append(sum, s...), u...)
}

// Neg returns −s.
func (a Arithmetic[E]) Neg(s Sum[E]) Sum[E] {
	negative := make(Sum[E], len(s))
	for i, m := range s {
		negative[i] = Monomial[E]{m.Term, field.Neg(a.Field, m.Coefficient)}
	}
	return negative
}

// Scale returns c·t·s.
func (a Arithmetic[E]) Scale(s Sum[E], c E, t term.Term) Sum[E] {
	if a.Field.IsZero(c) {
		return nil
	}
	scaled := make(Sum[E], len(s))
	for i, m := range s {
		scaled[i] = Monomial[E]{m.Term.Mul(t), a.Field.Mul(c, m.Coefficient)}
	}
	return scaled
}

// Mul returns p·s for a polynomial p.
func (a Arithmetic[E]) Mul(p, s Sum[E]) Sum[E] {
	product, _ := a.mul(p, s, func() error { return nil })
	return product
}

// mul is Mul, given up as soon as stop returns an error.
func (a Arithmetic[E]) mul(p, s Sum[E], stop func() error) (Sum[E], error) {
	if err := stop(); err != nil || len(p) == 0 {
		return nil, err
	}
	const piece = 1 << 12 // of s, between two looks at stop
	if len(p) == 1 && len(s) <= piece {
		return a.Scale(s, p[0].Coefficient, p[0].Term.Term), nil
	}
	// Halving the longer factor keeps the partial sums balanced.
	p1, s1, p2, s2 := p[:len(p)/2], s, p[len(p)/2:], s
	if len(p) == 1 {
		p1, s1, p2, s2 = p, s[:len(s)/2], p, s[len(s)/2:]
	}
	high, err := a.mul(p1, s1, stop)
	if err != nil {
		return nil, err
	}
	low, err := a.mul(p2, s2, stop)
	return a.Add(high, low), err
}

// Equal reports whether s and u are the same.
func (a Arithmetic[E]) Equal(s, u Sum[E]) bool {
	return slices.EqualFunc(s, u, func(m, n Monomial[E]) bool {
		return m.Term == n.Term && field.Equal(a.Field, m.Coefficient, n.Coefficient)
	})
}

// Coefficient returns a copy of the coefficient of t in s.
func (a Arithmetic[E]) Coefficient(s Sum[E], t term.ModuleTerm) E {
	i, found := slices.BinarySearchFunc(s, t, func(m Monomial[E], t term.ModuleTerm) int {
		return a.Ordering.Compare(t, m.Term)
	})
	if !found {
		return a.Field.Zero()
	}
	return field.Clone(a.Field, s[i].Coefficient)
}

// Leading returns a copy of the monomial of s that is largest in the given
// ordering. It panics if s is zero.
func (a Arithmetic[E]) Leading(s Sum[E], o order.Ordering) (term.ModuleTerm, E) {
	if o == nil {
		o = order.DegRevLex
	}
	m := slices.MaxFunc(s, func(m, n Monomial[E]) int { return o.Compare(m.Term, n.Term) })
	return m.Term, field.Clone(a.Field, m.Coefficient)
}

// Power returns c^n for n ≥ 0.
func Power[E any](k field.Field[E], c E, n int) E {
	if r, ok := any(c).(*big.Rat); ok && !r.IsInt() && any(k) == any(field.Q) {
		// Powers of coprime numbers are coprime, which spares a gcd at each step.
		power, exponent := new(big.Rat).Set(r), big.NewInt(int64(n))
		power.Num().Exp(r.Num(), exponent, nil)
		power.Denom().Exp(r.Denom(), exponent, nil)
		return any(power).(E)
	}
	power := k.One()
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = k.Mul(power, c)
		}
		if n > 1 {
			c = k.Mul(c, c)
		}
	}
	return power
}

// IndexNil returns the index of the first value that is a nil number of math/big,
// or −1. SetFloat64 returns one for a NaN or an infinity.
func IndexNil[E any](values []E) int {
	switch values := any(values).(type) {
	case []*big.Rat:
		return slices.Index(values, nil)
	case []*big.Int:
		return slices.Index(values, nil)
	}
	return -1
}
