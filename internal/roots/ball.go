// Package roots finds the roots of square-free polynomials with integer
// coefficients: the rational ones exactly, and all complex ones inside disks
// that are proved to hold one root each.
//
// Centers are big.Floats. Radii and other sizes are kept as binary logarithms in
// a float64, with a whole bit to spare wherever one is compared, which is far
// more than their own rounding can cost.
package roots

import (
	"math"
	"math/big"
)

// Complex is a complex number. Its parts have one precision.
type Complex struct{ Re, Im *big.Float }

func newComplex(precision uint) Complex {
	return Complex{new(big.Float).SetPrec(precision), new(big.Float).SetPrec(precision)}
}

func (z Complex) rounded(precision uint) Complex {
	w := newComplex(precision)
	w.Re.Set(z.Re)
	w.Im.Set(z.Im)
	return w
}

func (z Complex) sub(w Complex) Complex {
	return Complex{new(big.Float).Sub(z.Re, w.Re), new(big.Float).Sub(z.Im, w.Im)}
}

func (z Complex) mul(w Complex) Complex {
	var a, b big.Float
	re := new(big.Float).Sub(a.Mul(z.Re, w.Re), b.Mul(z.Im, w.Im))
	return Complex{re, new(big.Float).Add(a.Mul(z.Re, w.Im), b.Mul(z.Im, w.Re))}
}

// quo returns z/w for a non-zero w.
func (z Complex) quo(w Complex) Complex {
	norm, q := w.mul(w.conjugate()).Re, z.mul(w.conjugate())
	return Complex{q.Re.Quo(q.Re, norm), q.Im.Quo(q.Im, norm)}
}

func (z Complex) conjugate() Complex { return Complex{z.Re, new(big.Float).Neg(z.Im)} }

func (z Complex) isZero() bool { return z.Re.Sign() == 0 && z.Im.Sign() == 0 }

// Size returns log2 |z|.
func (z Complex) Size() float64 { return sum(2*Size(z.Re), 2*Size(z.Im)) / 2 }

// Size returns log2 |x|, which is −Inf for zero.
func Size(x *big.Float) float64 {
	var mantissa big.Float
	exponent := x.MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(m))
}

// sum returns log2(2^a + 2^b).
func sum(a, b float64) float64 {
	if a, b = max(a, b), min(a, b); math.IsInf(b, -1) || math.IsInf(a, 1) {
		return a
	}
	return a + math.Log2(1+math.Exp2(b-a))
}

// Ball is a disk that holds a number.
type Ball struct {
	Complex
	Radius float64 // its binary logarithm
}

// Exactly returns a small ball around a fraction.
func Exactly(x *big.Rat, precision uint) Ball {
	z := newComplex(precision)
	z.Re.SetRat(x)
	return Ball{z, z.Size() - float64(precision) + 1}
}

// Conjugate returns the mirror image of b.
func (b Ball) Conjugate() Ball { return Ball{b.conjugate(), b.Radius} }

// Apart reports whether b and c are proved to be disjoint.
func (b Ball) Apart(c Ball) bool { return b.sub(c.Complex).Size() > sum(b.Radius, c.Radius)+1 }

// NonZero reports whether b is proved not to hold zero.
func (b Ball) NonZero() bool { return b.Size() > b.Radius+1 }

// Quo returns a ball around the quotient. The divisor must be [Ball.NonZero],
// so that all its points have at least half the size of its center.
func (b Ball) Quo(c Ball) Ball {
	const roundingBits = 4
	q := b.quo(c.Complex)
	spread := sum(b.Radius, q.Size()+c.Radius) - c.Size() + 1
	return Ball{q, sum(spread, q.Size()-float64(q.Re.Prec())+roundingBits) + 1}
}

// Poly is a polynomial, rounded to a precision.
type Poly struct {
	coefficients []*big.Float // from the constant up
	sizes        []float64
	precision    uint
}

// NewPoly rounds the polynomial with the given coefficients.
func NewPoly(coefficients []*big.Rat, precision uint) *Poly {
	p := &Poly{precision: precision}
	for _, c := range coefficients {
		x := new(big.Float).SetPrec(precision).SetRat(c)
		p.coefficients, p.sizes = append(p.coefficients, x), append(p.sizes, Size(x))
	}
	return p
}

// value is Horner's scheme.
func (p *Poly) value(z Complex) Complex {
	v, next, scratch := newComplex(p.precision), newComplex(p.precision), newComplex(p.precision)
	a, b, product := scratch.Re, scratch.Im, new(big.Float).SetPrec(p.precision)
	for i := len(p.coefficients) - 1; i >= 0; i-- {
		next.Re.Add(product.Sub(a.Mul(v.Re, z.Re), b.Mul(v.Im, z.Im)), p.coefficients[i])
		next.Im.Add(a.Mul(v.Re, z.Im), b.Mul(v.Im, z.Re))
		v, next = next, v
	}
	return v
}

// largestTerm returns the size of the largest |c_i|·x^(i−from) with i ≥ from,
// for an x of the given size.
func (p *Poly) largestTerm(size float64, from int) float64 {
	largest := math.Inf(-1)
	for i := from; i < len(p.sizes); i++ {
		if i == from {
			largest = p.sizes[i] // even if x is zero
		} else {
			largest = max(largest, p.sizes[i]+float64(i-from)*size)
		}
	}
	return largest
}

// noise bounds the rounding error of value. With n coefficients, each of the n
// terms passes through at most n complex products and n sums, which cost less
// than 8n units in the last place together.
func (p *Poly) noise(z Complex) float64 {
	return p.largestTerm(z.Size(), 0) + 2*math.Log2(float64(len(p.sizes)+1)) + 4 - float64(p.precision)
}

// At returns a ball around the values of p on b. The derivative there is at most
// n² times its largest term without the factor i.
func (p *Poly) At(b Ball) Ball {
	slope := p.largestTerm(sum(b.Size(), b.Radius), 1) + 2*math.Log2(float64(len(p.sizes)+1))
	return Ball{p.value(b.Complex), sum(p.noise(b.Complex), slope+b.Radius) + 1}
}
