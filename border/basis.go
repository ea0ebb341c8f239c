package border

import (
	"context"
	"iter"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
)

// Basis is the module border basis of a submodule U for an order module M
// (Definition 2.13). It stores compact rows and makes vectors on request.
//
// A computed basis lists its terms and its vectors descending by its ordering.
type Basis[E any] struct {
	//lint:ignore U1000 only package seal opens the box
	sealedRules
	prebasis Prebasis[E]
}

func (b *Basis[E]) table() *rules.Table[E] { return b.prebasis.table() }

// Prebasis returns b as the prebasis that it is.
func (b *Basis[E]) Prebasis() *Prebasis[E] { return &b.prebasis }

// Free returns the free module P^r.
func (b *Basis[E]) Free() *module.Free[E] { return b.table().Free() }

// OrderModule returns M. Its j-th border term is that of G_j.
func (b *Basis[E]) OrderModule() *OrderModule { return b.Prebasis().OrderModule() }

// Ordering returns a term ordering σ with M = O_σ(U). It is nil if M was chosen
// by the caller and neither the ordering in the options nor a standard one
// gives it.
func (b *Basis[E]) Ordering() order.Ordering { return rules.BasisIn[E](b).Ordering() }

// Codimension returns μ, the dimension of P^r/U and the number of terms in M.
func (b *Basis[E]) Codimension() int { return b.OrderModule().Len() }

// Len returns ν, the number of vectors.
func (b *Basis[E]) Len() int { return b.Prebasis().Len() }

// NonZeros returns the number of non-zero coefficients c_ij in all the vectors.
func (b *Basis[E]) NonZeros() (count int64) {
	for _, r := range b.table().Rows() {
		count += int64(r.Len())
	}
	return count
}

// At returns G_j. It panics if j is out of range.
func (b *Basis[E]) At(j int) module.Vector[E] { return b.Prebasis().At(j) }

// All yields each j with G_j.
func (b *Basis[E]) All() iter.Seq2[int, module.Vector[E]] { return b.Prebasis().All() }

// Rule is [Prebasis.Rule].
func (b *Basis[E]) Rule(j int) (indices []int, coefficients []E) { return b.Prebasis().Rule(j) }

// MultiplicationMatrix returns the matrix of multiplication by a variable on
// P^r/U, as [Prebasis.MultiplicationMatrix] lays it out.
func (b *Basis[E]) MultiplicationMatrix(ctx context.Context, variable int, options ...Option) ([][]E, error) {
	return b.Prebasis().MultiplicationMatrix(ctx, variable, options...)
}

// GroebnerBasis returns the reduced Gröbner basis of U for the ordering of b,
// which is the vectors at the corners (Proposition 3.3). If b has no ordering,
// the error is [ErrNoOrdering].
func (b *Basis[E]) GroebnerBasis() (vectors []module.Vector[E], err error) {
	if b.Ordering() == nil {
		return nil, ErrNoOrdering
	}
	for _, j := range b.table().Stairs().Corners() {
		vectors = append(vectors, b.At(j))
	}
	return vectors, nil
}

func (b *Basis[E]) reduce(ctx context.Context, v module.Vector[E], options []Option) (*linalg.Row[E], error) {
	t := b.table()
	rows, err := t.NormalForms(t.Machine(b.Prebasis().start(ctx, options)), []module.Vector[E]{v})
	if err != nil {
		return nil, err
	}
	return rows[0], nil
}

// NormalForm returns the normal form of v (Definition 2.22): the one
// combination of the terms of M that is congruent to v modulo U.
func (b *Basis[E]) NormalForm(ctx context.Context, v module.Vector[E], options ...Option) (module.Vector[E], error) {
	r, err := b.reduce(ctx, v, options)
	if err != nil {
		return module.Vector[E]{}, err
	}
	return b.table().Vector(r), nil
}

// Coordinates returns the μ coefficients of the normal form of v.
func (b *Basis[E]) Coordinates(ctx context.Context, v module.Vector[E], options ...Option) ([]E, error) {
	r, err := b.reduce(ctx, v, options)
	if err != nil {
		return nil, err
	}
	return b.table().Coordinates(r), nil
}

// Contains reports whether v lies in U.
func (b *Basis[E]) Contains(ctx context.Context, v module.Vector[E], options ...Option) (bool, error) {
	r, err := b.reduce(ctx, v, options)
	return err == nil && r.IsZero(), err
}

// Equal reports whether b and c have the same order module and the same
// vectors, in whatever order.
func (b *Basis[E]) Equal(c *Basis[E]) bool {
	if !b.Free().Equal(c.Free()) || !b.OrderModule().Equal(c.OrderModule()) {
		return false
	}
	for j, head := range b.table().Stairs().Border() {
		if p, _ := c.table().Stairs().Locate(head); !b.At(j).Equal(c.At(int(^p))) {
			return false
		}
	}
	return true
}

// String is [Prebasis.String].
func (b *Basis[E]) String() string { return b.Prebasis().String() }
