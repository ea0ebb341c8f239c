package border

import (
	"errors"
	"fmt"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/seal"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

var (
	// ErrNotOrderModule is wrapped by the [*TermError] for terms that repeat,
	// lie in another module or are not closed under division.
	ErrNotOrderModule = staircase.ErrNotOrderModule
	// ErrNotPrebasis is wrapped by the [*TermError] for vectors in which a
	// border term is missing or repeated, or a tail leaves the order module.
	ErrNotPrebasis = staircase.ErrNotPrebasis
	// ErrNotBasis is wrapped by every error that says that a prebasis is no
	// border basis, or that terms are no basis of a quotient.
	ErrNotBasis = rules.ErrNotBasis
	// ErrNoOrdering is the error for asking for the Gröbner basis of a border
	// basis that has no term ordering.
	ErrNoOrdering = errors.New("the order module does not come from a known term ordering")
)

// TermError is a fault in a list of terms or vectors.
type TermError struct {
	// Err is [ErrNotOrderModule] or [ErrNotPrebasis].
	Err error
	// Term is the term at fault.
	Term term.ModuleTerm
	// Index is that of the item at fault, or −1 if an item is missing.
	Index int

	//lint:ignore U1000 only package seal opens the box
	sealedText
}

// Error describes the fault in the names of the variables.
func (e *TermError) Error() string { return e.Err.Error() + ": " + seal.Get(e) }

// Unwrap returns e.Err.
func (e *TermError) Unwrap() error { return e.Err }

func publish(err error) error {
	return staircase.Publish(err, func(f *staircase.Fault) error {
		public := &TermError{Err: f.Err, Term: f.Term, Index: f.Index}
		seal.Set(public, f.Text)
		return public
	})
}

// DependenceError says that the terms of an order module are linearly
// dependent modulo a submodule. It wraps [ErrNotBasis].
type DependenceError[E any] struct {
	// Witness is a non-zero combination of the terms that lies in the submodule.
	Witness module.Vector[E]
}

// Error shows the witness, shortened if it is very long.
func (e *DependenceError[E]) Error() string {
	return fmt.Sprintf("%v: the terms are dependent, since the submodule holds %s", ErrNotBasis, expr.Shorten(e.Witness.String(), 1000))
}

// Unwrap returns [ErrNotBasis].
func (e *DependenceError[E]) Unwrap() error { return ErrNotBasis }
