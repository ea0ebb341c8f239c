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
	"github.com/borderbasis/borderbasis/internal/basis/reduced"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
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
	*reduced.Presentation[E]
	proved   bool
	quotient atomic.Pointer[quotient.Module[E]]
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
	return rules.Start(ctx, j.free.Ring(), options)
}

// present returns the presentation that is kept, unless it lacks a proof that the
// run asks for.
func (j *Ideal[E]) present(run *work.Run) (*presentation[E], error) {
	kept := j.presentation.Load()
	if kept != nil && (kept.proved || !run.Proof) {
		return kept, nil
	}
	p, err := reduced.Present(run, module.FromRing(j.free.Ring()), j.vectors, j.free)
	if err != nil {
		return nil, err
	}
	j.presentation.CompareAndSwap(kept, &presentation[E]{Presentation: p, proved: run.Proof})
	return j.present(run)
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
	rest, cofactors, err := presented.Divide(run, v)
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
	run := j.start(ctx, options)
	presented, err := j.present(run)
	if err != nil {
		return nil, err
	}
	if presented.quotient.Load() == nil {
		syzygies, err := presented.Syzygies(run)
		if err != nil {
			return nil, err
		}
		q, _ := quotient.New(j.free, syzygies) // they lie in that module
		presented.quotient.CompareAndSwap(nil, q)
	}
	return presented.quotient.Load(), nil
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
