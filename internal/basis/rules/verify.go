package rules

import (
	"maps"
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/term"
)

// Conflict shows that a table is no basis: a term is rewritten in two ways,
// and the non-zero difference lies both in ⟨G⟩ and in the span of the order
// module.
type Conflict[E any] struct {
	Term       term.ModuleTerm
	Difference *linalg.Row[E]
}

// Verify returns the table as a basis, or a conflict.
//
// The multiplication matrices commute if and only if all routes to each term
// give the same row, and give its own row if it lies on the border. If a term
// ordering leads the table, the routes by x_j and x_k to m agree by induction
// whenever m/(x_j·x_k) is outside the order module, and far fewer are left.
func (t *Table[E]) Verify(run *work.Run) (*Basis[E], *Conflict[E], error) {
	ordering := t.FindOrdering(run.Ordering)
	m, done := t.Machine(run), 0
	for part := range t.junctions(run, ordering != nil) {
		run.Report(work.Progress{Phase: "check", Done: done})
		if conflict, err := t.compare(m, part); conflict != nil || err != nil {
			return nil, conflict, err
		}
		done += len(part)
	}
	if err := run.Err(); err != nil {
		return nil, nil, err
	}
	return Trust(t, ordering), nil, nil
}

// compare follows the routes of some junctions, the last variable first. The
// first route to a term off the border sets its row.
func (t *Table[E]) compare(m *linalg.Machine[E], junctions []*junction[E]) (*Conflict[E], error) {
	byVariable := map[int32][]*junction[E]{}
	for _, j := range junctions {
		for _, r := range j.routes {
			byVariable[r.variable] = append(byVariable[r.variable], j)
		}
	}
	zero := &linalg.Row[E]{}
	for _, variable := range slices.Backward(slices.Sorted(maps.Keys(byVariable))) {
		var sources, minus []*linalg.Row[E]
		for _, j := range byVariable[variable] {
			last := len(j.routes) - 1
			sources, j.routes = append(sources, t.rows[j.routes[last].border]), j.routes[:last]
			if minus = append(minus, j.row); j.row == nil {
				minus[len(minus)-1] = zero
			}
		}
		results, err := t.Multiply(m, sources, int(variable), minus)
		if err != nil {
			return nil, err
		}
		for i, j := range byVariable[variable] {
			if j.row == nil {
				j.row = results[i]
			} else if !results[i].IsZero() {
				return &Conflict[E]{j.term, results[i]}, nil
			}
		}
	}
	return nil, nil
}
