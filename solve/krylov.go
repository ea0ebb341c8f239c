package solve

import (
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/mapkernel"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/lift"
	"github.com/borderbasis/borderbasis/internal/lincomb"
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
	action  mapkernel.Action[E]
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
	a := bridge.Rules(b).Table().Algebra()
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
		a := matrix[E]{univariate.Ring[E]{Field: m.Field(), Run: m.Run}, m, mapkernel.FromRows(size, [][]*linalg.Row[E]{inputs[:size]})}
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

// A presentation is a triangular matrix over K[t] that holds the relations of
// some rows. It has one border term in each position, in their order.
type presentation[E any] struct {
	matrix[E]
	stairs *staircase.Staircase
	tails  []*linalg.Row[E]
}

func (a matrix[E]) present(rows []*linalg.Row[E]) (presentation[E], error) {
	notation := lincomb.Notation{Names: []string{"t"}, Rank: len(rows)}
	stairs, tails, err := mapkernel.Walk(a.machine, notation, mapkernel.Map[E]{Action: a.action, Images: rows})
	return presentation[E]{a, stairs, tails}, err
}

// tail returns what the k-th border term is rewritten to in one position.
func (p presentation[E]) tail(k, position int) univariate.Poly[E] {
	tail, columns := p.Zeros(p.stairs.Border()[position].Degree()), p.tails[k].Columns()
	for i, value := range p.machine.Values(p.tails[k]) {
		if t := p.stairs.Term(p.stairs.PlaceOf(columns[i])); t.Position == position {
			tail[t.Degree()] = value
		}
	}
	return p.Trim(tail)
}

// diagonal returns the least monic polynomial that takes the k-th row into the
// span of the later ones.
func (p presentation[E]) diagonal(k int) univariate.Poly[E] {
	return p.Difference(append(p.Zeros(p.stairs.Border()[k].Degree()), p.One()), p.tail(k, k))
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
		p, err := a.present([]*linalg.Row[E]{rest})
		if err != nil {
			return nil, err
		}
		minimal = a.Product(minimal, p.diagonal(0))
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
	p, err := a.present(units)
	if err != nil {
		return nil, err
	}
	determinant := univariate.Poly[E]{a.One()}
	for k, b := range p.stairs.Border() {
		if b.Degree() > 0 {
			determinant = a.Product(p.diagonal(k), determinant)
		}
	}
	return []univariate.Poly[E]{determinant}, nil
}
