package algo

import (
	"context"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/engine"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/lift"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// BorderBasis returns the border basis of the submodule U that the vectors
// generate, for the order module O_σ(U) of the ordering in the options
// (Theorem 5.3). Generators may be zero. If U has infinite codimension, the
// error is an [*InfiniteError].
//
// It works in DegRevLex or DegLex, and reaches any other ordering from
// DegRevLex by [Convert].
func BorderBasis[E any](ctx context.Context, free *module.Free[E], generators []module.Vector[E], options ...border.Option) (*border.Basis[E], error) {
	return byDegree(rules.Start(ctx, free.Ring(), options), free, generators, runEngine[E])
}

// IdealBasis is [BorderBasis] for the ideal that the polynomials generate.
func IdealBasis[E any](ctx context.Context, ring *poly.Ring[E], generators []poly.Poly[E], options ...border.Option) (*border.Basis[E], error) {
	free := module.FromRing(ring)
	vectors, err := free.FromPolys(generators)
	if err != nil {
		return nil, err
	}
	return BorderBasis(ctx, free, vectors, options...)
}

// checkInput returns an error unless the vectors, the ordering and the limits
// fit the free module.
func checkInput[E any](run *work.Run, free *module.Free[E], vectors []module.Vector[E]) error {
	if err := free.Check(vectors...); err != nil {
		return err
	}
	if err := run.Ordering.Check(free.Ring().NumVariables(), free.Rank()); err != nil {
		return err
	}
	if err := staircase.CheckSize(run, staircase.NotationOf(free)); err != nil {
		return err
	}
	for _, v := range vectors {
		if err := run.Check(limit.Degree, float64(v.Degree())); err != nil {
			return err
		}
	}
	return run.Err()
}

// A route computes a basis from generators in a degree-compatible ordering.
type route[E any] func(*work.Run, *module.Free[E], []module.Vector[E]) (*rules.Table[E], error)

// byDegree takes a route, and converts the result if the ordering is another.
func byDegree[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E], compute route[E]) (*border.Basis[E], error) {
	if err := checkInput(run, free, generators); err != nil {
		return nil, err
	}
	if engine.Supports(run.Ordering) {
		table, err := compute(run, free, generators)
		if err != nil {
			return nil, err
		}
		return bridge.Basis(rules.Trust(table, run.Ordering), nil)
	}
	table, err := compute(run.With(func(s *work.Settings) { s.Ordering = order.DegRevLex }), free, generators)
	if err != nil {
		return nil, err
	}
	return kernel(run, free, projection(run, table))
}

func runEngine[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E]) (*rules.Table[E], error) {
	a := linalg.For(free.Ring().Field())
	terms, inputs, err := pack(run, a, generators)
	if err != nil {
		return nil, err
	}
	problem := engine.Problem{Notation: staircase.NotationOf(free), Terms: terms}
	shape, rows, err := lift.Run(run, a, inputs, lift.Task[E, engine.Shape]{
		Native: func(m *linalg.Machine[E], inputs []*linalg.Row[E]) (engine.Shape, []*linalg.Row[E], error) {
			return engine.Run(m, problem, inputs)
		},
		Modular: func(m *linalg.Machine[uint64], inputs []*linalg.Row[uint64]) (engine.Shape, []*linalg.Row[uint64], error) {
			return engine.Run(m, problem, inputs)
		},
		Prover: func(shape engine.Shape) func([]*linalg.Row[E]) (bool, error) {
			if shape.Fell || shape.Stairs == nil {
				return nil
			}
			return func(rows []*linalg.Row[E]) (bool, error) {
				return proves(run, rules.NewTable(free, shape.Stairs, rows), generators)
			}
		},
	})
	switch {
	case err != nil:
		return nil, err
	case shape.TooLarge != nil:
		return nil, shape.TooLarge
	case shape.Stairs == nil:
		return nil, infinite(run, problem.Notation, shape.Corners)
	}
	return rules.NewTable(free, shape.Stairs, rows), nil
}

// proves tests exactly that G is a basis and that U ⊆ ⟨G⟩, so that U has at
// least its codimension. If nothing fell modulo a prime that kept the
// generators' terms, their forms of highest degree alone have that codimension
// modulo the prime. Ranks over Q are no lower, so U has at most it, and U = ⟨G⟩.
// The order module is that of the ordering if the ordering leads G.
func proves[E any](run *work.Run, g *rules.Table[E], generators []module.Vector[E]) (bool, error) {
	if !g.LedBy(run.Ordering) {
		return false, nil
	}
	if _, conflict, err := g.Verify(run); conflict != nil || err != nil {
		return false, err
	}
	outside, _, err := g.Outside(g.Machine(run), generators)
	return outside < 0 && err == nil, err
}

// pack returns the terms of some vectors in ascending order, and the vectors as
// rows over them.
func pack[E any](run *work.Run, a linalg.Algebra[E], vectors []module.Vector[E]) (terms []term.ModuleTerm, rows []*linalg.Row[E], err error) {
	column := map[term.ModuleTerm]int32{}
	for _, v := range vectors {
		for t := range v.All() {
			if _, seen := column[t]; !seen {
				column[t], terms = 0, append(terms, t)
			}
			if err := run.Err(); err != nil {
				return nil, nil, err
			}
		}
	}
	slices.SortFunc(terms, run.Ordering.Compare)
	for i, t := range terms {
		column[t] = int32(i)
	}
	for _, v := range vectors {
		rows = append(rows, rules.RowOf(a, v, func(t term.ModuleTerm) (int32, bool) { return column[t], true }))
		if err := run.Err(); err != nil {
			return nil, nil, err
		}
	}
	return terms, rows, nil
}
