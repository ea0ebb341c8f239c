package mapkernel

import (
	"fmt"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/lift"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// Among writes vectors modulo the submodule of a basis as combinations of chosen
// terms, which need not be an order module but must span the quotient. If those
// are dependent, the error is a [*border.DependenceError].
func Among[E any](run *work.Run, t *rules.Table[E], chosen []term.ModuleTerm, vectors []module.Vector[E]) (combinations []module.Vector[E], err error) {
	free, all := t.Free(), make([]module.Vector[E], len(chosen))
	for i, u := range chosen {
		all[i] = free.Term(u)
	}
	forms, err := t.NormalForms(t.Machine(run), append(all, vectors...))
	if err != nil {
		return nil, err
	}
	dimension := len(t.Stairs().Terms())
	first, rows, err := lift.Run(run, t.Algebra(), forms, lift.Task[E, dependent]{
		Native: among[E](dimension, len(chosen)), Modular: among[uint64](dimension, len(chosen)),
	})
	if err != nil {
		return nil, err
	}
	for _, r := range rows {
		v, _ := free.FromTerms(linalg.Pick(chosen, r.Columns()), t.Algebra().Values(r)) // the terms are the module's
		combinations = append(combinations, v)
	}
	if first != independent {
		return nil, &border.DependenceError[E]{Witness: free.Term(chosen[first]).Sub(combinations[0])}
	}
	return combinations, nil
}

// Count decides whether a prebasis on the chosen terms is the basis of the
// submodule of t. Once its vectors lie in the submodule, the terms span the
// quotient, and are a basis of it if they are no more than its dimension. The
// error for no basis wraps [border.ErrNotBasis].
func Count[E any](run *work.Run, t *rules.Table[E], chosen []term.ModuleTerm, prebasis []module.Vector[E]) error {
	j, normalForm, err := t.Outside(t.Machine(run), prebasis)
	switch {
	case err != nil:
		return err
	case j >= 0:
		return fmt.Errorf("%w: vector %d does not lie in the submodule, as it has the normal form %s", border.ErrNotBasis, j+1, expr.Shorten(normalForm.String(), 1000))
	case len(chosen) > len(t.Stairs().Terms()):
		_, err = Among(run, t, chosen, nil)
	}
	return err
}

// among expresses the later inputs by the first so many, or one of those by the
// ones before it.
func among[E any](dimension, count int) lift.Job[E, dependent] {
	return func(m *linalg.Machine[E], inputs []*linalg.Row[E]) (dependent, []*linalg.Row[E], error) {
		span := m.NewSpan(dimension)
		dependences, err := span.Add(inputs[:count])
		if err != nil {
			return independent, nil, err
		}
		for i, rule := range dependences {
			if rule != nil {
				rows, err := span.Untag([]*linalg.Row[E]{rule}, linalg.Range(count))
				return dependent(i), rows, err
			}
		}
		rows, err := span.Express(inputs[count:], linalg.Range(count))
		return independent, rows, err
	}
}
