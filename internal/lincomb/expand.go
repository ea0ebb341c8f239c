package lincomb

import (
	"iter"
	"math"
	"math/big"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/term"
)

// MonomialBytes is about what one monomial takes, beside the digits of its
// coefficient.
const MonomialBytes = 160

// Expansion multiplies out one expression. Before each product or power it
// bounds the degree, the numbers, the memory, and the terms that are formed
// before like ones are collected, and refuses what would pass a limit.
type Expansion[E any] struct {
	Arithmetic[E]
	Run    *work.Run
	formed float64
}

// Restart begins the next expression.
func (x *Expansion[E]) Restart() { x.formed = 0 }

func (x *Expansion[E]) admit(degree, terms, bits float64) error {
	if err := x.Run.Check(limit.Degree, degree); err != nil {
		return err
	}
	if terms > 1 {
		x.formed += terms
	}
	if err := x.Run.Check(limit.Terms, x.formed); err != nil {
		return err
	}
	if err := x.Run.Check(limit.NumberBits, bits); err != nil {
		return err
	}
	return x.Run.Fits(terms * (MonomialBytes + bits/8))
}

// Total is [Arithmetic.Collect]. Adding fractions multiplies their denominators,
// so it first bounds those of like terms together.
func (x *Expansion[E]) Total(monomials []Monomial[E]) (Sum[E], error) {
	const negligibleBits = 64
	rational, _ := any(monomials).([]Monomial[*big.Rat])
	bits := map[term.ModuleTerm]float64{}
	for _, m := range rational {
		if m.Coefficient.IsInt() || m.Coefficient.Denom().BitLen() <= negligibleBits {
			continue
		}
		bits[m.Term] += log2(m.Coefficient.Denom())
		if err := x.admit(0, 1, bits[m.Term]); err != nil {
			return nil, err
		}
	}
	return x.Collect(monomials), nil
}

// Product returns p·s for a polynomial p.
func (x *Expansion[E]) Product(p, s Sum[E]) (Sum[E], error) {
	degree := float64(p.Degree()) + float64(s.Degree())
	if err := x.admit(degree, float64(len(p))*float64(len(s)), x.Bits(p)+x.Bits(s)); err != nil {
		return nil, err
	}
	return x.mul(p, s, x.Run.Err)
}

// Power returns p^n for a polynomial p and n ≥ 0.
//
// With p = m + rest for a monomial m, it sums C(n,i)·m^(n−i)·rest^i. That
// forms only a few times more terms than the result has, whether p is a
// binomial, dense in one variable or linear in many.
func (x *Expansion[E]) Power(p Sum[E], n int) (Sum[E], error) {
	one := x.Single(x.Field.One(), term.ModuleTerm{})
	switch {
	case n == 0:
		return one, nil
	case n == 1 || len(p) == 0:
		return p, nil
	}
	degree, bits := float64(p.Degree())*float64(n), x.Bits(p)*float64(n)
	if x.Field.Characteristic().Sign() == 0 {
		bits += math.Log2(float64(len(p))) * float64(n)
	}
	if err := x.admit(degree, 0, 0); err != nil { // also bounds the loop of the estimate
		return nil, err
	}
	m, rest := p[0], p[1:]
	if err := x.admit(degree, x.formedByPowers(rest, n), bits); err != nil {
		return nil, err
	}

	var monomials []Monomial[E]
	binomial := newBinomials(x.Field, n)
	for i, power := 0, one; len(power) > 0; i++ {
		t, err := m.Term.Term.Pow(n - i)
		if err != nil {
			return nil, err
		}
		c := x.Field.Mul(binomial.next(), Power(x.Field, m.Coefficient, n-i))
		monomials = append(monomials, x.Scale(power, c, t)...)
		if i == n {
			break
		}
		if power, err = x.mul(rest, power, x.Run.Err); err != nil {
			return nil, err
		}
	}
	return x.Collect(monomials), nil
}

