// Package reduced runs the engine for reduced Gröbner bases of any dimension, over
// Q by way of primes, and computes with them: normal forms, syzygies and
// cofactors. It works in the orderings that the engine supports.
package reduced

import (
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/engine"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/lift"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// Basis is a reduced Gröbner basis, as a row for each corner. It is immutable.
type Basis[E any] struct {
	free     *module.Free[E]
	ordering order.Ordering
	tags     []int32
	rows[E]
}

// rows is a result of the engine.
type rows[E any] struct {
	algebra linalg.Algebra[E]
	shape   engine.Shape
	list    []*linalg.Row[E]
}

// New returns the basis in the run's ordering.
func New[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E]) (*Basis[E], error) {
	return compute(run, free, generators, nil)
}

func compute[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E], tags []int32) (*Basis[E], error) {
	b := &Basis[E]{free: free, ordering: run.Ordering, tags: tags}
	b.algebra = linalg.For(free.Ring().Field())
	p, inputs, err := engine.Pack(run, free, generators, tags)
	if err != nil {
		return nil, err
	}
	b.shape, b.list, err = lift.Run(run, b.algebra, inputs, lift.Task[E, engine.Shape]{Native: engine.Groebner[E](p), Modular: engine.Groebner[uint64](p)})
	if err != nil {
		return nil, err
	}
	return b, nil
}

// Leads returns the leading terms, ascending. The caller must not change them.
func (b *Basis[E]) Leads() []term.ModuleTerm { return b.shape.Corners }

// Element returns the i-th vector, descending by the ordering.
func (b *Basis[E]) Element(i int) []lincomb.Monomial[E] {
	k := b.algebra.Field()
	element := b.appendRow(append(make([]lincomb.Monomial[E], 0, b.list[i].Len()+1), lincomb.Monomial[E]{Term: b.Leads()[i], Coefficient: k.One()}), i)
	for e := 1; e < len(element); e++ {
		element[e].Coefficient = field.Neg(k, element[e].Coefficient)
	}
	return element
}

// appendRow appends the monomials of the i-th row, descending.
func (r rows[E]) appendRow(monomials []lincomb.Monomial[E], i int) []lincomb.Monomial[E] {
	columns := r.list[i].Columns()
	for e, value := range slices.Backward(r.algebra.Values(r.list[i])) {
		monomials = append(monomials, lincomb.Monomial[E]{Term: r.shape.Terms[columns[e]], Coefficient: value})
	}
	return monomials
}

// NormalForms returns the normal form of each vector.
func (b *Basis[E]) NormalForms(run *work.Run, vectors []module.Vector[E]) ([]module.Vector[E], error) {
	r, err := b.reduce(run, vectors)
	if err != nil {
		return nil, err
	}
	normalForms := make([]module.Vector[E], len(vectors))
	for i := range normalForms {
		normalForms[i] = rules.Sum(b.free, r.appendRow(nil, i), 0)
		if err := run.Err(); err != nil {
			return nil, err
		}
	}
	return normalForms, nil
}

func (b *Basis[E]) reduce(run *work.Run, vectors []module.Vector[E]) (r rows[E], err error) {
	run = run.With(func(s *work.Settings) { s.Ordering = b.ordering })
	p, inputs, err := engine.Pack(run, b.free, vectors, nil)
	if err != nil {
		return r, err
	}
	p.Tags, r.algebra = b.tags, b.algebra
	r.shape, r.list, err = lift.Run(run, b.algebra, slices.Concat(b.list, inputs), lift.Task[E, engine.Shape]{
		Native: engine.Reduce[E](p, b.shape), Modular: engine.Reduce[uint64](p, b.shape),
	})
	return r, err
}
