package engine

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
)

// state is what the engine knows of a term. The zero state is nothing.
type state[E any] struct {
	rule    *linalg.Row[E] // if the term lies in L and its rule is known
	request *request       // if it lies in L and its rule is wanted
	column  int32          // if it lies outside L: one more than its column, or awaiting
}

const awaiting = -1

// A request asks for the rule of a term, as a variable times that of a source, or
// from its tail if it is a corner.
type request struct {
	term, source id
	variable     int32
	corner       *corner
	prepared     *preparation // nil until the rules that the product needs are wanted too
	column       int32        // that stands for the term while it is fulfilled
	level        int32        // one more than that of the requests it depends on
}

// A preparation is the columns of some requests that were prepared together.
type preparation struct{ support []int32 }

// A batch is rows that are multiplied by one variable and then rewritten.
type batch[E any] struct {
	rows     []*linalg.Row[E]
	frame    *frame // nil if the rows are over the engine's columns
	variable int32
	minus    []id // terms whose rules are subtracted, if any
	support  []int32
}

func (e *engine[E]) at(t id) *state[E] {
	if int(t) >= len(e.state) {
		e.state = linalg.Resized(e.state, e.terms.count)
	}
	return &e.state[t]
}

func (e *engine[E]) setRule(t id, rule *linalg.Row[E]) {
	s := e.at(t)
	if s.rule != nil {
		e.ruleBytes -= s.rule.Bytes()
	} else if rule != nil {
		e.ruled = append(e.ruled, t)
	}
	if s.rule, s.request = rule, nil; rule != nil {
		e.ruleBytes += rule.Bytes()
	}
}

func (e *engine[E]) rulesOf(terms []id) (rules []*linalg.Row[E]) {
	for _, t := range terms {
		rules = append(rules, e.state[t].rule)
	}
	return rules
}

// provided reports whether the rule of t is known or wanted.
func (e *engine[E]) provided(t id) bool {
	s := e.at(t)
	return s.rule != nil || s.request != nil
}

// want asks for the rule of a term in L, and for the chain of its sources. It
// takes the last variable that will do: the later a variable is, the fewer
// terms it takes out of the order module, and the cheaper is the product.
func (e *engine[E]) want(t id) error {
	for !e.provided(t) {
		e.connect(t)
		r := &request{term: t, source: t, variable: noVariable}
		if variables := e.graph.Members(); len(variables) > 0 {
			r.variable = slices.Max(variables)
			r.source = e.terms.div(t, r.variable)
		} else {
			r.corner = e.corners.reducer(t)
		}
		e.at(t).request = r
		e.wanted.Add(e.terms.degree(t), r)
		t = r.source
		if err := e.account(); err != nil {
			return err
		}
	}
	return nil
}

// image returns the term that a column of a batch is multiplied into.
func (e *engine[E]) image(b *batch[E], column int32) id {
	if b.frame != nil {
		return e.terms.mul(b.frame.terms[column], b.variable)
	}
	return e.terms.mul(e.columns[column], b.variable)
}

// prepare asks for the rule or the column of every term in the products.
func (e *engine[E]) prepare(b *batch[E]) error {
	b.support = e.Support(b.rows)
	for _, column := range b.support {
		switch t := e.image(b, column); {
		case e.at(t).column != 0 || e.provided(t):
		case e.corners.covers(t):
			if err := e.want(t); err != nil {
				return err
			}
		default:
			e.at(t).column, e.fresh = awaiting, append(e.fresh, t)
			if err := e.account(); err != nil {
				return err
			}
		}
	}
	return nil
}

// evaluate computes batches, once what they were prepared with is there.
func (e *engine[E]) evaluate(batches []*batch[E]) ([]*linalg.Row[E], error) {
	products := make([]linalg.Batch[E], len(batches))
	for k, b := range batches {
		if b.support == nil {
			b.support = e.Support(b.rows)
		}
		s := &linalg.Substitution[E]{From: b.support, To: make([]int32, len(b.support))}
		for i, column := range b.support {
			switch known := &e.state[e.image(b, column)]; {
			case known.rule != nil:
				s.To[i], s.Rules = ^int32(len(s.Rules)), append(s.Rules, known.rule)
			case known.request != nil:
				s.To[i] = known.request.column
			default:
				s.To[i] = known.column - 1
			}
		}
		products[k] = linalg.Batch[E]{Rows: b.rows, Substitution: s, Minus: e.rulesOf(b.minus)}
	}
	return e.SubstituteAll(products)
}

