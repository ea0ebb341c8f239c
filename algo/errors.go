package algo

import (
	"errors"
	"fmt"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/term"
)

var (
	// ErrNotCommuting is wrapped by the error for matrices that do not commute.
	ErrNotCommuting = errors.New("the matrices do not commute")
	// ErrNotStable is wrapped by the error for vectors that do not meet the
	// requirement of [ComputeOrderModule].
	ErrNotStable = errors.New("the vectors do not span a stable space")
)

// InfiniteError says that a submodule has infinite codimension, so that it has
// no border basis. For an ideal: it is not zero-dimensional.
type InfiniteError struct {
	// Dimension is the Krull dimension of the quotient. It is positive.
	Dimension int
	// All powers of the variable of index Variable times the unit vector in
	// Position are independent in the quotient.
	Position, Variable int

	name string
}

// Error gives the dimension, and the variable and position by name.
func (e *InfiniteError) Error() string {
	return fmt.Sprintf("infinite codimension: the quotient has dimension %d, so it is not zero-dimensional; the powers of %s are unbounded in position %d",
		e.Dimension, e.name, e.Position+1)
}

// infinite returns the error for corners that leave infinitely many terms.
func infinite(run *work.Run, notation lincomb.Notation, corners []term.ModuleTerm) error {
	dimension, position, variable, err := staircase.Dimension(run, notation, corners)
	if err != nil {
		return err
	}
	return &InfiniteError{dimension, position, variable, notation.Names[variable]}
}

// SizeError says that an order module has the wrong number of terms to be a
// basis of a quotient. It wraps [border.ErrNotBasis].
type SizeError struct{ Terms, Codimension int }

// Error gives both numbers.
func (e *SizeError) Error() string {
	return fmt.Sprintf("%v: the order module has size %d, but the codimension is %d", border.ErrNotBasis, e.Terms, e.Codimension)
}

// Unwrap returns [border.ErrNotBasis].
func (e *SizeError) Unwrap() error { return border.ErrNotBasis }
