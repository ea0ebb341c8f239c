package approx

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/borderbasis/borderbasis/approx/internal/template"
)

var errOverflow = fmt.Errorf("the instance is %w: its numbers are past the range of float64", ErrDegenerate)

// Workspace is the memory for solving one instance after another. Then only gonum's eigenvalue
// routine allocates, a few words for each solution.
//
// It serves one goroutine at a time, and each call overwrites the solutions of the one before.
type Workspace struct {
	noJSON
	solver *Solver
	// given has the coefficients in the caller's units. In those of the polisher, the j-th unknown
	// is measured in 2^shifts[j].
	given           template.Coefficients
	scratch, shifts []float64

	eliminators []*eliminator // by plan, once it is needed
	polisher    *polisher
	candidate   candidate
	tally       tally

	solutions []Solution[complex128]
	reals     []Solution[float64]
	parts     []float64 // the coordinates of the reals
}

// NewWorkspace returns memory for s.
func (s *Solver) NewWorkspace() *Workspace {
	n := len(s.family.Unknowns)
	return &Workspace{
		solver: s, given: s.family.NewCoefficients(), scratch: s.family.Scratch(), shifts: make([]float64, n),
		eliminators: make([]*eliminator, len(s.plans)), polisher: newPolisher(s.system, s.family.NewCoefficients()),
		candidate: candidate{point: make([]complex128, n), radii: make([]float64, n)}, solutions: make([]Solution[complex128], s.Len()),
	}
}

// Complex is [Solver.Complex] in the memory of w.
func (w *Workspace) Complex(ctx context.Context, values []float64) ([]Solution[complex128], error) {
	if err := checkNumbers(values, w.solver.parameters); err != nil {
		return nil, fmt.Errorf("%w: %v", ErrData, err)
	}
	w.solver.family.Evaluate(w.given, values, w.scratch)
	if !(floats.Sum(w.given.Bounds) <= math.MaxFloat64) {
		return nil, errOverflow
	}
	var err error
	switch {
	case w.search(ctx):
	case w.tally.crowded:
		err = w.solveExactly(ctx, values)
	default:
		err = fmt.Errorf("the instance is %w: the number of solutions found is %d, not %d", ErrDegenerate, len(w.tally.residuals), w.solver.Len())
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	return w.sorted(), nil
}

// Real is [Solver.Real] in the memory of w.
func (w *Workspace) Real(ctx context.Context, values []float64) ([]Solution[float64], error) {
	all, err := w.Complex(ctx, values)
	if err != nil {
		return nil, err
	}
	w.reals, w.parts = w.reals[:0], slices.Grow(w.parts[:0], len(w.tally.points))
	for _, s := range all {
		if isReal(s.Coordinates) {
			from := len(w.parts)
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

// search tries each plan, in the caller's units and in balanced ones, until the tally is full.
func (w *Workspace) search(ctx context.Context) (full bool) {
	w.tally.reset()
	for i, plan := range w.solver.plans {
		if w.eliminators[i] == nil {
			w.eliminators[i] = newEliminator(plan)
		}
		clear(w.shifts)
		if w.attempt(ctx, w.eliminators[i]) || w.balance() && w.attempt(ctx, w.eliminators[i]) {
			return true
		}
	}
	return false
}

// attempt solves in the units of the shifts, and tallies in the caller's.
func (w *Workspace) attempt(ctx context.Context, e *eliminator) (full bool) {
	w.rescale()
	if !e.solve(ctx, w.polisher.Values) {
		return false
	}
	c := &w.candidate
	w.tally.loose = w.tally.loose[:0]
	for i := 0; i < e.Size && ctx.Err() == nil; i++ {
		e.estimate(i, c.point)
		c.residual, c.regularity = w.polisher.polish(c.point)
		for j, shift := range w.shifts {
			unit := math.Ldexp(1, int(shift))
			c.point[j] = scaled(unit, c.point[j])
			c.radii[j] = widening * max(c.residual, perfect) * w.polisher.sensitivity[j] * unit
		}
		pair := e.im[i] != 0
		w.tally.add(*c, pair)
		if pair {
			i++
		}
	}
	return len(w.tally.residuals) == e.Size
}

// sorted returns the solutions of a full tally.
func (w *Workspace) sorted() []Solution[complex128] {
	points, n, shown := w.tally.points, len(w.solver.family.Unknowns), len(w.solver.variables)
	for i := range points {
		points[i] += 0 // removes the sign of a zero
	}
	for i, residual := range w.tally.residuals {
		w.solutions[i] = Solution[complex128]{points[i*n:][:shown:shown], residual}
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