// assignColumns gives columns to the fresh terms up to a degree. Sorting them
// keeps the columns of a dense problem ascending, so that each rule ends where
// its term would stand.
func (e *engine[E]) assignColumns(degree int32) {
	var ready []id
	e.fresh = slices.DeleteFunc(e.fresh, func(t id) bool {
		if e.terms.degree(t) > degree {
			return false
		}
		ready = append(ready, t)
		return true
	})
	e.addColumns(ready)
}

func (e *engine[E]) addColumns(terms []id) {
	e.terms.sort(terms)
	for _, t := range terms {
		e.columns = append(e.columns, t)
		e.at(t).column = int32(len(e.columns))
	}
}

// computeRules computes the wanted rules up to a degree, from the lowest.
// Preparing a request may ask for more, of the same degree or a lower one.
func (e *engine[E]) computeRules(degree int32) error {
	for !e.wanted.Empty() && e.wanted.Lowest() <= degree {
		lowest := e.wanted.Lowest()
		e.Run.Report(work.Progress{Phase: "rules", Degree: int(lowest), Done: len(e.ruled)})
		requests := e.wanted.At(lowest)
		unprepared := len(requests)
		for unprepared > 0 && requests[unprepared-1].prepared == nil {
			unprepared--
		}
		var err error
		if unprepared < len(requests) {
			err = e.prepareRequests(slices.Clone(requests[unprepared:]))
		} else {
			e.assignColumns(lowest)
			err = e.fulfil(e.wanted.Take(lowest))
		}
		if err != nil {
			return err
		}
	}
	e.assignColumns(degree)
	return nil
}

// requestBatches sorts requests by their variable, and returns a batch for each.
func (e *engine[E]) requestBatches(requests []*request) (batches []*batch[E]) {
	slices.SortStableFunc(requests, func(a, b *request) int {
		if a.corner != nil && b.corner != nil {
			return a.corner.tail - b.corner.tail
		}
		return int(a.variable - b.variable)
	})
	for i, r := range requests {
		row, f := e.source(r)
		if i == 0 || r.variable != requests[i-1].variable || f != batches[len(batches)-1].frame {
			batches = append(batches, &batch[E]{frame: f, variable: r.variable})
			if r.prepared != nil {
				batches[len(batches)-1].support = r.prepared.support
			}
		} else if r.prepared != requests[i-1].prepared {
			batches[len(batches)-1].support = nil // to be found anew
		}
		b := batches[len(batches)-1]
		b.rows = append(b.rows, row)
	}
	return batches
}

// source returns the row that a request multiplies, and its frame as in a batch.
func (e *engine[E]) source(r *request) (*linalg.Row[E], *frame) {
	if r.corner != nil {
		return e.tails[r.corner.tail].row, e.tails[r.corner.tail].frame
	}
	return e.state[r.source].rule, nil
}

func (e *engine[E]) prepareRequests(requests []*request) error {
	for _, b := range e.requestBatches(requests) {
		if err := e.prepare(b); err != nil {
			return err
		}
		together := &preparation{b.support}
		for _, r := range requests[:len(b.rows)] {
			r.prepared = together
		}
		requests = requests[len(b.rows):]
	}
	return nil
}

// fulfil computes the rules of one degree. It first substitutes all that is known,
// in one product for each variable, and leaves each requested term in a column of
// its own after all others. A rule contains only smaller terms, so what remains is
// a triangular system, which it solves level by level.
func (e *engine[E]) fulfil(requests []*request) error {
	slices.SortFunc(requests, func(a, b *request) int { return e.terms.compare(a.term, b.term) })
	first, byVariable := int32(len(e.columns)), slices.Clone(requests)
	for i, r := range requests {
		r.column = first + int32(i)
	}
	rows, err := e.evaluate(e.requestBatches(byVariable))
	if err != nil {
		return err
	}
	for i, r := range byVariable {
		e.setRule(r.term, rows[i])
	}

	var levels [][]id
	for _, r := range requests {
		for column := range e.state[r.term].rule.Support(first) {
			r.level = max(r.level, requests[column-first].level+1)
		}
		if int(r.level) > len(levels) {
			levels = append(levels, nil)
		}
		if r.level > 0 {
			levels[r.level-1] = append(levels[r.level-1], r.term)
		}
	}
	for _, level := range levels {
		rows, s := e.rulesOf(level), &linalg.Substitution[E]{Keep: true}
		for _, column := range e.SupportFrom(rows, first) {
			s.Replace(column, e.state[requests[column-first].term].rule)
		}
		if rows, err = e.Substitute(rows, s); err != nil {
			return err
		}
		for i, t := range level {
			e.setRule(t, rows[i])
		}
	}
	return e.account()
}
