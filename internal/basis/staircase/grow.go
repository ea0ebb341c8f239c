package staircase

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// NotationOf returns the notation of a free module.
func NotationOf[E any](free *module.Free[E]) lincomb.Notation {
	return lincomb.Notation{Names: free.Ring().Variables(), Rank: free.Rank(), Scalar: free.IsRing()}
}

// termBytes is about what one term of the closure takes while it is listed.
const termBytes = 128

// A candidate is a term of the next degree.
type candidate struct {
	term    term.ModuleTerm
	parents int // the terms inside that it is a multiple of by one variable
	place   Place
}

// Grow lists an order module degree by degree, descending by the run's
// ordering. It asks inside about each term whose proper divisors are inside.
func Grow(run *work.Run, notation lincomb.Notation, inside func(term.ModuleTerm) bool) (*Staircase, error) {
	n := len(notation.Names)
	if err := CheckSize(run, notation); err != nil {
		return nil, err
	}
	s := &Staircase{notation: notation}
	variables := make([]term.Term, n)
	for j := range variables {
		variables[j] = term.Variable(j)
	}
	level := make([]candidate, notation.Rank)
	for k := range level {
		level[k].term.Position = k
	}

	seen, ascending := map[term.ModuleTerm]Place{}, []int(nil)
	for open := 0; len(level) > 0; { // s.next[open:] holds indices of level
		ascending = ascending[:0]
		for i := range level {
			ascending = append(ascending, i)
		}
		slices.SortFunc(ascending, func(a, b int) int { return order.DegRevLex.Compare(level[a].term, level[b].term) })
		first := len(s.terms)
		for _, i := range ascending {
			if err := run.Err(); err != nil {
				return nil, err
			}
			c := &level[i]
			c.place = s.add(c.term, c.parents == supportSize(c.term.Term) && inside(c.term))
		}
		for ; open < len(s.next); open++ {
			s.next[open] = level[s.next[open]].place
		}
		if err := run.Check(limit.Codimension, float64(len(s.terms))); err != nil {
			return nil, err
		}

		level = level[:0]
		clear(seen)
		for _, t := range s.terms[first:] {
			if err := run.Fits(termBytes*float64(len(s.ascending)+len(level)+n) + 8*float64(len(s.next))); err != nil {
				return nil, err
			}
			for _, x := range variables {
				product := t.Mul(x)
				i, found := seen[product]
				if !found {
					i = Place(len(level))
					seen[product], level = i, append(level, candidate{term: product})
				}
				level[i].parents++
				s.next = append(s.next, i)
			}
		}
	}
	return s.sorted(run.Ordering), nil
}

func (s *Staircase) add(t term.ModuleTerm, inside bool) Place {
	p := Place(len(s.terms))
	if inside {
		s.terms = append(s.terms, t)
	} else {
		p = ^Place(len(s.border))
		s.border = append(s.border, t)
	}
	s.ascending = append(s.ascending, p)
	return p
}

// CheckSize checks the number of variables and the rank against their limits.
func CheckSize(run *work.Run, notation lincomb.Notation) error {
	if err := run.Check(limit.Variables, float64(len(notation.Names))); err != nil {
		return err
	}
	return run.Check(limit.Rank, float64(notation.Rank))
}

func setOf(terms []term.ModuleTerm) map[term.ModuleTerm]bool {
	set := make(map[term.ModuleTerm]bool, len(terms))
	for _, t := range terms {
		set[t] = true
	}
	return set
}

// FromCorners returns the staircase of the terms that none of the corners
// divides. It counts them against the limits before it lists them, so there
// must be finitely many.
func FromCorners(run *work.Run, notation lincomb.Notation, corners []term.ModuleTerm) (*Staircase, error) {
	if err := checkCount(run, notation, corners); err != nil {
		return nil, err
	}
	set, degrees := setOf(corners), map[int]bool{}
	for _, c := range corners {
		degrees[c.Degree()] = true
	}
	return Grow(run, notation, func(t term.ModuleTerm) bool { return !degrees[t.Degree()] || !set[t] })
}
