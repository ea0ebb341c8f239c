package border

import (
	"context"
	"fmt"

	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// The methods in this file serve the basis of an ideal, which has rank 1.

// Polys returns the basis of an ideal as polynomials. In any rank but 1, the
// error wraps [poly.ErrMismatch].
func (b *Basis[E]) Polys() ([]poly.Poly[E], error) {
	vectors := make([]module.Vector[E], b.Len())
	for j, g := range b.All() {
		vectors[j] = g
	}
	return b.polys(vectors, nil)
}

// GroebnerPolys is [Basis.GroebnerBasis] for an ideal.
func (b *Basis[E]) GroebnerPolys() ([]poly.Poly[E], error) { return b.polys(b.GroebnerBasis()) }

func (b *Basis[E]) polys(vectors []module.Vector[E], err error) ([]poly.Poly[E], error) {
	if err != nil {
		return nil, err
	}
	if b.Free().Rank() != 1 {
		return nil, fmt.Errorf("%w: a submodule of %v is no ideal", poly.ErrMismatch, b.Free())
	}
	polys := make([]poly.Poly[E], len(vectors))
	for i, v := range vectors {
		polys[i] = v.Entries()[0]
	}
	return polys, nil
}

// NormalFormPoly is [Basis.NormalForm] for an ideal.
func (b *Basis[E]) NormalFormPoly(ctx context.Context, p poly.Poly[E], options ...Option) (poly.Poly[E], error) {
	v, err := b.Free().Vector(p)
	if err == nil {
		v, err = b.NormalForm(ctx, v, options...)
	}
	if err != nil {
		return poly.Poly[E]{}, err
	}
	return v.Entries()[0], nil
}

// ContainsPoly is [Basis.Contains] for an ideal.
func (b *Basis[E]) ContainsPoly(ctx context.Context, p poly.Poly[E], options ...Option) (bool, error) {
	v, err := b.Free().Vector(p)
	if err != nil {
		return false, err
	}
	return b.Contains(ctx, v, options...)
}
