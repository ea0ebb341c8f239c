package algo

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/reduced"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// ErrNotMember is wrapped by the error of [Cofactors] for a vector outside the
// submodule.
var ErrNotMember = errors.New("not a combination of the generators")

// Syzygies returns generators of the module of all vectors c in P^s for which
// Σ c_i·g_i = 0, where the g_i are the s generators. They need not be as few as
// possible, and do not depend on the ordering in the options.
func Syzygies[E any](ctx context.Context, free *module.Free[E], generators []module.Vector[E], options ...border.Option) ([]module.Vector[E], error) {
	run := rules.Start(ctx, free.Ring(), options)
	p, err := reduced.Present(run, free, generators, module.NewFree(free.Ring(), len(generators)))
	if err != nil {
		return nil, err
	}
	return p.Syzygies(run)
}

// IdealSyzygies is [Syzygies] for polynomials.
func IdealSyzygies[E any](ctx context.Context, ring *poly.Ring[E], generators []poly.Poly[E], options ...border.Option) ([]module.Vector[E], error) {
	free := module.FromRing(ring)
	vectors, err := free.FromPolys(generators)
	if err != nil {
		return nil, err
	}
	return Syzygies(ctx, free, vectors, options...)
}

// Cofactors returns polynomials c_i with v = Σ c_i·g_i, one for each generator g_i.
// They are unique up to syzygies. If there are none, the error wraps
// [ErrNotMember].
func Cofactors[E any](ctx context.Context, free *module.Free[E], generators []module.Vector[E], v module.Vector[E], options ...border.Option) ([]poly.Poly[E], error) {
	if err := free.Check(v); err != nil {
		return nil, err
	}
	run := rules.Start(ctx, free.Ring(), options)
	p, err := reduced.Present(run, free, generators, module.NewFree(free.Ring(), len(generators)))
	if err != nil {
		return nil, err
	}
	rest, cofactors, err := p.Divide(run, v)
	if err != nil {
		return nil, err
	}
	if !rest.IsZero() {
		return nil, fmt.Errorf("%w: it leaves the remainder %s", ErrNotMember, expr.Excerpt(rest.String()))
	}
	return cofactors.Entries(), nil
}

// IdealCofactors is [Cofactors] for polynomials.
func IdealCofactors[E any](ctx context.Context, ring *poly.Ring[E], generators []poly.Poly[E], p poly.Poly[E], options ...border.Option) ([]poly.Poly[E], error) {
	free := module.FromRing(ring)
	vectors, err := free.FromPolys(append(slices.Clip(generators), p))
	if err != nil {
		return nil, err
	}
	return Cofactors(ctx, free, vectors[:len(generators)], vectors[len(generators)], options...)
}
