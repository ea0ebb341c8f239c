package field

import (
	"fmt"
	"math/big"

	"github.com/borderbasis/borderbasis/internal/galois"
	"github.com/borderbasis/borderbasis/internal/seal"
)

// BigExtension is [Extension] for a field of any size. A negative integer stands for the
// negative of an element. A nil *big.Int is no element, and the methods panic on it. For
// p^k ≤ 2^64, Extension is much faster.
//
// The zero BigExtension is no field: use [NewBigExtension].
type BigExtension struct {
	extension //lint:ignore U1000 package seal reaches it
}

// NewBigExtension is [NewExtension] for a field of any size. The degree may reach 1,024 for
// p = 2, and otherwise 128.
func NewBigExtension(p *big.Int, k int, modulus string) (field BigExtension, err error) {
	if err := checkPrime(p); err != nil {
		return field, err
	}
	f, err := galois.New(p, k, modulus)
	seal.Set(&field, f)
	return field, err
}

func (k BigExtension) f() *galois.Field { return seal.Get(&k) }

// Characteristic returns p.
func (k BigExtension) Characteristic() *big.Int { return new(big.Int).Set(k.f().P) }

// Degree returns k.
func (k BigExtension) Degree() int { return k.f().Degree }

// Generator returns the root of the modulus, which is the number p.
func (k BigExtension) Generator() *big.Int { return k.Characteristic() }

// Zero returns 0.
func (BigExtension) Zero() *big.Int { return new(big.Int) }

// One returns 1.
func (BigExtension) One() *big.Int { return big.NewInt(1) }

// FromInt returns n times 1, which lies in the prime field.
func (k BigExtension) FromInt(n *big.Int) *big.Int { return new(big.Int).Mod(n, k.f().P) }

// IsZero reports whether a is 0.
func (k BigExtension) IsZero(a *big.Int) bool { return k.f().Reduce(a).Sign() == 0 }

// Add returns a + b.
func (k BigExtension) Add(a, b *big.Int) *big.Int { return k.f().Add(a, b) }

// Sub returns a − b.
func (k BigExtension) Sub(a, b *big.Int) *big.Int { return k.f().Sub(a, b) }

// Mul returns a·b.
func (k BigExtension) Mul(a, b *big.Int) *big.Int { return k.f().Mul(a, b) }

// Inv returns 1/a. It panics if a is 0.
func (k BigExtension) Inv(a *big.Int) *big.Int {
	if k.IsZero(a) {
		panic("field: division by zero")
	}
	return k.f().Inv(a)
}

// Format returns a as a polynomial in the generator, such as "a^2 + 2*a + 1".
func (k BigExtension) Format(a *big.Int) string { return k.f().Format(a) }

// Parse reads a sum of integers times powers of the generator.
func (k BigExtension) Parse(text string) (*big.Int, error) {
	a, ok := k.f().Parse(text)
	if !ok {
		return nil, fmt.Errorf("%.40q is %w: write a sum of powers of %s", text, ErrNotElement, k.f().Generator)
	}
	return a, nil
}

// String returns the size and the modulus, as in "GF(2^2, a^2 + a + 1)".
func (k BigExtension) String() string {
	if k.f() == nil {
		return "GF(0)"
	}
	return k.f().Name
}
