package divide

import (
	"maps"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// byIndex holds a vector as the steps that would remove its terms.
type byIndex[E any] struct {
	stairs *staircase.Staircase
	field  field.Field[E]
	levels map[int]map[term.ModuleTerm]Step[E]
}

func (q byIndex[E]) add(t term.ModuleTerm, c E) {
	index, j := q.stairs.Index(t)
	if q.levels[index] == nil {
		q.levels[index] = map[term.ModuleTerm]Step[E]{}
	}
	step, found := q.levels[index][t]
	if found {
		step.Coefficient = q.field.Add(step.Coefficient, c)
	} else if step = (Step[E]{Term: t, Rule: j, Coefficient: c}); index > 1 {
		step.Multiplier, _ = t.Div(q.stairs.Border()[j])
	}
	q.levels[index][t] = step
}

func (q byIndex[E]) highest() (index int) {
	for i := range q.levels {
		index = max(index, i)
	}
	return index
}

func (q byIndex[E]) take(index int) []Step[E] {
	steps := slices.DeleteFunc(slices.Collect(maps.Values(q.levels[index])), func(s Step[E]) bool { return q.field.IsZero(s.Coefficient) })
	slices.SortFunc(steps, func(a, b Step[E]) int { return order.DegRevLex.Compare(b.Term, a.Term) })
	delete(q.levels, index)
	return steps
}
