package mapkernel

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/lift"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// dependent is the index of the first term that depends on earlier ones, or
// independent.
type dependent staircase.Place

const independent dependent = -1

func (d dependent) Equal(e dependent) bool { return d == e }

// OnTerms returns the border basis of the kernel of f for a given order module,
// which has as many terms as the kernel has codimension. If the terms are
// dependent, it returns instead a non-zero combination of them in the kernel.
func OnTerms[E any](run *work.Run, free *module.Free[E], f Map[E], stairs *staircase.Staircase) (*rules.Basis[E], module.Vector[E], error) {
	first, rows, err := lift.Run(run, linalg.For(free.Ring().Field()), f.inputs(), lift.Task[E, dependent]{
		Native: func(m *linalg.Machine[E], inputs []*linalg.Row[E]) (dependent, []*linalg.Row[E], error) {
			return express(m, stairs, withInputs(f, inputs))
		},
		Modular: func(m *linalg.Machine[uint64], inputs []*linalg.Row[uint64]) (dependent, []*linalg.Row[uint64], error) {
			return express(m, stairs, withInputs(f, inputs))
		},
	})
	if err != nil {
		return nil, free.Zero(), err
	}
	table := rules.NewTable(free, stairs, rows)
	if first != independent {
		return nil, free.Term(stairs.Terms()[first]).Sub(table.Vector(rows[0])), nil
	}
	return rules.Trust(table, table.FindOrdering(run.Ordering)), free.Zero(), nil
}

// express returns the rows of the border, or the row of a dependent term.
func express[E any](m *linalg.Machine[E], stairs *staircase.Staircase, f Map[E]) (dependent, []*linalg.Row[E], error) {
	s := newSpan(m, f)
	defer s.memory.Close()
	inside := slices.DeleteFunc(slices.Clone(stairs.Ascending()), func(p staircase.Place) bool { return !p.Inside() })
	for places := range slices.Chunk(inside, largestBlock) {
		m.Run.Report(work.Progress{Phase: "terms", Done: len(s.tags)})
		block := make([]term.ModuleTerm, len(places))
		for i, p := range places {
			block[i] = stairs.Term(p)
		}
		dependences, err := s.add(block)
		if err != nil {
			return independent, nil, err
		}
		for i, rule := range dependences {
			if rule != nil {
				rows, err := s.overTerms(stairs, []*linalg.Row[E]{rule})
				return dependent(places[i]), rows, err
			}
		}
	}
	rows, err := s.borderRows(stairs)
	return independent, rows, err
}
