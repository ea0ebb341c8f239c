package algo

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/engine"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/lift"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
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

// A route computes a basis from generators in a degree-compatible ordering.
type route[E any] func(*work.Run, *module.Free[E], []module.Vector[E]) (*rules.Table[E], error)

// byDegree takes a route, and converts the result if the ordering is another.
func byDegree[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E], compute route[E]) (*border.Basis[E], error) {
	if err := engine.Check(run, free, generators); err != nil {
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
	problem, inputs, err := engine.Pack(run, free, generators, nil)
	if err != nil {
		return nil, err
	}
	shape, rows, err := lift.Run(run, linalg.For(free.Ring().Field()), inputs, lift.Task[E, engine.Shape]{
		Native: engine.Border[E](problem), Modular: engine.Border[uint64](problem),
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
