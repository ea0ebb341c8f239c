package rules

import (
	"iter"
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/partition"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/term"
)

// Two routes to a term m that have to agree make a pair of neighbors. Either m
// lies on the border, or m = x_j·x_k·t for a term t of the order module. So the
// junctions are found from the border and from the order module, a few at a time,
// and the products that only one route reaches are never formed.

// A route reaches a term as a variable times a border term.
type route struct {
	variable, border int32
}

// A junction is a term with the routes to it that have to agree.
type junction[E any] struct {
	term   term.ModuleTerm
	routes []route        // by ascending variable
	row    *linalg.Row[E] // what they have to give, once known
}

// A survey finds the junctions of a table.
type survey[E any] struct {
	*Table[E]
	led bool // whether a term ordering leads the table
	// outward holds for each border term the variables that divide it and leave a
	// term outside the order module.
	outward [][]int32
	graph   *partition.Partition
}

// junctions yields the junctions in parts, which bounds the memory of their
// products. It ends early if the context is done.
func (t *Table[E]) junctions(run *work.Run, led bool) iter.Seq[[]*junction[E]] {
	const together = 4096
	s := &survey[E]{Table: t, led: led, graph: partition.New(t.stairs.Variables())}
	for j, entrances := range t.stairs.Entrances() {
		s.outward = append(s.outward, nil)
		for variable := range t.stairs.Border()[j].Term.Powers() {
			if _, found := slices.BinarySearch(entrances, variable); !found {
				s.outward[j] = append(s.outward[j], int32(variable))
			}
		}
	}
	return func(yield func([]*junction[E]) bool) {
		var part []*junction[E]
		for j := range s.all(run) {
			part = append(part, j)
			if len(part) == together {
				if !yield(part) {
					return
				}
				part = nil
			}
		}
		yield(part)
	}
}

// all yields the junctions by ascending term of the closure that they come from.
func (s *survey[E]) all(run *work.Run) iter.Seq[*junction[E]] {
	return func(yield func(*junction[E]) bool) {
		for _, p := range s.stairs.Ascending() {
			if p.Inside() {
				if !s.above(run, p, yield) {
					return
				}
			} else if len(s.outward[^p]) > 0 {
				m := s.stairs.Term(p)
				if !yield(&junction[E]{m, s.independent(s.routes(m)), s.rows[^p]}) {
					return
				}
			}
		}
	}
}

// above yields the junctions x_j·x_k·t beyond the border, for the term t at a
// place, and reports whether to go on.
func (s *survey[E]) above(run *work.Run, p staircase.Place, yield func(*junction[E]) bool) bool {
	t := s.stairs.Term(p)
	if s.led && s.free.Rank() == 1 && t.Degree() == 0 {
		return true // coprime leading terms need no comparison in an ideal
	}
	var exits []route
	for variable := range s.stairs.Variables() {
		if next := s.stairs.Next(p, variable); !next.Inside() {
			exits = append(exits, route{int32(variable), int32(^next)})
		}
	}
	for i, k := range exits {
		for _, j := range exits[:i] {
			if s.led && meet(s.outward[j.border], s.outward[k.border]) {
				continue // a third variable joins the two
			}
			m := s.stairs.Border()[j.border].Mul(term.Variable(int(k.variable)))
			if _, onBorder := s.stairs.Locate(m); onBorder {
				continue
			}
			routes := s.independent(s.routes(m))
			if s.owner(routes) == [2]int32{j.variable, k.variable} && !yield(&junction[E]{term: m, routes: routes}) {
				return false
			}
		}
		if run.Err() != nil {
			return false
		}
	}
	return true
}

func meet(a, b []int32) bool {
	return slices.ContainsFunc(a, func(variable int32) bool { return slices.Contains(b, variable) })
}

// routes returns all routes to a term outside the order module.
func (s *survey[E]) routes(m term.ModuleTerm) (routes []route) {
	for variable := range m.Term.Powers() {
		if p, found := s.stairs.Locate(staircase.Below(m, variable)); found && !p.Inside() {
			routes = append(routes, route{int32(variable), int32(^p)})
		}
	}
	return routes
}

// independent keeps the last route of each component of their graph, if a term
// ordering leads the table.
func (s *survey[E]) independent(routes []route) []route {
	if !s.led {
		return routes
	}
	s.graph.Reset()
	for _, r := range routes {
		for _, k := range s.outward[r.border] {
			s.graph.Join(r.variable, k)
		}
	}
	kept := routes[:0]
	for i, r := range routes {
		if !slices.ContainsFunc(routes[i+1:], func(later route) bool { return s.graph.Find(later.variable) == s.graph.Find(r.variable) }) {
			kept = append(kept, r)
		}
	}
	return kept
}

// owner returns the first variables j < k of two routes to m for which
// m/(x_j·x_k) lies in the order module, or two zeros. A junction is yielded only
// from there, and so just once. Routes in different components are such a pair.
func (s *survey[E]) owner(routes []route) [2]int32 {
	for i, k := range routes {
		for _, j := range routes[:i] {
			if !slices.Contains(s.outward[k.border], j.variable) {
				return [2]int32{j.variable, k.variable}
			}
		}
	}
	return [2]int32{}
}