// Substitute returns a polynomial with each variable replaced by its image.
func (x *Expansion[E]) Substitute(p Sum[E], images []Sum[E]) (_ Sum[E], err error) {
	var monomials []Monomial[E]
	powers := map[[2]int]Sum[E]{} // by variable and exponent
	for _, m := range p {
		product := x.Single(m.Coefficient, term.ModuleTerm{})
		for variable, e := range m.Term.Term.Powers() {
			power, known := powers[[2]int{variable, e}]
			if !known {
				if power, err = x.Power(images[variable], e); err != nil {
					return nil, err
				}
				powers[[2]int{variable, e}] = power
			}
			if product, err = x.Product(power, product); err != nil {
				return nil, err
			}
		}
		monomials = append(monomials, product...)
	}
	return x.Total(monomials)
}

// Evaluate returns the value of a polynomial at a point that has a coordinate
// for each of its variables.
func (x *Expansion[E]) Evaluate(p iter.Seq2[term.Term, E], point []E) (E, error) {
	k, sum := x.Field, x.Field.Zero()
	for t, value := range p {
		bits := 0.0
		for variable, e := range t.Powers() {
			bits += float64(e) * x.Bits(Sum[E]{{Coefficient: point[variable]}})
		}
		if err := x.admit(float64(t.Degree()), 1, bits); err != nil {
			return sum, err
		}
		for variable, e := range t.Powers() {
			value = k.Mul(value, Power(k, point[variable], e))
		}
		sum = k.Add(sum, value)
	}
	return sum, nil
}

// formedByPowers bounds the terms that Power forms, stopping past the limit.
// The power rest^i has no more terms than there are ways to choose i of
// rest's, and no more than there are terms of its degree in its variables.
func (x *Expansion[E]) formedByPowers(rest Sum[E], n int) float64 {
	variables := map[int]bool{}
	for _, m := range rest {
		for variable := range m.Term.Term.Powers() {
			variables[variable] = true
		}
	}
	formed, choices := 1.0, 1.0
	size, degree := float64(len(rest)), float64(rest.Degree())
	for i := 1; i <= n && len(rest) > 0 && formed <= float64(x.Run.Limits.Max(limit.Terms)); i++ {
		choices *= (size - 1 + float64(i)) / float64(i)
		ofDegree := 1.0
		for v := 1.0; v <= float64(len(variables)) && ofDegree < choices; v++ {
			ofDegree *= (degree*float64(i) + v) / v
		}
		formed += (size + 1) * min(choices, ofDegree)
	}
	return formed
}

// Bits returns the binary logarithm of the largest numerator times denominator
// in s. It is 0 over other fields than Q, whose elements are taken not to grow.
func (a Arithmetic[E]) Bits(s Sum[E]) float64 {
	rational, _ := any(s).(Sum[*big.Rat])
	bits := 0.0
	for _, m := range rational {
		size := log2(m.Coefficient.Num())
		if !m.Coefficient.IsInt() {
			size += log2(m.Coefficient.Denom())
		}
		bits = max(bits, size)
	}
	return bits
}

func log2(n *big.Int) float64 {
	if !n.IsInt64() {
		return float64(n.BitLen())
	}
	return math.Log2(max(1, math.Abs(float64(n.Int64()))))
}

// binomials yields C(n,0), C(n,1), ... in a field. It counts factors of a
// small characteristic apart, since it cannot divide by them.
type binomials[E any] struct {
	field   field.Field[E]
	n, i    int
	prime   int // the characteristic, or 0 if that divides nothing up to n
	unit    E
	factors int
}

func newBinomials[E any](k field.Field[E], n int) *binomials[E] {
	b := &binomials[E]{field: k, n: n, unit: k.One()}
	if p := k.Characteristic(); p.IsInt64() && p.Int64() <= int64(n) {
		b.prime = int(p.Int64())
	}
	return b
}

func (b *binomials[E]) next() E {
	if b.i > 0 {
		ratio := b.field.Mul(b.strip(b.n-b.i+1, +1), b.field.Inv(b.strip(b.i, -1)))
		b.unit = b.field.Mul(b.unit, ratio)
	}
	b.i++
	if b.factors > 0 {
		return b.field.Zero()
	}
	return b.unit
}

func (b *binomials[E]) strip(n, sign int) E {
	for ; b.prime > 0 && n%b.prime == 0; n /= b.prime {
		b.factors += sign
	}
	return b.field.FromInt(big.NewInt(int64(n)))
}
