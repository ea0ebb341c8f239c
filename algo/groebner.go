package algo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/engine"
	"github.com/borderbasis/borderbasis/internal/basis/groebner"
	"github.com/borderbasis/borderbasis/internal/basis/reduced"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/record"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// GroebnerBasis is the reduced Gröbner basis of a submodule U of any codimension.
// Its elements are monic, and ascend by their leading terms. It is immutable, and
// comes from [Groebner] or [IdealGroebner].
type GroebnerBasis[E any] struct {
	noJSON
	free     *module.Free[E]
	ordering order.Ordering
	elements elements[E]
}

// noJSON makes it an error to encode or decode a value.
type noJSON = record.Refusal

// elements is a reduced Gröbner basis, as one of the routes to it leaves it.
type elements[E any] interface {
	Leads() []term.ModuleTerm
	Element(i int) []lincomb.Monomial[E]
	NormalForms(*work.Run, []module.Vector[E]) ([]module.Vector[E], error)
}

// Groebner returns the reduced Gröbner basis of the submodule that the vectors
// generate, for the ordering in the options. Generators may be zero.
//
// DegRevLex and DegLex are the fast orderings. Any other is reached by [Convert] if
// the codimension is finite, and else by Buchberger's plain algorithm, which is
// slow.
func Groebner[E any](ctx context.Context, free *module.Free[E], generators []module.Vector[E], options ...border.Option) (*GroebnerBasis[E], error) {
	run := rules.Start(ctx, free.Ring(), options)
	g := &GroebnerBasis[E]{free: free, ordering: run.Ordering}
	var err error
	if engine.Supports(run.Ordering) {
		g.elements, err = reduced.New(run, free, generators)
	} else {
		g.elements, err = converted(run, free, generators)
	}
	if err != nil {
		return nil, err
	}
	return g, nil
}

// IdealGroebner is [Groebner] for the ideal that the polynomials generate.
func IdealGroebner[E any](ctx context.Context, ring *poly.Ring[E], generators []poly.Poly[E], options ...border.Option) (*GroebnerBasis[E], error) {
	free := module.FromRing(ring)
	vectors, err := free.FromPolys(generators)
	if err != nil {
		return nil, err
	}
	return Groebner(ctx, free, vectors, options...)
}

// converted takes the corners of the border basis, if there is one within the
// limit on the codimension.
func converted[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E]) (elements[E], error) {
	b, err := byDegree(run, free, generators, runEngine[E])
	var past *poly.LimitError
	if errors.As(err, new(*InfiniteError)) || errors.As(err, &past) && past.Limit == string(limit.Codimension) {
		return groebner.New(run, free, generators)
	}
	if err != nil {
		return nil, err
	}
	c := corners[E]{table: bridge.Rules(b).Table()}
	c.indices = c.table.Stairs().Corners()
	slices.Reverse(c.indices)
	for _, j := range c.indices {
		c.leads = append(c.leads, c.table.Stairs().Border()[j])
	}
	return c, nil
}

// corners is the Gröbner basis within a border basis (Proposition 3.3).
type corners[E any] struct {
	table   *rules.Table[E]
	indices []int
	leads   []term.ModuleTerm
}

func (c corners[E]) Leads() []term.ModuleTerm            { return c.leads }
func (c corners[E]) Element(i int) []lincomb.Monomial[E] { return c.table.Monomials(c.indices[i]) }

func (c corners[E]) NormalForms(run *work.Run, vectors []module.Vector[E]) (normalForms []module.Vector[E], err error) {
	rows, err := c.table.NormalForms(c.table.Machine(run), vectors)
	for _, r := range rows {
		normalForms = append(normalForms, c.table.Vector(r))
	}
	return normalForms, err
}

// Free returns the module that U lies in.
func (g *GroebnerBasis[E]) Free() *module.Free[E] { return g.free }

// Ordering returns the term ordering.
func (g *GroebnerBasis[E]) Ordering() order.Ordering { return g.ordering }

// Len returns the number of elements.
func (g *GroebnerBasis[E]) Len() int { return len(g.elements.Leads()) }

// Corners returns the leading terms of the elements.
func (g *GroebnerBasis[E]) Corners() []term.ModuleTerm { return slices.Clone(g.elements.Leads()) }

