package algo

import (
	"context"
	"fmt"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/mapkernel"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// Condition is a vector interpolation condition: a vector (p_1, ..., p_r) meets
// it if Σ Weights[k]·p_k(Point) = 0. For conditions on derivatives, give
// [FromMatrices] Jordan blocks.
type Condition[E any] struct {
	Point   []E // a coordinate for each variable
	Weights []E // a weight for each position
}

// FromConditions returns the basis of the vectors that meet all conditions.
func FromConditions[E any](ctx context.Context, free *module.Free[E], conditions []Condition[E], options ...border.Option) (*border.Basis[E], error) {
	run, a := rules.Start(ctx, free.Ring(), options), linalg.For(free.Ring().Field())
	diagonals, weights := make([][]*linalg.Row[E], free.Ring().NumVariables()), make([][]E, free.Rank())
	for i, c := range conditions {
		if err := checkPoint(i, c.Point, free.Ring()); err != nil {
			return nil, err
		}
		if k := lincomb.IndexNil(c.Weights); k >= 0 {
			return nil, fmt.Errorf("%w: weight %d of condition %d is nil", poly.ErrMismatch, k+1, i+1)
		}
		if len(c.Weights) != len(weights) {
			return nil, fmt.Errorf("%w: condition %d has %d weights for rank %d", poly.ErrMismatch, i+1, len(c.Weights), len(weights))
		}
		for j := range diagonals {
			diagonals[j] = append(diagonals[j], a.Row([]int32{int32(i)}, c.Point[j:j+1]))
		}
		for k := range weights {
			weights[k] = append(weights[k], c.Weights[k])
		}
	}
	f := mapkernel.Map[E]{Action: mapkernel.FromRows(len(conditions), diagonals)}
	for _, w := range weights {
		f.Images = append(f.Images, a.Row(linalg.Range(len(w)), w))
	}
	return kernel(run, free, f)
}

func checkPoint[E any](i int, point []E, ring *poly.Ring[E]) error {
	if len(point) != ring.NumVariables() {
		return fmt.Errorf("%w: point %d has %d coordinates, and %v has %d variables", poly.ErrMismatch, i+1, len(point), ring, ring.NumVariables())
	}
	if j := lincomb.IndexNil(point); j >= 0 {
		return fmt.Errorf("%w: coordinate %d of point %d is nil", poly.ErrMismatch, j+1, i+1)
	}
	return nil
}

// FromPoints returns the basis of the ideal of the polynomials that vanish at
// the points. Points may repeat; the codimension is the number of distinct ones.
func FromPoints[E any](ctx context.Context, ring *poly.Ring[E], points [][]E, options ...border.Option) (*border.Basis[E], error) {
	return vanishing(ctx, module.FromRing(ring), points, []poly.Poly[E]{ring.One()}, options)
}

// FromPointsWithin returns the basis of the vectors (p_1, ..., p_r) for which
// Σ p_k·f_k vanishes at the points. With e_k read as f_k, that is the subideal
// border basis of the points within ⟨f_1, ..., f_r⟩.
func FromPointsWithin[E any](ctx context.Context, ring *poly.Ring[E], points [][]E, f []poly.Poly[E], options ...border.Option) (*border.Basis[E], error) {
	if err := ring.Check(f...); err != nil {
		return nil, err
	}
	return vanishing(ctx, module.NewFree(ring, len(f)), points, f, options)
}

func vanishing[E any](ctx context.Context, free *module.Free[E], points [][]E, f []poly.Poly[E], options []border.Option) (*border.Basis[E], error) {
	ring, conditions := free.Ring(), make([]Condition[E], len(points))
	x := lincomb.Expansion[E]{Arithmetic: lincomb.Over(ring.Field()), Run: rules.Start(ctx, ring, options)}
	for i, point := range points {
		if err := checkPoint(i, point, ring); err != nil {
			return nil, err
		}
		conditions[i].Point = point
		for _, p := range f {
			value, err := x.Evaluate(p.All(), point)
			if err != nil {
				return nil, err
			}
			conditions[i].Weights = append(conditions[i].Weights, value)
		}
	}
	return FromConditions(ctx, free, conditions, options...)
}
