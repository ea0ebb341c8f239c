// Package groebner is a plain Buchberger algorithm for submodules of P^r, in any
// term ordering and of any codimension. It serves for the route of Remark 3.4, for
// the orderings that the engine lacks, and as a twin to compare the engine with.
package groebner

import (
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// Basis is a reduced Gröbner basis. It is immutable.
type Basis[E any] struct {
	free     *module.Free[E]
	sums     lincomb.Arithmetic[E]
	elements []lincomb.Sum[E] // monic, and in the end ascending
}

// New returns the basis in the run's ordering.
func New[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E]) (*Basis[E], error) {
	b := &Basis[E]{free: free, sums: lincomb.Arithmetic[E]{Field: free.Ring().Field(), Ordering: run.Ordering}}
	c := &completion[E]{Basis: b, run: run, memory: run.Account()}
	defer c.memory.Close()
	for _, g := range generators {
		if s := b.sums.Of(g.All()); len(s) > 0 {
			c.queue = append(c.queue, pair[E]{first: s, lcm: s[0].Term})
		}
	}
	if err := c.complete(); err != nil {
		return nil, err
	}
	slices.SortFunc(b.elements, func(g, h lincomb.Sum[E]) int { return run.Ordering.Compare(g[0].Term, h[0].Term) })
	return b, nil
}

// Leads returns the leading terms, ascending.
func (b *Basis[E]) Leads() (leads []term.ModuleTerm) {
	for _, g := range b.elements {
		leads = append(leads, g[0].Term)
	}
	return leads
}

// Element returns the i-th vector. The caller must not change it.
func (b *Basis[E]) Element(i int) []lincomb.Monomial[E] { return b.elements[i] }

// NormalForm returns the normal form of v.
func (b *Basis[E]) NormalForm(run *work.Run, v module.Vector[E]) (module.Vector[E], error) {
	s, err := b.reduce(run, b.sums.Of(v.All()))
	return rules.Sum(b.free, s, 0), err
}

// NormalForms returns that of each vector.
func (b *Basis[E]) NormalForms(run *work.Run, vectors []module.Vector[E]) (normalForms []module.Vector[E], err error) {
	normalForms = make([]module.Vector[E], len(vectors))
	for i, v := range vectors {
		if normalForms[i], err = b.NormalForm(run, v); err != nil {
			return nil, err
		}
	}
	return normalForms, nil
}

// reduce removes every term that a leading term divides.
func (b *Basis[E]) reduce(run *work.Run, s lincomb.Sum[E]) (reduced lincomb.Sum[E], err error) {
	for len(s) > 0 {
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
	return reduced, b.check(run, reduced)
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
