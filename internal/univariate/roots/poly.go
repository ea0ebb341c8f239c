package roots

import (
	"math"
	"math/big"
)

// Poly is a polynomial over Q, as integers over one denominator. It is immutable.
type Poly struct {
	magnitudes  []big.Int // from the constant up
	negative    []bool
	sizes       []float64
	denominator *big.Int
}

// NewPoly returns the polynomial with the given numerators, from the constant up.
func NewPoly(numerators []big.Int, denominator *big.Int) *Poly {
	p := &Poly{magnitudes: make([]big.Int, len(numerators)), denominator: denominator}
	for i := range numerators {
		p.magnitudes[i].SetBits(numerators[i].Bits())
		p.negative, p.sizes = append(p.negative, numerators[i].Sign() < 0), append(p.sizes, sizeOfInt(&numerators[i]))
	}
	return p
}

func sizeOfInt(n *big.Int) float64 { return Size(new(big.Float).SetPrec(64).SetInt(n)) }

func (p *Poly) degree() int { return len(p.sizes) - 1 }

// numerator returns a copy of the i-th.
func (p *Poly) numerator(i int) *big.Int {
	if p.negative[i] {
		return new(big.Int).Neg(&p.magnitudes[i])
	}
	return new(big.Int).Set(&p.magnitudes[i])
}

// Derivative returns p'. p must not be zero.
func (p *Poly) Derivative() *Poly {
	numerators := make([]big.Int, p.degree())
	for i := range numerators {
		numerators[i].Mul(p.numerator(i+1), big.NewInt(int64(i+1)))
	}
	return NewPoly(numerators, p.denominator)
}

// inUnits returns x/2^unit, rounded to an integer.
func inUnits(x *big.Float, unit int) *big.Int {
	n, _ := new(big.Float).SetMantExp(x, -unit).Int(nil)
	return n
}

// fromUnits returns n·2^unit, exactly.
func fromUnits(n *big.Int, unit int) *big.Float {
	x := new(big.Float).SetInt(n)
	return x.SetMantExp(x, unit)
}

// shift multiplies x by 2^bits, rounding towards zero.
func shift(x *big.Int, bits int) {
	switch {
	case bits >= 0:
		x.Lsh(x, uint(bits))
	case x.Sign() < 0:
		x.Neg(x.Rsh(x.Neg(x), uint(-bits)))
	default:
		x.Rsh(x, uint(-bits))
	}
}

// value returns the numerator of p(z) with an error of at most the given size, which
// must be finite. It costs as many bits as cancel, times those of z.
//
// It is Horner's scheme on integers. The partial sum that z^i is still to multiply is
// counted in units that, times z^i, are below the error over 8n. Each of the n steps
// is off by less than three of its units.
func (p *Poly) value(z Complex, errorSize float64) Complex {
	size, count := z.Size(), len(p.sizes)
	if z.isZero() {
		size, count = 0, min(count, 1)
	}
	errorSize -= math.Log2(float64(8 * (count + 1)))
	unit := func(i int) int { return int(math.Floor(errorSize - float64(i)*size)) }
	zUnit := z.lastPlace()
	x, y := inUnits(z.Re, zUnit), inUnits(z.Im, zUnit)

	re, im := new(big.Int), new(big.Int)
	var a, b, c big.Int
	for i := count - 1; i >= 0; i-- {
		bits := unit(i+1) + zUnit - unit(i)
		a.Mul(re, x)
		if y.Sign() != 0 {
			a.Sub(&a, b.Mul(im, y))
			im.Add(b.Mul(re, y), c.Mul(im, x))
			shift(im, bits)
		}
		shift(&a, bits)
		if u := unit(i); u >= 0 {
			b.Rsh(&p.magnitudes[i], uint(u))
		} else {
			b.Lsh(&p.magnitudes[i], uint(-u))
		}
		if p.negative[i] {
			re.Sub(&a, &b)
		} else {
			re.Add(&a, &b)
		}
	}
	return Complex{fromUnits(re, unit(0)), fromUnits(im, unit(0))}
}

// largestTerm returns the size of the largest |c_i|·x^(i−from) with i ≥ from,
// for the numerators c_i and an x of the given size.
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

// slope bounds the derivative of the numerator on b. That is at most n² times its
// largest term without the factor i.
func (p *Poly) slope(b Ball) float64 {
	return p.largestTerm(sum(b.Size(), b.Radius), 1) + 2*math.Log2(float64(len(p.sizes)+1))
}

// At returns a ball around the values of p on b. Its center has the given precision.
func (p *Poly) At(b Ball, precision uint) Ball {
	const roundingBits = 3
	spread := p.slope(b) + b.Radius
	errorSize := spread
	if math.IsInf(spread, -1) { // b is a point, or p a constant
		errorSize = max(p.largestTerm(b.Size(), 0), 0) - float64(precision)
	}
	v, denominator := p.value(b.Complex, errorSize).rounded(precision), new(big.Float).SetPrec(precision).SetInt(p.denominator)
	v.Re.Quo(v.Re, denominator)
	v.Im.Quo(v.Im, denominator)
	return newBall(v, sum(sum(spread, errorSize)-Size(denominator), v.Size()-float64(precision)+roundingBits)+1)
}
