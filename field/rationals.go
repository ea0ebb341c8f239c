package field

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Rationals is the field of rational numbers. Its one value is [Q].
// A nil *big.Rat is no element, and the methods panic on it.
type Rationals struct{}

// Q is the field of rational numbers.
var Q Rationals

// Characteristic returns 0.
func (Rationals) Characteristic() *big.Int { return new(big.Int) }

// Zero returns 0.
func (Rationals) Zero() *big.Rat { return new(big.Rat) }

// One returns 1.
func (Rationals) One() *big.Rat { return new(big.Rat).SetInt64(1) }

// FromInt returns n as a fraction.
func (Rationals) FromInt(n *big.Int) *big.Rat { return new(big.Rat).SetInt(n) }

// IsZero reports whether a is 0.
func (Rationals) IsZero(a *big.Rat) bool { return a.Sign() == 0 }

// Add returns a + b.
func (Rationals) Add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }

// Sub returns a − b.
func (Rationals) Sub(a, b *big.Rat) *big.Rat {
	if a.Sign() == 0 {
		return new(big.Rat).Neg(b) // spares the gcd
	}
	return new(big.Rat).Sub(a, b)
}

// Mul returns a·b.
func (Rationals) Mul(a, b *big.Rat) *big.Rat {
	product := new(big.Rat)
	if a.IsInt() && b.IsInt() { // spares the gcd
		product.Num().Mul(a.Num(), b.Num())
		return product
	}
	return product.Mul(a, b)
}

// Inv returns 1/a. It panics if a is 0.
func (Rationals) Inv(a *big.Rat) *big.Rat { return new(big.Rat).Inv(a) }

// Format returns a in lowest terms, as in "-4/3" or "7".
func (Rationals) Format(a *big.Rat) string { return a.RatString() }

// Parse reads an integer, a fraction of two, or an exact decimal, as in "-4/3",
// "0.5" and "15e-1".
func (Rationals) Parse(text string) (*big.Rat, error) {
	if above, below, isFraction := strings.Cut(text, "/"); isFraction {
		numerator, _ := decimal.Int(above)
		denominator, _ := decimal.Int(below)
		if numerator == nil || denominator == nil || denominator.Sign() <= 0 {
			return nil, notElement(text)
		}
		return new(big.Rat).SetFrac(numerator, denominator), nil
	}
	size, negative := strings.CutPrefix(text, "-")
	number, ok := decimal.Split(size)
	// A short text must not ask for a number of any length.
	if !ok || (limit.Set{}).Passed(limit.NumberBits, number.Bits()-decimal.Bits(float64(2*len(text)))) != nil {
		return nil, notElement(text)
	}
	value := number.Value()
	if negative {
		value.Neg(value)
	}
	return value, nil
}

// parseResidue reads what [Rationals.Parse] does, into a prime field.
func parseResidue[E any](k Field[E], text string) (residue E, err error) {
	value, err := Q.Parse(text)
	if err != nil {
		return residue, err
	}
	if value.IsInt() {
		return k.FromInt(value.Num()), nil
	}
	denominator := k.FromInt(value.Denom())
	if k.IsZero(denominator) {
		return residue, notElement(text)
	}
	return k.Mul(k.FromInt(value.Num()), k.Inv(denominator)), nil
}

// String returns "Q".
func (Rationals) String() string { return "Q" }

func notElement(text string) error {
	return fmt.Errorf("%.40q is %w", text, ErrNotElement)
}
