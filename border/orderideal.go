package border

import (
	"context"

	"github.com/borderbasis/borderbasis/internal/seal"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// OrderIdeal is a finite set of terms that is closed under division
// (Definition 2.1). It may be empty. It is an order module of rank 1, and its
// methods are those of [OrderModule] without the position.
type OrderIdeal struct{ module *OrderModule }

// NewOrderIdeal returns the order ideal of the given terms, in their order. If
// they form no order ideal, the error is a [*TermError].
func NewOrderIdeal[E any](ring *poly.Ring[E], terms []term.Term) (*OrderIdeal, error) {
	placed := make([]term.ModuleTerm, len(terms))
	for i, t := range terms {
		placed[i] = t.At(0)
	}
	m, err := NewOrderModule(module.FromRing(ring), placed)
	if err != nil {
		return nil, err
	}
	return &OrderIdeal{m}, nil
}

// Ideal returns the order ideal O_k in a position of m. It panics if there is
// no such position.
func (m *OrderModule) Ideal(position int) *OrderIdeal {
	if position < 0 || position >= m.Rank() {
		panic("border: position out of range")
	}
	ideal := new(OrderModule)
	seal.Set(ideal, m.stairs().Ideal(position))
	return &OrderIdeal{ideal}
}

func withoutPositions(terms []term.ModuleTerm) []term.Term {
	bare := make([]term.Term, len(terms))
	for i, t := range terms {
		bare[i] = t.Term
	}
	return bare
}

// OrderModule returns o as an order module of rank 1.
func (o *OrderIdeal) OrderModule() *OrderModule { return o.module }

// Len returns the number of terms.
func (o *OrderIdeal) Len() int { return o.module.Len() }

// Terms returns the terms of o.
func (o *OrderIdeal) Terms() []term.Term { return withoutPositions(o.module.stairs().Terms()) }

// Contains reports whether t lies in o.
func (o *OrderIdeal) Contains(t term.Term) bool { return o.module.Contains(t.At(0)) }

// Border returns the first border of o (Definition 2.2). That of the empty
// order ideal is {1}.
func (o *OrderIdeal) Border() []term.Term { return withoutPositions(o.module.stairs().Border()) }

// Corners returns the border terms that no other one divides.
func (o *OrderIdeal) Corners() []term.Term { return withoutPositions(o.module.Corners()) }

// Closure returns the k-th border closure of o (Definition 2.2). It panics if k
// is negative.
func (o *OrderIdeal) Closure(ctx context.Context, k int, options ...Option) (*OrderIdeal, error) {
	closure, err := o.module.Closure(ctx, k, options...)
	if err != nil {
		return nil, err
	}
	return &OrderIdeal{closure}, nil
}

// KthBorder returns the k-th border of o (Definition 2.2). It panics if k is
// negative.
func (o *OrderIdeal) KthBorder(ctx context.Context, k int, options ...Option) ([]term.Term, error) {
	border, err := o.module.KthBorder(ctx, k, options...)
	return withoutPositions(border), err
}

// Index returns the index of t (Definition 2.8), or −1 if it is no term of the
// ring.
func (o *OrderIdeal) Index(t term.Term) int { return o.module.Index(t.At(0)) }

// String writes the terms as a set, as in "{x, y, 1}".
func (o *OrderIdeal) String() string { return o.module.String() }
