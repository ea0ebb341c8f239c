package approx

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/approx/internal/template"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// Solver solves the instances of one family of systems. It is immutable, so any number of
// goroutines may share it. It comes from [NewSolver] or [Parse].
type Solver struct {
	noJSON
	variables, parameters []string
	family                *template.Family
	plans                 []*template.Plan
	system                *system
	settings              border.Option // for the instances that are solved exactly
}

// Solution is an approximate solution of an instance.
type Solution[T float64 | complex128] struct {
	// Coordinates has one for each of [Solver.Variables].
	Coordinates []T
	// Residual is as the package comment defines it. It is at most 1e-9, and mostly near 1e-16.
	Residual float64
}

// NewSolver learns a family. The named variables of the ring are its parameters, and the others
// its unknowns.
//
// For almost all values of the parameters it must have finitely many solutions, and some. Else the
// error is an *InfiniteError of package algo, or [ErrNoSolutions]. There may be more equations than
// unknowns. If a solution is always multiple in several directions, the error wraps [ErrDegenerate].
// If the template has more entries than the limit on terms, the error wraps a [*poly.LimitError].
func NewSolver(ctx context.Context, ring *poly.Ring[*big.Rat], equations []poly.Poly[*big.Rat], parameters []string, options ...border.Option) (*Solver, error) {
	vectors, err := module.FromRing(ring).FromPolys(equations)
	if err != nil {
		return nil, err
	}
	sums := make([]lincomb.Sum[*big.Rat], len(vectors))
	for i, v := range vectors {
		sums[i] = lincomb.Over(ring.Field()).Of(v.All())
	}
	return learn(rules.Start(ctx, ring, options), ring.Variables(), 0, parameters, sums)
}

// learn takes equations in some names, the last few of which no solution shows.
func learn(run *work.Run, names []string, hidden int, parameters []string, equations []lincomb.Sum[*big.Rat]) (*Solver, error) {
	for i, name := range parameters {
		if !slices.Contains(names, name) || slices.Index(parameters, name) < i {
			return nil, fmt.Errorf("%w: the parameter %q is repeated, or is no variable of the ring", poly.ErrMismatch, name)
		}
	}
	family, settings := template.NewFamily(names, parameters, equations), run.Settings
	if len(family.Unknowns) == hidden {
		return nil, fmt.Errorf("%w: every variable is a parameter", poly.ErrMismatch)
	}
	s := &Solver{variables: family.Unknowns[:len(family.Unknowns)-hidden], parameters: slices.Clone(parameters), family: family}
	s.settings = func(s *work.Settings) { s.Limits, s.Workers = settings.Limits, 1 }
	var err error
	s.plans, err = template.Learn(run, s.family)
	switch {
	case errors.Is(err, template.ErrMultiple):
		return nil, fmt.Errorf("every instance is %w: %v", ErrDegenerate, err)
	case err != nil:
		return nil, err
	case len(s.plans) == 0:
		return nil, ErrNoSolutions
	}
	s.system = newSystem(s.family)
	return s, nil
}

// Variables returns the names of the unknowns, in the order of the coordinates.
func (s *Solver) Variables() []string { return slices.Clone(s.variables) }

// Parameters returns their names, in the order of the values of an instance.
func (s *Solver) Parameters() []string { return slices.Clone(s.parameters) }

// Len returns the number of complex solutions of an instance, counted with multiplicity.
func (s *Solver) Len() int { return s.plans[0].Size }

// Template returns the size of the matrix that an instance is solved with. A larger one is tried
// only where that fails.
func (s *Solver) Template() (rows, columns int) { return s.plans[0].Rows, len(s.plans[0].Columns) }

// Complex returns all [Solver.Len] solutions for some values of the parameters. The real ones
// come first, and have no imaginary part. Within either kind the order is lexicographic. A multiple
// solution is repeated.
//
// Where solutions are too close to each other for float64, as a multiple one is, the instance is solved
// exactly, for the shortest decimals that give its values. That takes thousands of times as long.
//
// The error wraps [ErrData] or [ErrDegenerate], or is that of the context.
func (s *Solver) Complex(ctx context.Context, values []float64) ([]Solution[complex128], error) {
	return s.NewWorkspace().Complex(ctx, values)
}

// Real is [Solver.Complex] for only the real solutions.
func (s *Solver) Real(ctx context.Context, values []float64) ([]Solution[float64], error) {
	return s.NewWorkspace().Real(ctx, values)
}
