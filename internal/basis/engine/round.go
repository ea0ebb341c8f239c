package engine

import (
	"cmp"
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// round does all the work of the lowest degree that has any.
func (e *engine[E]) round(degree int32) error {
	if err := e.Run.Check(limit.Degree, float64(degree)); err != nil {
		return err
	}
	e.Run.Report(work.Progress{Phase: "corners", Degree: int(degree), Done: len(e.corners.list)})
	firstRule := len(e.ruled)

	if err := e.listColumns(degree); err != nil {
		return err
	}
	relations, passing, err := e.relations(e.candidates.Take(degree))
	if err != nil {
		return err
	}
	pending, most := e.pending.Take(degree), e.mostPivots(degree)
	if most == 0 || len(pending)+len(relations) == 0 {
		return nil
	}
	r, err := e.choose(degree, pending, relations)
	if err != nil {
		return err
	}

	echelon := &linalg.Echelon[E]{}
	if r.triangle == nil && e.census.degree == abandoned { // the columns need not ascend
		echelon.Above = func(a, b int32) bool { return e.terms.compare(e.columns[a], e.columns[b]) > 0 }
	}
	// If a bound may end the round early, the relations come in parts, those of
	// the later variables first, which are the cheaper ones.
	for spare := 12; len(echelon.Pivots) < most && !r.finished(); spare *= 2 {
		missing := min(most-len(echelon.Pivots), len(relations))
		rows, err := r.next(missing + missing/2 + spare)
		if err != nil {
			return err
		}
		if err := e.Extend(echelon, rows); err != nil {
			return err
		}
	}
	for _, t := range passing {
		e.setRule(t, nil)
	}
	if len(echelon.Pivots) == 0 {
		return nil
	}
	return e.install(degree, echelon, r.frame(echelon.Rules, echelon.Pivots), r.triangle == nil, firstRule)
}

// A reduction rewrites vectors and relations, up to one degree, into rows over
// terms outside L.
type reduction[E any] struct {
	*engine[E]
	degree    int32
	vectors   []*tail[E]
	relations []relation
	triangle  *triangle[E] // nil if it goes by rules
	done      int          // rows
}

func (r *reduction[E]) finished() bool { return r.done == len(r.vectors)+len(r.relations) }

// next returns the rows of so many more relations, the first time with those of
// the vectors before them.
func (r *reduction[E]) next(relations int) ([]*linalg.Row[E], error) {
	from, vectors := r.done, len(r.vectors)
	r.done = min(max(from, vectors)+relations, vectors+len(r.relations))
	if t := r.triangle; t != nil {
		return r.Sweep(&t.Triangle, t.rules, t.rows[from:r.done])
	}
	return r.byRules(r.vectors[min(from, vectors):], r.relations[max(from-vectors, 0):r.done-vectors])
}

func (r *reduction[E]) byRules(vectors []*tail[E], relations []relation) ([]*linalg.Row[E], error) {
	for _, relation := range relations {
		if err := cmp.Or(r.want(relation.term), r.want(relation.source)); err != nil {
			return nil, err
		}
	}
	if err := r.computeRules(r.degree - 1); err != nil {
		return nil, err
	}
	batches := append(byFrame(vectors), r.relationBatches(relations)...)
	for _, b := range batches {
		if err := r.prepare(b); err != nil {
			return nil, err
		}
	}
	if err := r.computeRules(r.degree); err != nil {
		return nil, err
	}
	return r.evaluate(batches)
}

// frame returns the terms of some rows that came from r, and of some more columns.
func (r *reduction[E]) frame(rows []*linalg.Row[E], columns []int32) *frame {
	if r.triangle != nil {
		return r.frameOf(r.triangle, rows, columns)
	}
	return r.columnFrame()
}

// columnFrame returns a frame of the columns as they are now.
func (e *engine[E]) columnFrame() *frame {
	e.tailBytes += 4 * int64(len(e.columns))
	return &frame{slices.Clone(e.columns)}
}
