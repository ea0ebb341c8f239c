package groebner

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/term"
)

// A pair is two monic vectors whose S-vector is still to be reduced, or, with
// no second, a generator.
type pair[E any] struct {
	first, second lincomb.Sum[E]
	lcm           term.ModuleTerm
}

// A completion is Buchberger's algorithm under way.
type completion[E any] struct {
	*Basis[E]
	run    *work.Run
	memory *work.Account
	queue  []pair[E]
}

func (c *completion[E]) complete() error {
	for len(c.queue) > 0 {
		least := 0
		for i, p := range c.queue {
			if c.sums.Ordering.Compare(p.lcm, c.queue[least].lcm) < 0 {
				least = i
			}
		}
		p := c.queue[least]
		c.queue = slices.Delete(c.queue, least, least+1)
		c.run.Report(work.Progress{Phase: "Gröbner basis", Degree: p.lcm.Degree(), Done: len(c.elements)})

		s, err := c.reduce(c.run, c.sVector(p))
		if err != nil {
			return err
		}
		if len(s) == 0 {
			continue
		}
		s = c.sums.Scale(s, c.sums.Field.Inv(s[0].Coefficient), term.Term{})
		if err := c.memory.Add(int64(len(s)) * int64(lincomb.MonomialBytes+c.sums.Bits(s)/8)); err != nil {
			return err
		}
		if err := c.insert(s); err != nil {
			return err
		}
	}
	return nil
}

func (c *completion[E]) sVector(p pair[E]) lincomb.Sum[E] {
	if p.second == nil {
		return p.first
	}
	raise := func(s lincomb.Sum[E]) lincomb.Sum[E] {
		t, _ := p.lcm.Div(s[0].Term)
		return c.sums.Scale(s[1:], c.sums.Field.One(), t)
	}
	return c.sums.Add(raise(p.first), c.sums.Neg(raise(p.second)))
}

// insert adds a reduced vector and its pairs, with the criteria of Gebauer and
// Möller. It keeps the other elements reduced, which keeps numbers small.
func (c *completion[E]) insert(s lincomb.Sum[E]) error {
	lead := s[0].Term
	lcmWith := func(g lincomb.Sum[E]) term.ModuleTerm { return g[0].Term.Term.LCM(lead.Term).At(lead.Position) }
	c.queue = slices.DeleteFunc(c.queue, func(p pair[E]) bool {
		return p.second != nil && lead.Divides(p.lcm) && lcmWith(p.first) != p.lcm && lcmWith(p.second) != p.lcm
	})

	var pairs, minimal []pair[E]
	for _, g := range c.elements {
		if g[0].Term.Position == lead.Position {
			pairs = append(pairs, pair[E]{g, s, lcmWith(g)})
		}
	}
	slices.SortStableFunc(pairs, func(p, q pair[E]) int { return p.lcm.Degree() - q.lcm.Degree() })
	for _, p := range pairs {
		if slices.ContainsFunc(minimal, func(q pair[E]) bool { return q.lcm.Divides(p.lcm) }) {
			continue
		}
		minimal = append(minimal, p)
		if coprime := p.lcm.Degree() == p.first[0].Term.Degree()+lead.Degree(); !coprime || c.free.Rank() > 1 {
			c.queue = append(c.queue, p)
		}
	}

	c.elements = append(slices.DeleteFunc(c.elements, func(g lincomb.Sum[E]) bool { return lead.Divides(g[0].Term) }), s)
	for i, g := range c.elements {
		if slices.ContainsFunc(g[1:], func(m lincomb.Monomial[E]) bool { return lead.Divides(m.Term) }) {
			tail, err := c.reduce(c.run, g[1:])
			if err != nil {
				return err
			}
			c.elements[i] = slices.Concat(g[:1], tail)
		}
	}
	return nil
}
