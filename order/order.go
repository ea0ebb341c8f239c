// Package order provides term orderings.
//
// An [Ordering] orders the terms of a ring and those of a free module. The
// orderings σ of a ring are [DegRevLex], [DegLex], [Lex] and [Weighted] ones,
// all with x1 > x2 > ... > xn. On a module each of them acts as the paper's
// σPos: it compares by σ first and breaks ties by position, with
// e1 > e2 > ... > er. [PositionFirst] makes Posσ of it, and [Shifted] gives
// the unit vectors degrees of their own.
package order

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/borderbasis/borderbasis/term"
)

// Ordering is a term ordering. Only this package implements it, so every
// Ordering is a well-ordering that respects multiplication, and has a name
// that [Parse] reads.
type Ordering interface {
	// Compare returns −1, 0 or +1 as a is less than, equal to or above b.
	Compare(a, b term.ModuleTerm) int
	// CompareTerms does the same for terms of the ring.
	CompareTerms(a, b term.Term) int
	// Check returns an error if the ordering does not fit a module with so
	// many variables and positions.
	Check(variables, rank int) error
	// String returns the name of the ordering.
	String() string

	sealed()
}

// ErrInvalid is wrapped by the errors of this package.
var ErrInvalid = errors.New("invalid ordering")

// Standard is one of the three orderings that have no parameters.
type Standard int

const (
	// DegRevLex compares degrees first. Among terms of one degree, the lower
	// exponent of the last variable wins. It is the default and the fastest.
	DegRevLex Standard = iota
	// DegLex compares degrees first and breaks ties by Lex.
	DegLex
	// Lex lets the higher exponent of the first variable win.
	Lex
)

// Compare orders module terms by σPos.
func (s Standard) Compare(a, b term.ModuleTerm) int {
	return thenPosition(s.CompareTerms(a.Term, b.Term), a, b)
}

// CompareTerms orders terms of the ring.
func (s Standard) CompareTerms(a, b term.Term) int {
	switch {
	case s != Lex && a.Degree() != b.Degree():
		return cmp.Compare(a.Degree(), b.Degree())
	case s == DegRevLex:
		return term.CompareRevLex(a, b)
	}
	return term.CompareLex(a, b)
}

// Check returns nil for the three constants, which fit every module.
func (s Standard) Check(variables, rank int) error {
	if s < DegRevLex || s > Lex {
		return fmt.Errorf("%w: %v", ErrInvalid, s)
	}
	return nil
}

// String returns "degrevlex", "deglex" or "lex".
func (s Standard) String() string {
	switch s {
	case DegRevLex:
		return "degrevlex"
	case DegLex:
		return "deglex"
	case Lex:
		return "lex"
	}
	return fmt.Sprintf("Standard(%d)", int(s))
}

func (Standard) sealed() {}

// thenPosition breaks a tie in favour of the earlier position.
func thenPosition(comparison int, a, b term.ModuleTerm) int {
	if comparison != 0 {
		return comparison
	}
	return cmp.Compare(b.Position, a.Position)
}
