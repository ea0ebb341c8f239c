// Package groebner is a plain Buchberger algorithm for submodules of P^r, in
// any term ordering and of any codimension. It serves where a border basis
// cannot: for residue classes modulo any S, syzygies and cofactors, and as an
// independent route to compare the engine with.
package groebner

import (
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// Basis is a Gröbner basis. It is immutable.
//
// To keep track of cofactors, the i-th generator carries a tag: the unit vector
// in position r + i, below all terms of P^r. The tags of any vector met then
// say how it is combined from the generators, and a vector with only tags left
// is a syzygy.
type Basis[E any] struct {
	free, tags *module.Free[E]
	sums       lincomb.Arithmetic[E]
	elements   []lincomb.Sum[E] // monic; no leading term divides another
	syzygies   []lincomb.Sum[E]
}

// tagsLast extends an ordering of P^rank to the positions of the tags.
type tagsLast struct {
	order.Ordering
	rank int
}

func (o tagsLast) Compare(a, b term.ModuleTerm) int {
	switch aTag, bTag := a.Position >= o.rank, b.Position >= o.rank; {
	case aTag && bTag:
		return order.DegRevLex.Compare(a, b)
	case aTag:
		return -1
	case bTag:
		return +1
	}
	return o.Ordering.Compare(a, b)
}

// New returns a Gröbner basis in the run's ordering.
func New[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E]) (*Basis[E], error) {
	return compute(run, free, generators, 0)
}

// NewTracked is New for a basis that also knows cofactors and syzygies.
func NewTracked[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E]) (*Basis[E], error) {
	return compute(run, free, generators, len(generators))
}

func compute[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E], tags int) (*Basis[E], error) {
	k := free.Ring().Field()
	b := &Basis[E]{
		free: free, tags: module.NewFree(free.Ring(), tags),
		sums: lincomb.Arithmetic[E]{Field: k, Ordering: tagsLast{run.Ordering, free.Rank()}},
	}
	c := &completion[E]{Basis: b, run: run, memory: run.Account(), ideal: free.Rank() == 1 && tags == 0}
	defer c.memory.Close()
	for i, g := range generators {
		s := b.sum(g)
		if tags > 0 {
			s = append(s, b.sums.Single(k.One(), term.ModuleTerm{Position: free.Rank() + i})...)
		}
		if len(s) > 0 {
			c.queue = append(c.queue, pair[E]{first: s, lcm: s[0].Term})
		}
	}
	return b, c.complete()
}

func (b *Basis[E]) sum(v module.Vector[E]) lincomb.Sum[E] {
	var monomials []lincomb.Monomial[E]
	for t, c := range v.All() {
		monomials = append(monomials, lincomb.Monomial[E]{Term: t, Coefficient: c})
	}
	return b.sums.Collect(monomials)
}

// split returns the part of s in P^r, and its tags.
func (b *Basis[E]) split(s lincomb.Sum[E]) (v, tags module.Vector[E]) {
	terms, coefficients, untagged := make([]term.ModuleTerm, len(s)), make([]E, len(s)), 0
	for i, m := range s {
		if terms[i], coefficients[i] = m.Term, m.Coefficient; b.isTag(m.Term) {
			terms[i].Position -= b.free.Rank()
		} else {
			untagged++
		}
	}
	v, _ = b.free.FromTerms(terms[:untagged], coefficients[:untagged]) // the terms are the modules'
	tags, _ = b.tags.FromTerms(terms[untagged:], coefficients[untagged:])
	return v, tags
}

func (b *Basis[E]) isTag(t term.ModuleTerm) bool { return t.Position >= b.free.Rank() }

// Leads returns the minimal generators of the leading term module.
func (b *Basis[E]) Leads() (leads []term.ModuleTerm) {
	for _, g := range b.elements {
		leads = append(leads, g[0].Term)
	}
	return leads
}

// Syzygies returns generators of the syzygies of a tracked basis's generators.
func (b *Basis[E]) Syzygies() (syzygies []module.Vector[E]) {
	for _, s := range b.syzygies {
		_, tags := b.split(s)
		syzygies = append(syzygies, tags)
	}
	return syzygies
}

// Divide returns the normal form of v. For a tracked basis it also returns
// cofactors p with v = Σ p_i·generator_i + normal form.
func (b *Basis[E]) Divide(run *work.Run, v module.Vector[E]) (normalForm, cofactors module.Vector[E], err error) {
	s, err := b.reduce(run, b.sum(v))
	normalForm, tags := b.split(s)
	return normalForm, tags.Neg(), err
}

// reduce removes every term that a leading term divides.
func (b *Basis[E]) reduce(run *work.Run, s lincomb.Sum[E]) (reduced lincomb.Sum[E], err error) {
	for len(s) > 0 && !b.isTag(s[0].Term) {
		i := slices.IndexFunc(b.elements, func(g lincomb.Sum[E]) bool { return g[0].Term.Divides(s[0].Term) })
		if i < 0 {
			reduced, s = append(reduced, s[0]), s[1:]
			continue
		}
		if err := b.check(run, s); err != nil {
			return nil, err
		}
		t, _ := s[0].Term.Div(b.elements[i][0].Term)
		s = b.sums.Add(s[1:], b.sums.Scale(b.elements[i][1:], field.Neg(b.sums.Field, s[0].Coefficient), t))
	}
	return append(reduced, s...), b.check(run, s)
}

// check tests a sum against the limits, judging its numbers by the first.
func (b *Basis[E]) check(run *work.Run, s lincomb.Sum[E]) error {
	bits := b.sums.Bits(s[:min(1, len(s))])
	if err := run.Check(limit.Degree, float64(s.Degree())); err != nil {
		return err
	}
	if err := run.Check(limit.NumberBits, bits/2); err != nil {
		return err
	}
	return run.Fits(float64(len(s)) * (lincomb.MonomialBytes + bits/8))
}
