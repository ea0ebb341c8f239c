package subideal

import (
	"context"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
)

// SubidealBB returns what [BorderBasis] does, by Algorithm 5 as printed: it
// computes Syz(F) and I ∩ J, and passes both to Algorithm 4. That is slower, but
// I need not be zero-dimensional. If J/(I ∩ J) has infinite dimension, the error
// is an [*algo.InfiniteError].
func SubidealBB[E any](ctx context.Context, j *Ideal[E], generators []poly.Poly[E], options ...border.Option) (*Basis[E], error) {
	// S := Syz(f_1, ..., f_r).
	q, err := j.Quotient(ctx, options...)
	if err != nil {
		return nil, err
	}
	// B_w := Σ q_vw·e_v, where the Σ q_vw·f_v generate I ∩ J.
	vectors, err := j.Preimage(ctx, generators, options...)
	if err != nil {
		return nil, err
	}
	b, err := quotient.BorderBasis(ctx, q, vectors, options...)
	if err != nil {
		return nil, err
	}
	return &Basis[E]{j, b.Characterizing()}, nil
}

// Preimage returns generators of the vectors that φ maps into the ideal I of the
// given polynomials h, which may have any dimension. φ maps them to generators of
// I ∩ J. They are the syzygies of (f_1, ..., f_r, h_1, ..., h_s), cut after r entries.
func (j *Ideal[E]) Preimage(ctx context.Context, h []poly.Poly[E], options ...border.Option) ([]module.Vector[E], error) {
	if err := j.free.Ring().Check(h...); err != nil {
		return nil, err
	}
	vectors, err := algo.IdealSyzygies(ctx, j.free.Ring(), slices.Concat(j.generators, h), options...)
	if err != nil {
		return nil, err
	}
	for w, syzygy := range vectors {
		vectors[w], _ = j.free.Vector(syzygy.Entries()[:j.free.Rank()]...) // they are r of the ring's
	}
	return vectors, nil
}
