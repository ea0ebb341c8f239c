package staircase

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// reordered returns the staircase that lists the terms and the border at the
// given places, which are all those of some positions.
func (s *Staircase) reordered(terms, border []Place) *Staircase {
	r := &Staircase{
		notation: s.notation, next: make([]Place, 0, len(terms)*s.Variables()), ascending: make([]Place, 0, len(terms)+len(border)),
		terms: make([]term.ModuleTerm, len(terms)), border: make([]term.ModuleTerm, len(border)),
	}
	offset := len(s.border)
	moved, kept := make([]Place, len(s.ascending)), make([]bool, len(s.ascending)) // by old place + offset
	for i, p := range terms {
		r.terms[i], moved[int(p)+offset], kept[int(p)+offset] = s.Term(p), Place(i), true
	}
	for j, p := range border {
		r.border[j], moved[int(p)+offset], kept[int(p)+offset] = s.Term(p), ^Place(j), true
	}
	for _, p := range terms {
		for variable := range s.Variables() {
			r.next = append(r.next, moved[int(s.Next(p, variable))+offset])
		}
	}
	for _, p := range s.ascending {
		if kept[int(p)+offset] {
			r.ascending = append(r.ascending, moved[int(p)+offset])
		}
	}
	return r
}

// places returns the places inside and on the border, each in their order.
func (s *Staircase) places() (terms, border []Place) {
	terms, border = make([]Place, len(s.terms)), make([]Place, len(s.border))
	for i := range terms {
		terms[i] = Place(i)
	}
	for j := range border {
		border[j] = ^Place(j)
	}
	return terms, border
}

// sorted returns the staircase with both lists descending by an ordering. They
// must be ascending by DegRevLex.
func (s *Staircase) sorted(o order.Ordering) *Staircase {
	terms, border := s.places()
	for _, list := range [][]Place{terms, border} {
		if slices.Reverse(list); o != order.DegRevLex {
			slices.SortFunc(list, func(p, q Place) int { return o.Compare(s.Term(q), s.Term(p)) })
		}
	}
	return s.reordered(terms, border)
}

// Ideal returns the order ideal in one position.
func (s *Staircase) Ideal(position int) *Staircase {
	terms, border := s.places()
	elsewhere := func(p Place) bool { return s.Term(p).Position != position }
	ideal := s.reordered(slices.DeleteFunc(terms, elsewhere), slices.DeleteFunc(border, elsewhere))
	ideal.notation = lincomb.Notation{Names: s.notation.Names, Rank: 1, Scalar: true}
	for _, list := range [][]term.ModuleTerm{ideal.terms, ideal.border} {
		for i := range list {
			list[i].Position = 0
		}
	}
	return ideal
}
