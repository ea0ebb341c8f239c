package rules

import (
	"maps"
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/staircase"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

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
	junctions, err := t.junctions(run, ordering)
	if err != nil {
		return nil, nil, err
	}
	m, done := t.Machine(run), 0
	const together = 4096 // bounds the memory of the products
	for part := range slices.Chunk(junctions, together) {
		run.Report(work.Progress{Phase: "check", Done: done})
		if conflict, err := t.compare(m, part); conflict != nil || err != nil {
			return nil, conflict, err
		}
		clear(part)
		done += len(part)
	}
	return Trust(t, ordering), nil, nil
}

func (t *Table[E]) junctions(run *work.Run, ordering order.Ordering) ([]*junction[E], error) {
	const routeBytes = 160
	border, n := t.stairs.Border(), t.stairs.Variables()
	if err := run.Fits(routeBytes * float64(n) * float64(len(border))); err != nil {
		return nil, err
	}
	var junctions []*junction[E]
	byTerm := make(map[term.ModuleTerm]*junction[E], 2*len(border))
	for variable := range n {
		x := term.Variable(variable)
		for b := len(border) - 1; b >= 0; b-- {
			product := border[b].Mul(x)
			j := byTerm[product]
			if j == nil {
				j = &junction[E]{term: product}
				byTerm[product], junctions = j, append(junctions, j)
			}
			j.routes = append(j.routes, route{int32(variable), int32(b)})
			if err := run.Err(); err != nil {
				return nil, err
			}
		}
	}
	for b, u := range border {
		if j := byTerm[u]; j != nil {
			j.row = t.rows[b]
		}
	}

	entrances, graph := t.stairs.Entrances(), staircase.NewPartition(n)
	return slices.DeleteFunc(junctions, func(j *junction[E]) bool {
		if ordering != nil && len(j.routes) > 1 {
			j.routes = t.independent(j.routes, entrances, graph)
		}
		return j.row == nil && len(j.routes) == 1
	}), nil
}

// independent keeps the last route of each component of their graph.
func (t *Table[E]) independent(routes []route, entrances [][]int, graph *staircase.Partition) []route {
	graph.Reset()
	for _, r := range routes {
		for k := range t.stairs.Border()[r.border].Term.Powers() {
			if !slices.Contains(entrances[r.border], k) {
				graph.Join(r.variable, int32(k))
			}
		}
	}
	kept := routes[:0]
	for i, r := range routes {
		if !slices.ContainsFunc(routes[i+1:], func(s route) bool { return graph.Find(s.variable) == graph.Find(r.variable) }) {
			kept = append(kept, r)
		}
	}
	return kept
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
