package engine

import (
	"math/bits"
	"slices"
)

// A cornerSet holds the corners, and finds those that divide a term.
type cornerSet struct {
	terms     *termTable
	list      []*corner // in the order they were found
	positions []positionCorners
}

type corner struct {
	id     id
	powers []power
	tail   int // its index among the engine's tails
	length int // of its tail
}

type positionCorners struct {
	list   []*corner
	blocks [][]sieve // for each 64 of the list
}

// A sieve says which of 64 corners have at most some exponent of one variable. It
// lets them all pass from the end of its list on, so that it stays short.
type sieve struct {
	variable int32
	passing  []uint64 // by exponent
}

const longestSieve = 64

func newCornerSet(terms *termTable) *cornerSet {
	return &cornerSet{terms: terms, positions: make([]positionCorners, terms.rank)}
}

func (s *cornerSet) add(c *corner) {
	if c.powers == nil {
		for j, e := range s.terms.exponents(c.id) {
			if e > 0 {
				c.powers = append(c.powers, power{int32(j), e})
			}
		}
	}
	position := &s.positions[s.terms.position(c.id)]
	at := len(position.list)
	s.list, position.list = append(s.list, c), append(position.list, c)
	if at%64 == 0 {
		position.blocks = append(position.blocks, nil)
	}
	block := &position.blocks[at/64]
	for _, p := range c.powers {
		i := slices.IndexFunc(*block, func(s sieve) bool { return s.variable == p.variable })
		if i < 0 {
			i, *block = len(*block), append(*block, sieve{variable: p.variable})
		}
		passing := &(*block)[i].passing
		for e := range int(min(p.exponent, longestSieve)) {
			if e == len(*passing) {
				*passing = append(*passing, ^uint64(0))
			}
			(*passing)[e] &^= 1 << (at % 64)
		}
	}
}

// removeMultiples removes and returns the corners that another one divides.
func (s *cornerSet) removeMultiples() (removed []*corner) {
	var kept []*corner
	for _, c := range s.list {
		if s.divisors(c.id, func(other *corner) bool { return other == c }) {
			removed = append(removed, c)
		} else {
			kept = append(kept, c)
		}
	}
	if removed != nil {
		s.list = nil
		clear(s.positions)
		for _, c := range kept {
			s.add(c)
		}
	}
	return removed
}

// divisors calls visit for each corner that divides t, until it returns false.
// It reports whether that happened.
func (s *cornerSet) divisors(t id, visit func(*corner) bool) (stopped bool) {
	return s.positions[s.terms.position(t)].search(s.terms.exponents(t), visit)
}

func (p *positionCorners) search(exponents []int32, visit func(*corner) bool) (stopped bool) {
	for b, block := range p.blocks {
		corners := p.list[64*b:]
		passed, exact := uint64(1)<<min(len(corners), 64)-1, true
		for i := range block {
			s := &block[i]
			if e := exponents[s.variable]; int(e) < len(s.passing) {
				passed &= s.passing[e]
			} else if len(s.passing) == longestSieve {
				exact = false
			}
		}
		for ; passed != 0; passed &= passed - 1 {
			c := corners[bits.TrailingZeros64(passed)]
			if (exact || c.divides(exponents)) && !visit(c) {
				return true
			}
		}
	}
	return false
}

func (c *corner) divides(exponents []int32) bool {
	return !slices.ContainsFunc(c.powers, func(p power) bool { return p.exponent > exponents[p.variable] })
}

// covers reports whether t lies in L.
func (s *cornerSet) covers(t id) bool { return s.divisors(t, func(*corner) bool { return false }) }

// reducer returns the corner with the shortest tail that divides a term, or nil.
// Longer tails bring in more terms: the newest corner takes ten times as many.
func (p *positionCorners) reducer(exponents []int32) (best *corner) {
	p.search(exponents, func(c *corner) bool {
		if best == nil || c.length < best.length {
			best = c
		}
		return true
	})
	return best
}

func (s *cornerSet) reducer(t id) *corner {
	return s.positions[s.terms.position(t)].reducer(s.terms.exponents(t))
}
