// Package mapkernel finds the border basis of the kernel of a map from P^r to a
// module of finite dimension, which is given by commuting matrices and the
// images of the unit vectors. This is the algorithm of Buchberger and Möller,
// and FGLM, for modules.
//
// Changes of ordering, chosen order modules, points, interpolation, subideals,
// intersections, colons and minimal polynomials are all such kernels.
package mapkernel

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
)

// Action is a P-module structure on K^Dimension.
type Action[E any] struct {
	Dimension int
	// Targets says, by variable and column, what the variable makes of that
	// unit row: the unit row of another column, or Rows[i] for ^i. Within one
	// variable no value repeats.
	Targets [][]int32
	Rows    []*linalg.Row[E]
}

// Map sends the unit vectors of a free module to rows of an action.
type Map[E any] struct {
	Action[E]
	Images []*linalg.Row[E]
}

// Quotient returns the action on the quotient by a border basis.
func Quotient[E any](t *rules.Table[E]) Action[E] { return onStairs(t.Stairs(), t.Rows()) }

func onStairs[E any](s *staircase.Staircase, rows []*linalg.Row[E]) Action[E] {
	a := Action[E]{Dimension: len(s.Terms()), Targets: make([][]int32, s.Variables()), Rows: rows}
	for variable := range a.Targets {
		a.Targets[variable] = make([]int32, a.Dimension)
		for column := range a.Targets[variable] {
			a.Targets[variable][column] = s.Target(int32(column), variable)
		}
	}
	return a
}

// FromRows returns the action in which each variable takes the c-th unit row to
// its c-th row.
func FromRows[E any](dimension int, matrices [][]*linalg.Row[E]) Action[E] {
	a := Action[E]{Dimension: dimension, Targets: make([][]int32, len(matrices)), Rows: slices.Concat(matrices...)}
	for variable := range matrices {
		for column := range dimension {
			a.Targets[variable] = append(a.Targets[variable], ^int32(variable*dimension+column))
		}
	}
	return a
}

// Multiply applies a variable to each row.
func (a Action[E]) Multiply(m *linalg.Machine[E], rows []*linalg.Row[E], variable int) ([]*linalg.Row[E], error) {
	targets := a.Targets[variable]
	return m.Substitute(rows, m.Following(rows, func(column int32) int32 { return targets[column] }, a.Rows))
}

// product returns the map from the same free module into the direct sum of
// the targets of some maps. Its kernel is the intersection of theirs.
func product[E any](m *linalg.Machine[E], variables, rank int, maps []Map[E]) (Map[E], error) {
	if len(maps) == 1 {
		return maps[0], nil
	}
	sum := Map[E]{Action[E]{Targets: make([][]int32, variables)}, make([]*linalg.Row[E], rank)}
	for k := range sum.Images {
		sum.Images[k] = &linalg.Row[E]{}
	}
	memory := m.Run.Account()
	defer memory.Close()
	for _, part := range maps {
		if err := memory.Add(linalg.Bytes(part.Rows) + 4*int64(variables)*int64(part.Dimension)); err != nil {
			return sum, err
		}
		shift := linalg.Range(sum.Dimension + part.Dimension)[sum.Dimension:]
		moved, err := m.Move(slices.Concat(part.Images, part.Rows), shift)
		if err != nil {
			return sum, err
		}
		// The sign of a summand does not change the kernel.
		if sum.Images, err = m.Subtract(sum.Images, moved[:rank]); err != nil {
			return sum, err
		}
		for variable, targets := range part.Targets {
			for _, to := range targets {
				if to >= 0 {
					to = shift[to]
				} else {
					to -= int32(len(sum.Rows))
				}
				sum.Targets[variable] = append(sum.Targets[variable], to)
			}
		}
		sum.Dimension, sum.Rows = sum.Dimension+part.Dimension, append(sum.Rows, moved[rank:]...)
	}
	return sum, nil
}
