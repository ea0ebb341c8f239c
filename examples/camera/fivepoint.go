package main

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/poly"
)

// fivePointSolver learns det E = 0 and 2·E·Eᵀ·E = trace(E·Eᵀ)·E. Its parameters are
// the entries of A, B, C and D, row by row.
func fivePointSolver(ctx context.Context) (*approx.Solver, error) {
	var parameters []string
	for k := range 36 {
		parameters = append(parameters, fmt.Sprintf("%c%d", 'a'+k/9, k%9))
	}
	ring, err := poly.NewRing(field.Q, append([]string{"x", "y", "z"}, parameters...)...)
	if err != nil {
		return nil, err
	}
	var e, square [3][3]poly.Poly[*big.Rat]
	for k := range 9 {
		if e[k/3][k%3], err = ring.Parse(fmt.Sprintf("x*a%d + y*b%[1]d + z*c%[1]d + d%[1]d", k)); err != nil {
			return nil, err
		}
	}
	var determinant, trace poly.Poly[*big.Rat]
	for i := range 3 {
		for j := range 3 {
			square[i][j] = e[i][0].Mul(e[j][0]).Add(e[i][1].Mul(e[j][1])).Add(e[i][2].Mul(e[j][2]))
		}
		j, k := (i+1)%3, (i+2)%3
		determinant = determinant.Add(e[0][i].Mul(e[1][j].Mul(e[2][k]).Sub(e[1][k].Mul(e[2][j]))))
		trace = trace.Add(square[i][i])
	}
	equations := []poly.Poly[*big.Rat]{determinant}
	for i := range 3 {
		for j := range 3 {
			cube := square[i][0].Mul(e[0][j]).Add(square[i][1].Mul(e[1][j])).Add(square[i][2].Mul(e[2][j]))
			equations = append(equations, cube.Add(cube).Sub(trace.Mul(e[i][j])))
		}
	}
	return approx.NewSolver(ctx, ring, equations, parameters)
}

// A motion has only the direction of t, since pictures do not show its length.
type motion struct {
	rotation  matrix
	direction vector
}

// motionsOf returns those that put five points in front of both cameras.
func motionsOf(ctx context.Context, w *approx.Workspace, five [5]match) (motions []motion, err error) {
	var conditions [5][9]float64
	for i, m := range five {
		for k := range 9 {
			conditions[i][k] = m.second[k/3] * m.first[k%3]
		}
	}
	pencil, err := nullSpace(conditions)
	if err != nil {
		return nil, err
	}
	solutions, err := w.Real(ctx, pencil)
	for _, s := range solutions {
		var e matrix
		for k := range 9 {
			e[k/3][k%3] = s.Coordinates[0]*pencil[k] + s.Coordinates[1]*pencil[9+k] + s.Coordinates[2]*pencil[18+k] + pencil[27+k]
		}
		for _, m := range decompose(e) {
			if m.sees(five[:]) {
				motions = append(motions, m)
			}
		}
	}
	return motions, err
}

// decompose returns the four motions for which [t]×·R is a multiple of e.
//
// With |t| = 1, the squares of the entries of E add up to 2. Its columns t × r_j are
// perpendicular to t, and the cross product of two is the part of the third r_j along t.
// The rest of r_j is (t × r_j) × t.
func decompose(e matrix) (motions []motion) {
	columns := e.transpose()
	scale := math.Sqrt(2 / (e[0].dot(e[0]) + e[1].dot(e[1]) + e[2].dot(e[2])))
	var along matrix
	var t vector
	for j := range 3 {
		along[j] = columns[(j+1)%3].cross(columns[(j+2)%3]).times(scale * scale)
		if along[j].dot(along[j]) > t.dot(t) {
			t = along[j]
		}
	}
	t = t.unit()
	for _, sign := range []float64{1, -1} {
		var r matrix
		for j := range 3 {
			r[j] = along[j].plus(columns[j].cross(t).times(sign * scale))
		}
		motions = append(motions, motion{r.transpose(), t}, motion{r.transpose(), t.times(-1)})
	}
	return motions
}

// sees reports whether a·R·first + t = b·second has positive depths a and b for all matches.
func (m motion) sees(matches []match) bool {
	for _, p := range matches {
		turned := m.rotation.apply(p.first)
		normal := turned.cross(p.second)
		if p.second.cross(m.direction).dot(normal) <= 0 || turned.cross(m.direction).dot(normal) <= 0 {
			return false
		}
	}
	return true
}

// misfit adds up how far each pair of rays is from lying in a plane with t.
func (m motion) misfit(matches []match) (sum float64) {
	for _, p := range matches {
		sum += math.Abs(m.direction.cross(m.rotation.apply(p.first.unit())).dot(p.second.unit()))
	}
	return sum
}
