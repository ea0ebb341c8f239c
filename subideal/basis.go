package subideal

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
)

// Basis is a subideal border basis of an ideal I within J (Definition 7.2).
type Basis[E any] struct {
	ideal          *Ideal[E]
	characterizing *border.Basis[E]
}

// BorderBasis returns the result of Algorithm 5 for the ideal I that the
// generators generate. If I is not zero-dimensional, the error is an
// [*algo.InfiniteError].
//
// Algorithm 5 computes Syz(F) and I ∩ J, to pass on the submodule of P^r that
// they span. That submodule is the kernel of P^r → P/I, e_k ↦ f_k, so linear
// algebra on the border basis of I gives it without either.
func BorderBasis[E any](ctx context.Context, j *Ideal[E], generators []poly.Poly[E], options ...border.Option) (*Basis[E], error) {
	anyOrdering := append(slices.Clip(options), border.WithOrdering(order.DegRevLex))
	i, err := algo.IdealBasis(ctx, j.free.Ring(), generators, anyOrdering...)
	if err != nil {
		return nil, err
	}
	return j.basis(algo.Preimage(ctx, i, j.vectors, options...))
}

// FromPoints returns the basis of the ideal of the points within J.
func FromPoints[E any](ctx context.Context, j *Ideal[E], points [][]E, options ...border.Option) (*Basis[E], error) {
	return j.basis(algo.FromPointsWithin(ctx, j.free.Ring(), points, j.generators, options...))
}

// FromCharacterizing returns the image under φ of a border basis of a submodule
// that contains Syz(F). If it does not, the error is a
// [*border.DependenceError].
func FromCharacterizing[E any](ctx context.Context, j *Ideal[E], b *border.Basis[E], options ...border.Option) (*Basis[E], error) {
	q, err := j.Quotient(ctx, options...)
	if err == nil {
		_, err = quotient.FromCharacterizing(ctx, q, b, options...)
	}
	return j.basis(b, err)
}

func (j *Ideal[E]) basis(b *border.Basis[E], err error) (*Basis[E], error) {
	if err != nil {
		return nil, err
	}
	return &Basis[E]{j, b}, nil
}

// Ideal returns J.
func (b *Basis[E]) Ideal() *Ideal[E] { return b.ideal }

// Characterizing returns the basis in terms of the f_k: as a border basis in
// P^r, where e_k stands for f_k.
func (b *Basis[E]) Characterizing() *border.Basis[E] { return b.characterizing }

// Terms returns the polynomials t·f_k of the F-order ideal, which are a
// basis of J/(I ∩ J).
func (b *Basis[E]) Terms() (polys []poly.Poly[E]) {
	for _, t := range b.characterizing.OrderModule().Terms() {
		polys = append(polys, b.ideal.expandTerm(t))
	}
	return polys
}

// All yields each j with the j-th vector of the characterizing basis as a
// polynomial. Those that come from syzygies are zero or repeat.
func (b *Basis[E]) All() iter.Seq2[int, poly.Poly[E]] {
	return func(yield func(int, poly.Poly[E]) bool) {
		for j, g := range b.characterizing.All() {
			if !yield(j, b.ideal.expand(g)) {
				return
			}
		}
	}
}

// Intersection returns non-zero generators of I ∩ J.
func (b *Basis[E]) Intersection(ctx context.Context, _ ...border.Option) (generators []poly.Poly[E], err error) {
	vectors, err := bridge.Rules(b.characterizing).Generators(ctx)
	for _, v := range vectors {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if p := b.ideal.expand(v); !p.IsZero() {
			generators = append(generators, p)
		}
	}
	return generators, err
}

// Prebasis returns b with its F-order ideal, and with one polynomial for each
// on the border.
func (b *Basis[E]) Prebasis(ctx context.Context, options ...border.Option) (*Prebasis[E], error) {
	q, err := b.ideal.Quotient(ctx, options...)
	if err != nil {
		return nil, err
	}
	basis, err := quotient.FromCharacterizing(ctx, q, b.characterizing, options...)
	if err != nil {
		return nil, err
	}
	g, err := basis.Prebasis(ctx, options...)
	if err != nil {
		return nil, err
	}
	return &Prebasis[E]{orderIdeal: &OrderIdeal[E]{ideal: b.ideal, classes: g.OrderModule()}, classes: g}, nil
}

// NormalForm returns the one combination of the F-order ideal that is congruent
// to p modulo I ∩ J. If p does not lie in J, the error wraps [ErrNotInIdeal].
func (b *Basis[E]) NormalForm(ctx context.Context, p poly.Poly[E], options ...border.Option) (poly.Poly[E], error) {
	v, err := b.ideal.Represent(ctx, p, options...)
	if err == nil {
		v, err = b.characterizing.NormalForm(ctx, v, options...)
	}
	if err != nil {
		return poly.Poly[E]{}, err
	}
	return b.ideal.expand(v), nil
}

// Contains reports whether p lies in I ∩ J.
func (b *Basis[E]) Contains(ctx context.Context, p poly.Poly[E], options ...border.Option) (bool, error) {
	normalForm, err := b.NormalForm(ctx, p, options...)
	if errors.Is(err, ErrNotInIdeal) {
		return false, nil
	}
	return err == nil && normalForm.IsZero(), err
}

// String writes the polynomials of [Basis.All] with commas and line ends between
// them.
func (b *Basis[E]) String() string {
	var polys []poly.Poly[E]
	for _, p := range b.All() {
		polys = append(polys, p)
	}
	return lincomb.Join(polys, ",\n")
}
