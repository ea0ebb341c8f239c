package approx

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/solve"
)

// solveExactly replaces the tally by the solutions of package solve. Each value counts as the shortest
// decimal that gives it, so that 0.1 + 0.2 is 0.3, as in the table that they came from.
func (w *Workspace) solveExactly(ctx context.Context, values []float64) error {
	decimals := make([]*big.Rat, len(values))
	for i, x := range values {
		decimals[i], _ = new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64)) // it is finite
	}
	const digits = 17
	ring, equations, err := w.solver.family.Instance(decimals)
	var solutions []solve.Solution
	if err == nil {
		solutions, err = solve.Complex(ctx, ring, equations, digits, w.solver.settings)
	}
	switch {
	case errors.As(err, new(*algo.InfiniteError)):
		return fmt.Errorf("the instance is %w: it has infinitely many solutions", ErrDegenerate)
	case err != nil:
		return fmt.Errorf("the instance is %w, and solving it exactly failed: %w", ErrDegenerate, err)
	}

	t, point := &w.tally, w.candidate.point
	t.reset()
	clear(w.shifts)
	w.rescale()
	for _, s := range solutions {
		for j, c := range s.Coordinates {
			point[j] = c.Complex128()
		}
		residual := w.polisher.residual(point)
		if !(residual <= acceptable) {
			return errOverflow
		}
		t.points = append(t.points, slices.Repeat(point, s.Multiplicity)...)
		t.residuals = append(t.residuals, slices.Repeat([]float64{residual}, s.Multiplicity)...)
	}
	if len(t.residuals) != w.solver.Len() {
		return fmt.Errorf("the instance is %w: the number of its solutions is %d, not %d", ErrDegenerate, len(t.residuals), w.solver.Len())
	}
	return nil
}
