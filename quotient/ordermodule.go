package quotient

import (
	"context"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/term"
)

// Class is a residue class t·e_k + S, as those terms of an order module, or of
// its border, that lie in it. It is never empty.
type Class []term.ModuleTerm

// OrderModule is an order quotient module (Definition 6.1): the image of an
// order module M in P^r/S. Unlike M, it may share elements with its border.
type OrderModule[E any] struct {
	noJSON
	quotient      *Module[E]
	preimage      *border.OrderModule
	terms, border classes
	names         map[term.ModuleTerm]term.ModuleTerm // of the class of each term of M and ∂M
}

// classes is a set of residue classes, in the order of their first terms.
type classes struct {
	list  []Class
	index map[term.ModuleTerm]int // by name
}

func (m *OrderModule[E]) classes(terms []term.ModuleTerm) classes {
	set := classes{index: map[term.ModuleTerm]int{}}
	for _, t := range terms {
		i, found := set.index[m.names[t]]
		if !found {
			i = len(set.list)
			set.index[m.names[t]], set.list = i, append(set.list, nil)
		}
		set.list[i] = append(set.list[i], t)
	}
	return set
}

// representatives returns the first term of each class.
func (c classes) representatives() []term.ModuleTerm {
	terms := make([]term.ModuleTerm, len(c.list))
	for i, class := range c.list {
		terms[i] = class[0]
	}
	return terms
}

func (c classes) clone() []Class {
	list := make([]Class, len(c.list))
	for i, class := range c.list {
		list[i] = slices.Clone(class)
	}
	return list
}

// NewOrderModule returns the image of an order module in q.
func NewOrderModule[E any](ctx context.Context, q *Module[E], m *border.OrderModule, options ...border.Option) (*OrderModule[E], error) {
	if err := rules.Fits(q.free, bridge.Stairs(m)); err != nil {
		return nil, err
	}
	return q.image(ctx, m, slices.Concat(m.Terms(), m.Border()), options)
}

// image is NewOrderModule, if only some terms can share a class. They come in their
// order, those of M first.
func (q *Module[E]) image(ctx context.Context, m *border.OrderModule, sharing []term.ModuleTerm, options []border.Option) (*OrderModule[E], error) {
	names, err := q.namer(ctx, options).name(sharing...)
	if err != nil {
		return nil, err
	}
	image := &OrderModule[E]{quotient: q, preimage: m, names: map[term.ModuleTerm]term.ModuleTerm{}}
	for _, t := range slices.Concat(m.Terms(), m.Border()) {
		image.names[t] = t
	}
	for i, t := range sharing {
		image.names[t] = names[i]
	}
	image.terms, image.border = image.classes(m.Terms()), image.classes(m.Border())
	return image, nil
}

// Module returns P^r/S.
func (m *OrderModule[E]) Module() *Module[E] { return m.quotient }

// Len returns the number of classes.
func (m *OrderModule[E]) Len() int { return len(m.terms.list) }

// Terms returns the classes of the terms of M.
func (m *OrderModule[E]) Terms() []Class { return m.terms.clone() }

// Border returns the classes of the terms of ∂M (Definition 6.1).
func (m *OrderModule[E]) Border() []Class { return m.border.clone() }

// String writes the classes as a set, each with all its terms, as in
// "{x*e1 = y*e2, e1, e2}".
func (m *OrderModule[E]) String() string {
	texts := make([]string, m.Len())
	for i, class := range m.terms.list {
		names := make([]string, len(class))
		for k, t := range class {
			names[k] = m.quotient.free.FormatTerm(t)
		}
		texts[i] = strings.Join(names, " = ")
	}
	return "{" + strings.Join(texts, ", ") + "}"
}
