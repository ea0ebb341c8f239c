package engine

import (
	"cmp"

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

	echelon := &linalg.Echelon[E]{}
	if e.census.degree == abandoned { // the columns need not ascend
		echelon.Above = func(a, b int32) bool { return e.terms.compare(e.columns[a], e.columns[b]) > 0 }
	}

	// If a bound may end the round early, the relations come in parts, those of
	// the later variables first, which are the cheaper ones.
	pending, most := e.pending.Take(degree), e.mostPivots(degree)
	for spare := 12; len(echelon.Pivots) < most && len(pending)+len(relations) > 0; spare *= 2 {
		missing := min(most-len(echelon.Pivots), len(relations))
		part := relations[:min(missing+missing/2+spare, len(relations))]
		rows, err := e.reduce(degree, pending, part)
		if err != nil {
			return err
		}
		if err := e.Extend(echelon, rows); err != nil {
			return err
		}
		pending, relations = nil, relations[len(part):]
	}
	for _, t := range passing {
		e.setRule(t, nil)
	}
	if len(echelon.Pivots) == 0 {
		return nil
	}
	lowest := degree
	for _, pivot := range echelon.Pivots {
		lowest = min(lowest, e.terms.degree(e.columns[pivot]))
	}
	if lowest < degree {
		return e.fall(echelon, lowest)
	}
	return e.adopt(echelon, firstRule)
}

// reduce rewrites pending vectors and relations of one degree into rows over
// the columns.
func (e *engine[E]) reduce(degree int32, pending []vector[E], relations []relation) ([]*linalg.Row[E], error) {
	for _, r := range relations {
		if err := cmp.Or(e.want(r.term), e.want(r.source)); err != nil {
			return nil, err
		}
	}
	if err := e.computeRules(degree - 1); err != nil {
		return nil, err
	}
	batches := append(pendingBatches(pending), e.relationBatches(relations)...)
	for _, b := range batches {
		if err := e.prepare(b); err != nil {
			return nil, err
		}
	}
	if err := e.computeRules(degree); err != nil {
		return nil, err
	}
	return e.evaluate(batches)
}

// pendingBatches groups vectors that share a frame.
func pendingBatches[E any](vectors []vector[E]) (batches []*batch[E]) {
	for i, v := range vectors {
		if i == 0 || v.frame != vectors[i-1].frame {
			batches = append(batches, &batch[E]{frame: v.frame, variable: noVariable})
		}
		b := batches[len(batches)-1]
		b.rows = append(b.rows, v.row)
	}
	return batches
}
