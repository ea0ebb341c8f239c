package field

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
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

// Parse reads a decimal integer or a fraction of two, as in "-4/3".
func (Rationals) Parse(text string) (*big.Rat, error) {
	above, below, isFraction := strings.Cut(text, "/")
	numerator, ok := decimal.Int(above)
	if ok && !isFraction {
		return new(big.Rat).SetInt(numerator), nil
	}
	if ok {
		if denominator, ok := decimal.Int(below); ok && denominator.Sign() > 0 {
			return new(big.Rat).SetFrac(numerator, denominator), nil
		}
	}
	return nil, notElement(text)
}

// String returns "Q".
func (Rationals) String() string { return "Q" }

func notElement(text string) error {
	return fmt.Errorf("%.40q is %w", text, ErrNotElement)
}
