// Package builtin finds the built-in field that a text names.
package builtin

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/galois"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Name is what a text says of a field. Only [Field] finds out whether there is one.
type Name struct {
	Characteristic *big.Int
	// Degree is that over the prime field, and Modulus is as field.NewExtension takes it.
	Degree  int
	Modulus string
	bySize  bool // whether the text gave the size, and not the characteristic
}

// Rationals is the name of Q.
func Rationals() Name { return Name{Characteristic: new(big.Int), Degree: 1} }

// IsFinite reports whether the field is not Q.
func (n Name) IsFinite() bool { return n.Characteristic.Sign() > 0 }

// Size returns the number of elements of a finite field.
func (n Name) Size() *big.Int {
	return new(big.Int).Exp(n.Characteristic, big.NewInt(int64(n.Degree)), nil)
}

// FitsWord reports whether the field is finite, and its elements fit a uint64.
func (n Name) FitsWord() bool {
	last := n.Size()
	return last.Sub(last, big.NewInt(1)).IsUint64() && n.Characteristic.IsUint64()
}

// ParseCharacteristic reads decimal digits, within the limit on a modulus.
func ParseCharacteristic(run *work.Run, digits string, at expr.Place) (Name, error) {
	if !decimal.IsDigits(digits) {
		return Name{}, at.Errorf("the characteristic %q is not 0 or a prime", expr.Excerpt(digits))
	}
	if err := run.Check(limit.ModulusBits, decimal.Bits(float64(len(digits)-1))); err != nil {
		return Name{}, at.Wrap(err)
	}
	p, _ := decimal.Int(digits)
	return Name{Characteristic: p, Degree: 1}, nil
}

// ParseFinite reads a name such as "GF(7)", "GF(256)" or "GF(2^8, b)", within the same limit.
func ParseFinite(run *work.Run, text string, at expr.Place) (Name, error) {
	base, exponent, modulus, ok := galois.Split(text)
	if !ok {
		return Name{}, at.Errorf("%q names no field: write GF(p), GF(p^k), or GF(p^k, a) with a name or a modulus for a", expr.Excerpt(text))
	}
	p, degree, err := galois.Size(base, exponent, func(bits float64) error { return run.Check(limit.ModulusBits, bits) })
	switch {
	case err != nil:
		return Name{}, at.Wrap(err)
	case p.Sign() == 0:
		return Name{}, at.Errorf("%s is no field: write 0 or Q for the rationals", expr.Excerpt(text))
	case degree == 1 && modulus != "" && p.ProbablyPrime(0):
		return Name{}, at.Errorf("%s is a prime field, which has no generator to name", expr.Excerpt(text))
	}
	return Name{p, degree, modulus, true}, nil
}

// Extend reads the name of an extension of n, as a stored value has it.
func (n Name) Extend(run *work.Run, text string, at expr.Place) (Name, error) {
	extension, err := ParseFinite(run, text, at)
	if err == nil && (extension.Characteristic.Cmp(n.Characteristic) != 0 || extension.Modulus == "") {
		err = at.Errorf("the field %s must have the characteristic %s, and a modulus", expr.Excerpt(text), expr.Excerpt(n.Characteristic.String()))
	}
	return extension, err
}

// Field returns the built-in field of the given name, with elements of type E.
func Field[E any](n Name) (field.Field[E], error) {
	var k field.Field[E]
	var err error
	p := n.Characteristic
	switch target := any(&k).(type) {
	case *field.Field[*big.Rat]:
		if !n.IsFinite() {
			*target = field.Q
		}
	case *field.Field[uint64]:
		if n.FitsWord() && n.Degree > 1 {
			*target, err = field.NewExtension(p.Uint64(), n.Degree, n.Modulus)
		} else if n.FitsWord() {
			*target, err = field.NewPrime(p.Uint64())
		}
	case *field.Field[*big.Int]:
		if n.Degree > 1 {
			*target, err = field.NewBigExtension(p, n.Degree, n.Modulus)
		} else if n.IsFinite() {
			*target, err = field.NewBigPrime(p)
		}
	}
	switch {
	case errors.Is(err, field.ErrNotPrime):
		return nil, n.notPrime()
	case k == nil:
		return nil, fmt.Errorf("no built-in field of characteristic %s and degree %d has elements of type %T", expr.Excerpt(n.Characteristic.String()), n.Degree, *new(E))
	}
	return k, err
}

func (n Name) notPrime() error {
	size := expr.Excerpt(n.Size().String())
	if n.bySize {
		return fmt.Errorf("the size %s is %w or a power of one, so there is no such field", size, field.ErrNotPrime)
	}
	advice := ""
	if p, _ := galois.LeastBase(n.Characteristic); p.ProbablyPrime(0) {
		advice = fmt.Sprintf("; for the field with so many elements, write GF(%s)", size)
	}
	return fmt.Errorf("the characteristic %s is %w%s", size, field.ErrNotPrime, advice)
}

// Is reports whether k is a built-in field, so that a text can name it.
func Is[E any](k field.Field[E]) bool {
	switch any(k).(type) {
	case field.Rationals, field.Prime, field.BigPrime, field.Extension, field.BigExtension:
		return true
	}
	return false
}

// Extension returns the name of a built-in GF(p^k), and "" for any other field.
func Extension[E any](k field.Field[E]) string {
	switch k := any(k).(type) {
	case field.Extension:
		return k.String()
	case field.BigExtension:
		return k.String()
	}
	return ""
}

// Line returns how a problem file names a built-in field.
func Line[E any](k field.Field[E]) string { return cmp.Or(Extension(k), k.Characteristic().String()) }
