package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/header"
	"github.com/borderbasis/borderbasis/internal/text/record"
	"github.com/borderbasis/borderbasis/poly"
)

// ErrModule is the error of [Parse] for a text with vectors or sections. Their solutions
// come from a basis, by [OverQ] or [OverFiniteField].
var ErrModule = errors.New("the text has vectors or sections, and is no plain system")

// System is equations and conditions as people write them. It is immutable, and comes
// from [Parse].
type System struct {
	noJSON
	variables      []string
	characteristic *big.Int
	// One of these is set.
	overQ      *written[*big.Rat]
	overNarrow *written[uint64]
	overWide   *written[*big.Int]
}

// noJSON makes it an error to encode or decode a value.
type noJSON = record.Refusal

// Parse reads a system as the command does, such as "x^2 + y^2 = 5, x*y = 2, x > 0".
// docs/equations.md in the repository has all the forms.
//
// Two lines with the variables and the field may come first. Without them it is
// over Q, and each name is a variable. Beside equations, it may hold p != q and division by
// unknowns, and over Q inequalities, sqrt of a rational number, and the imaginary unit I.
// The error is a [*poly.SyntaxError] or [ErrModule], or wraps a [*poly.LimitError].
func Parse(ctx context.Context, text string, options ...border.Option) (*System, error) {
	run := rules.Begin(ctx, options...)
	h, err := header.Read(run, text)
	if err != nil {
		return nil, expr.Publish[poly.SyntaxError](err)
	}
	s := &System{variables: h.Names.List(), characteristic: h.Field.Characteristic}
	switch {
	case h.HasSections:
		err = ErrModule
	case !h.Field.IsFinite():
		s.overQ, err = read[*big.Rat](run, h)
	case h.Field.FitsWord():
		s.overNarrow, err = read[uint64](run, h)
	default:
		s.overWide, err = read[*big.Int](run, h)
	}
	if err != nil {
		return nil, expr.Publish[poly.SyntaxError](err)
	}
	return s, nil
}

// Variables returns the names, in the order of the coordinates.
func (s *System) Variables() []string { return slices.Clone(s.variables) }

// Characteristic returns that of the field.
func (s *System) Characteristic() *big.Int { return new(big.Int).Set(s.characteristic) }

// Len returns the number of equations, not counting other conditions.
func (s *System) Len() int { return s.overQ.len() + s.overNarrow.len() + s.overWide.len() }

// Complex returns the solutions of a system over Q, with all that the function [Complex]
// promises. Its equations and its p != q must leave finitely many, among which the
// inequalities then choose. Over another field the error wraps [ErrField].
func (s *System) Complex(ctx context.Context, digits int, options ...border.Option) ([]Solution, error) {
	return s.solutions(ctx, request{digits: digits}, options)
}

// Real is [System.Complex] for only the real solutions.
func (s *System) Real(ctx context.Context, digits int, options ...border.Option) ([]Solution, error) {
	return s.solutions(ctx, request{digits: digits, onlyReal: true}, options)
}

func (s *System) solutions(ctx context.Context, q request, options []border.Option) (chosen []Solution, err error) {
	w, n := s.overQ, len(s.variables)
	if w == nil {
		return nil, fmt.Errorf("%w: the system is not over Q", ErrField)
	}
	all, err := request{q.digits, q.onlyReal && !w.imaginary}.ofEquations(ctx, w.ring, w.equations, options)
	var nonReal []Solution
	for _, solution := range all {
		if !w.allows(solution.Coordinates[n:]) {
			continue
		}
		solution.Coordinates = solution.Coordinates[:n:n]
		if solution.IsReal() {
			chosen = append(chosen, solution)
		} else if !q.onlyReal {
			nonReal = append(nonReal, solution)
		}
	}
	return append(chosen, nonReal...), w.explain(err)
}

// Points returns the solutions of a system over a finite field, as [OverFiniteField] does,
// and how many more lie in its extensions, counted with multiplicity. A coordinate is the
// number that package field has for it. Over Q the error wraps [ErrField].
func (s *System) Points(ctx context.Context, options ...border.Option) (points []Point[*big.Int], more int, err error) {
	switch {
	case s.overNarrow != nil:
		return pointsOf(ctx, s.overNarrow, options)
	case s.overWide != nil:
		return pointsOf(ctx, s.overWide, options)
	}
	return nil, 0, fmt.Errorf("%w: the system is not over a finite field", ErrField)
}

// Format returns the text of a coordinate from [System.Points], such as "a^2 + 1" for 5 over
// GF(8).
func (s *System) Format(coordinate *big.Int) string {
	switch {
	case s.overNarrow != nil:
		return s.overNarrow.ring.Field().Format(coordinate.Uint64())
	case s.overWide != nil:
		return s.overWide.ring.Field().Format(coordinate)
	}
	return coordinate.String()
}

func pointsOf[E any](ctx context.Context, w *written[E], options []border.Option) (points []Point[*big.Int], more int, err error) {
	b, err := algo.IdealBasis(ctx, w.ring, w.equations, byDegRevLex(options)...)
	if err != nil {
		return nil, 0, w.explain(err)
	}
	found, err := OverFiniteField(ctx, b, options...)
	if err != nil {
		return nil, 0, err
	}
	k, _ := builtin.AsFinite(w.ring.Field())
	more = b.Codimension()
	for _, p := range found {
		point := Point[*big.Int]{Multiplicity: p.Multiplicity}
		for _, c := range p.Coordinates[:len(p.Coordinates)-len(w.hidden)] {
			point.Coordinates = append(point.Coordinates, k.Number(c))
		}
		points, more = append(points, point), more-p.Multiplicity
	}
	return points, more, nil
}