// At returns the i-th element. It panics if there is none.
func (g *GroebnerBasis[E]) At(i int) module.Vector[E] {
	return rules.Sum(g.free, g.elements.Element(i), 0)
}

// Text writes the i-th element with its terms descending by the ordering. It panics
// if there is none.
func (g *GroebnerBasis[E]) Text(i int) string {
	return lincomb.Format(g.free.Ring().Field(), staircase.NotationOf(g.free), g.elements.Element(i))
}

// Vectors returns all elements.
func (g *GroebnerBasis[E]) Vectors() []module.Vector[E] {
	vectors := make([]module.Vector[E], g.Len())
	for i := range vectors {
		vectors[i] = g.At(i)
	}
	return vectors
}

// Polys returns the elements for an ideal. In any rank but 1, the error wraps
// [poly.ErrMismatch].
func (g *GroebnerBasis[E]) Polys() ([]poly.Poly[E], error) {
	if g.free.Rank() != 1 {
		return nil, fmt.Errorf("%w: a submodule of %v is no ideal", poly.ErrMismatch, g.free)
	}
	polys := make([]poly.Poly[E], g.Len())
	for i := range polys {
		polys[i] = g.At(i).Entries()[0]
	}
	return polys, nil
}

// String writes the elements as [GroebnerBasis.Text] does, with commas and line
// ends between them.
func (g *GroebnerBasis[E]) String() string {
	texts := make([]string, g.Len())
	for i := range texts {
		texts[i] = g.Text(i)
	}
	return strings.Join(texts, ",\n")
}

// Dimension returns the Krull dimension of P^r/U, which for an ideal is that of its
// set of solutions. It is 0 in finite codimension, and −1 if U is all of P^r.
func (g *GroebnerBasis[E]) Dimension(ctx context.Context, options ...border.Option) (int, error) {
	notation, leads := staircase.NotationOf(g.free), g.elements.Leads()
	if len(leads) == g.free.Rank() && !slices.ContainsFunc(leads, func(t term.ModuleTerm) bool { return t.Degree() > 0 }) {
		return -1, ctx.Err()
	}
	dimension, _, _, err := staircase.Dimension(rules.Start(ctx, g.free.Ring(), options), notation, leads)
	return dimension, cmp.Or(err, ctx.Err())
}

// NormalForms returns for each vector the one that is congruent to it modulo U and
// has no term that a corner divides. That is faster than one at a time.
func (g *GroebnerBasis[E]) NormalForms(ctx context.Context, vectors []module.Vector[E], options ...border.Option) ([]module.Vector[E], error) {
	run := rules.Start(ctx, g.free.Ring(), append(slices.Clip(options), border.WithOrdering(g.ordering)))
	if err := engine.Check(run, g.free, vectors); err != nil {
		return nil, err
	}
	return g.elements.NormalForms(run, vectors)
}

// NormalForm is [GroebnerBasis.NormalForms] for one vector.
func (g *GroebnerBasis[E]) NormalForm(ctx context.Context, v module.Vector[E], options ...border.Option) (module.Vector[E], error) {
	normalForms, err := g.NormalForms(ctx, []module.Vector[E]{v}, options...)
	if err != nil {
		return module.Vector[E]{}, err
	}
	return normalForms[0], nil
}

// Contains reports whether v lies in U.
func (g *GroebnerBasis[E]) Contains(ctx context.Context, v module.Vector[E], options ...border.Option) (bool, error) {
	normalForm, err := g.NormalForm(ctx, v, options...)
	return err == nil && normalForm.IsZero(), err
}

// NormalFormPoly is [GroebnerBasis.NormalForm] for an ideal.
func (g *GroebnerBasis[E]) NormalFormPoly(ctx context.Context, p poly.Poly[E], options ...border.Option) (poly.Poly[E], error) {
	v, err := g.free.Vector(p)
	if err == nil {
		v, err = g.NormalForm(ctx, v, options...)
	}
	if err != nil {
		return poly.Poly[E]{}, err
	}
	return v.Entries()[0], nil
}

// ContainsPoly is [GroebnerBasis.Contains] for an ideal.
func (g *GroebnerBasis[E]) ContainsPoly(ctx context.Context, p poly.Poly[E], options ...border.Option) (bool, error) {
	normalForm, err := g.NormalFormPoly(ctx, p, options...)
	return err == nil && normalForm.IsZero(), err
}
