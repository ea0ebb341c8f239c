// Package engine computes a Gröbner basis or a border basis from generators, over
// one field and for the orderings DegRevLex and DegLex.
//
// The paper's Algorithm 3 closes a vector space under multiplication inside
// all terms up to some degree. The engine reaches the same basis, which is
// unique, but keeps only rows that rewrite terms into the order module.
//
// Let L be the multiples of the corners found so far. Each corner equals its tail
// modulo the submodule. The rule of a term in L is a row, over smaller terms
// outside L, that equals it. A round takes the lowest degree d that has work
// (round.go):
//
//  1. It collects the vectors of degree d that are pending, and the relations:
//     differences of two ways to rewrite one term (relations.go).
//  2. It rewrites them into terms outside L, in the cheaper of two ways
//     (choice.go). Either it computes the rules that they need, each as a variable
//     times a known rule (rules.go), or it sweeps them through multiples of the
//     tails (shifts.go).
//  3. It brings what is left to reduced echelon form. The pivots of the lowest
//     degree are new corners, and the others pending. If that degree falls below d,
//     the rules from there up are forgotten (corners.go).
//
// A count of the terms outside L often ends a round early (census.go).
//
// When no work is left, the corners lead a Gröbner basis, and the rules of the
// border are the border basis (results.go). docs/algorithms.md has the proof.
//
// The engine only plans. All arithmetic is in package linalg.
package engine

import (
	"github.com/borderbasis/borderbasis/internal/basis/partition"
	"github.com/borderbasis/borderbasis/internal/basis/queue"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

type engine[E any] struct {
	*linalg.Machine[E]
	terms     *termTable
	memory    *work.Account
	forBorder bool // whether the rules of the border are wanted in the end

	corners   *cornerSet
	tails     []*tail[E] // of the corners
	tailBytes int64
	excess    int32 // bounds the degree of a tail less that of its corner
	fell      bool
	falling   int // how many times in a row the pivots fell

	pending    queue.Agenda[*tail[E]]
	candidates queue.Agenda[id]
	settled    map[id][]int32 // for a term, variables whose products are known to agree
	graph      *partition.Partition

	state     []state[E] // by term
	columns   []id       // terms outside L, in the order of the columns of all rules
	fresh     []id       // terms outside L that wait for a column
	ruled     []id       // terms that were given a rule, in that order
	ruleBytes int64      // of all rules
	wanted    queue.Agenda[*request]
	census    census

	triangle *triangle[E] // the latest
}

func newEngine[E any](m *linalg.Machine[E], p Problem) *engine[E] {
	s := space{n: len(p.Notation.Names), rank: p.Notation.Rank + len(p.Tags), reverse: m.Run.Ordering == order.DegRevLex, tags: p.Tags}
	e := &engine[E]{
		Machine: m, terms: newTermTable(newPacking(s, 7)), memory: m.Run.Account(),
		settled: map[id][]int32{}, graph: partition.New(s.n), census: census{degree: -1, input: len(p.Terms)},
	}
	e.corners = newCornerSet(e.terms)
	if p.Tags != nil {
		e.census.degree, e.census.failed = abandoned, -1
	}
	return e
}

func (e *engine[E]) intern(terms []term.ModuleTerm) (*frame, error) {
	f := &frame{terms: make([]id, len(terms))}
	for c, t := range terms {
		f.terms[c] = e.terms.of(t)
		if err := e.account(); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// load enters the corners of a basis, with the first of some rows as their tails.
func (e *engine[E]) load(basis Shape, rows []*linalg.Row[E]) error {
	f, err := e.intern(basis.Terms)
	for i := 0; err == nil && i < len(basis.Corners); i++ {
		e.newCorner(e.terms.of(basis.Corners[i]), rows[i], f)
		err = e.Run.Err()
	}
	return err
}

// vectors returns the rows of a problem.
func (e *engine[E]) vectors(p Problem, rows []*linalg.Row[E]) (vectors []*tail[E], err error) {
	f, err := e.intern(p.Terms)
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		degree := int32(0)
		for c := range row.Support(0) {
			degree = max(degree, e.terms.degree(f.terms[c]))
		}
		vectors = append(vectors, &tail[E]{row: row, frame: f, degree: degree})
	}
	return vectors, nil
}

// complete finds the corners of a submodule.
func (e *engine[E]) complete(p Problem, generators []*linalg.Row[E]) error {
	vectors, err := e.vectors(p, generators)
	for _, v := range vectors {
		if !v.row.IsZero() {
			e.pending.Add(v.degree, v)
			e.census.generators = append(e.census.generators, v.degree)
		}
	}
	for err == nil && (!e.pending.Empty() || !e.candidates.Empty()) {
		err = e.round(min(e.pending.Lowest(), e.candidates.Lowest()))
	}
	return err
}

// account checks the context and the memory.
func (e *engine[E]) account() error {
	return e.memory.Set(e.terms.bytes() + e.tailBytes + e.ruleBytes + e.Recorded())
}
