package quotient

import (
	"context"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/mapkernel"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
)

// Definition 6.3 and Proposition 6.5 hold on every order quotient module, also on
// one that no order module characterizes. The functions here rest on them alone.

// CheckBasis tests whether the classes of the vectors are the quotient module
// border basis of the submodule that they generate. It is [CheckBasisOf] with the
// vectors as the generators.
func CheckBasis[E any](ctx context.Context, m *OrderModule[E], vectors []module.Vector[E], options ...border.Option) error {
	return CheckBasisOf(ctx, m, vectors, vectors, options...)
}

// CheckBasisOf tests whether the classes of the vectors are the quotient module
// border basis, on m, of the submodule U^S that the classes of the generators
// generate (Definition 6.3). They are if they lie in U^S and m has no more classes
// than its codimension. Unlike [Test], it needs no characterizing order module.
//
// The vectors are written as for [NewPrebasis], and if they are no prebasis, the
// error is a [*border.TermError]. The other outcomes are those of
// [algo.CheckBasisOf].
func CheckBasisOf[E any](ctx context.Context, m *OrderModule[E], vectors, generators []module.Vector[E], options ...border.Option) error {
	run := m.quotient.start(ctx, options)
	if _, err := m.heads(m.finder(ctx, options), vectors); err != nil {
		return bridge.Error(err)
	}
	b, err := BorderBasis(ctx, m.quotient, generators, append(slices.Clip(options), border.WithOrdering(order.DegRevLex))...)
	if err != nil {
		return err
	}
	return mapkernel.Count(run, bridge.Rules(b.characterizing).Table(), m.terms.representatives(), vectors)
}

// ForOrderModule returns the one basis of the submodule of b on an order quotient
// module of the caller's choice (Proposition 6.5): a vector for each class of
// [OrderModule.Border], written in the first term of each class. If m has a
// characterizing order module, [algo.ForOrderModule] gives a [Basis] for that.
//
// If the classes are no basis of the quotient, the error is an [*algo.SizeError]
// or a [*border.DependenceError], and both wrap [border.ErrNotBasis].
func ForOrderModule[E any](ctx context.Context, b *Basis[E], m *OrderModule[E], options ...border.Option) ([]module.Vector[E], error) {
	if _, err := FromCharacterizing(ctx, m.quotient, b.characterizing, options...); err != nil {
		return nil, err
	}
	if m.Len() != b.characterizing.Codimension() {
		return nil, &algo.SizeError{Terms: m.Len(), Codimension: b.characterizing.Codimension()}
	}
	var vectors []module.Vector[E]
	for _, t := range m.border.representatives() {
		vectors = append(vectors, m.quotient.free.Term(t))
	}
	tails, err := mapkernel.Among(m.quotient.start(ctx, options), bridge.Rules(b.characterizing).Table(), m.terms.representatives(), vectors)
	if err != nil {
		return nil, err
	}
	for j, tail := range tails {
		vectors[j] = vectors[j].Sub(tail)
	}
	return vectors, nil
}
