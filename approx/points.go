package approx

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/subideal"
)

// FromPoints returns the polynomials that lie within a tolerance of some points, which is in
// the units of their coordinates. About three times the noise of a coordinate serves well. The
// ring gives the names.
//
// It goes up through the terms whose divisors were all kept. If a combination of a term and
// the kept ones lies within the tolerance, the nearest is a relation, and the term is a corner.
// Otherwise it is kept. Terms past the degree are left out, unless that is 0.
//
// Moving, or scaling all axes and the tolerance by one factor, does not change the terms. The
// time grows with the number of points times the square of the number of terms.
func FromPoints(ctx context.Context, ring *poly.Ring[*big.Rat], points [][]float64, tolerance float64, degree int, options ...border.Option) (*Basis, error) {
	return fromPoints(rules.Start(ctx, ring, options), ring, nil, points, tolerance, degree)
}

// FromPointsWithin is [FromPoints] within J = ⟨f_1, ..., f_r⟩: the approximate form of a
// subideal border basis (Section 7). A term t·e_k stands for t·f_k, and has the degree of that
// product, by which the terms are ordered first. A syzygy gives a corner, but no relation.
func FromPointsWithin(ctx context.Context, j *subideal.Ideal[*big.Rat], points [][]float64, tolerance float64, degree int, options ...border.Option) (*Basis, error) {
	ring := j.Free().Ring()
	return fromPoints(rules.Start(ctx, ring, options), ring, j, points, tolerance, degree)
}

func checkPoints(names []string, points [][]float64, tolerance float64, degree int) error {
	switch {
	case !(tolerance > 0) || math.IsInf(tolerance, 1):
		return fmt.Errorf("%w: the tolerance is %v, and must be positive and finite", ErrData, tolerance)
	case degree < 0:
		return fmt.Errorf("%w: the degree %d is negative", ErrData, degree)
	case len(points) == 0:
		return fmt.Errorf("%w: there are no points", ErrData)
	}
	for i, point := range points {
		if err := checkNumbers(point, names); err != nil {
			return fmt.Errorf("%w: in point %d, %v", ErrData, i+1, err)
		}
	}
	return nil
}
