package quotient

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/term"
)

// ErrNoCharacterizing is wrapped by the error for an order quotient module that
// no order module characterizes (Remark 6.12).
var ErrNoCharacterizing = errors.New("no order module characterizes the order quotient module")

// Characterizing returns an order module that has exactly one term in each
// class of m (Definition 6.6), listed as the classes are. If the terms of M lie
// in different classes, that is M. Otherwise it searches among all terms of
// those classes, in M or not, which can take exponential time. If there is
// none, the error wraps [ErrNoCharacterizing].
func (m *OrderModule[E]) Characterizing(ctx context.Context, options ...border.Option) (*border.OrderModule, error) {
	if m.Len() == m.preimage.Len() {
		return m.preimage, nil
	}
	run, free := m.quotient.start(ctx, options), m.quotient.free
	s := &search{run: run, chosen: make([]*candidate, m.Len())}
	var err error
	if s.candidates, err = m.candidates(run, m.finder(ctx, options)); err != nil {
		return nil, err
	}
	if found, err := s.complete(); err != nil {
		return nil, err
	} else if !found {
		class := m.terms.list[slices.IndexFunc(m.terms.list, func(c Class) bool { return len(c) > 1 })]
		return nil, fmt.Errorf("%w: %s and %s are equal modulo S, and no choice of one term from each class is closed under division",
			ErrNoCharacterizing, free.FormatTerm(class[0]), free.FormatTerm(class[1]))
	}
	terms := make([]term.ModuleTerm, m.Len())
	for i, c := range s.chosen {
		terms[i] = c.term
	}
	stairs, err := staircase.Listed(run, staircase.NotationOf(free), terms)
	return bridge.OrderModule(stairs, err)
}

// A candidate is a term whose divisors lie in different classes of the order
// quotient module. There are finitely many, as the classes are.
type candidate struct {
	term  term.ModuleTerm
	class int
	below []*candidate // its quotients by one variable
}

// candidates returns the candidates of each class, those in M first.
func (m *OrderModule[E]) candidates(run *work.Run, classes finder[E]) ([][]*candidate, error) {
	free, byClass := m.quotient.free, make([][]*candidate, m.Len())
	known, trial := map[term.ModuleTerm]*candidate{}, &search{chosen: make([]*candidate, m.Len())}
	var failure error
	wide := run.With(func(s *work.Settings) { s.Limits.Codimension = s.Limits.Max(limit.Terms) })
	_, err := staircase.Grow(wide, staircase.NotationOf(free), func(t term.ModuleTerm) bool {
		name, err := classes.find(t)
		class, found := m.terms.index[name]
		if err != nil || !found {
			failure = cmp.Or(failure, err)
			return false
		}
		c := &candidate{term: t, class: class}
		for variable := range t.Term.Powers() {
			c.below = append(c.below, known[staircase.Below(t, variable)])
		}
		defer trial.undo(0)
		if !trial.choose(c) {
			return false
		}
		if known[t] = c; m.preimage.Contains(t) {
			byClass[class] = slices.Insert(byClass[class], 0, c)
		} else {
			byClass[class] = append(byClass[class], c)
		}
		return true
	})
	return byClass, cmp.Or(failure, err)
}

// A search chooses one candidate in each class by backtracking.
type search struct {
	run        *work.Run
	candidates [][]*candidate // by class
	chosen     []*candidate   // by class
	trail      []int          // the classes in the order they were decided
}

// choose takes a candidate with its divisors, and reports whether they agree
// with the earlier choices.
func (s *search) choose(c *candidate) bool {
	if s.chosen[c.class] != nil {
		return s.chosen[c.class] == c
	}
	s.chosen[c.class], s.trail = c, append(s.trail, c.class)
	return !slices.ContainsFunc(c.below, func(divisor *candidate) bool { return !s.choose(divisor) })
}

// undo takes back all but the first so many choices.
func (s *search) undo(kept int) {
	for _, class := range s.trail[kept:] {
		s.chosen[class] = nil
	}
	s.trail = s.trail[:kept]
}

// complete decides the open classes, those with the fewest candidates first.
func (s *search) complete() (found bool, err error) {
	open := -1
	for class, c := range s.chosen {
		if c == nil && (open < 0 || len(s.candidates[class]) < len(s.candidates[open])) {
			open = class
		}
	}
	if err := s.run.Err(); err != nil || open < 0 {
		return err == nil, err
	}
	kept := len(s.trail)
	for _, c := range s.candidates[open] {
		if s.choose(c) {
			if found, err := s.complete(); found || err != nil {
				return found, err
			}
		}
		s.undo(kept)
	}
	return false, nil
}
