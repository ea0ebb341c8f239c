// Package engine computes a border basis from generators, over one field and
// for the orderings DegRevLex and DegLex.
//
// The paper's Algorithm 3 closes a vector space under multiplication inside
// all terms up to some degree. The engine reaches the same basis, which is
// unique, but keeps only rows that rewrite terms into the order module.
//
// Let L be the multiples of the corners found so far. The rule of a term in L
// is a row, over smaller terms outside L, that equals it modulo the submodule.
// A round takes the lowest degree d that has work (round.go):
//
//  1. It collects the vectors of degree d that are pending, and the relations:
//     differences of two ways to compute the rule of one term (relations.go).
//  2. It computes the rules that these need, each as a variable times a known
//     rule (rules.go), and substitutes them.
//  3. It brings what is left to reduced echelon form. If all pivots have degree
//     d, they are new corners. If one falls to a lower degree, everything from
//     that degree up is pending again (corners.go).
//
// A count of the terms outside L often ends a round early (census.go).
//
// When no work is left, the corners lead the reduced Gröbner basis, and the
// rules of the border are the border basis. docs/algorithms.md has the proof.
//
// The engine only plans. All arithmetic is in package linalg.
package engine

import (
	"cmp"
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/queue"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/partition"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// Problem describes generators apart from their coefficients.
type Problem struct {
	Notation lincomb.Notation
	// Terms are the columns of the generators, ascending by degree.
	Terms []term.ModuleTerm
}

// Shape is a result apart from its coefficients.
type Shape struct {
	Corners []term.ModuleTerm
	// Stairs is nil if the order module is infinite or too large.
	Stairs *staircase.Staircase
	// TooLarge is the limit that a finite order module is past, if any. It is
	// part of the shape because one unlucky prime must not decide it.
	TooLarge error
	// Fell says whether a pivot ever had a lower degree than its round.
	Fell bool
}

// Equal reports whether two runs went the same way.
func (s Shape) Equal(t Shape) bool {
	return slices.Equal(s.Corners, t.Corners) && s.Fell == t.Fell && (s.Stairs == nil) == (t.Stairs == nil)
}

// Supports reports whether the engine works in an ordering.
func Supports(o order.Ordering) bool { return o == order.DegRevLex || o == order.DegLex }

type engine[E any] struct {
	*linalg.Machine[E]
	terms   *termTable
	corners *cornerSet
	state   []state[E] // by term
	memory  *work.Account

	columns   []id  // terms outside L, in the order of the columns of all rules
	fresh     []id  // terms outside L that wait for a column
	ruled     []id  // terms that were given a rule, in that order
	ruleBytes int64 // of all rules

	wanted     queue.Agenda[*request]
	pending    queue.Agenda[vector[E]]
	candidates queue.Agenda[candidate]
	settled    map[id][]int32 // for a term, variables whose products are known to agree
	graph      *partition.Partition
	census     census
	fell       bool
}

// A vector is a row whose columns stand for the terms of a frame.
type vector[E any] struct {
	row   *linalg.Row[E]
	frame *frame
}

type frame struct{ terms []id }

// Run returns the shape of the basis in the run's ordering and, if it has
// stairs, the rule of each border term. Column c of a rule stands for the c-th
// term of the order module from the end.
func Run[E any](m *linalg.Machine[E], p Problem, generators []*linalg.Row[E]) (Shape, []*linalg.Row[E], error) {
	n := len(p.Notation.Names)
	e := &engine[E]{
		Machine: m, terms: newTermTable(n, m.Run.Ordering == order.DegRevLex), memory: m.Run.Account(),
		settled: map[id][]int32{}, graph: partition.New(n), census: census{degree: -1, input: len(p.Terms)},
	}
	defer e.memory.Close()
	e.corners = newCornerSet(e.terms, p.Notation.Rank)

	input := &frame{}
	for _, t := range p.Terms {
		input.terms = append(input.terms, e.terms.of(t))
		if err := e.account(); err != nil {
			return Shape{}, nil, err
		}
	}
	for _, g := range generators {
		if !g.IsZero() {
			degree := e.terms.degree(input.terms[g.Width()-1])
			e.pending.Add(degree, vector[E]{g, input})
			e.census.generators = append(e.census.generators, degree)
		}
	}

	for !e.pending.Empty() || !e.candidates.Empty() {
		if err := e.round(min(e.pending.Lowest(), e.candidates.Lowest())); err != nil {
			return Shape{}, nil, err
		}
	}
	return e.finish(p.Notation)
}

// account checks the context and the memory.
func (e *engine[E]) account() error {
	return e.memory.Set(e.terms.bytes() + e.ruleBytes + e.Recorded())
}

// finish lists the order module and computes the rules missing on its border.
func (e *engine[E]) finish(notation lincomb.Notation) (Shape, []*linalg.Row[E], error) {
	shape := Shape{Fell: e.fell}
	for _, c := range e.corners.list {
		shape.Corners = append(shape.Corners, e.terms.export(c.id))
	}
	if !staircase.Finite(notation, shape.Corners) {
		return shape, nil, nil
	}
	stairs, err := staircase.FromCorners(e.Run, notation, shape.Corners)
	if err != nil {
		shape.TooLarge = err
		return shape, nil, e.Run.Err()
	}
	e.Run.Report(work.Progress{Phase: "border", Done: len(stairs.Border())})

	if len(stairs.Terms()) > 0 {
		if err := e.listColumns(int32(stairs.Terms()[0].Degree())); err != nil {
			return Shape{}, nil, err
		}
	}
	border := make([]id, len(stairs.Border()))
	for j, b := range slices.Backward(stairs.Border()) {
		border[j] = e.terms.of(b)
		if err := cmp.Or(e.want(border[j]), e.account()); err != nil {
			return Shape{}, nil, err
		}
	}
	if err := e.computeRules(term.MaxDegree); err != nil {
		return Shape{}, nil, err
	}

	to := make([]int32, len(e.columns))
	for c, t := range e.columns {
		place, _ := stairs.Locate(e.terms.export(t))
		to[c] = stairs.Column(place)
	}
	if err := e.renumber(border, to, nil); err != nil {
		return Shape{}, nil, err
	}
	shape.Stairs = stairs
	return shape, e.rulesOf(border), nil
}
