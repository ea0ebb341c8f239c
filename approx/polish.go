package approx

import (
	"cmp"
	"math"
	"math/cmplx"
)

const (
	// perfect is a residual that rounding errors explain, and acceptable the largest of a solution.
	perfect    = 4 * epsilon
	acceptable = 1e-9
)

// polish moves a point to the least residual that it reaches.
func (p *polisher) polish(point []complex128) (residual, regularity float64) {
	const mostSteps = 20
	copy(p.trial, point)
	residual = math.Inf(1)
	for range mostSteps {
		now, before := p.residual(p.trial), residual
		if now < residual {
			copy(point, p.trial)
			residual, regularity = now, p.linearize(p.trial)
		} else if residual > acceptable {
			p.linearize(p.trial)
		}
		if residual <= perfect || residual <= acceptable && !(now < before/2) {
			return residual, regularity
		}
		for j, step := range p.step {
			p.trial[j] -= step
			if sumNorm(p.trial[j]) < 1e-12*sumNorm(step) { // else a coordinate 0 shrinks until it underflows
				p.trial[j] = 0
			}
		}
	}
	if residual <= acceptable {
		return residual, regularity
	}
	return p.snap(point, residual)
}

// snap tries zero for the smallest coordinates of the last trial. An equation such as x·y = 0 has
// the residual 1 anywhere else, however near.
func (p *polisher) snap(point []complex128, residual float64) (float64, float64) {
	small := max(1e-6*reach(p.trial), 1e-12)
	for range p.trial {
		smallest := -1
		for j, x := range p.trial {
			if x != 0 && sumNorm(x) < small && (smallest < 0 || sumNorm(x) < sumNorm(p.trial[smallest])) {
				smallest = j
			}
		}
		if smallest < 0 {
			break
		}
		p.trial[smallest] = 0
		if now := p.residual(p.trial); now <= acceptable {
			copy(point, p.trial)
			return now, p.linearize(point)
		}
	}
	return residual, 0
}

func scaled(c float64, z complex128) complex128 { return complex(c*real(z), c*imag(z)) }

// sumNorm is within √2 of the absolute value, and far cheaper.
func sumNorm(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

// abs is cmplx.Abs, which it needs only for extreme numbers.
func abs(z complex128) float64 {
	if square := real(z)*real(z) + imag(z)*imag(z); square > 1e-290 && square < 1e290 {
		return math.Sqrt(square)
	}
	return cmplx.Abs(z)
}

// reach returns the size of the largest coordinate, or 1 at the origin.
func reach(point []complex128) (largest float64) {
	for _, x := range point {
		largest = max(largest, sumNorm(x))
	}
	return cmp.Or(largest, 1)
}
