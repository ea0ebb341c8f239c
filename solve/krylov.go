package solve

import (
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/construct"
	"github.com/borderbasis/borderbasis/internal/lift"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/rules"
	"github.com/borderbasis/borderbasis/internal/univariate"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

// A matrix is multiplication by one polynomial, over one field. It makes the
// quotient a module over K[t].
type matrix[E any] struct {
	univariate.Ring[E]
	machine *linalg.Machine[E]
	action  construct.Action[E]
}

// A job derives polynomials from a matrix and some rows.
type job[E any] func(a matrix[E], rows []*linalg.Row[E]) ([]univariate.Poly[E], error)

// degrees is the shape of a list of polynomials.
type degrees []int

func (d degrees) Equal(e degrees) bool { return slices.Equal(d, e) }

// lifted runs a job on the matrix of f, over Q by way of primes.
func lifted[E any](run *work.Run, b *border.Basis[E], f poly.Poly[E], rows []*linalg.Row[E], native job[E], modular job[uint64]) ([]univariate.Poly[E], error) {
	images, err := operator(run, b, f)
	if err != nil {
		return nil, err
	}
	// The walk takes the positions one by one, and may have one for each column.
	run = run.With(func(s *work.Settings) {
		s.Ordering, s.Limits.Rank = order.PositionFirst(order.Lex), int64(len(images)+len(rows)+1)
	})
	a := tableOf(b).Algebra()
	shape, results, err := lift.Run(run, a, slices.Concat(images, rows), lift.Task[E, degrees]{
		Native: onRows(len(images), native), Modular: onRows(len(images), modular), Opaque: true,
	})
	if err != nil {
		return nil, err
	}
	ring, polys := univariate.Ring[E]{Field: a.Field(), Run: run}, make([]univariate.Poly[E], len(shape))
	for i, r := range results {
		polys[i] = ring.Zeros(shape[i] + 1)
		columns := r.Columns()
		for k, value := range a.Values(r) {
			polys[i][columns[k]] = value
		}
	}
	return polys, nil
}

// onRows adapts a job to the lifting, whose inputs and outputs are rows.
func onRows[E any](size int, derive job[E]) lift.Job[E, degrees] {
	return func(m *linalg.Machine[E], inputs []*linalg.Row[E]) (shape degrees, rows []*linalg.Row[E], err error) {
		a := matrix[E]{univariate.Ring[E]{Field: m.Field(), Run: m.Run}, m, construct.FromRows(size, [][]*linalg.Row[E]{inputs[:size]})}
		polys, err := derive(a, inputs[size:])
		if err != nil {
			return nil, nil, err
		}
		for _, p := range polys {
			shape, rows = append(shape, p.Degree()), append(rows, m.Row(linalg.Range(len(p)), p))
		}
		return shape, rows, m.Run.Err()
	}
}

// relations presents the submodule that some rows generate by a triangular
// matrix over K[t]. For each row it returns the diagonal entry: the least monic
// polynomial that takes it into the span of the later rows. It also returns the
// negative of the entry in the last position.
func (a matrix[E]) relations(rows []*linalg.Row[E]) (diagonal, last []univariate.Poly[E], err error) {
	notation := lincomb.Notation{Names: []string{"t"}, Rank: len(rows)}
	stairs, tails, err := construct.Walk(a.machine, notation, construct.Map[E]{Action: a.action, Images: rows})
	if err != nil {
		return nil, nil, err
	}
	for k, b := range stairs.Border() { // one in each position, in their order
		own, ofLast := a.Zeros(b.Degree()+1), a.Zeros(stairs.Border()[len(rows)-1].Degree())
		own[b.Degree()] = a.One()
		columns := tails[k].Columns()
		for i, value := range a.machine.Values(tails[k]) {
			t := stairs.Term(rules.PlaceOf(stairs, columns[i]))
			if t.Position == k {
				own[t.Degree()] = a.Sub(a.Zero(), value)
			}
			if t.Position == len(rows)-1 {
				ofLast[t.Degree()] = value
			}
		}
		diagonal, last = append(diagonal, own), append(last, a.Trim(ofLast))
	}
	return diagonal, last, nil
}

// minimalJob returns the least monic polynomial that annihilates all the rows.
// Each row contributes what it takes to annihilate it after those before.
func minimalJob[E any](a matrix[E], rows []*linalg.Row[E]) ([]univariate.Poly[E], error) {
	minimal := univariate.Poly[E]{a.One()}
	for _, r := range rows {
		if minimal.Degree() == a.action.Dimension {
			break
		}
		rest, err := a.apply(minimal, r)
		if err != nil {
			return nil, err
		}
		diagonal, _, err := a.relations([]*linalg.Row[E]{rest})
		if err != nil {
			return nil, err
		}
		minimal = a.Product(minimal, diagonal[0])
	}
	return []univariate.Poly[E]{minimal}, nil
}

// apply returns p(matrix) times a row.
func (a matrix[E]) apply(p univariate.Poly[E], r *linalg.Row[E]) (*linalg.Row[E], error) {
	powers := []*linalg.Row[E]{r}
	for len(powers) < len(p) {
		next, err := a.action.Multiply(a.machine, powers[len(powers)-1:], 0)
		if err != nil {
			return nil, err
		}
		powers = append(powers, next[0])
	}
	result, err := a.machine.Substitute([]*linalg.Row[E]{a.machine.Row(linalg.Range(len(p)), p)}, linalg.Combination(powers))
	if err != nil {
		return nil, err
	}
	return result[0], nil
}

// characteristicJob returns the determinant of a presentation of the whole space.
func characteristicJob[E any](a matrix[E], _ []*linalg.Row[E]) ([]univariate.Poly[E], error) {
	units := a.machine.Units(linalg.Range(a.action.Dimension))
	slices.Reverse(units) // the walk starts at the last, and the least terms generate most
	diagonal, _, err := a.relations(units)
	determinant := univariate.Poly[E]{a.One()}
	for _, d := range diagonal {
		if d.Degree() > 0 {
			determinant = a.Product(d, determinant)
		}
	}
	return []univariate.Poly[E]{determinant}, err
}
