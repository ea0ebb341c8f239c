package roots

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/borderbasis/borderbasis/internal/work"
)

// warmUp moves the starting points as far as the iteration gets in float64,
// which is a hundred times faster. Nothing rests on it: a point that leaves the
// range of float64 is returned as it was.
func warmUp(run *work.Run, coefficients []*big.Rat, points []Complex) []Complex {
	c, z := make([]float64, len(coefficients)), make([]complex128, len(points))
	for i := range c {
		c[i], _ = coefficients[i].Float64()
	}
	for i := range z {
		z[i] = points[i].rough()
	}
	const sweeps = 200
	resting := make([]bool, len(z))
	for range sweeps {
		for i := range z {
			if resting[i] || run.Err() != nil {
				continue
			}
			slope, settled := logarithmicSlope(c, z[i])
			for j := range z {
				if j != i {
					slope -= 1 / (z[i] - z[j])
				}
			}
			next := z[i] - 1/slope
			if resting[i] = settled || cmplx.IsNaN(next) || cmplx.IsInf(next); !resting[i] {
				z[i], points[i] = next, scaled(next, 0)
			}
		}
	}
	return points
}

// logarithmicSlope returns p'(z)/p(z), and whether p(z) is lost in rounding.
// Outside the unit circle it works in 1/z, so that no power overflows.
func logarithmicSlope(c []float64, z complex128) (slope complex128, settled bool) {
	n, x, outside := len(c)-1, z, cmplx.Abs(z) > 1
	if outside {
		x = 1 / z
	}
	value, size, bound := complex128(0), cmplx.Abs(x), 0.0
	for i := range c {
		a := c[n-i]
		if outside {
			a = c[i]
		}
		value, slope, bound = value*x+complex(a, 0), slope*x+value, bound*size+math.Abs(a)
	}
	if slope /= value; outside {
		slope = x * (complex(float64(n), 0) - x*slope)
	}
	return slope, !(cmplx.Abs(value) > 1e-15*bound)
}
