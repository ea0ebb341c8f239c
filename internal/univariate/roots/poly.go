package roots

import (
	"math"
	"math/big"
)

// Poly is a polynomial, rounded to a precision. Its i-th coefficient is
// mantissas[i]·2^exponents[i].
type Poly struct {
	mantissas []*big.Int
	exponents []int
	sizes     []float64
	precision uint
}

// NewPoly rounds the polynomial with the given coefficients, from the constant up.
func NewPoly(coefficients []*big.Rat, precision uint) *Poly {
	p := &Poly{precision: precision}
	for _, c := range coefficients {
		x := new(big.Float).SetPrec(precision).SetRat(c)
		exponent := x.MantExp(nil) - int(precision)
		p.mantissas, p.exponents, p.sizes = append(p.mantissas, inUnits(x, exponent)), append(p.exponents, exponent), append(p.sizes, Size(x))
	}
	return p
}

// inUnits returns x/2^unit, rounded to an integer.
func inUnits(x *big.Float, unit int) *big.Int {
	n, _ := new(big.Float).SetMantExp(x, -unit).Int(nil)
	return n
}

// shift sets z to x·2^bits, rounded towards zero. They must not be the same.
func shift(z, x *big.Int, bits int) *big.Int {
	if bits >= 0 {
		return z.Lsh(x, uint(bits))
	}
	if z.Rsh(z.Abs(x), uint(-bits)); x.Sign() < 0 {
		z.Neg(z)
	}
	return z
}

// value is Horner's scheme on integers, which are several times faster than
// big.Floats. The partial sum that z^i is still to multiply is counted in units
// that make its last place, times z^i, that of the largest term.
func (p *Poly) value(z Complex) Complex {
	v, size := newComplex(p.precision), z.Size()
	largest, count := p.largestTerm(size, 0), len(p.sizes)
	if math.IsInf(largest, -1) {
		return v
	}
	if z.isZero() {
		size, count = 0, 1
	}
	unit := func(i int) int { return int(math.Floor(largest-float64(i)*size)) - int(p.precision) }
	zUnit := int(size) - int(p.precision) - 2
	x, y := inUnits(z.Re, zUnit), inUnits(z.Im, zUnit)

	var re, im, a, b, c, d big.Int
	for i := count - 1; i >= 0; i-- {
		a.Sub(a.Mul(&re, x), b.Mul(&im, y))
		c.Add(c.Mul(&re, y), d.Mul(&im, x))
		bits := unit(i+1) + zUnit - unit(i)
		re.Add(shift(&re, &a, bits), shift(&b, p.mantissas[i], p.exponents[i]-unit(i)))
		shift(&im, &c, bits)
	}
	v.Re.SetMantExp(v.Re.SetInt(&re), unit(0))
	v.Im.SetMantExp(v.Im.SetInt(&im), unit(0))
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

// noise bounds the rounding error of value. With n coefficients, and in units
// of the last place of the largest term, rounding z costs less than n², and the
// coefficients, the steps and the result less than 8n together.
func (p *Poly) noise(z Complex) float64 {
	return p.largestTerm(z.Size(), 0) + 2*math.Log2(float64(len(p.sizes)+1)) + 4 - float64(p.precision)
}

// At returns a ball around the values of p on b. The derivative there is at most
// n² times its largest term without the factor i.
func (p *Poly) At(b Ball) Ball {
	slope := p.largestTerm(sum(b.Size(), b.Radius), 1) + 2*math.Log2(float64(len(p.sizes)+1))
	return newBall(p.value(b.Complex), sum(p.noise(b.Complex), slope+b.Radius)+1)
}
