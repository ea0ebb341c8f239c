package approx

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Pivoting compares coefficients, so it depends on the units of the unknowns. Where an instance
// fails in the caller's units, it is tried in those that make the coefficients of each equation
// most alike. All factors are powers of 2, which round nothing.

// shiftOf returns the exponent that the shifts add to the c-th coefficient.
func (w *Workspace) shiftOf(c int) (shift float64) {
	for j, e := range w.solver.family.Terms[c].Powers() {
		shift += float64(e) * w.shifts[j]
	}
	return shift
}

// rescale gives the polisher the coefficients in the units of the shifts, with the largest of each
// equation near 1.
func (w *Workspace) rescale() {
	family, given, scaled := w.solver.family, w.given, w.polisher.Coefficients
	shifted := slices.ContainsFunc(w.shifts, func(shift float64) bool { return shift != 0 })
	for i := range family.Equations() {
		from, to := family.Starts[i], family.Starts[i+1]
		if _, top := math.Frexp(floats.Norm(given.Values[from:to], math.Inf(1))); !shifted && top > -1000 {
			floats.ScaleTo(scaled.Values[from:to], math.Ldexp(1, -top), given.Values[from:to])
			floats.ScaleTo(scaled.Bounds[from:to], math.Ldexp(1, -top), given.Bounds[from:to])
			continue
		}
		top := -math.MaxFloat32
		for c := from; c < to; c++ {
			top = max(top, math.Logb(given.Values[c])+w.shiftOf(c))
		}
		for c := from; c < to; c++ {
			exponent := int(min(max(w.shiftOf(c)-top, -4096), 4096))
			scaled.Values[c], scaled.Bounds[c] = math.Ldexp(given.Values[c], exponent), math.Ldexp(given.Bounds[c], exponent)
		}
	}
}

// balance sets the shifts by least squares on the exponents of the coefficients, one unknown at a
// time. It reports whether they are worth a try.
func (w *Workspace) balance() (worth bool) {
	const sweeps = 20
	family := w.solver.family
	for range sweeps {
		for j := range w.shifts {
			var covariance, variance float64
			for i := range family.Equations() {
				var count, x, y, xx, xy float64
				for c := family.Starts[i]; c < family.Starts[i+1]; c++ {
					if w.given.Values[c] != 0 {
						e, size := float64(family.Terms[c].Exponent(j)), math.Logb(w.given.Values[c])+w.shiftOf(c)
						count, x, y, xx, xy = count+1, x+e, y+size, xx+e*e, xy+e*size
					}
				}
				covariance, variance = covariance+xy-x*y/max(count, 1), variance+xx-x*x/max(count, 1)
			}
			if variance > 0.1 { // else it is 0
				w.shifts[j] -= covariance / variance
			}
		}
	}
	for j, shift := range w.shifts {
		w.shifts[j] = math.Round(shift)
		worth = worth || w.shifts[j] != 0
	}
	return worth
}
