package roots

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/borderbasis/borderbasis/internal/work"
)

// startingPoints spreads points around zero, or around the roots' centre if they lie
// much closer to that.
func startingPoints(run *work.Run, p *Poly) []Complex {
	n := p.degree()
	centre := Complex{new(big.Float).SetPrec(16).SetInt(p.numerator(n - 1)), new(big.Float)}
	centre.Re.Quo(centre.Re, new(big.Float).SetInt(new(big.Int).Mul(p.numerator(n), big.NewInt(int64(-n)))))
	aroundZero := onCircles(p.sizes)
	if centre.isZero() || n < 8 {
		return aroundZero
	}
	points := onCircles(p.sizesAround(run, centre))
	if points[n-1].Size() > aroundZero[n-1].Size()-1 {
		return aroundZero
	}
	for i, z := range points {
		points[i] = z.sub(Complex{new(big.Float).Neg(centre.Re), centre.Im})
	}
	return points
}

// sizesAround returns those of the coefficients of p(centre + t), for a real centre
// c·2^unit. It shifts p(2^unit·t) by the integer c.
func (p *Poly) sizesAround(run *work.Run, centre Complex) []float64 {
	n, unit := p.degree(), centre.lastPlace()
	c, shifted := inUnits(centre.Re, unit), make([]*big.Int, n+1)
	for i := range shifted {
		shifted[i] = p.numerator(i)
		shift(shifted[i], i*unit-min(0, n*unit))
	}
	sizes, product := make([]float64, n+1), new(big.Int)
	for k := range sizes {
		for i := n - 1; i >= k && run.Err() == nil; i-- {
			shifted[i].Add(shifted[i], product.Mul(shifted[i+1], c))
		}
		sizes[k] = sizeOfInt(shifted[k]) - float64(k*unit)
	}
	return sizes
}

// onCircles spreads points over circles. Each edge of the upper convex hull of the
// coefficients' sizes stands for as many roots as it is long, and its slope gives
// their size.
func onCircles(sizes []float64) (points []Complex) {
	from := 0
	for ; math.IsInf(sizes[from], -1); from++ {
		points = append(points, newComplex(64))
	}
	for from < len(sizes)-1 {
		to, slope := from, math.Inf(-1)
		for i := from + 1; i < len(sizes); i++ {
			if s := (sizes[i] - sizes[from]) / float64(i-from); s >= slope {
				to, slope = i, s
			}
		}
		whole, fraction := math.Modf(-slope)
		for i := from; i < to; i++ {
			// The offsets keep the points off any symmetry of the polynomial.
			angle := 2*math.Pi*float64(i-from)/float64(to-from) + 0.7 + float64(from)
			points = append(points, scaled(cmplx.Rect(math.Exp2(fraction), angle), int(whole)))
		}
		from = to
	}
	return points
}

// scaled returns z·2^exponent.
func scaled(z complex128, exponent int) Complex {
	re, im := big.NewFloat(real(z)), big.NewFloat(imag(z))
	return Complex{re.SetMantExp(re, exponent), im.SetMantExp(im, exponent)}
}
