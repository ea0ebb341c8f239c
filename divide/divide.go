// Package divide provides division by a module border prebasis (Algorithm 1),
// normal remainders, and the rewrite rules of Definition 4.4.
//
// Everything here works on any prebasis. On one that is no basis, the results
// depend on the order in which it lists its vectors. Division always
// terminates, while rewriting by an arbitrary strategy need not.
package divide

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/division"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// Result is a representation V = Σ p_j·G_j + Σ c_i·t_i (Theorem 2.14). Each
// non-zero p_j has a degree below the index of V.
type Result[E any] struct {
	// Quotients holds p_1, ..., p_ν.
	Quotients []poly.Poly[E]
	// Coordinates holds c_1, ..., c_μ.
	Coordinates []E
	// Remainder is the normal remainder Σ c_i·t_i.
	Remainder module.Vector[E]
	// Steps is the turns of the loop, in order. [Apply] shows what each leaves.
	Steps []Step[E]
}

func newDivider[E any](ctx context.Context, g *border.Prebasis[E], options []border.Option) *division.Divider[E] {
	return division.New(rules.Start(ctx, g.Free().Ring(), options), (*rules.Table[E])(g))
}

// Divide is the module border division algorithm (Algorithm 1). While V has
// terms outside the order module, it takes one of the highest index, writes it
// as t'·b_j with t' of the least degree and then the smallest j, and subtracts
// the multiple of t'·G_j that removes it. Where the paper leaves the choice of
// the term open, it takes the largest by DegRevLex.
func Divide[E any](ctx context.Context, g *border.Prebasis[E], v module.Vector[E], options ...border.Option) (Result[E], error) {
	d := newDivider(ctx, g, options)
	steps, remainder, err := d.Divide(v)
	if err != nil {
		return Result[E]{}, err
	}
	result := Result[E]{Quotients: d.Quotients(steps).Entries(), Coordinates: d.Coordinates(remainder), Remainder: d.Vector(remainder)}
	for _, step := range steps {
		result.Steps = append(result.Steps, Step[E](step))
	}
	return result, nil
}

// NormalRemainder returns the normal remainder of v (Definition 2.15). For a
// basis it is the normal form, which [border.Basis.NormalForm] finds faster.
func NormalRemainder[E any](ctx context.Context, g *border.Prebasis[E], v module.Vector[E], options ...border.Option) (module.Vector[E], error) {
	d := newDivider(ctx, g, options)
	_, remainder, err := d.Divide(v)
	if err != nil {
		return module.Vector[E]{}, err
	}
	return d.Vector(remainder), nil
}
