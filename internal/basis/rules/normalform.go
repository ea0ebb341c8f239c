package rules

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/queue"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// A part is what is still to be multiplied by a term on the way to the normal
// form of one vector.
type part struct {
	vector     int
	multiplier term.Term
}

// last returns the last variable of the multiplier with its exponent, and the
// part without them.
func (p part) last() (variable, exponent int, rest part) {
	variable = p.multiplier.Span() - 1
	exponent = p.multiplier.Exponent(variable)
	return variable, exponent, p.lowered(variable, exponent)
}

// lowered returns the part that is left after a power of a variable.
func (p part) lowered(variable, exponent int) part {
	power, _ := term.Variable(variable).Pow(exponent) // it divides the multiplier
	p.multiplier, _ = p.multiplier.Div(power)
	return p
}

// A line is the parts that differ only in the exponent of their last variable.
type line struct {
	rest     part
	variable int
}

// A horner is Horner's scheme under way.
type horner[E any] struct {
	*Table[E]
	machine *linalg.Machine[E]
	open    queue.Agenda[part] // by the negated degree of the multiplier
	sums    map[part]*Combination[E]
	stops   map[line][]int // the long exponents on each line, ascending
}

func (h *horner[E]) at(p part) *Combination[E] {
	sum := h.sums[p]
	if sum == nil {
		sum = &Combination[E]{}
		h.sums[p] = sum
		h.open.Add(-int32(p.multiplier.Degree()), p)
	}
	return sum
}

// NormalForms returns the normal forms of vectors as rows. If the table is no
// basis, each is still congruent to its vector.
//
// It writes each term as a multiplier times a term of the closure, and applies
// the multipliers by Horner's scheme, from the highest degree down. A long way
// with no other part on it is taken in one leap.
func (t *Table[E]) NormalForms(m *linalg.Machine[E], vectors []module.Vector[E]) ([]*linalg.Row[E], error) {
	if err := t.free.Check(vectors...); err != nil || len(vectors) == 0 {
		return nil, err
	}
	h := &horner[E]{Table: t, machine: m, sums: map[part]*Combination[E]{}, stops: map[line][]int{}}
	for i := range vectors {
		h.at(part{vector: i}) // so that the parts of degree 0 are the vectors in order
	}
	for i, v := range vectors {
		if err := h.add(i, v); err != nil {
			return nil, err
		}
	}
	h.findStops()
	for {
		degree := -h.open.Lowest()
		parts := h.open.Take(-degree)
		m.Run.Report(work.Progress{Phase: "parts of the normal form", Degree: int(degree), Done: len(parts)})
		sums := make([]*Combination[E], len(parts))
		for i, p := range parts {
			sums[i] = h.sums[p]
			delete(h.sums, p)
		}
		rows, err := t.Rewrite(m, sums)
		if err != nil || degree == 0 {
			return rows, err
		}
		if err := h.descend(parts, rows); err != nil {
			return nil, err
		}
	}
}

// add splits the i-th vector into parts.
func (h *horner[E]) add(i int, v module.Vector[E]) error {
	if err := h.machine.Run.Check(limit.Degree, float64(v.Degree())); err != nil {
		return err
	}
	for u, c := range v.All() {
		p, found := h.stairs.Locate(u)
		if !found {
			unit, _ := h.stairs.Locate(term.ModuleTerm{Position: u.Position})
			p = h.stairs.Climb(unit, u.Term)
		}
		multiplier, _ := u.Div(h.stairs.Term(p))
		sum := h.at(part{i, multiplier})
		sum.Places, sum.Values = append(sum.Places, p), append(sum.Values, c)
		if err := h.machine.Run.Err(); err != nil {
			return err
		}
	}
	return nil
}

// findStops notes where parts join each line, so that no leap passes them.
func (h *horner[E]) findStops() {
	for p := range h.sums {
		for p.multiplier.Degree() > h.shortWay() {
			variable, exponent, rest := p.last()
			if exponent > h.shortWay() {
				h.stops[line{rest, variable}] = append(h.stops[line{rest, variable}], exponent)
			}
			p = rest
		}
	}
	for _, exponents := range h.stops {
		slices.Sort(exponents)
	}
}

// way returns the last variable of a part, and by which power of it to go on.
func (h *horner[E]) way(p part) (variable, exponent int) {
	if p.multiplier.Degree() <= h.shortWay() {
		return p.multiplier.Span() - 1, 1
	}
	variable, exponent, rest := p.last()
	stops := h.stops[line{rest, variable}]
	if i, _ := slices.BinarySearch(stops, exponent); i > 0 {
		exponent -= stops[i-1]
	}
	if exponent <= h.shortWay() {
		return variable, 1
	}
	return variable, exponent
}

// descend takes each row one step or one leap further.
func (h *horner[E]) descend(parts []part, rows []*linalg.Row[E]) error {
	byVariable := map[int][]int32{}
	for i, p := range parts {
		if rows[i].IsZero() {
			continue
		}
		variable, exponent := h.way(p)
		if exponent == 1 {
			byVariable[variable] = append(byVariable[variable], int32(i))
			continue
		}
		product, err := h.leap(h.machine, rows[i], variable, exponent)
		if err != nil {
			return err
		}
		sum := h.at(p.lowered(variable, exponent))
		sum.Rows = append(sum.Rows, product)
	}
	for variable, indices := range byVariable {
		products, err := h.Multiply(h.machine, linalg.Pick(rows, indices), variable, nil)
		if err != nil {
			return err
		}
		for k, i := range indices {
			sum := h.at(parts[i].lowered(variable, 1))
			sum.Rows = append(sum.Rows, products[k])
		}
	}
	return nil
}

// Outside returns the index of the first vector whose normal form is not zero
// and that normal form, or −1.
func (t *Table[E]) Outside(m *linalg.Machine[E], vectors []module.Vector[E]) (int, module.Vector[E], error) {
	forms, err := t.NormalForms(m, vectors)
	for i, form := range forms {
		if !form.IsZero() {
			return i, t.Vector(form), nil
		}
	}
	return -1, t.free.Zero(), err
}
