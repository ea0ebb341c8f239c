// Package seal lets a public type carry a value that all packages of the library
// can reach, and no caller can.
//
// The public package defines an unexported type as [Box], and embeds that. The
// one method of the box is unexported, so it shows in no documentation, and only
// this package can call it.
package seal

// Box holds a value.
type Box[T any] struct{ box[T] }

type box[T any] struct{ value T }

func (b *box[T]) open() *T { return &b.value }

// Holder is a pointer to a type that embeds a box.
type Holder[T any] interface{ open() *T }

// Get returns the value in the box of h.
func Get[T any](h Holder[T]) T { return *h.open() }

// Set puts a value into the box of h, which must not be in use yet.
func Set[T any](h Holder[T], value T) { *h.open() = value }
