package algo

import (
	"context"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/mapkernel"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
)

// CheckBasisOf tests whether g is the border basis of the submodule U that the
// generators generate (Definition 2.13): its vectors must lie in U, and its order
// module must be a basis of P^r/U. Package charz decides this for U = ⟨G⟩.
//
// It returns nil if g is that basis, and else an error that wraps
// [border.ErrNotBasis]. If the terms are dependent, that is a
// [*border.DependenceError]. If U has infinite codimension, the error is an
// [*InfiniteError], as in [BorderBasis].
func CheckBasisOf[E any](ctx context.Context, g *border.Prebasis[E], generators []module.Vector[E], options ...border.Option) error {
	b, err := BorderBasis(ctx, g.Free(), generators, append(slices.Clip(options), border.WithOrdering(order.DegRevLex))...)
	if err != nil {
		return err
	}
	vectors := make([]module.Vector[E], g.Len())
	for j, v := range g.All() {
		vectors[j] = v
	}
	return mapkernel.Count(rules.Start(ctx, g.Free().Ring(), options), bridge.Rules(b).Table(), g.OrderModule().Terms(), vectors)
}
