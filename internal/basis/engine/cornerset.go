package engine

import "slices"

// A cornerSet holds the corners, and finds those that divide a term.
type cornerSet struct {
	terms     *termTable
	list      []*corner // by ascending degree
	positions []positionCorners
}

type corner struct {
	id     id
	powers []power
}

type positionCorners struct {
	list []*corner
	root node
}

// A node of the search tree holds the corners that begin with the powers on
// the path to it, from the last variable down.
type node struct {
	power
	corner   *corner // the one with no further powers
	children []node
}

func newCornerSet(terms *termTable, rank int) *cornerSet {
	return &cornerSet{terms: terms, positions: make([]positionCorners, rank)}
}

func (s *cornerSet) add(t id) *corner {
	c := &corner{id: t}
	for j, e := range s.terms.exponents(t) {
		if e > 0 {
			c.powers = append(c.powers, power{int32(j), e})
		}
	}
	s.insert(c)
	return c
}

func (s *cornerSet) insert(c *corner) {
	position := &s.positions[s.terms.position(c.id)]
	s.list, position.list = append(s.list, c), append(position.list, c)
	at := &position.root
	for _, p := range slices.Backward(c.powers) {
		i := slices.IndexFunc(at.children, func(n node) bool { return n.power == p })
		if i < 0 {
			i, at.children = len(at.children), append(at.children, node{power: p})
		}
		at = &at.children[i]
	}
	at.corner = c
}

// removeFrom removes and returns the corners of at least the given degree.
func (s *cornerSet) removeFrom(degree int32) (removed []id) {
	all := s.list
	s.list = nil
	clear(s.positions)
	for _, c := range all {
		if s.terms.degree(c.id) < degree {
			s.insert(c)
		} else {
			removed = append(removed, c.id)
		}
	}
	return removed
}

// divisors calls visit for each corner that divides t, until it returns false.
// It reports whether that happened.
func (s *cornerSet) divisors(t id, visit func(*corner) bool) (stopped bool) {
	return s.positions[s.terms.position(t)].root.search(s.terms.exponents(t), visit)
}

func (n *node) search(exponents []int32, visit func(*corner) bool) (stopped bool) {
	if n.corner != nil {
		return !visit(n.corner) // a corner divides no other, so n is a leaf
	}
	for i := range n.children {
		if child := &n.children[i]; child.exponent <= exponents[child.variable] && child.search(exponents, visit) {
			return true
		}
	}
	return false
}

// covers reports whether t lies in L.
func (s *cornerSet) covers(t id) bool { return s.divisors(t, func(*corner) bool { return false }) }
