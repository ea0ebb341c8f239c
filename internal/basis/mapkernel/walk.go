package mapkernel

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/queue"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/lift"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// Kernel returns the border basis of the kernel that the maps have in common,
// in the run's ordering.
func Kernel[E any](run *work.Run, free *module.Free[E], maps ...Map[E]) (*rules.Basis[E], error) {
	notation := staircase.NotationOf(free)
	if err := run.Ordering.Check(len(notation.Names), notation.Rank); err != nil {
		return nil, err
	}
	a := linalg.For(free.Ring().Field())
	f, err := product(linalg.NewMachine(run, a), len(notation.Names), notation.Rank, maps)
	if err != nil {
		return nil, err
	}
	stairs, rows, err := lift.Run(run, a, f.inputs(), lift.Task[E, *staircase.Staircase]{
		Native: func(m *linalg.Machine[E], inputs []*linalg.Row[E]) (*staircase.Staircase, []*linalg.Row[E], error) {
			return Walk(m, notation, withInputs(f, inputs))
		},
		Modular: func(m *linalg.Machine[uint64], inputs []*linalg.Row[uint64]) (*staircase.Staircase, []*linalg.Row[uint64], error) {
			return Walk(m, notation, withInputs(f, inputs))
		},
		Prover: func(stairs *staircase.Staircase) func([]*linalg.Row[E]) (bool, error) {
			return func(rows []*linalg.Row[E]) (bool, error) { return f.annuls(run, rules.NewTable(free, stairs, rows)) }
		},
	})
	if err != nil {
		return nil, err
	}
	return rules.Trust(rules.NewTable(free, stairs, rows), run.Ordering), nil
}

// annuls reports whether the run's ordering leads a prebasis and f sends it to
// zero. That proves a lifted one to be the basis: images that are independent
// modulo a prime are so over Q, and an order module that is a basis of the
// quotient is that of the ordering if its border holds only leading terms.
func (f Map[E]) annuls(run *work.Run, t *rules.Table[E]) (bool, error) {
	if !t.LedBy(run.Ordering) {
		return false, nil
	}
	m, terms := t.Machine(run), t.Stairs().Terms()
	s := newSpan(m, f)
	defer s.memory.Close()
	images, err := s.imagesOf(slices.Concat(terms, t.Stairs().Border()))
	if err != nil {
		return false, err
	}
	slices.Reverse(images[:len(terms)]) // into the order of the columns
	differences, err := m.SubstituteMinus(t.Rows(), linalg.Combination(images[:len(terms)]), images[len(terms):])
	return err == nil && len(m.Support(differences)) == 0, err
}

// inputs returns all rows of f.
func (f Map[E]) inputs() []*linalg.Row[E] { return slices.Concat(f.Images, f.Rows) }

// withInputs returns f with other rows, over any field.
func withInputs[E, F any](f Map[E], inputs []*linalg.Row[F]) Map[F] {
	return Map[F]{Action[F]{f.Dimension, f.Targets, inputs[len(f.Images):]}, inputs[:len(f.Images)]}
}

// Sizes of the blocks of terms that Walk tries at a time.
const leastBlock, largestBlock = 8, 384

// Walk is Kernel over one field. It goes through the terms in ascending order
// and keeps those whose image does not depend on the earlier ones.
//
// To work in blocks, it goes ahead as if every term were kept. That does no
// harm, since a multiple of a dependent term is dependent itself, and little
// is wasted, since the blocks grow only while the guess holds.
func Walk[E any](m *linalg.Machine[E], notation lincomb.Notation, f Map[E]) (*staircase.Staircase, []*linalg.Row[E], error) {
	if err := staircase.CheckSize(m.Run, notation); err != nil {
		return nil, nil, err
	}
	s, kept := newSpan(m, f), map[term.ModuleTerm]bool{}
	defer s.memory.Close()
	ahead := queue.NewHeap(m.Run.Ordering.Compare)
	for k := range notation.Rank {
		ahead.Push(term.ModuleTerm{Position: k})
	}

	for size := leastBlock; ahead.Len() > 0 && len(kept) < f.Dimension; {
		m.Run.Report(work.Progress{Phase: "terms", Done: len(kept)})
		var block []term.ModuleTerm
		for ahead.Len() > 0 && len(block) < size && len(kept) < f.Dimension+leastBlock {
			t := ahead.Pop()
			if !staircase.HasDivisors(kept, t) {
				continue
			}
			kept[t], block = true, append(block, t)
			// Each term is reached once: from its quotient by its last variable.
			for variable := max(0, t.Term.Span()-1); variable < len(notation.Names); variable++ {
				ahead.Push(t.Mul(term.Variable(variable)))
			}
		}
		dependences, err := s.add(block)
		if err != nil {
			return nil, nil, err
		}
		wasted := 0
		for i, t := range block {
			if dependences[i] != nil {
				if delete(kept, t); !staircase.HasDivisors(kept, t) {
					wasted++
				}
			}
		}
		if size = min(2*size, largestBlock); 4*wasted > len(block) {
			size = max(leastBlock, len(block)/2)
		}
		if err := m.Run.Check(limit.Codimension, float64(len(kept))); err != nil {
			return nil, nil, err
		}
	}

	stairs, err := staircase.Grow(m.Run, notation, func(t term.ModuleTerm) bool { return kept[t] })
	if err != nil {
		return nil, nil, err
	}
	rows, err := s.borderRows(stairs)
	return stairs, rows, err
}
