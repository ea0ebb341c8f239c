package reduced

import (
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
)

// Presentation knows how a submodule is combined from its s generators. It is
// immutable.
//
// The i-th generator carries a tag: the unit vector in position r + i, below all
// terms of P^r. The tags of any vector met then say how it is combined from the
// generators, and a vector with only tags left is a syzygy.
type Presentation[E any] struct {
	tagged *Basis[E]
	tags   *module.Free[E]
}

// Present returns the presentation of some generators, with tags as P^s.
func Present[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E], tags *module.Free[E]) (*Presentation[E], error) {
	degrees := make([]int32, len(generators))
	for i, g := range generators {
		degrees[i] = int32(max(0, g.Degree()))
	}
	tagged, err := compute(run.With(func(s *work.Settings) { s.Ordering = order.DegRevLex }), free, generators, degrees)
	if err != nil {
		return nil, err
	}
	return &Presentation[E]{tagged, tags}, nil
}

// Syzygies returns generators of the syzygies.
func (p *Presentation[E]) Syzygies(run *work.Run) (syzygies []module.Vector[E], err error) {
	rank := p.tagged.free.Rank()
	for i, lead := range p.tagged.Leads() {
		if lead.Position >= rank {
			syzygies = append(syzygies, rules.Sum(p.tags, p.tagged.Element(i), rank))
		}
		if err := run.Err(); err != nil {
			return nil, err
		}
	}
	return syzygies, nil
}

// Divide returns the normal form of v, and cofactors c such that v is that plus
// Σ c_i·generator_i.
func (p *Presentation[E]) Divide(run *work.Run, v module.Vector[E]) (normalForm, cofactors module.Vector[E], err error) {
	r, err := p.tagged.reduce(run, []module.Vector[E]{v})
	if err != nil {
		return normalForm, cofactors, err
	}
	monomials, free := r.appendRow(nil, 0), p.tagged.free
	return rules.Sum(free, monomials, 0), rules.Sum(p.tags, monomials, free.Rank()).Neg(), nil
}
