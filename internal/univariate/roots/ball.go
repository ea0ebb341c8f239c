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
	"math/cmplx"
)

// Complex is a complex number. Arithmetic rounds to the precision of the parts.
type Complex struct{ Re, Im *big.Float }

func newComplex(precision uint) Complex {
	return Complex{new(big.Float).SetPrec(precision), new(big.Float).SetPrec(precision)}
}

func (z Complex) rough() complex128 {
	re, _ := z.Re.Float64()
	im, _ := z.Im.Float64()
	return complex(re, im)
}

func (z Complex) rounded(precision uint) Complex {
	w := newComplex(precision)
	w.Re.Set(z.Re)
	w.Im.Set(z.Im)
	return w
}

// lastPlace returns the exponent of the lowest bit that is set in either part.
func (z Complex) lastPlace() int {
	place := math.MaxInt
	for _, part := range []*big.Float{z.Re, z.Im} {
		if part.Sign() != 0 {
			place = min(place, part.MantExp(nil)-int(part.MinPrec()))
		}
	}
	if place == math.MaxInt {
		return 0
	}
	return place
}

// onGrid drops the bits of both parts that are below a size.
func (z Complex) onGrid(size float64) Complex {
	if z.isZero() {
		return z
	}
	unit := int(math.Floor(size))
	return Complex{fromUnits(inUnits(z.Re, unit), unit), fromUnits(inUnits(z.Im, unit), unit)}
}

// mantissa returns z as about m·2^exponent, with |m| near 1 unless it is zero.
func (z Complex) mantissa() (m complex128, exponent int) {
	if z.isZero() {
		return 0, 0
	}
	exponent = int(z.Size())
	return Complex{new(big.Float).SetMantExp(z.Re, -exponent), new(big.Float).SetMantExp(z.Im, -exponent)}.rough(), exponent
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
	Radius float64    // its binary logarithm
	rough  complex128 // the center
}

func newBall(z Complex, radius float64) Ball { return Ball{z, radius, z.rough()} }

// roughDifference returns a − b if float64 holds it to several digits.
func roughDifference(a, b complex128) (d complex128, ok bool) {
	d = a - b
	return d, norm1(d) > 1e-6*norm1(a) && norm1(d) > 1e-100 && norm1(d) < 1e100
}

// distance returns the size of the difference of the centers.
func (b Ball) distance(c Ball) float64 {
	if d, ok := roughDifference(b.rough, c.rough); ok {
		return math.Log2(real(d)*real(d)+imag(d)*imag(d)) / 2
	}
	return b.sub(c.Complex).Size()
}

// Exactly returns a small ball around a fraction.
func Exactly(x *big.Rat, precision uint) Ball {
	z := newComplex(precision)
	z.Re.SetRat(x)
	return newBall(z, z.Size()-float64(precision)+1)
}

// Conjugate returns the mirror image of b.
func (b Ball) Conjugate() Ball { return Ball{b.conjugate(), b.Radius, cmplx.Conj(b.rough)} }

// Apart reports whether b and c are proved to be disjoint.
func (b Ball) Apart(c Ball) bool {
	return b.distance(c) > max(b.Radius, c.Radius)+2
}

// NonZero reports whether b is proved not to hold zero.
func (b Ball) NonZero() bool { return b.Size() > b.Radius+1 }

// Quo returns a ball around the quotient. The divisor must be [Ball.NonZero],
// so that all its points have at least half the size of its center.
func (b Ball) Quo(c Ball) Ball {
	const roundingBits = 4
	q := b.quo(c.Complex)
	spread := sum(b.Radius, q.Size()+c.Radius) - c.Size() + 1
	return newBall(q, sum(spread, q.Size()-float64(q.Re.Prec())+roundingBits)+1)
}
