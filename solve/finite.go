package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/univariate"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// ErrField is wrapped by the error for a basis over a field that a function does
// not solve over.
var ErrField = errors.New("cannot solve over this field")

// Point is a solution with its coordinates in the ground field.
type Point[E any] struct {
	Coordinates  []E
	Multiplicity int
}

// OverFiniteField returns every solution whose coordinates lie in the field of b, which is a
// built-in finite one, in lexicographic order of their numbers. Solutions in larger fields
// are left out. Over any other field the error wraps [ErrField].
//
// Their multiplicities add up to less than the codimension exactly if there are such.
//
// It splits the quotient into the generalized eigenspaces of one variable after
// the other, until the powers of one span it. So it needs no linear form that separates
// the solutions, which a small field may lack.
func OverFiniteField[E any](ctx context.Context, b *border.Basis[E], options ...border.Option) ([]Point[E], error) {
	ring := b.Free().Ring()
	k, finite := builtin.AsFinite(ring.Field())
	if !finite {
		return nil, fmt.Errorf("%w: %v is not over a built-in finite field", ErrField, ring)
	}
	compare := func(a, b E) int { return k.Number(a).Cmp(k.Number(b)) }
	run := rules.Start(ctx, ring, options)
	s := &splitter[E]{Ring: univariate.Ring[E]{Field: ring.Field(), Run: run}, options: byDegRevLex(options)}
	if err := s.descend(b, nil); err != nil {
		return nil, err
	}
	slices.SortFunc(s.points, func(p, q Point[E]) int { return slices.CompareFunc(p.Coordinates, q.Coordinates, compare) })
	return s.points, nil
}

// OverPrimeField is [OverFiniteField] for only the prime fields.
func OverPrimeField[E any](ctx context.Context, b *border.Basis[E], options ...border.Option) ([]Point[E], error) {
	if ring := b.Free().Ring(); builtin.Extension(ring.Field()) != "" {
		return nil, fmt.Errorf("%w: %v is not over a prime field", ErrField, ring)
	}
	return OverFiniteField(ctx, b, options...)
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

// descend finds the solutions of a quotient whose last coordinates are known. The last
// variable has the sparsest matrix.
func (s *splitter[E]) descend(b *border.Basis[E], known []E) error {
	ring := b.Free().Ring()
	if b.Codimension() == 0 {
		return s.Run.Err()
	}
	if len(known) == ring.NumVariables() {
		s.add(known, b.Codimension())
		return nil
	}
	variable := ring.NumVariables() - 1 - len(known)
	rows, job := generators(s.Run, b), minimalJob[E]
	if b.Free().Rank() == 1 {
		var err error
		if rows, err = variablesAndOne(s.Run, b, variable); err != nil {
			return err
		}
		job = coordinatesJob[E]
	}
	polys, err := lifted(s.Run, b, ring.Variable(variable), rows, job, nil)
	if err != nil {
		return err
	}
	m := polys[0]
	if b.Free().Rank() == 1 && m.Degree() == b.Codimension() {
		return s.readOff(m, polys[1:], known)
	}
	return s.split(b, known, m, s.Roots(m))
}

func (s *splitter[E]) add(coordinates []E, multiplicity int) {
	point := Point[E]{Multiplicity: multiplicity}
	for _, c := range coordinates {
		point.Coordinates = append(point.Coordinates, field.Clone(s.Field, c))
	}
	s.points = append(s.points, point)
	s.Run.Report(work.Progress{Phase: "solutions", Done: len(s.points)})
}

// variablesAndOne returns the rows of the first variables, and then of 1.
func variablesAndOne[E any](run *work.Run, b *border.Basis[E], count int) ([]*linalg.Row[E], error) {
	one, t := b.Free().Unit(0), bridge.Rules(b).Table()
	var vectors []module.Vector[E]
	for j := range count {
		vectors = append(vectors, one.MulTerm(term.Variable(j)))
	}
	return t.NormalForms(t.Machine(run), append(vectors, one))
}

// coordinatesJob takes the rows of some variables and of 1. It returns the minimal
// polynomial, and then each variable as a polynomial in the matrix, which means something
// only if the powers of that span the space.
func coordinatesJob[E any](a matrix[E], rows []*linalg.Row[E]) ([]univariate.Poly[E], error) {
	last := len(rows) - 1
	p, err := a.present(rows)
	if err != nil {
		return nil, err
	}
	polys := []univariate.Poly[E]{p.diagonal(last)}
	for k := range last {
		polys = append(polys, p.tail(k, last))
	}
	return polys, nil
}

// readOff finds the solutions of a quotient that is K[t]/m, where t is the next variable
// and those before it are the given polynomials.
func (s *splitter[E]) readOff(m univariate.Poly[E], before []univariate.Poly[E], known []E) error {
	repeated := s.GCD(m, s.Derivative(m))
	for _, root := range s.Roots(m) {
		var coordinates []E
		for _, p := range before {
			coordinates = append(coordinates, s.Value(p, root))
		}
		multiplicity := 1
		if s.IsZero(s.Value(repeated, root)) {
			multiplicity = m.Degree() - s.without(m, root).Degree()
		}
		s.add(slices.Concat(coordinates, []E{root}, known), multiplicity)
		if err := s.Run.Err(); err != nil {
			return err
		}
	}
	return s.Run.Err()
}

// without divides a root out of p, as often as it goes.
func (s *splitter[E]) without(p univariate.Poly[E], root E) univariate.Poly[E] {
	for p.Degree() > 0 && s.IsZero(s.Value(p, root)) {
		p = s.Quotient(p, s.Linear(root))
	}
	return p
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
		g = s.without(g, root)
	}
	f := s.Quotient(m, g)
	if err := s.Run.Err(); err != nil {
		return err
	}
	if g.Degree() > 0 {
		cofactor, err := inVariable(b.Free().Ring(), b.Free().Ring().NumVariables()-1-len(known), g)
		if err != nil {
			return err
		}
		if b, err = algo.Colon(s.Run.Context(), b, []poly.Poly[E]{cofactor}, s.options...); err != nil {
			return err
		}
	}
	if len(roots) == 1 {
		return s.descend(b, slices.Concat(roots, known))
	}
	if err := s.split(b, known, f, roots[:len(roots)/2]); err != nil {
		return err
	}
	return s.split(b, known, f, roots[len(roots)/2:])
}
