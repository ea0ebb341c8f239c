package approx

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// The kept terms are held as polynomials q_i whose values at the points are orthonormal. Let H
// be the Gram matrix of their gradients. The least distance of a combination is 1 over the root
// of its largest eigenvalue. That is above the tolerance τ, so I − τ²H has a Cholesky factor L.
//
// Of a new term, a polynomial is left whose values have the norm ρ and are orthogonal to those
// of the q_i. Let β be the square norm of its gradient, and h the products of that with theirs.
// Some combination with it lies within τ exactly if the factor cannot be extended:
//
//	ρ² − τ²β − τ⁴|L⁻¹h|² ≤ 0.
//
// So a term costs a few passes over the columns, and no singular values. The values are never
// squared into a Gram matrix, so τ may go down to their rounding errors.

const epsilon = 0x1p-53

// A fit is the kept terms at the points.
type fit struct {
	count     int // of the points
	tolerance float64
	columns   []column
	// These are lower triangles: the q_i over the terms, H and L.
	coefficients, gram, root [][]float64
	// sizes and slopes bound the values and the gradient of each term.
	sizes, slopes []float64
}

// A remainder is what the kept terms leave of another.
type remainder struct {
	column       column
	coefficients []float64 // of the kept terms, and then 1
	size, slope  float64   // of the term
	rho, beta    float64
	h, solved    []float64 // the latter is L⁻¹h
	schur        float64
}

// project takes the q_i off the values of a column, in two passes, since one leaves the
// rounding errors of what it took. It returns how much of each it took.
func (f *fit) project(values []float64) []float64 {
	taken := make([]float64, len(f.columns))
	for range 2 {
		for i, q := range f.columns {
			share := floats.Dot(q[:f.count], values)
			floats.AddScaled(values, -share, q[:f.count])
			taken[i] += share
		}
	}
	return taken
}

// combine adds a multiple of a combination of the q_i to one of the terms, and returns that.
func (f *fit) combine(sum []float64, factor float64, shares []float64) []float64 {
	for i, q := range f.coefficients {
		floats.AddScaled(sum[:i+1], factor*shares[i], q)
	}
	return sum
}

// reduce takes over the column of a term, whose factor has the given bounds.
func (f *fit) reduce(c column, bounds factor) *remainder {
	values, gradient, kept, root := c[:f.count], c[f.count:], len(f.columns), math.Sqrt(float64(f.count))
	r := &remainder{column: c, size: root * bounds.size, slope: floats.Norm(gradient, 2) + root*bounds.slope, h: make([]float64, kept)}
	taken := f.project(values)
	for i, q := range f.columns {
		floats.AddScaled(gradient, -taken[i], q[f.count:])
	}
	r.coefficients = append(f.combine(make([]float64, kept), -1, taken), 1)
	r.rho, r.beta = floats.Norm(values, 2), floats.Dot(gradient, gradient)

	for i, q := range f.columns {
		r.h[i] = floats.Dot(q[f.count:], gradient)
		r.solved = append(r.solved, (r.h[i]-floats.Dot(f.root[i][:i], r.solved))/f.root[i][i])
	}
	square := f.tolerance * f.tolerance
	r.schur = r.rho*r.rho - square*(r.beta+square*floats.Dot(r.solved, r.solved))
	return r
}

// noise estimates the rounding errors in the values and the gradient of a combination.
func (f *fit) noise(r *remainder, coefficients []float64) (ofValues, ofGradient float64) {
	ofValues, ofGradient = r.size, r.slope
	for i := range f.columns {
		ofValues += math.Abs(coefficients[i]) * f.sizes[i]
		ofGradient += math.Abs(coefficients[i]) * f.slopes[i]
	}
	return epsilon * ofValues, epsilon * ofGradient
}

// keep adds the term of a remainder that has no combination within the tolerance.
func (f *fit) keep(r *remainder) {
	floats.Scale(1/r.rho, r.column)
	floats.Scale(1/r.rho, r.coefficients)
	floats.Scale(1/r.rho, r.h)
	floats.Scale(-f.tolerance*f.tolerance/r.rho, r.solved)
	f.columns, f.coefficients = append(f.columns, r.column), append(f.coefficients, r.coefficients)
	f.gram, f.root = append(f.gram, append(r.h, r.beta/r.rho/r.rho)), append(f.root, append(r.solved, math.Sqrt(r.schur)/r.rho))
	f.sizes, f.slopes = append(f.sizes, r.size), append(f.slopes, r.slope)
}

// nearest returns the combination with the least distance, and the norms of its values and its
// gradient. It starts at the one that the test found, and each step of the power method on the
// extended H brings it nearer.
func (f *fit) nearest(r *remainder) (coefficients []float64, values, gradient float64) {
	x, image := slices.Clone(r.solved), make([]float64, len(r.h))
	for i, row := range slices.Backward(f.root) {
		x[i] /= row[i]
		floats.AddScaled(x[:i], -x[i], row[:i])
	}
	floats.Scale(f.tolerance*f.tolerance, x)

	const mostSteps = 500
	for step, last := 0, math.Inf(1); ; step++ {
		copy(image, r.h)
		for i, row := range f.gram {
			image[i] += floats.Dot(row, x[:i+1])
			floats.AddScaled(image[:i], x[i], row[:i])
		}
		along := r.beta + floats.Dot(r.h, x)
		values, gradient = math.Hypot(r.rho, floats.Norm(x, 2)), math.Sqrt(along+floats.Dot(image, x))
		if !(values/gradient < last*(1-8*epsilon)) || step == mostSteps {
			return f.combine(slices.Clone(r.coefficients), 1, x), values, gradient
		}
		last = values / gradient
		floats.ScaleTo(x, r.rho*r.rho/along, image)
	}
}
