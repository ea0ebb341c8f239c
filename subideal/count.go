package subideal

import (
	"context"
	"errors"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
)

// CheckBasis tests whether the vectors, in which e_k stands for f_k, are the
// subideal border basis of the ideal that they generate. It is
// [quotient.CheckBasis], and needs no characterizing order module.
func CheckBasis[E any](ctx context.Context, o *OrderIdeal[E], vectors []module.Vector[E], options ...border.Option) error {
	return quotient.CheckBasis(ctx, o.classes, vectors, options...)
}

// CheckBasisOf tests whether the vectors are the subideal border basis, on o, of
// the ideal I that the generators generate (Definition 7.2). I may have any
// dimension. The outcomes are those of [quotient.CheckBasisOf].
func CheckBasisOf[E any](ctx context.Context, o *OrderIdeal[E], vectors []module.Vector[E], generators []poly.Poly[E], options ...border.Option) error {
	options = append(slices.Clip(options), border.WithOrdering(order.DegRevLex))
	var preimage []module.Vector[E]
	b, err := BorderBasis(ctx, o.ideal, generators, options...)
	if errors.As(err, new(*algo.InfiniteError)) {
		preimage, err = o.ideal.Preimage(ctx, generators, options...)
	} else if err == nil {
		preimage, err = b.characterizing.GroebnerBasis()
	}
	if err != nil {
		return err
	}
	return quotient.CheckBasisOf(ctx, o.classes, vectors, preimage, options...)
}
