// Package builtin finds the built-in field that a text names.
package builtin

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// ParseCharacteristic reads decimal digits, within the limit on a modulus.
func ParseCharacteristic(run *work.Run, digits string, at expr.Place) (*big.Int, error) {
	if !decimal.IsDigits(digits) {
		return nil, at.Errorf("the characteristic %q is not 0 or a prime", expr.Excerpt(digits))
	}
	if err := run.Check(limit.ModulusBits, decimal.Bits(float64(len(digits)-1))); err != nil {
		return nil, at.Wrap(err)
	}
	p, _ := decimal.Int(digits)
	return p, nil
}

// Field returns the built-in field with elements of type E and the given
// characteristic.
func Field[E any](p *big.Int) (field.Field[E], error) {
	var k field.Field[E]
	var err error
	switch target := any(&k).(type) {
	case *field.Field[*big.Rat]:
		if p.Sign() == 0 {
			*target = field.Q
		}
	case *field.Field[uint64]:
		if p.IsUint64() && p.Sign() > 0 {
			*target, err = field.NewPrime(p.Uint64())
		}
	case *field.Field[*big.Int]:
		if p.Sign() > 0 {
			*target, err = field.NewBigPrime(p)
		}
	}
	switch {
	case errors.Is(err, field.ErrNotPrime):
		return nil, fmt.Errorf("the characteristic %s is %w", expr.Excerpt(p.String()), field.ErrNotPrime)
	case k == nil:
		return nil, fmt.Errorf("no built-in field of characteristic %s has elements of type %T", expr.Excerpt(p.String()), *new(E))
	}
	return k, nil
}

// Is reports whether k is a built-in field, so that a text can name it.
func Is[E any](k field.Field[E]) bool {
	switch any(k).(type) {
	case field.Rationals, field.Prime, field.BigPrime:
		return true
	}
	return false
}
