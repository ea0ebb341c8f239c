package approx

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/borderbasis/borderbasis/term"
)

// Relation is a corner plus a combination of smaller kept terms, which nearly vanishes on the
// points. It is immutable, and comes from [Basis.Relations].
type Relation struct {
	noJSON
	basis    *Basis
	corner   term.ModuleTerm
	distance float64
	// The coefficients are over the polynomials of the frame: the first kept ones, and then 1 for
	// the corner. That sum has these means of its values and their rounding errors.
	coefficients  []float64
	values, noise float64
}

// Corner returns the leading term, whose coefficient is 1.
func (r Relation) Corner() term.ModuleTerm { return r.corner }

// Distance returns the distance from the points, which is within the tolerance. It is no less
// than what rounding errors would cause.
func (r Relation) Distance() float64 { return r.distance }

func (r Relation) terms() []term.ModuleTerm {
	return append(slices.Clip(r.basis.terms[:len(r.coefficients)-1]), r.corner)
}

// Evaluate returns the value g(x) at any point, and |g(x)|/|∇g(x)|, which to first order is
// its distance from g = 0. It keeps its precision far from the origin. The error wraps [ErrData].
func (r Relation) Evaluate(point []float64) (value, distance float64, err error) {
	if err := checkNumbers(point, r.basis.free.Ring().Variables()); err != nil {
		return 0, 0, fmt.Errorf("%w: %v", ErrData, err)
	}
	box := r.basis.frame
	s := box.sample([][]float64{point})
	sum, c := s.newColumn(), s.newColumn()
	for i, t := range r.terms() {
		floats.AddScaled(sum, r.coefficients[i], s.fill(c, t))
	}
	if math.IsNaN(sum[0]) || math.IsInf(sum[0], 0) {
		return 0, 0, fmt.Errorf("%w: the point is so far from the others that the value overflows", ErrData)
	}
	if sum[0] == 0 {
		return 0, 0, nil
	}
	scale := r.scale()
	value, _ = scale.Mul(scale, big.NewFloat(sum[0])).Float64()
	return value, math.Abs(sum[0]) / floats.Norm(sum[1:], 2) * box.unit, nil
}

// scale returns the factor that makes the polynomial of the frame for the corner monic.
func (r Relation) scale() *big.Float {
	box := r.basis.frame
	scale := new(big.Float).Set(box.factors[r.corner.Position].divisor).SetPrec(128)
	for j, e := range r.corner.Term.Powers() {
		for range e {
			scale.Mul(scale, big.NewFloat(box.half[j]))
		}
		scale.SetMantExp(scale, 1-e)
	}
	return scale
}
