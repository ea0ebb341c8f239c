package approx

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Workspace is the memory for solving one instance after another. Then only gonum's eigenvalue
// routine allocates, a few words for each solution.
//
// It serves one goroutine at a time, and each call overwrites the solutions of the one before.
type Workspace struct {
	noJSON
	solver *Solver
	polisher
	eliminators []*eliminator // by plan, once it is needed

	exact, scratch []float64
	// The j-th unknown is measured in units of 2^shifts[j].
	shifts []float64

	points     []complex128
	regularity []float64
	solutions  []Solution[complex128]
	// found has the distinct simple solutions of the attempts that failed.
	found             []complex128
	residuals, doubts []float64

	reals []Solution[float64]
	parts []float64
}

// NewWorkspace returns memory for s.
func (s *Solver) NewWorkspace() *Workspace {
	n, count := len(s.family.Unknowns), s.Len()
	return &Workspace{
		solver: s, polisher: newPolisher(s.system, make([]float64, len(s.family.Terms)), n), eliminators: make([]*eliminator, len(s.plans)),
		exact: make([]float64, len(s.family.Terms)), scratch: s.family.Scratch(), shifts: make([]float64, n),
		points: make([]complex128, count*n), regularity: make([]float64, count), solutions: make([]Solution[complex128], count),
	}
}

// Complex is [Solver.Complex] in the memory of w.
func (w *Workspace) Complex(ctx context.Context, values []float64) ([]Solution[complex128], error) {
	if err := checkNumbers(values, w.solver.parameters); err != nil {
		return nil, fmt.Errorf("%w: %v", ErrData, err)
	}
	w.solver.family.Evaluate(w.exact, values, w.scratch)
	if !(floats.Norm(w.exact, 1) <= math.MaxFloat64) {
		return nil, errOverflow
	}
	var first error
	w.found, w.residuals, w.doubts = w.found[:0], w.residuals[:0], w.doubts[:0]
	for i, plan := range w.solver.plans {
		if w.eliminators[i] == nil {
			w.eliminators[i] = newEliminator(plan)
		}
		for _, balanced := range [...]bool{false, true} {
			if clear(w.shifts); balanced && !w.balance() {
				continue
			}
			err := w.attempt(ctx, w.eliminators[i])
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if err == nil || err != errSingular && w.gather() {
				return w.finish(), nil
			}
			first = cmp.Or(first, err)
		}
	}
	return nil, first
}

// Real is [Solver.Real] in the memory of w.
func (w *Workspace) Real(ctx context.Context, values []float64) ([]Solution[float64], error) {
	all, err := w.Complex(ctx, values)
	if err != nil {
		return nil, err
	}
	w.reals, w.parts = w.reals[:0], slices.Grow(w.parts[:0], len(w.points))
	for _, s := range all {
		if from := len(w.parts); isReal(s.Coordinates) {
			for _, x := range s.Coordinates {
				w.parts = append(w.parts, real(x))
			}
			w.reals = append(w.reals, Solution[float64]{slices.Clip(w.parts[from:]), s.Residual})
		}
	}
	return w.reals, nil
}

func isReal(point []complex128) bool {
	return !slices.ContainsFunc(point, func(x complex128) bool { return imag(x) != 0 })
}

func (w *Workspace) point(i int) []complex128 { return w.points[i*len(w.shifts):][:len(w.shifts)] }

// attempt solves by one plan, in the units of the shifts, and leaves the points in the caller's.
func (w *Workspace) attempt(ctx context.Context, e *eliminator) error {
	w.rescale()
	if !e.solve(ctx, w.coefficients) {
		return errSingular
	}
	for i := 0; i < e.Size; i++ {
		point := w.point(i)
		e.estimate(i, point)
		residual, regularity := w.polish(point)
		w.solutions[i].Residual, w.regularity[i] = residual, regularity
		if e.im[i] != 0 {
			i++
			w.mirror(i)
		}
	}
	err := w.review(e)
	for i, x := range w.points { // adding 0 removes the sign of a zero
		if w.points[i] = scaled(math.Ldexp(1, int(w.shifts[i%len(w.shifts)])), x) + 0; !(size(w.points[i]) <= math.MaxFloat64) {
			w.regularity[i/len(w.shifts)], err = 0, cmp.Or(err, errLoose)
		}
	}
	return err
}

// mirror makes the i-th solution the conjugate of the one before. If the point between them is as
// good a solution, both become that: a real double solution.
func (w *Workspace) mirror(i int) {
	first, second, residual := w.point(i-1), w.point(i), w.solutions[i-1].Residual
	for j, x := range first {
		second[j] = complex(real(x), 0)
	}
	if _, gap := apart(first, second); gap < 1e-5 {
		if between := w.residual(second); between <= min(4*max(residual, perfect), acceptable) {
			copy(first, second)
			w.solutions[i-1].Residual, w.regularity[i-1] = between, w.linearize(second)
		}
	}
	for j, x := range first {
		second[j] = cmplx.Conj(x)
	}
	w.solutions[i].Residual, w.regularity[i] = w.solutions[i-1].Residual, w.regularity[i-1]
}

// finish sorts the solutions.
func (w *Workspace) finish() []Solution[complex128] {
	shown := len(w.solver.variables)
	for i := range w.solutions {
		w.solutions[i].Coordinates = w.point(i)[:shown:shown]
	}
	slices.SortFunc(w.solutions, func(a, b Solution[complex128]) int {
		switch first, second := isReal(a.Coordinates), isReal(b.Coordinates); {
		case first && !second:
			return -1
		case second && !first:
			return +1
		}
		return slices.CompareFunc(a.Coordinates, b.Coordinates, func(x, y complex128) int {
			return cmp.Or(cmp.Compare(real(x), real(y)), cmp.Compare(imag(x), imag(y)))
		})
	})
	return w.solutions
}
