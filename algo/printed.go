package algo

import (
	"context"
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/engine"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// ComputeOrderModule is Algorithm 2 as printed. Let L be the terms of degree at
// most d, and V the span of the vectors over the field. It returns the terms of
// L that lead no vector of V, an order module that is a basis of ⟨L⟩/V.
//
// V must lie in ⟨L⟩ and equal (V + x_1·V + ... + x_n·V) ∩ ⟨L⟩; otherwise the
// error wraps [ErrNotStable]. The ordering must be DegRevLex or DegLex.
func ComputeOrderModule[E any](ctx context.Context, free *module.Free[E], d int, vectors []module.Vector[E], options ...border.Option) (*border.OrderModule, error) {
	run := rules.Start(ctx, free.Ring(), options)
	if err := engine.Check(run, free, vectors); err != nil {
		return nil, err
	}
	if !engine.Supports(run.Ordering) {
		return nil, fmt.Errorf("%w: Algorithm 2 takes degrevlex or deglex, not %v", order.ErrInvalid, run.Ordering)
	}
	if degree := maxDegree(vectors); degree > d {
		return nil, fmt.Errorf("%w: they reach degree %d, above d = %d", ErrNotStable, degree, d)
	}
	v, err := newSpace(run, free, d, vectors)
	if err != nil {
		return nil, err
	}
	if grew, err := v.multiply(); err != nil {
		return nil, err
	} else if grew {
		return nil, fmt.Errorf("%w: multiplying by the variables gives new vectors of degree at most %d", ErrNotStable, d)
	}
	m, err := computeOrderModule(free, v)
	return bridge.OrderModule(m, err)
}

// computeOrderModule returns the terms in the pivot-free columns of the row
// echelon form of V.
func computeOrderModule[E any](free *module.Free[E], v *space[E]) (*staircase.Staircase, error) {
	return staircase.Grow(v.Run, staircase.NotationOf(free), v.pivotFree)
}

// ModuleBB returns what [BorderBasis] does, by Algorithm 3 as printed. It works
// among all terms up to a degree, so it suits small examples only.
//
// The algorithm requires finite codimension and would not stop without it, so
// a Gröbner basis decides that first. Nothing else of it is used.
func ModuleBB[E any](ctx context.Context, free *module.Free[E], generators []module.Vector[E], options ...border.Option) (*border.Basis[E], error) {
	return byDegree(rules.Start(ctx, free.Ring(), options), free, generators, moduleBB[E])
}

func moduleBB[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E]) (*rules.Table[E], error) {
	if _, _, err := standardTerms(run, free, generators); err != nil {
		return nil, err
	}

	// V := ⟨B_1, ..., B_k⟩ over K, and d := their highest degree.
	d := maxDegree(generators)
	v, err := newSpace(run, free, d, generators)
	if err != nil {
		return nil, err
	}
	for {
		// V := (V + x_1·V + ... + x_n·V) ∩ ⟨L⟩, until it stays the same.
		for grew := true; grew; {
			if grew, err = v.multiply(); err != nil {
				return nil, err
			}
		}
		m, err := computeOrderModule(free, v)
		if err != nil {
			return nil, err
		}
		// If ∂M ⊆ L, express each border term in M modulo V.
		if !slices.ContainsFunc(m.Border(), func(b term.ModuleTerm) bool { return b.Degree() > d }) {
			rows, err := v.express(m)
			return rules.NewTable(free, m, rows), err
		}
		d++
		if err := v.setDegree(d); err != nil {
			return nil, err
		}
	}
}

func maxDegree[E any](vectors []module.Vector[E]) (degree int) {
	for _, v := range vectors {
		degree = max(degree, v.Degree())
	}
	return degree
}
