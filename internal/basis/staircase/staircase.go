// Package staircase holds the combinatorics of a finite order module: its
// terms, its border, and where multiplying by a variable leads.
package staircase

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// Place locates a term in the border closure: i for the i-th term of the order
// module, and ^j for the j-th term of the border.
type Place int32

// Inside reports whether p lies in the order module.
func (p Place) Inside() bool { return p >= 0 }

// Staircase is an order module and its border, each in a fixed order. It is
// immutable, and callers must not change the slices it returns.
type Staircase struct {
	notation      lincomb.Notation
	terms, border []term.ModuleTerm
	next          []Place // of x_j·terms[i], at i·n + j
	ascending     []Place // the whole closure by DegRevLex, for searching
}

// Notation returns how the terms are written.
func (s *Staircase) Notation() lincomb.Notation { return s.notation }

// Variables returns n.
func (s *Staircase) Variables() int { return len(s.notation.Names) }

// Terms returns the terms of the order module.
func (s *Staircase) Terms() []term.ModuleTerm { return s.terms }

// Border returns the terms of the border.
func (s *Staircase) Border() []term.ModuleTerm { return s.border }

// Ascending returns the places of the closure, ascending by DegRevLex.
func (s *Staircase) Ascending() []Place { return s.ascending }

// Term returns the term at a place.
func (s *Staircase) Term(p Place) term.ModuleTerm {
	if p.Inside() {
		return s.terms[p]
	}
	return s.border[^p]
}

// Column returns the column that rows have for a place inside. Column c stands for
// the c-th term from the end, so that the columns of a computed basis ascend.
func (s *Staircase) Column(p Place) int32 { return int32(len(s.terms)) - 1 - int32(p) }

// PlaceOf returns the place of a column.
func (s *Staircase) PlaceOf(column int32) Place { return Place(int32(len(s.terms)) - 1 - column) }

// Next returns the place of a variable times the term at a place inside.
func (s *Staircase) Next(p Place, variable int) Place { return s.next[int(p)*s.Variables()+variable] }

// Target is Next for columns. It returns ^j for the j-th border term.
func (s *Staircase) Target(column int32, variable int) int32 {
	p := s.Next(s.PlaceOf(column), variable)
	if p.Inside() {
		return s.Column(p)
	}
	return int32(p)
}

// Locate returns the place of t, and whether it lies in the closure.
func (s *Staircase) Locate(t term.ModuleTerm) (Place, bool) {
	i, found := slices.BinarySearchFunc(s.ascending, t, func(p Place, t term.ModuleTerm) int {
		return order.DegRevLex.Compare(s.Term(p), t)
	})
	if !found {
		return 0, false
	}
	return s.ascending[i], true
}

// Contains reports whether t lies in the order module.
func (s *Staircase) Contains(t term.ModuleTerm) bool {
	p, found := s.Locate(t)
	return found && p.Inside()
}

// Holds reports whether t is a term of the free module.
func (s *Staircase) Holds(t term.ModuleTerm) bool {
	return t.Position >= 0 && t.Position < s.notation.Rank && t.Term.Span() <= s.Variables()
}

// Climb multiplies the term at a place by t, one variable at a time, until it
// meets the border. It returns where it ends.
func (s *Staircase) Climb(p Place, t term.Term) Place {
	for variable, e := range t.Powers() {
		for ; e > 0 && p.Inside(); e-- {
			p = s.Next(p, variable)
		}
	}
	return p
}

// Index returns the index of a term of the free module. If it is positive, j
// is the first border term that divides t with a quotient of degree index − 1.
func (s *Staircase) Index(t term.ModuleTerm) (index, j int) {
	if p, found := s.Locate(t); found && p.Inside() {
		return 0, -1
	} else if found {
		return 1, int(^p)
	}
	j = len(s.border)
	for variable := range t.Term.Powers() {
		if p, found := s.Locate(Below(t, variable)); found {
			index, j = 2, min(j, int(^p))
		}
	}
	if index == 2 {
		return index, j
	}
	best := -1
	for i, b := range s.border {
		if b.Degree() > best && b.Divides(t) {
			best, j = b.Degree(), i
		}
	}
	return t.Degree() - best + 1, j
}

// Below returns t divided by one of its variables.
func Below(t term.ModuleTerm, variable int) term.ModuleTerm {
	quotient, _ := t.Term.Div(term.Variable(variable))
	return quotient.At(t.Position)
}

// HasDivisors reports whether each quotient of t by a variable is a key of a map.
func HasDivisors[V any](terms map[term.ModuleTerm]V, t term.ModuleTerm) bool {
	for variable := range t.Term.Powers() {
		if _, found := terms[Below(t, variable)]; !found {
			return false
		}
	}
	return true
}

// Entrances returns for each border term the variables, ascending, by which it
// is a multiple of a term of the order module.
func (s *Staircase) Entrances() [][]int {
	entrances := make([][]int, len(s.border))
	for variable := range s.Variables() {
		for i := range s.terms {
			if p := s.Next(Place(i), variable); !p.Inside() {
				entrances[^p] = append(entrances[^p], variable)
			}
		}
	}
	return entrances
}

// Corners returns the indices of the border terms that no other one divides.
func (s *Staircase) Corners() (corners []int) {
	for j, entrances := range s.Entrances() {
		if len(entrances) == supportSize(s.border[j].Term) {
			corners = append(corners, j)
		}
	}
	return corners
}

func supportSize(t term.Term) (size int) {
	for range t.Powers() {
		size++
	}
	return size
}

// Equal reports whether s and u list the same terms in the same order.
func (s *Staircase) Equal(u *Staircase) bool {
	return slices.Equal(s.terms, u.terms) && slices.Equal(s.border, u.border)
}
