// Package field provides the coefficient field K.
//
// The rationals [Q] are built in, and so are the finite fields: [Prime] and [Extension]
// where the elements fit a uint64, and [BigPrime] and [BigExtension] for any size. Any
// other field serves once it implements [Field], and runs through the same algorithms.
//
// A field is a value that does arithmetic on elements of a plain type E, such
// as uint64 or *big.Rat. All arithmetic is exact.
package field

import (
	"errors"
	"math/big"
	"reflect"

	"github.com/borderbasis/borderbasis/internal/galois"
)

// Field is a field whose elements have type E.
//
// No method may change its arguments, or return a value that shares mutable
// memory with them or with an earlier result. All must be safe for concurrent
// use. Fields are compared by [Same], so one that holds a func must be a pointer.
type Field[E any] interface {
	// Characteristic returns zero or a prime.
	Characteristic() *big.Int
	// Zero returns 0.
	Zero() E
	// One returns 1.
	One() E
	// FromInt returns n times 1.
	FromInt(n *big.Int) E
	// IsZero reports whether a is 0.
	IsZero(a E) bool
	// Add returns a + b.
	Add(a, b E) E
	// Sub returns a − b.
	Sub(a, b E) E
	// Mul returns a·b.
	Mul(a, b E) E
	// Inv returns 1/a. It may panic if a is 0; the library never asks that.
	Inv(a E) E
	// Format returns the text of a, which holds no braces and no line end.
	// Equal elements have equal texts.
	Format(a E) string
	// Parse reads what Format wrote.
	Parse(text string) (E, error)
}

var (
	// ErrNotPrime is wrapped by the error for a modulus that is no prime.
	ErrNotPrime = errors.New("not a prime")
	// ErrReducible is wrapped by the error for a modulus of GF(p^k) that has a proper factor.
	ErrReducible = galois.ErrReducible
	// ErrNotElement is wrapped by the error for text that names no element.
	ErrNotElement = errors.New("not an element of the field")
)

// Neg returns −a.
func Neg[E any](k Field[E], a E) E { return k.Sub(k.Zero(), a) }

// Equal reports whether a and b are the same element.
func Equal[E any](k Field[E], a, b E) bool { return k.IsZero(k.Sub(a, b)) }

// Clone returns a in its canonical form, sharing no memory with the argument.
func Clone[E any](k Field[E], a E) E {
	if _, ok := any(k).(Rationals); ok {
		return any(new(big.Rat).Set(any(a).(*big.Rat))).(E) // Add would take a gcd
	}
	return k.Add(a, k.Zero())
}

// Same reports whether k and l are the same field, that is, deeply equal
// values of one type.
func Same[E any](k, l Field[E]) bool {
	if one, ok := any(k).(Extension); ok { // spares comparing its tables
		other, ok := any(l).(Extension)
		return ok && one.String() == other.String()
	}
	return reflect.DeepEqual(k, l)
}
