package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/univariate"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

// ErrField is wrapped by the error for a basis over a field that a function does
// not solve over.
var ErrField = errors.New("cannot solve over this field")

// Point is a solution with its coordinates in the ground field.
type Point[E any] struct {
	Coordinates  []E
	Multiplicity int
}

// OverPrimeField returns every solution whose coordinates lie in the prime field
// of b, in lexicographic order of their residues. Solutions in extension fields
// are left out. Over any other field the error wraps [ErrField].
//
// It splits the quotient into the generalized eigenspaces of one variable after
// the other, so it needs no linear form that separates the solutions, which a
// small field may lack.
func OverPrimeField[E any](ctx context.Context, b *border.Basis[E], options ...border.Option) ([]Point[E], error) {
	ring := b.Free().Ring()
	var compare func(a, b E) int
	switch any(ring.Field()).(type) {
	case field.Prime:
		compare = any(cmp.Compare[uint64]).(func(a, b E) int)
	case field.BigPrime:
		compare = any((*big.Int).Cmp).(func(a, b E) int)
	default:
		return nil, fmt.Errorf("%w: %v is not over a prime field", ErrField, ring)
	}
	run := rules.Start(ctx, ring, options)
	s := &splitter[E]{Ring: univariate.Ring[E]{Field: ring.Field(), Run: run}, options: byDegRevLex(options)}
	if err := s.descend(b, nil); err != nil {
		return nil, err
	}
	slices.SortFunc(s.points, func(p, q Point[E]) int { return slices.CompareFunc(p.Coordinates, q.Coordinates, compare) })
	return s.points, nil
}

// byDegRevLex returns options for bases that serve only on the way.
func byDegRevLex(options []border.Option) []border.Option {
	return append(slices.Clip(options), border.WithOrdering(order.DegRevLex))
}

type splitter[E any] struct {
	univariate.Ring[E]
	options []border.Option
	points  []Point[E]
}

// descend finds the solutions of a quotient whose first coordinates are known.
func (s *splitter[E]) descend(b *border.Basis[E], known []E) error {
	ring := b.Free().Ring()
	if b.Codimension() == 0 {
		return s.Run.Err()
	}
	if len(known) == ring.NumVariables() {
		point := Point[E]{Multiplicity: b.Codimension()}
		for _, c := range known {
			point.Coordinates = append(point.Coordinates, field.Clone(s.Field, c))
		}
		s.points = append(s.points, point)
		s.Run.Report(work.Progress{Phase: "solutions", Done: len(s.points)})
		return nil
	}
	m, err := minimal(s.Run, b, ring.Variable(len(known)))
	if err != nil {
		return err
	}
	return s.split(b, known, m, s.Roots(m))
}

// split finds the solutions whose next coordinate is among some roots of its
// minimal polynomial m. With m = f·g, where f has just those roots, the part of
// the quotient at them is g times it, which is the quotient by U : g. Halving
// the roots keeps the whole work within a few times that of the first step.
func (s *splitter[E]) split(b *border.Basis[E], known []E, m univariate.Poly[E], roots []E) error {
	if len(roots) == 0 {
		return s.Run.Err()
	}
	g := m
	for _, root := range roots {
		for g.Degree() > 0 && s.IsZero(s.Value(g, root)) {
			g = s.Quotient(g, s.Linear(root))
		}
	}
	f := s.Quotient(m, g)
	if err := s.Run.Err(); err != nil {
		return err
	}
	if g.Degree() > 0 {
		cofactor, err := inVariable(b.Free().Ring(), len(known), g)
		if err != nil {
			return err
		}
		if b, err = algo.Colon(s.Run.Context(), b, []poly.Poly[E]{cofactor}, s.options...); err != nil {
			return err
		}
	}
	if len(roots) == 1 {
		return s.descend(b, append(slices.Clip(known), roots[0]))
	}
	if err := s.split(b, known, f, roots[:len(roots)/2]); err != nil {
		return err
	}
	return s.split(b, known, f, roots[len(roots)/2:])
}
