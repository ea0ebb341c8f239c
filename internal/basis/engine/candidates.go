package engine

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
)

// A quotient is lcm(c, older)/c for a new corner c.
type quotient struct {
	powers  []power
	degree  int32
	coprime bool // whether c and the older corner are
}

// addCorners makes corners of terms of one degree, which equal the given rows, and
// proposes candidates.
func (e *engine[E]) addCorners(terms []id, rows []*linalg.Row[E], f *frame) error {
	ascending := linalg.Range(len(terms))
	slices.SortFunc(ascending, func(i, k int32) int { return e.terms.compare(terms[i], terms[k]) })
	terms, rows = linalg.Pick(terms, ascending), linalg.Pick(rows, ascending)

	older, pairs := make([][]*corner, len(terms)), 0
	for i, t := range terms {
		position := e.terms.position(t)
		if _, tag := e.terms.baseDegree(position); !tag {
			older[i] = e.corners.positions[position].list
		}
		e.newCorner(t, rows[i], f)
		pairs += len(older[i])
	}
	const pairsForAWorker = 5000
	quotients := make([][]quotient, len(terms))
	if err := e.Run.Each(pairs/pairsForAWorker, len(terms), func(_, i int) error {
		exponents := make([]int32, e.terms.n)
		e.terms.unpack(exponents, e.terms.key(terms[i]))
		quotients[i] = minimalQuotients(exponents, older[i])
		if len(e.corners.positions) == 1 {
			// Coprime leading terms need no relation in an ideal, but do in a module.
			quotients[i] = append([]quotient(nil), slices.DeleteFunc(quotients[i], func(q quotient) bool { return q.coprime })...)
		}
		return nil
	}); err != nil {
		return err
	}
	for i, t := range terms {
		for _, q := range quotients[i] {
			m := e.terms.times(t, q.powers...)
			e.candidates.Add(e.sugar(m), m)
			if err := e.account(); err != nil {
				return err
			}
		}
	}
	return nil
}

// sugar returns the degree of the round for a candidate. That counts the tags, whose
// degree grows with each fall. Taken earlier, such relations would find long syzygies
// before the short ones that reduce them.
func (e *engine[E]) sugar(m id) int32 {
	excess := int32(0)
	if e.excess > 0 {
		e.corners.divisors(m, func(c *corner) bool {
			excess = max(excess, e.tails[c.tail].degree-e.terms.degree(c.id))
			return true
		})
	}
	return e.terms.degree(m) + excess
}

// minimalQuotients returns the minimal quotients of a corner with the given
// exponents. Most are single variables, and those rule out most others.
func minimalQuotients(exponents []int32, older []*corner) (minimal []quotient) {
	const absent, present, coprime = 0, 1, 2
	single := make([]int8, len(exponents))
	var others []quotient
	var powers []power
	ruledOut := func(p power) bool { return single[p.variable] != absent }
	for _, c := range slices.Backward(older) {
		q, start, hit := quotient{coprime: true}, len(powers), false
		for _, p := range c.powers {
			q.coprime = q.coprime && exponents[p.variable] == 0
			if p.exponent -= exponents[p.variable]; p.exponent > 0 {
				powers, q.degree, hit = append(powers, p), q.degree+p.exponent, hit || ruledOut(p)
			}
		}
		switch q.powers = powers[start:]; {
		case q.degree == 1 && q.coprime:
			single[q.powers[0].variable] = coprime
		case q.degree == 1 && !hit:
			single[q.powers[0].variable] = present
		case !hit:
			others = append(others, q)
			continue
		}
		powers = powers[:start]
	}

	others = slices.DeleteFunc(others, func(q quotient) bool { return slices.ContainsFunc(q.powers, ruledOut) })
	// The quotients of coprime corners are those corners, and divide no other such.
	var ofCoprime []quotient
	others = slices.DeleteFunc(others, func(q quotient) bool {
		if q.coprime {
			ofCoprime = append(ofCoprime, q)
		}
		return q.coprime
	})
	slices.SortFunc(others, func(a, b quotient) int { return int(a.degree - b.degree) })
	for _, q := range others {
		if !q.multipleOf(minimal) && !q.multipleOf(ofCoprime) {
			minimal = append(minimal, q)
		}
	}
	minimal = append(minimal, slices.DeleteFunc(ofCoprime, func(q quotient) bool { return q.multipleOf(minimal) })...)
	for j, kind := range single {
		if kind != absent {
			minimal = append(minimal, quotient{[]power{{int32(j), 1}}, 1, kind == coprime})
		}
	}
	return minimal
}

func (q quotient) multipleOf(others []quotient) bool {
	return slices.ContainsFunc(others, func(m quotient) bool { return divides(m.powers, q.powers) })
}

func divides(a, b []power) bool {
	for _, p := range b {
		if len(a) > 0 && a[0].variable == p.variable && a[0].exponent <= p.exponent {
			a = a[1:]
		}
	}
	return len(a) == 0
}
