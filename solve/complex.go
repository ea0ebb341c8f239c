package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/poly"
)

// ErrDigits is the error for asking for less than one digit.
var ErrDigits = errors.New("the number of digits must be positive")

// Solution is a complex solution of a system over Q.
type Solution struct {
	Coordinates  []Coordinate
	Multiplicity int
}

// IsReal reports whether all coordinates are real. The answer is exact.
func (s Solution) IsReal() bool {
	for _, c := range s.Coordinates {
		if !c.IsReal() {
			return false
		}
	}
	return true
}

// Complex returns every complex solution of some equations over Q once, with its
// coordinates to the given number of significant digits. If there are infinitely many,
// the error is an [*algo.InfiniteError].
//
// The number of solutions, their multiplicities, and which coordinates are real
// or rational are exact, however close the solutions lie: the precision rises
// until they are proved apart. If that passes the limit on numbers, the error is
// a [*poly.LimitError]. No solution is ever dropped. This exactness rests on random
// primes, as package algo describes, unless [border.WithProof] is given.
//
// The real solutions come first. Within either kind the order is lexicographic
// in the coordinates, each by its real and then its imaginary part. Real parts
// count as equal if it takes less precision to prove the solutions apart than to
// tell those. The order is the same on every run and for any number of digits.
func Complex(ctx context.Context, ring *poly.Ring[*big.Rat], equations []poly.Poly[*big.Rat], digits int, options ...border.Option) ([]Solution, error) {
	return request{digits: digits}.ofEquations(ctx, ring, equations, options)
}

// Real is [Complex] for only the real solutions, which saves refining and evaluating
// the others. The exact part is the same, and often most of the work.
func Real(ctx context.Context, ring *poly.Ring[*big.Rat], equations []poly.Poly[*big.Rat], digits int, options ...border.Option) ([]Solution, error) {
	return request{digits: digits, onlyReal: true}.ofEquations(ctx, ring, equations, options)
}

// OverQ is [Complex] for the solutions of an ideal or a submodule whose basis is at hand.
// It rests on random primes in the same way.
func OverQ(ctx context.Context, b *border.Basis[*big.Rat], digits int, options ...border.Option) ([]Solution, error) {
	return request{digits: digits}.ofBasis(ctx, b, options)
}

// RealOverQ is [OverQ] for only the real solutions.
func RealOverQ(ctx context.Context, b *border.Basis[*big.Rat], digits int, options ...border.Option) ([]Solution, error) {
	return request{digits: digits, onlyReal: true}.ofBasis(ctx, b, options)
}

// A request says which solutions are wanted, and how exactly.
type request struct {
	digits   int
	onlyReal bool
}

// start begins a computation over Q, for so many digits.
func start(ctx context.Context, ring *poly.Ring[*big.Rat], digits int, options []border.Option) (*work.Run, error) {
	if !field.Same[*big.Rat](ring.Field(), field.Q) {
		return nil, fmt.Errorf("%w: %v is not over Q", ErrField, ring)
	}
	if digits < 1 {
		return nil, ErrDigits
	}
	run := rules.Start(ctx, ring, byDegRevLex(options))
	return run, run.Check(limit.NumberBits, decimal.Bits(float64(digits)))
}

func (q request) ofEquations(ctx context.Context, ring *poly.Ring[*big.Rat], equations []poly.Poly[*big.Rat], options []border.Option) ([]Solution, error) {
	run, err := start(ctx, ring, q.digits, options)
	if err != nil {
		return nil, err
	}
	s, err := fromEquations(run, ring, equations)
	if err != nil {
		return nil, err
	}
	r, err := s.represent(run, ring, &survey{n: ring.NumVariables(), shortcut: true})
	if err != nil {
		return nil, err
	}
	return q.solutions(run, r)
}

func (q request) ofBasis(ctx context.Context, b *border.Basis[*big.Rat], options []border.Option) ([]Solution, error) {
	ring := b.Free().Ring()
	run, err := start(ctx, ring, q.digits, options)
	if err != nil || b.Codimension() == 0 {
		return nil, err
	}
	ideal, err := annihilator(ctx, b, options)
	if err != nil {
		return nil, err
	}
	r, err := fromTable(bridge.Rules(ideal).Table()).represent(run, ring, &survey{n: ring.NumVariables(), shortcut: ideal == b})
	if err != nil {
		return nil, err
	}
	if ideal != b { // the form separates, so its eigenvalues have the solutions' multiplicities
		weights, err := lifted(run, b, r.form.in(ring), nil, weightsJob[*big.Rat], weightsJob[uint64])
		if err != nil {
			return nil, err
		}
		r.weights = linalg.OverOneDenominator(weights[0])
	}
	return q.solutions(run, r)
}

// solutions reads them from a representation, at doubling precision.
func (q request) solutions(run *work.Run, r *representation) (solutions []Solution, err error) {
	for _, p := range r.points {
		solutions = append(solutions, p.solution(q.digits))
	}
	if r.points != nil || len(r.values.Numerators) == 1 {
		return solutions, run.Err()
	}
	a, err := newAttempt(run, q, r)
	if err != nil {
		return nil, err
	}
	for a.precision = 128; ; a.precision *= 2 {
		if err := run.Fits(float64(len(a.Balls)) * float64(len(r.axes)+4) * float64(a.precision)); err != nil {
			return nil, err
		}
		if a.order != nil && float64(a.precision) < decimal.Bits(float64(q.digits)) {
			continue
		}
		if solutions, err := a.solutions(); err != errImprecise {
			return solutions, err
		}
	}
}
