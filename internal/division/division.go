// Package division is the module border division algorithm, for packages divide
// and charz.
package division

import (
	"maps"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// Step has the fields of divide.Step, so that it converts to it. It subtracts
// Coefficient·Multiplier·G_Rule, which removes Term.
type Step[E any] struct {
	Term        term.ModuleTerm
	Rule        int
	Multiplier  term.Term
	Coefficient E
}

// Divider divides by one prebasis. It is not safe for concurrent use.
type Divider[E any] struct {
	*rules.Table[E]
	Machine *linalg.Machine[E]
	// Cofactors is P^ν, in which p stands for Σ p_j·G_j.
	Cofactors *module.Free[E]
	elements  map[int]module.Vector[E]
}

// New returns a divider.
func New[E any](run *work.Run, t *rules.Table[E]) *Divider[E] {
	return &Divider[E]{t, t.Machine(run), module.NewFree(t.Free().Ring(), len(t.Rows())), map[int]module.Vector[E]{}}
}

// Element returns G_j, and remembers a few.
func (d *Divider[E]) Element(j int) module.Vector[E] {
	const remembered = 1024
	g, found := d.elements[j]
	if !found {
		if len(d.elements) == remembered {
			clear(d.elements)
		}
		g = d.Table.Element(j)
		d.elements[j] = g
	}
	return g
}

// Check returns an error unless v lies in the free module and within the limits.
func (d *Divider[E]) Check(v module.Vector[E]) error {
	if err := d.Free().Check(v); err != nil {
		return err
	}
	return d.Machine.Run.Limits.Check(limit.Degree, float64(v.Degree()))
}

// Charge counts a step with the given coefficient against the limits.
func (d *Divider[E]) Charge(memory *work.Account, c E) error {
	bits := lincomb.Over(d.Machine.Field()).Bits(lincomb.Sum[E]{{Coefficient: c}})
	if err := d.Machine.Run.Limits.Check(limit.NumberBits, bits/2); err != nil {
		return err
	}
	return memory.Add(int64(2*lincomb.MonomialBytes + bits/8))
}

// Divide is Algorithm 1. It returns its steps and the normal remainder.
//
// A step on a term of index i brings in only terms of lower index. So the
// vector is kept by index, and all terms of the highest are taken in one go,
// the largest first. Those of index 1 are the border terms themselves, and
// their steps together are one product of a row with the prebasis.
func (d *Divider[E]) Divide(v module.Vector[E]) (steps []Step[E], remainder *linalg.Row[E], err error) {
	if err := d.Check(v); err != nil {
		return nil, nil, err
	}
	run, k := d.Machine.Run, d.Machine.Field()
	q := byIndex[E]{d.Stairs(), k, map[int]map[term.ModuleTerm]Step[E]{}}
	for t, c := range v.All() {
		q.add(t, c)
	}
	memory := run.Account()
	defer memory.Close()
	for index := q.highest(); index > 1; index-- {
		for _, step := range q.take(index) {
			g := d.Element(step.Rule)
			for t, c := range g.All() {
				if t = t.Mul(step.Multiplier); t != step.Term {
					q.add(t, field.Neg(k, k.Mul(step.Coefficient, c)))
				}
			}
			steps = append(steps, step)
			if err := d.Charge(memory, step.Coefficient); err != nil {
				return nil, nil, err
			}
		}
	}

	last, closure := q.take(1), &rules.Combination[E]{}
	for _, step := range slices.Concat(last, q.take(0)) {
		p, _ := d.Stairs().Locate(step.Term)
		closure.Places, closure.Values = append(closure.Places, p), append(closure.Values, step.Coefficient)
	}
	rows, err := d.Rewrite(d.Machine, []*rules.Combination[E]{closure})
	if err != nil {
		return nil, nil, err
	}
	return append(steps, last...), rows[0], nil
}

// byIndex holds a vector as the steps that would remove its terms.
type byIndex[E any] struct {
	stairs *staircase.Staircase
	field  field.Field[E]
	levels map[int]map[term.ModuleTerm]Step[E]
}

func (q byIndex[E]) add(t term.ModuleTerm, c E) {
	index, j := q.stairs.Index(t)
	if q.levels[index] == nil {
		q.levels[index] = map[term.ModuleTerm]Step[E]{}
	}
	step, found := q.levels[index][t]
	if found {
		step.Coefficient = q.field.Add(step.Coefficient, c)
	} else if step = (Step[E]{Term: t, Rule: j, Coefficient: c}); index > 1 {
		step.Multiplier, _ = t.Div(q.stairs.Border()[j])
	}
	q.levels[index][t] = step
}

func (q byIndex[E]) highest() (index int) {
	for i := range q.levels {
		index = max(index, i)
	}
	return index
}

func (q byIndex[E]) take(index int) []Step[E] {
	steps := slices.DeleteFunc(slices.Collect(maps.Values(q.levels[index])), func(s Step[E]) bool { return q.field.IsZero(s.Coefficient) })
	slices.SortFunc(steps, func(a, b Step[E]) int { return order.DegRevLex.Compare(b.Term, a.Term) })
	delete(q.levels, index)
	return steps
}

// Quotients returns the multiples of the G_j that some steps subtract.
func (d *Divider[E]) Quotients(steps []Step[E]) module.Vector[E] {
	terms, coefficients := make([]term.ModuleTerm, len(steps)), make([]E, len(steps))
	for i, step := range steps {
		terms[i], coefficients[i] = step.Multiplier.At(step.Rule), step.Coefficient
	}
	p, _ := d.Cofactors.FromTerms(terms, coefficients) // the terms are the module's
	return p
}

// Combine returns Σ p_j·G_j for p in P^ν.
func (d *Divider[E]) Combine(p module.Vector[E]) (module.Vector[E], error) {
	var terms []term.ModuleTerm
	var coefficients []E
	k, constant := d.Machine.Field(), &rules.Combination[E]{}
	for t, c := range p.All() {
		if t.Degree() == 0 { // the tails of these are summed as rows
			constant.Places, constant.Values = append(constant.Places, ^staircase.Place(t.Position)), append(constant.Values, c)
			terms, coefficients = append(terms, d.Stairs().Border()[t.Position]), append(coefficients, c)
			continue
		}
		for u, e := range d.Element(t.Position).All() {
			terms, coefficients = append(terms, u.Mul(t.Term)), append(coefficients, k.Mul(c, e))
		}
		if err := d.Machine.Run.Fits(lincomb.MonomialBytes * float64(len(terms))); err != nil {
			return module.Vector[E]{}, err
		}
	}
	tails, err := d.Rewrite(d.Machine, []*rules.Combination[E]{constant})
	if err != nil {
		return module.Vector[E]{}, err
	}
	sum, err := d.Free().FromTerms(terms, coefficients)
	return sum.Sub(d.Vector(tails[0])), err
}
