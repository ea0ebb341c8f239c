package builtin

import (
	"math/big"

	"github.com/borderbasis/borderbasis/field"
)

// Finite is a built-in finite field, whose elements are the numbers below its size.
type Finite[E any] struct {
	Size *big.Int
	// Element returns the one with a number, and Number is its inverse.
	Element func(*big.Int) E
	Number  func(E) *big.Int
}

// AsFinite reports whether k is a built-in finite field.
func AsFinite[E any](k field.Field[E]) (f Finite[E], ok bool) {
	name := Name{Characteristic: k.Characteristic(), Degree: 1}
	if !Is(k) || !name.IsFinite() {
		return f, false
	}
	if extension, ok := k.(interface{ Degree() int }); ok {
		name.Degree = extension.Degree()
	}
	switch f := any(&f).(type) {
	case *Finite[uint64]:
		f.Element, f.Number = (*big.Int).Uint64, func(a uint64) *big.Int { return new(big.Int).SetUint64(a) }
	case *Finite[*big.Int]:
		f.Element = func(a *big.Int) *big.Int { return new(big.Int).Set(a) }
		f.Number = f.Element
	}
	f.Size = name.Size()
	return f, true
}
