package main

import (
	"fmt"
	"math"

	"github.com/borderbasis/borderbasis/approx"
)

type (
	vector [3]float64
	matrix [3]vector // its rows
)

func (a vector) plus(b vector) vector   { return vector{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }
func (a vector) times(c float64) vector { return vector{c * a[0], c * a[1], c * a[2]} }
func (a vector) dot(b vector) float64   { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
func (a vector) unit() vector           { return a.times(1 / math.Sqrt(a.dot(a))) }

func (a vector) cross(b vector) vector {
	return vector{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

func (m matrix) apply(a vector) vector { return vector{m[0].dot(a), m[1].dot(a), m[2].dot(a)} }

func (m matrix) transpose() (t matrix) {
	for k := range 9 {
		t[k/3][k%3] = m[k%3][k/3]
	}
	return t
}

// nullSpace returns four orthonormal vectors that are perpendicular to five, one after
// another. It goes on from the five by Gram and Schmidt, with vectors that follow no
// pattern, so that the E of a plain motion has a part along D as well.
func nullSpace(rows [5][9]float64) (null []float64, err error) {
	var basis [9][9]float64
	copy(basis[:], rows[:])
	for k := 5 * 9; k < 9*9; k++ {
		basis[k/9][k%9] = math.Sin(float64(k * k))
	}
	for i := range basis {
		v := &basis[i]
		for range 2 { // the second pass removes the rounding errors of the first
			for _, earlier := range basis[:i] {
				share := dot(earlier, *v)
				for k := range v {
					v[k] -= share * earlier[k]
				}
			}
		}
		length := math.Sqrt(dot(*v, *v))
		if length < 1e-12 {
			return nil, fmt.Errorf("the five matches are %w: one follows from the others", approx.ErrDegenerate)
		}
		for k := range v {
			v[k] /= length
		}
		if i >= len(rows) {
			null = append(null, v[:]...)
		}
	}
	return null, nil
}

func dot(a, b [9]float64) (sum float64) {
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}
