package engine

import (
	"slices"
)

// The rule of a term m can be computed as x_j times the rule of m/x_j for any
// j with m/x_j in L, and in a border basis all these products agree. Those for
// j and k agree by induction if m/(x_j·x_k) lies in L too. So take the graph on
// the j with these edges: each component but one costs a relation.
//
// The graph has several components only if m is the lcm of two corners. The
// candidates for m are, for each new corner, the minimal ones among its lcms
// with the older corners.

// A relation compares the rule of a term with its product by another variable.
type relation struct {
	term, source id
	variable     int32
	last         int32 // the variable that the rule stands for
}

// connect builds the graph of t. Each corner c that divides t contributes the
// variables of t/c, all connected.
func (e *engine[E]) connect(t id) {
	e.graph.Reset()
	exponents := e.terms.exponents(t)
	e.corners.positions[e.terms.position(t)].search(exponents, func(c *corner) bool {
		first, powers := int32(noVariable), c.powers
		for j, exponent := range exponents {
			if len(powers) > 0 && powers[0].variable == int32(j) {
				exponent, powers = exponent-powers[0].exponent, powers[1:]
			}
			if exponent > 0 {
				if first == noVariable {
					first = int32(j)
				}
				e.graph.Join(first, int32(j))
			}
		}
		return true
	})
}

// relations returns the relations of some candidates, by descending variable.
// The rule of a candidate stands for the component of its last variable. It also
// returns the candidates whose rules serve only this round, because they lie
// beyond the border.
func (e *engine[E]) relations(candidates []id) (relations []relation, passing []id, err error) {
	for _, m := range candidates {
		variables, beyond := e.unsettled(m)
		for _, j := range variables[1:] {
			relations = append(relations, relation{m, e.terms.div(m, j), j, variables[0]})
		}
		if beyond && len(variables) > 1 {
			passing = append(passing, m)
		}
		if err := e.account(); err != nil {
			return nil, nil, err
		}
	}
	slices.SortStableFunc(relations, func(a, b relation) int { return int(b.variable - a.variable) })
	return relations, passing, nil
}

// unsettled returns the last variable of each component of the graph of m,
// descending, and whether m lies beyond the border. It remembers the graph as
// connected, which stays true when a fall brings m up again.
func (e *engine[E]) unsettled(m id) (variables []int32, beyond bool) {
	e.connect(m)
	settled := slices.DeleteFunc(e.settled[m], func(j int32) bool { return !e.graph.Has(j) })
	for _, j := range settled {
		e.graph.Join(settled[0], j)
	}
	vertices := append(settled[:0], e.graph.Members()...)
	e.settled[m] = vertices

	for _, j := range vertices {
		if e.graph.Find(j) == j {
			variables = append(variables, j)
		}
	}
	slices.SortFunc(variables, func(j, k int32) int { return int(k - j) })
	beyond = true
	for j, exponent := range e.terms.exponents(m) {
		beyond = beyond && (exponent == 0 || e.graph.Has(int32(j)))
	}
	return variables, beyond
}

// relationBatches groups relations by their variable.
func (e *engine[E]) relationBatches(relations []relation) (batches []*batch[E]) {
	for i, r := range relations {
		if i == 0 || r.variable != relations[i-1].variable {
			batches = append(batches, &batch[E]{variable: r.variable})
		}
		b := batches[len(batches)-1]
		b.rows, b.minus = append(b.rows, e.state[r.source].rule), append(b.minus, r.term)
	}
	return batches
}
