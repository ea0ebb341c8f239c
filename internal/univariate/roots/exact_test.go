package roots

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/borderbasis/borderbasis/internal/linalg"
)

// An exact is a complex number with rational parts. The tests check every bound
// against it.
type exact struct{ re, im *big.Rat }

func exactOf(z Complex) exact {
	re, _ := z.Re.Rat(nil)
	im, _ := z.Im.Rat(nil)
	return exact{re, im}
}

func fraction(re, im, denominator int64) exact {
	return exact{big.NewRat(re, denominator), big.NewRat(im, denominator)}
}

func (z exact) add(w exact) exact {
	return exact{new(big.Rat).Add(z.re, w.re), new(big.Rat).Add(z.im, w.im)}
}

func (z exact) sub(w exact) exact {
	return exact{new(big.Rat).Sub(z.re, w.re), new(big.Rat).Sub(z.im, w.im)}
}

func (z exact) mul(w exact) exact {
	var a, b big.Rat
	re := new(big.Rat).Sub(a.Mul(z.re, w.re), b.Mul(z.im, w.im))
	return exact{re, new(big.Rat).Add(a.Mul(z.re, w.im), b.Mul(z.im, w.re))}
}

func (z exact) conjugate() exact { return exact{z.re, new(big.Rat).Neg(z.im)} }

func (z exact) norm() *big.Rat { return z.mul(z.conjugate()).re }

func (z exact) quo(w exact) exact {
	return z.mul(w.conjugate()).mul(exact{new(big.Rat).Inv(w.norm()), new(big.Rat)})
}

func (z exact) rounded(precision uint) Complex {
	w := newComplex(precision)
	w.Re.SetRat(z.re)
	w.Im.SetRat(z.im)
	return w
}

// powerOfTwo returns 2^size to the precision of a float64, and 0 for −Inf.
func powerOfTwo(size float64) exact {
	if math.IsInf(size, -1) {
		return fraction(0, 0, 1)
	}
	whole, rest := math.Modf(size)
	return exactOf(scaled(complex(math.Exp2(rest), 0), int(whole)))
}

func holds(b Ball, z exact) bool {
	return z.sub(exactOf(b.Complex)).norm().Cmp(powerOfTwo(b.Radius).norm()) <= 0
}

// directions are points on the unit circle.
var directions = []exact{fraction(1, 0, 1), fraction(-1, 0, 1), fraction(0, 1, 1), fraction(3, -4, 5), fraction(-5, 12, 13)}

// rim returns some points on the edge of a ball.
func rim(b Ball) (points []exact) {
	for _, direction := range directions {
		points = append(points, exactOf(b.Complex).add(direction.mul(powerOfTwo(b.Radius))))
	}
	return points
}

func valueAt(coefficients []*big.Rat, z exact) exact {
	value := fraction(0, 0, 1)
	for i := range coefficients {
		value = value.mul(z).add(exact{coefficients[len(coefficients)-1-i], new(big.Rat)})
	}
	return value
}

// randomExact returns a non-zero number of a size within about ±spread. A
// quarter of them are real.
func randomExact(random *rand.Rand, spread int) exact {
	z := fraction(2*random.Int64N(1000)-999, random.Int64N(2000)-1000, 500+random.Int64N(500))
	if random.IntN(4) == 0 {
		z.im = new(big.Rat)
	}
	return z.mul(powerOfTwo(float64(random.IntN(2*spread+1) - spread)))
}

func randomPrecision(random *rand.Rand) uint { return []uint{53, 64, 100, 192}[random.IntN(4)] }

// randomBall returns a ball around z that is a point, or has a radius from half
// of |z| down to less than its last place.
func randomBall(random *rand.Rand, z exact, precision uint) Ball {
	center := z.rounded(precision)
	below := []float64{math.Inf(1), 1.01, 1.01 + 4*random.Float64(), 1.01 + float64(random.UintN(precision+8))}
	return newBall(center, center.Size()-below[random.IntN(len(below))])
}

func polyOf(coefficients []*big.Rat) *Poly {
	f := linalg.OverOneDenominator(coefficients)
	return NewPoly(f.Numerators, f.Denominator)
}
