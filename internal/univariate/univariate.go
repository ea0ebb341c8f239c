// Package univariate does dense arithmetic on polynomials in one variable, by
// the schoolbook methods on the vectors of package linalg. Only modulo a
// [field.BigPrime], where no kernel serves, do long products go through package big.
package univariate

import (
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/galois"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
)

// Poly lists coefficients from the constant up. The last is not zero. A Poly is
// never changed.
type Poly[E any] []E

// Degree returns the degree, or −1 for zero.
func (p Poly[E]) Degree() int { return len(p) - 1 }

// Ring is K[t] within one run. Once the run's context is done, the products and
// divisions return zero, so a caller checks Run.Err before it uses a result.
type Ring[E any] struct {
	field.Field[E]
	Run *work.Run
}

// Trim returns the polynomial with the given coefficients.
func (r Ring[E]) Trim(p []E) Poly[E] {
	for len(p) > 0 && r.IsZero(p[len(p)-1]) {
		p = p[:len(p)-1]
	}
	return p
}

// Zeros returns n coefficients that are zero.
func (r Ring[E]) Zeros(n int) []E {
	p, zero := make([]E, n), r.Zero()
	for i := range p {
		p[i] = zero
	}
	return p
}

// Linear returns t − root.
func (r Ring[E]) Linear(root E) Poly[E] { return Poly[E]{field.Neg(r.Field, root), r.One()} }

// Difference returns p − q.
func (r Ring[E]) Difference(p, q Poly[E]) Poly[E] {
	d := r.Zeros(max(len(p), len(q)))
	copy(d, p)
	for i, c := range q {
		d[i] = r.Sub(d[i], c)
	}
	return r.Trim(d)
}

// convolves reports whether factors of the given length are multiplied as two integers.
func (r Ring[E]) convolves(length int) bool {
	_, wide := any(r.Field).(field.BigPrime)
	return wide && length >= 16
}

// Product returns p·q.
func (r Ring[E]) Product(p, q Poly[E]) Poly[E] {
	if r.convolves(min(len(p), len(q))) && r.Run.Err() == nil {
		integers := galois.Convolve(any([]E(p)).([]*big.Int), any([]E(q)).([]*big.Int), r.Characteristic().BitLen())
		product := make([]E, len(integers))
		for i := range product {
			product[i] = r.FromInt(&integers[i])
		}
		return r.Trim(product)
	}
	product := r.Zeros(max(0, len(p)+len(q)-1))
	sums := linalg.NewSums(r.Field, product)
	for i, a := range p {
		if r.Run.Err() != nil {
			return nil
		}
		sums.AddScaled(i, q, a)
	}
	sums.Finish(len(product))
	return r.Trim(product)
}

// Divide returns the quotient and the remainder of p by a non-zero q.
func (r Ring[E]) Divide(p, q Poly[E]) (quotient, remainder Poly[E]) {
	if len(p) < len(q) || len(q) == 0 {
		return nil, p
	}
	rest := slices.Clone(p)
	if !r.divideInPlace(rest, q) {
		return nil, nil
	}
	return rest[len(q)-1:], r.Trim(slices.Clip(rest[:len(q)-1]))
}

// divideInPlace leaves the remainder in the first coefficients of p, and the quotient in
// the others. It reports whether it got to the end.
func (r Ring[E]) divideInPlace(p, q Poly[E]) bool {
	n, inverse, sums := q.Degree(), r.Inv(q[q.Degree()]), linalg.NewSums(r.Field, p)
	for i := len(p) - 1; i >= n; i-- {
		if r.Run.Err() != nil {
			return false
		}
		p[i] = r.Mul(sums.At(i), inverse)
		sums.AddScaled(i-n, q[:n], field.Neg(r.Field, p[i]))
	}
	sums.Finish(min(n, len(p)))
	return true
}

// Quotient returns the quotient of p by q.
func (r Ring[E]) Quotient(p, q Poly[E]) Poly[E] {
	quotient, _ := r.Divide(p, q)
	return quotient
}

// Remainder returns the remainder of p by q.
func (r Ring[E]) Remainder(p, q Poly[E]) Poly[E] {
	_, remainder := r.Divide(p, q)
	return remainder
}

// GCD returns the monic greatest common divisor.
func (r Ring[E]) GCD(p, q Poly[E]) Poly[E] {
	p, q = slices.Clone(p), slices.Clone(q)
	for len(q) > 0 {
		if !r.divideInPlace(p, q) {
			return nil
		}
		p, q = q, r.Trim(p[:min(len(p), len(q)-1)])
	}
	if len(p) == 0 {
		return nil
	}
	return r.Product(Poly[E]{r.Inv(p[len(p)-1])}, p)
}

// Derivative returns p'.
func (r Ring[E]) Derivative(p Poly[E]) Poly[E] {
	var d []E
	for i := 1; i < len(p); i++ {
		d = append(d, r.Mul(r.FromInt(big.NewInt(int64(i))), p[i]))
	}
	return r.Trim(d)
}

// Value returns p(x). It is Horner's scheme on blocks of coefficients.
func (r Ring[E]) Value(p Poly[E], x E) E {
	powers := []E{r.One(), x}
	for len(powers)*len(powers) < len(p) {
		powers = append(powers, r.Mul(powers[len(powers)-1], x))
	}
	value, block := r.Zero(), len(powers)-1
	for from := len(p) / block * block; from >= 0; from -= block {
		value = r.Add(r.Mul(value, powers[block]), linalg.Dot(r.Field, p[from:min(len(p), from+block)], powers))
	}
	return value
}

// Power returns p^n modulo m.
func (r Ring[E]) Power(p Poly[E], n *big.Int, m Poly[E]) Poly[E] {
	power, reduce := r.Remainder(Poly[E]{r.One()}, m), r.reducer(m)
	for bit := n.BitLen() - 1; bit >= 0; bit-- {
		if power = reduce(r.Product(power, power)); n.Bit(bit) == 1 {
			power = r.Remainder(r.Product(p, power), m)
		}
	}
	return power
}

// reducer returns the remainder by m of what has less than twice its degree n. Where products
// are faster than division, the quotient of p is ⌊⌊p/t^n⌋·⌊t^(2n−1)/m⌋/t^(n−1)⌋ (Barrett).
func (r Ring[E]) reducer(m Poly[E]) func(p Poly[E]) Poly[E] {
	n := m.Degree()
	if !r.convolves(n / 4) {
		return func(p Poly[E]) Poly[E] { return r.Remainder(p, m) }
	}
	reciprocal := r.Quotient(append(r.Zeros(2*n-1), r.One()), m)
	return func(p Poly[E]) Poly[E] {
		quotient := r.Product(p[min(n, len(p)):], reciprocal)
		return r.Difference(p, r.Product(quotient[min(n-1, len(quotient)):], m))
	}
}
