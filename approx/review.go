package approx

import (
	"fmt"
	"math"
)

var (
	errOverflow = fmt.Errorf("the instance is %w: its coefficients overflow", ErrDegenerate)
	errSingular = fmt.Errorf("the instance is %w: the template is singular", ErrDegenerate)
	errResidual = fmt.Errorf("the instance is %w: a residual stays large", ErrDegenerate)
	errLost     = fmt.Errorf("the instance is %w: a solution is missing", ErrDegenerate)
	errLoose    = fmt.Errorf("the instance is %w: a solution lies at infinity, or is not isolated", ErrDegenerate)
)

// doubt estimates the error of the i-th solution over its reach, as a simple one, with a wide margin.
func (w *Workspace) doubt(i int) float64 {
	return 1000 * max(w.solutions[i].Residual, perfect) / w.regularity[i]
}

// apart returns the largest difference of two coordinates: over their size, and over the reach.
func apart(a, b []complex128) (relative, gap float64) {
	whole := reach(a)
	for j, x := range a {
		relative, gap = max(relative, size(x-b[j])/max(size(x), 1e-6*whole)), max(gap, size(x-b[j]))
	}
	return relative, gap / whole
}

// review tests the residuals, and what they do not show. Solutions coincide only where the derivatives are
// singular, or else one was found twice. And where those are singular, solutions coincide, or else
// the point is one of a curve, or a solution at infinity that rounding made finite. Points that
// cannot be told apart do not show that none is missing, so the eigenvalues must.
func (w *Workspace) review(e *eliminator) error {
	for _, s := range w.solutions {
		if !(s.Residual <= acceptable) {
			return errResidual
		}
	}
	for i, regularity := range w.regularity {
		nearest, narrowest := math.Inf(1), math.Inf(1)
		for k := range w.regularity {
			if k != i {
				relative, gap := apart(w.point(i), w.point(k))
				nearest, narrowest = min(nearest, relative), min(narrowest, gap)
			}
		}
		switch {
		case regularity > 1e-6 && nearest < 1e-4*regularity:
			return errLost
		case w.doubt(i) > 1 && nearest > 1e-2:
			return errLoose
		case narrowest <= w.doubt(i) && !e.confirms(i, w.point(i)):
			return errLost
		}
	}
	return nil
}

// gather keeps the new simple solutions of an attempt that failed. A very large solution drowns the
// others in one plan and is lost in another, so together they may have all. Then it reports that
// those are the solutions.
func (w *Workspace) gather() bool {
	n := len(w.shifts)
	for i, s := range w.solutions {
		isNew := s.Residual <= acceptable && w.doubt(i) <= 1
		for k := 0; isNew && k < len(w.residuals); k++ {
			_, gap := apart(w.point(i), w.found[k*n:][:n])
			isNew = gap > max(1e-6, w.doubt(i), w.doubts[k])
		}
		if isNew {
			w.found = append(w.found, w.point(i)...)
			w.residuals, w.doubts = append(w.residuals, s.Residual), append(w.doubts, w.doubt(i))
		}
	}
	if len(w.residuals) != len(w.solutions) {
		return false
	}
	copy(w.points, w.found)
	for i, residual := range w.residuals {
		w.solutions[i].Residual = residual
	}
	return true
}
