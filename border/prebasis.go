package border

import (
	"context"
	"iter"
	"strings"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/seal"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// Prebasis is a module border prebasis (Definition 2.13): for each border term
// b_j of an order module, a vector G_j = b_j − Σ c_ij·t_i.
type Prebasis[E any] struct {
	//lint:ignore U1000 only package seal opens the box
	sealedRules
	orderModule OrderModule
}

func (g *Prebasis[E]) set(t *rules.Table[E]) {
	seal.Set[rules.Held](g, t)
	seal.Set(&g.orderModule, t.Stairs())
}

func (g *Prebasis[E]) table() *rules.Table[E] { return rules.TableIn[E](g) }

// NewPrebasis returns the prebasis of the given vectors. Each must have one
// border term of m, with the coefficient 1, and all its other terms in m. The
// prebasis keeps their order, and its order module lists the border in it. If
// they are no prebasis, the error is a [*TermError].
func NewPrebasis[E any](free *module.Free[E], m *OrderModule, vectors []module.Vector[E]) (*Prebasis[E], error) {
	if err := rules.Fits(free, m.stairs()); err != nil {
		return nil, err
	}
	if err := free.Check(vectors...); err != nil {
		return nil, err
	}
	a := linalg.For(free.Ring().Field())
	heads, rows := make([]term.ModuleTerm, len(vectors)), make([]*linalg.Row[E], len(vectors))
	for j, g := range vectors {
		var err error
		if heads[j], err = rules.Head(free, m.stairs(), j, g); err != nil {
			return nil, publish(err)
		}
		rows[j] = rules.Inner(a, m.stairs(), g.Neg())
	}
	stairs, err := m.stairs().WithBorder(heads)
	if err != nil {
		return nil, publish(err)
	}
	g := new(Prebasis[E])
	g.set(rules.NewTable(free, stairs, rows))
	return g, nil
}

// Free returns the free module.
func (g *Prebasis[E]) Free() *module.Free[E] { return g.table().Free() }

// OrderModule returns the order module. Its j-th border term is that of G_j.
func (g *Prebasis[E]) OrderModule() *OrderModule { return &g.orderModule }

// Len returns ν, the number of vectors.
func (g *Prebasis[E]) Len() int { return len(g.table().Rows()) }

// At returns G_j. It panics if j is out of range.
func (g *Prebasis[E]) At(j int) module.Vector[E] { return g.table().Element(j) }

// All yields each j with G_j.
func (g *Prebasis[E]) All() iter.Seq2[int, module.Vector[E]] {
	return func(yield func(int, module.Vector[E]) bool) {
		for j := range g.Len() {
			if !yield(j, g.At(j)) {
				return
			}
		}
	}
}

// Rule returns the non-zero c_ij of G_j by ascending i: the j-th border term is
// rewritten to the sum of coefficients[k] times the term of index indices[k].
// It panics if j is out of range.
func (g *Prebasis[E]) Rule(j int) (indices []int, coefficients []E) {
	return g.table().Entries(g.table().Rows()[j])
}

// MultiplicationMatrix returns, as a list of rows, the formal multiplication
// matrix of a variable (Definition 4.9). Column l holds the image of the l-th
// term. The error is a limit or the context's. It panics if there is no such
// variable.
func (g *Prebasis[E]) MultiplicationMatrix(ctx context.Context, variable int, options ...Option) ([][]E, error) {
	t := g.table()
	if variable < 0 || variable >= t.Stairs().Variables() {
		panic("border: variable out of range")
	}
	m := t.Machine(g.start(ctx, options))
	return t.Matrix(m.Run, t.Images(m, variable))
}

func (g *Prebasis[E]) start(ctx context.Context, options []Option) *work.Run {
	return rules.Start(ctx, g.Free().Ring(), options)
}

// String writes the vectors with commas and line ends between them, so that
// [module.Free.ParseList] reads them back.
func (g *Prebasis[E]) String() string {
	texts := make([]string, g.Len())
	for j, v := range g.All() {
		texts[j] = v.String()
	}
	return strings.Join(texts, ",\n")
}
