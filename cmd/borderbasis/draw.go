package main

import (
	"math"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/render"
)

func draw(j *job[*big.Rat], c cloud[*big.Rat], points [][]float64, curves []render.Curve) error {
	pairs := make([][2]float64, len(points))
	for i, p := range points {
		pairs[i] = [2]float64(p)
	}
	return render.Plane(j.ctx, j.out, [2]string(c.ring.Variables()), pairs, curves, j.options()...)
}

func drawRelations(j *job[*big.Rat], c cloud[*big.Rat], points [][]float64, b *approx.Basis) error {
	var curves []render.Curve
	for _, r := range b.Relations() {
		curves = append(curves, render.Curve{Label: r.String(), Value: func(x, y float64) float64 {
			value, _, err := r.Evaluate([]float64{x, y})
			if err != nil {
				return math.NaN()
			}
			return value
		}})
	}
	return draw(j, c, points, curves)
}

// drawExact draws the polynomials at the corners, lowest degree first.
func drawExact(j *job[*big.Rat], c cloud[*big.Rat], r result[*big.Rat]) error {
	points, err := c.table.Floats(c.columns)
	if err != nil {
		return err
	}
	vectors, err := r.basis.GroebnerBasis()
	if err != nil {
		return err
	}
	var polys []poly.Poly[*big.Rat]
	for _, v := range vectors {
		p := v.Entries()[0]
		if r.within != nil {
			p, _ = r.within.Expand(v) // it is of that module
		}
		if !p.IsZero() {
			polys = append(polys, p)
		}
	}
	slices.SortStableFunc(polys, func(p, q poly.Poly[*big.Rat]) int { return p.Degree() - q.Degree() })
	var curves []render.Curve
	for _, p := range polys {
		curves = append(curves, render.Curve{Label: p.String(), Value: evaluator(p)})
	}
	return draw(j, c, points, curves)
}

// evaluator works to as many bits as the summands of p may cancel far from the origin.
func evaluator(p poly.Poly[*big.Rat]) func(x, y float64) float64 {
	degree := p.Degree()
	precision := uint(64 + 32*degree)
	coefficients := make([]big.Float, (degree+1)*(degree+1))
	for t, c := range p.All() {
		coefficients[t.Exponent(0)*(degree+1)+t.Exponent(1)].SetPrec(precision).SetRat(c)
	}
	return func(x, y float64) float64 {
		outer, inner, product := new(big.Float).SetPrec(precision), new(big.Float).SetPrec(precision), new(big.Float).SetPrec(precision)
		across, up := big.NewFloat(x), big.NewFloat(y)
		for a := degree; a >= 0; a-- {
			inner.SetInt64(0)
			for b := degree - a; b >= 0; b-- {
				inner.Add(product.Mul(inner, up), &coefficients[a*(degree+1)+b])
			}
			outer.Add(product.Mul(outer, across), inner)
		}
		value, _ := outer.Float64()
		return value
	}
}
