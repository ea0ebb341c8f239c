package poly

import (
	"errors"

	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Limits bounds what is read and computed over a ring. Each limit is checked
// before the work or the allocation that it guards, and going past one is a
// [*LimitError]. A field that is not positive means its default, so the zero
// Limits holds the defaults.
type Limits struct {
	// Degree bounds the degree of a term. The default is 1,000,000.
	Degree int64
	// Variables bounds the number of variables. The default is 10,000.
	Variables int64
	// Rank bounds the rank of a free module. The default is 10,000.
	Rank int64
	// Nesting bounds the depth of brackets. The default is 1,000.
	Nesting int64
	// Codimension bounds the size of an order module. The default is 2,000,000.
	Codimension int64
	// Terms bounds the terms formed in expanding one expression, before like
	// ones are collected. The default is 5,000,000.
	Terms int64
	// NumberBits bounds the size of one number. The default is 10,000,000.
	NumberBits int64
	// ModulusBits bounds the size of a characteristic that is read from text
	// and has to be tested for primality. The default is 8,192.
	ModulusBits int64
	// FileBytes bounds the size of a problem file or a saved result. The
	// default is 256 MiB.
	FileBytes int64
	// MemoryBytes bounds the live data of one computation, by its own
	// estimate. The default is 8 GiB, or 1 GiB on 32-bit platforms.
	MemoryBytes int64
}

// LimitError is the error for going past one of the [Limits].
type LimitError struct {
	// Limit is the name of the field of Limits, such as "Degree".
	Limit string
	// Max is its value.
	Max int64
	// Fixed says that it cannot be raised any further.
	Fixed bool
}

// Error says which limit it is, in words.
func (e *LimitError) Error() string { return limit.Excess(*e).Message() }

// SyntaxError is the error for text that cannot be read.
type SyntaxError struct {
	// Line and Column count from 1, the column in characters.
	Line, Column int
	// Message is the cause.
	Message string
}

// Error returns the message after the place, as in "3:14: division by zero".
func (e *SyntaxError) Error() string { return (*expr.Error)(e).Error() }

var (
	// ErrMismatch is wrapped by the error for data that does not fit the ring
	// or module it is used in: a polynomial of another ring, a term with too
	// many variables, a point or a matrix of the wrong size, a nil number.
	ErrMismatch = errors.New("mismatch")
	// ErrInvalidRing is wrapped by the errors of [NewRing].
	ErrInvalidRing = errors.New("invalid ring")
)
