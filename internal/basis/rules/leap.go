package rules

import (
	"math/bits"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// A high power of a variable x is applied to a row r in a logarithmic number of
// steps. The rows r, x·r, x²·r, ... obey a relation f of some degree d ≤ μ. So
// x^e·r is g(x)·r, where g is the remainder of t^e by f, and repeated squaring
// finds g. Polynomials in t are rows here, with t^c in column c.

// shortWay is the exponent up to which single steps are no slower than a leap.
// They cost about μ² each, and the relation a few times μ³.
func (t *Table[E]) shortWay() int { return 8 * (len(t.stairs.Terms()) + 8) }

// leap returns a row times a power of a variable beyond shortWay.
func (t *Table[E]) leap(m *linalg.Machine[E], r *linalg.Row[E], variable, exponent int) (*linalg.Row[E], error) {
	step := func(r *linalg.Row[E]) (*linalg.Row[E], error) {
		return single(t.Multiply(m, []*linalg.Row[E]{r}, variable, nil))
	}
	if err := t.foresee(m, r, step, exponent); err != nil {
		return nil, err
	}
	orbit, relation, err := t.orbit(m, r, step)
	if err != nil {
		return nil, err
	}
	g, err := powerModulo(m, exponent, len(orbit), relation)
	if err != nil {
		return nil, err
	}
	return single(m.Substitute([]*linalg.Row[E]{g}, linalg.Combination(orbit)))
}

func single[E any](rows []*linalg.Row[E], err error) (*linalg.Row[E], error) {
	if err != nil {
		return nil, err
	}
	return rows[0], nil
}

// orbit returns r, x·r, ... as long as they are independent, and the next as a
// combination of them.
func (t *Table[E]) orbit(m *linalg.Machine[E], r *linalg.Row[E], step func(*linalg.Row[E]) (*linalg.Row[E], error)) (orbit []*linalg.Row[E], relation *linalg.Row[E], err error) {
	dimension, memory := len(t.stairs.Terms()), m.Run.Account()
	defer memory.Close()
	for span := m.NewSpan(dimension); ; {
		known := len(orbit)
		for len(orbit) < min(2*known+4, dimension+1) {
			orbit = append(orbit, r)
			if r, err = step(r); err != nil {
				return nil, nil, err
			}
		}
		if err := memory.Add(4 * linalg.Bytes(orbit[known:])); err != nil {
			return nil, nil, err
		}
		dependences, err := span.Add(orbit[known:])
		if err != nil {
			return nil, nil, err
		}
		for i, rule := range dependences {
			if rule != nil {
				relation, err = single(span.Untag([]*linalg.Row[E]{rule}, linalg.Range(known+i)))
				return orbit[:known+i], relation, err
			}
		}
	}
}

// powerModulo returns the remainder of t^exponent, where t^d equals a relation.
func powerModulo[E any](m *linalg.Machine[E], exponent, d int, relation *linalg.Row[E]) (*linalg.Row[E], error) {
	timesT, reduce := &linalg.Substitution[E]{}, &linalg.Substitution[E]{Keep: true}
	for c := range int32(d - 1) {
		timesT.Move(c, c+1)
	}
	timesT.Replace(int32(d-1), relation)
	for c, power := d, relation; c < 2*d-1; c++ {
		reduce.Replace(int32(c), power)
		var err error
		if power, err = single(m.Substitute([]*linalg.Row[E]{power}, timesT)); err != nil {
			return nil, err
		}
	}
	g, growth := m.Unit(0), growth{start: relation.Bits(), dimension: d}
	for bit := bits.Len(uint(exponent)) - 1; bit >= 0; bit-- {
		square, err := m.Square(g)
		if err == nil {
			g, err = single(m.Substitute([]*linalg.Row[E]{square}, reduce))
		}
		if err == nil && exponent>>bit&1 == 1 {
			g, err = single(m.Substitute([]*linalg.Row[E]{g}, timesT))
		}
		if err != nil {
			return nil, err
		}
		if err := m.Run.Check(limit.NumberBits, growth.project(g.Bits(), exponent>>bit, exponent)); err != nil {
			return nil, err
		}
	}
	return g, nil
}

// A growth describes the numbers in the powers of a matrix over Q. Their length
// is a rate times the exponent, and a bounded excess: that of the first powers,
// in which all later ones are combined, and that of a polynomial in the exponent.
type growth struct{ start, dimension int }

// project returns a low estimate of the length at an exponent, from the length
// at a smaller one.
func (g growth) project(length, at, exponent int) float64 {
	excess := 2*g.start + g.dimension*bits.Len(uint(at)) + 64
	return float64(length-excess) / float64(at) * float64(exponent)
}

// foresee takes a few steps over Q, and refuses a power that their growth puts
// past the limit on numbers. The relation could take far longer to find.
func (t *Table[E]) foresee(m *linalg.Machine[E], r *linalg.Row[E], step func(*linalg.Row[E]) (*linalg.Row[E], error), exponent int) (err error) {
	if r.Bits() == 0 {
		return nil
	}
	growth := growth{dimension: len(t.stairs.Terms())}
	for k := range t.shortWay() / 2 {
		if k <= growth.dimension {
			growth.start = max(growth.start, r.Bits())
		} else if err := m.Run.Check(limit.NumberBits, growth.project(r.Bits(), k, exponent)); err != nil {
			return err
		}
		if r, err = step(r); err != nil {
			return err
		}
	}
	return nil
}
