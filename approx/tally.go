package approx

import (
	"math"
	"math/cmplx"
	"slices"
)

// A small residual does not show that all solutions were found: two estimates may be polished to one
// point, and rounding makes a finite point of one at infinity. So each point gets a box, far wider than
// its estimated error. As many disjoint boxes as the family has solutions are all of them, and say
// which are real.

const (
	// widening takes an estimated error to a box.
	widening = 1000
	// A point is isolated if its derivatives are so many times its residual away from singular.
	isolation = 10
	// A box that meets another is one point found twice, unless it is wider than this share of its
	// reach. Distinct points in narrower boxes would be too far apart to meet.
	narrow = 1e-7
	// The points of a multiple solution lie within this share of their reach. Those of a curve do not.
	cluster = 1e-2
)

// A candidate is a polished point.
type candidate struct {
	point                []complex128
	radii                []float64 // of its box
	residual, regularity float64
}

// A tally gathers the solutions of an instance. A very large one drowns the others in one plan and
// is lost in another, so they may come from several attempts.
type tally struct {
	// These hold one solution after another.
	points           []complex128
	radii, residuals []float64
	// loose has the points of this attempt that are not isolated.
	loose []complex128
	// crowded says that some solutions are too close to each other for float64.
	crowded bool
}

func (t *tally) reset() {
	*t = tally{points: t.points[:0], radii: t.radii[:0], residuals: t.residuals[:0], loose: t.loose[:0]}
}

// add takes a candidate, and its conjugate if it stands for a pair of eigenvalues.
func (t *tally) add(c candidate, pair bool) {
	if !(c.residual <= acceptable && reach(c.point) <= math.MaxFloat64) {
		return
	}
	t.addOne(c)
	if pair {
		for j, x := range c.point {
			c.point[j] = cmplx.Conj(x)
		}
		t.addOne(c)
	}
}

func (t *tally) addOne(c candidate) {
	switch {
	case !(c.regularity >= isolation*max(c.residual, perfect)):
		t.crowded = t.crowded || c.isNear(t.loose) || c.isNear(t.points)
		t.loose = append(t.loose, c.point...)
	case t.meets(c):
		t.crowded = t.crowded || slices.Max(c.radii) > narrow*reach(c.point)
	default:
		if c.meetsItsConjugate() {
			for j, x := range c.point {
				c.point[j] = complex(real(x), 0)
			}
		}
		t.points, t.radii, t.residuals = append(t.points, c.point...), append(t.radii, c.radii...), append(t.residuals, c.residual)
	}
}

// meets reports whether the box of c meets that of a solution.
func (t *tally) meets(c candidate) bool {
	n := len(c.point)
	for from := 0; from < len(t.points); from += n {
		apart := false
		for j := 0; j < n && !apart; j++ {
			apart = sumNorm(c.point[j]-t.points[from+j]) > c.radii[j]+t.radii[from+j]
		}
		if !apart {
			return true
		}
	}
	return false
}

func (c candidate) meetsItsConjugate() bool {
	for j, x := range c.point {
		if math.Abs(imag(x)) > c.radii[j] {
			return false
		}
	}
	return true
}

// isNear reports whether c is in a cluster with one of some points.
func (c candidate) isNear(points []complex128) bool {
	radius := cluster * reach(c.point)
	for other := range slices.Chunk(points, len(c.point)) {
		if slices.EqualFunc(c.point, other, func(x, y complex128) bool { return sumNorm(x-y) <= radius }) {
			return true
		}
	}
	return false
}
