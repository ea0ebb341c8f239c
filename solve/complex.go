package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/univariate/roots"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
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

// OverQ returns every complex solution once, with its coordinates to the given
// number of significant digits.
//
// The number of solutions, their multiplicities, and which coordinates are real
// or rational are exact, however close the solutions lie: the precision rises
// until they are proved apart. If that passes the limit on numbers, the error is
// a [*poly.LimitError]. No solution is ever dropped.
//
// The real solutions come first. Within either kind the order is lexicographic
// in the coordinates, each by its real and then its imaginary part. Real parts
// count as equal if it takes less precision to prove the solutions apart than to
// tell those. The order is the same on every run and for any number of digits.
func OverQ(ctx context.Context, b *border.Basis[*big.Rat], digits int, options ...border.Option) ([]Solution, error) {
	run, bits := rules.Start(ctx, b.Free().Ring(), options), decimal.Bits(float64(digits))
	if !field.Same[*big.Rat](b.Free().Ring().Field(), field.Q) {
		return nil, fmt.Errorf("%w: %v is not over Q", ErrField, b.Free().Ring())
	}
	if digits < 1 {
		return nil, ErrDigits
	}
	if err := run.Check(limit.NumberBits, bits); err != nil || b.Codimension() == 0 {
		return nil, err
	}
	r, err := represent(run, b, byDegRevLex(options))
	if err != nil {
		return nil, err
	}
	isolator, a := roots.NewIsolator(run, r.values), &attempt{representation: r, run: run, digits: digits}
	for precision := uint(128); ; precision *= 2 {
		run.Report(work.Progress{Phase: "bits of precision", Done: int(precision)})
		if err := run.Check(limit.NumberBits, float64(precision)); err != nil {
			return nil, err
		}
		if err := run.Fits(float64(len(r.values)) * float64(len(r.axes)+4) * float64(precision)); err != nil {
			return nil, err
		}
		if a.balls, err = isolator.Refine(precision); err != nil {
			return nil, err
		}
		if a.precision = precision; a.balls == nil || a.order != nil && float64(precision) < bits {
			continue
		}
		if solutions, err := a.solutions(); err != errImprecise {
			return solutions, err
		}
	}
}
