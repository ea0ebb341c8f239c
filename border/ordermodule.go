package border

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/seal"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// OrderModule is a finite order module M = O_1·e_1 ∪ ... ∪ O_r·e_r
// (Definition 2.4) with its border. Each of the order ideals O_k may be empty.
// It lists its terms and its border in a fixed order, to which all indices
// refer.
type OrderModule struct {
	sealedStairs
}

//lint:file-ignore U1000 only package seal opens the boxes, through their promoted method

// These hold what the later packages of the library reach, and callers cannot.
type (
	sealedStairs seal.Box[*staircase.Staircase]
	sealedRules  seal.Box[rules.Held]
	sealedText   seal.Box[string]
)

func orderModuleOf(s *staircase.Staircase, err error) (*OrderModule, error) {
	if err != nil {
		return nil, publish(err)
	}
	m := new(OrderModule)
	seal.Set(m, s)
	return m, nil
}

func (m *OrderModule) stairs() *staircase.Staircase { return seal.Get(m) }

// NewOrderModule returns the order module of the given terms. It keeps their
// order, and lists the border descending by DegRevLex. If the terms are no
// order module, the error is a [*TermError].
func NewOrderModule[E any](free *module.Free[E], terms []term.ModuleTerm) (*OrderModule, error) {
	run := rules.Start[E, Option](context.Background(), free.Ring(), nil)
	s, err := staircase.Listed(run, staircase.NotationOf(free), terms)
	return orderModuleOf(s, err)
}

// ParseOrderModule is [NewOrderModule] for terms written as in "x*e1, e1, e2".
// It reads what [OrderModule.String] writes.
func ParseOrderModule[E any](free *module.Free[E], text string) (*OrderModule, error) {
	terms, err := free.ParseTerms(text)
	if err != nil {
		return nil, err
	}
	return NewOrderModule(free, terms)
}

// Len returns μ, the number of terms.
func (m *OrderModule) Len() int { return len(m.stairs().Terms()) }

// Rank returns the rank of the free module.
func (m *OrderModule) Rank() int { return m.stairs().Notation().Rank }

// Terms returns the terms of m.
func (m *OrderModule) Terms() []term.ModuleTerm { return slices.Clone(m.stairs().Terms()) }

// Contains reports whether t lies in m.
func (m *OrderModule) Contains(t term.ModuleTerm) bool { return m.stairs().Contains(t) }

// Equal reports whether m and n are the same set of terms, in whatever order.
func (m *OrderModule) Equal(n *OrderModule) bool {
	return m.Len() == n.Len() && !slices.ContainsFunc(m.stairs().Terms(), func(t term.ModuleTerm) bool { return !n.Contains(t) })
}

// Border returns the first border of m (Definition 2.5). In a position whose
// order ideal is empty, it is the unit vector.
func (m *OrderModule) Border() []term.ModuleTerm { return slices.Clone(m.stairs().Border()) }

// Corners returns the corners of m (Definition 3.2): the border terms that no
// other one divides.
func (m *OrderModule) Corners() (corners []term.ModuleTerm) {
	for _, j := range m.stairs().Corners() {
		corners = append(corners, m.stairs().Border()[j])
	}
	return corners
}

// Closure returns the k-th border closure of m (Definition 2.5), which is the
// terms of index at most k, in descending order. An order module has no ring,
// so only the options can set limits. It panics if k is negative.
func (m *OrderModule) Closure(ctx context.Context, k int, options ...Option) (*OrderModule, error) {
	if k < 0 {
		panic("border: negative closure")
	}
	run := rules.Begin(ctx, options...)
	s, err := staircase.Grow(run, m.stairs().Notation(), func(t term.ModuleTerm) bool { return m.Index(t) <= k })
	return orderModuleOf(s, err)
}

// KthBorder returns the k-th border of m (Definition 2.5), which is the terms
// of index k. It panics if k is negative.
func (m *OrderModule) KthBorder(ctx context.Context, k int, options ...Option) ([]term.ModuleTerm, error) {
	if k == 0 {
		return m.Terms(), nil
	}
	closure, err := m.Closure(ctx, k-1, options...)
	if err != nil {
		return nil, err
	}
	return closure.Border(), nil
}

// Index returns the index of t (Definition 2.10): the k for which it lies in
// the k-th border. It returns −1 if t is no term of the free module.
func (m *OrderModule) Index(t term.ModuleTerm) int {
	if !m.stairs().Holds(t) {
		return -1
	}
	index, _ := m.stairs().Index(t)
	return index
}

// VectorIndex returns the index of v (Definition 2.10), which is the highest
// index of its terms, or −1 for zero.
func VectorIndex[E any](m *OrderModule, v module.Vector[E]) (int, error) {
	index := -1
	for t := range v.All() {
		if !m.stairs().Holds(t) {
			return 0, fmt.Errorf("%w: %v lies in another free module than the order module", poly.ErrMismatch, t)
		}
		index = max(index, m.Index(t))
	}
	return index, nil
}

// Neighbor is a pair of neighbors (Definition 4.16): border terms b_I and b_J
// with TimesI·b_I = TimesJ·b_J. TimesI is a variable. TimesJ is 1 for next-door
// neighbors, and another variable for across-the-street neighbors.
type Neighbor struct {
	I, J           int
	TimesI, TimesJ term.Term
}

// NextDoor reports whether n is a pair of next-door neighbors.
func (n Neighbor) NextDoor() bool { return n.TimesJ.Degree() == 0 }

// Neighbors yields each pair of neighbors once, by ascending I.
func (m *OrderModule) Neighbors() iter.Seq[Neighbor] {
	s := m.stairs()
	return func(yield func(Neighbor) bool) {
		for i, b := range s.Border() {
			for k := range s.Variables() {
				x := term.Variable(k)
				product := b.Mul(x)
				if p, found := s.Locate(product); found && !yield(Neighbor{i, int(^p), x, term.Term{}}) {
					return
				}
				for l := range product.Term.Powers() {
					p, found := s.Locate(staircase.Below(product, l))
					if found && int(^p) > i && !yield(Neighbor{i, int(^p), x, term.Variable(l)}) {
						return
					}
				}
			}
		}
	}
}

// String writes the terms as a set, as in "{x*e1, e1, e2}".
func (m *OrderModule) String() string { return m.stairs().Notation().Set(m.stairs().Terms()) }

// FormatTerms writes any terms as [OrderModule.String] does, for example the border.
func (m *OrderModule) FormatTerms(terms []term.ModuleTerm) string {
	return m.stairs().Notation().Set(terms)
}
