// Package subideal provides subideal border bases, as in Section 7 of the paper.
//
// Let J be the ideal that polynomials f_1, ..., f_r generate, and I a
// zero-dimensional ideal. A subideal border basis of I describes J/(I ∩ J) by
// products t·f_k. Since φ: e_k ↦ f_k makes J the quotient of P^r by the syzygies
// of the f_k (Proposition 7.3), it is a quotient module border basis. So there
// are two ways to write every element of J: as a polynomial, and as a vector in
// which e_k stands for f_k.
//
// [BorderBasis] needs no Gröbner basis. The syzygies and the inverse of φ do,
// and an [Ideal] computes one on first use and keeps it.
package subideal

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/groebner"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/term"
)

// ErrNotInIdeal is wrapped by the error for a polynomial outside J.
var ErrNotInIdeal = errors.New("the polynomial does not lie in the ideal J")

// Ideal is an ideal J with its generators F = (f_1, ..., f_r). It is safe to
// share between goroutines.
type Ideal[E any] struct {
	noJSON
	free         *module.Free[E]
	generators   []poly.Poly[E]
	vectors      []module.Vector[E] // the generators in P^1
	presentation atomic.Pointer[presentation[E]]
}

type presentation[E any] struct {
	groebner *groebner.Basis[E]
	quotient *quotient.Module[E]
}

// New returns the ideal with the given generators. They may repeat or be zero.
func New[E any](ring *poly.Ring[E], generators []poly.Poly[E]) (*Ideal[E], error) {
	vectors, err := module.FromRing(ring).FromPolys(generators)
	if err != nil {
		return nil, err
	}
	return &Ideal[E]{free: module.NewFree(ring, len(generators)), generators: slices.Clone(generators), vectors: vectors}, nil
}

// Free returns P^r, whose unit vectors stand for the generators.
func (j *Ideal[E]) Free() *module.Free[E] { return j.free }

// Generators returns f_1, ..., f_r.
func (j *Ideal[E]) Generators() []poly.Poly[E] { return slices.Clone(j.generators) }

// Expand returns φ(v) = Σ v_k·f_k (Proposition 7.3).
func (j *Ideal[E]) Expand(v module.Vector[E]) (poly.Poly[E], error) {
	if err := j.free.Check(v); err != nil {
		return poly.Poly[E]{}, err
	}
	return j.expand(v), nil
}

func (j *Ideal[E]) expand(v module.Vector[E]) poly.Poly[E] {
	sum := j.free.Ring().Zero()
	for k, p := range v.Entries() {
		sum = sum.Add(p.Mul(j.generators[k]))
	}
	return sum
}

func (j *Ideal[E]) expandTerm(t term.ModuleTerm) poly.Poly[E] {
	return j.free.Ring().Zero().Add(j.generators[t.Position].MulTerm(t.Term))
}

func (j *Ideal[E]) start(ctx context.Context, options []border.Option) *work.Run {
	return rules.Start(ctx, j.free.Ring(), options).With(func(s *work.Settings) { s.Ordering = order.DegRevLex })
}

func (j *Ideal[E]) present(run *work.Run) (*presentation[E], error) {
	if p := j.presentation.Load(); p != nil {
		return p, nil
	}
	h, err := groebner.NewTracked(run, module.FromRing(j.free.Ring()), j.vectors)
	if err != nil {
		return nil, err
	}
	q, err := quotient.New(j.free, h.Syzygies())
	if err != nil {
		return nil, err
	}
	j.presentation.CompareAndSwap(nil, &presentation[E]{h, q})
	return j.presentation.Load(), nil
}

// Represent returns a vector v with φ(v) = p, which is unique up to syzygies. If
// p does not lie in J, the error wraps [ErrNotInIdeal].
func (j *Ideal[E]) Represent(ctx context.Context, p poly.Poly[E], options ...border.Option) (module.Vector[E], error) {
	v, err := module.FromRing(j.free.Ring()).Vector(p)
	if err != nil {
		return module.Vector[E]{}, err
	}
	run := j.start(ctx, options)
	presented, err := j.present(run)
	if err != nil {
		return module.Vector[E]{}, err
	}
	rest, cofactors, err := presented.groebner.Divide(run, v)
	if err == nil && !rest.IsZero() {
		err = fmt.Errorf("%w: it leaves the remainder %s", ErrNotInIdeal, expr.Excerpt(rest.String()))
	}
	if err != nil {
		return module.Vector[E]{}, err
	}
	return cofactors, nil
}

// Quotient returns P^r/Syz(F), which φ maps isomorphically onto J.
func (j *Ideal[E]) Quotient(ctx context.Context, options ...border.Option) (*quotient.Module[E], error) {
	presented, err := j.present(j.start(ctx, options))
	if err != nil {
		return nil, err
	}
	return presented.quotient, nil
}

// Syzygies returns generators of Syz(F), the kernel of φ.
func (j *Ideal[E]) Syzygies(ctx context.Context, options ...border.Option) ([]module.Vector[E], error) {
	q, err := j.Quotient(ctx, options...)
	if err != nil {
		return nil, err
	}
	return q.Relations(), nil
}

// String returns the ideal in the form "⟨x - y, x + y + 1⟩".
func (j *Ideal[E]) String() string { return "⟨" + lincomb.Join(j.generators, ", ") + "⟩" }
