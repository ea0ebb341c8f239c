// Package quotient provides border bases in a quotient module P^r/S, as in
// Section 6 of the paper. S may be any submodule, of infinite codimension too.
//
// A residue class is given by any vector in it. Everything reduces to P^r: a
// submodule of P^r/S is a submodule of P^r that contains S, and a quotient
// module border basis is the image of the border basis that characterizes it.
//
// [BorderBasis] needs nothing more. Telling residue classes apart needs a
// Gröbner basis of S, which a [Module] computes on first use and keeps.
package quotient

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
)

// Module is the quotient module P^r/S. It is safe to share between goroutines.
type Module[E any] struct {
	noJSON
	free      *module.Free[E]
	relations []module.Vector[E]
	groebner  atomic.Pointer[keptBasis[E]]
}

type keptBasis[E any] struct {
	*algo.GroebnerBasis[E]
	proved bool
}

// New returns the quotient of a free module by the submodule S that the
// relations generate.
func New[E any](free *module.Free[E], relations []module.Vector[E]) (*Module[E], error) {
	if err := free.Check(relations...); err != nil {
		return nil, err
	}
	return &Module[E]{free: free, relations: slices.Clone(relations)}, nil
}

// Free returns P^r.
func (q *Module[E]) Free() *module.Free[E] { return q.free }

// Relations returns the generators of S.
func (q *Module[E]) Relations() []module.Vector[E] { return slices.Clone(q.relations) }

func (q *Module[E]) start(ctx context.Context, options []border.Option) *work.Run {
	return rules.Start(ctx, q.free.Ring(), options)
}

// Representative returns one fixed vector in the class v + S: the normal form of
// v for DegRevLex.
func (q *Module[E]) Representative(ctx context.Context, v module.Vector[E], options ...border.Option) (module.Vector[E], error) {
	if err := q.free.Check(v); err != nil {
		return module.Vector[E]{}, err
	}
	normalForms, err := q.representatives(ctx, []module.Vector[E]{v}, options)
	if err != nil {
		return module.Vector[E]{}, err
	}
	return normalForms[0], nil
}

// representatives uses the basis that is kept, unless that lacks a proof that the
// options ask for.
func (q *Module[E]) representatives(ctx context.Context, vectors []module.Vector[E], options []border.Option) ([]module.Vector[E], error) {
	kept, proof := q.groebner.Load(), q.start(ctx, options).Proof
	if kept == nil || proof && !kept.proved {
		g, err := algo.Groebner(ctx, q.free, q.relations, append(slices.Clip(options), border.WithOrdering(order.DegRevLex))...)
		if err != nil {
			return nil, err
		}
		kept = &keptBasis[E]{g, proof}
		q.groebner.Store(kept)
	}
	return kept.NormalForms(ctx, vectors, options...)
}

// SameClass reports whether v + S and w + S are the same class.
func (q *Module[E]) SameClass(ctx context.Context, v, w module.Vector[E], options ...border.Option) (bool, error) {
	if err := q.free.Check(v, w); err != nil {
		return false, err
	}
	difference, err := q.Representative(ctx, v.Sub(w), options...)
	return err == nil && difference.IsZero(), err
}

// String returns the module in the form "Q[x, y]^2 / ⟨x*e1 - y*e2⟩".
func (q *Module[E]) String() string {
	return fmt.Sprintf("%v / ⟨%s⟩", q.free, lincomb.Join(q.relations, ", "))
}
