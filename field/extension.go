package field

import (
	"fmt"
	"math/big"

	"github.com/borderbasis/borderbasis/internal/galois"
	"github.com/borderbasis/borderbasis/internal/seal"
)

// Extension is the field GF(p^k) for k ≥ 2 and p^k ≤ 2^64: the polynomials over GF(p) in
// a generator, modulo an irreducible one. The digits of a uint64 in base p are the
// coefficients, so in GF(2^8) an element is its byte. Any uint64 stands for the remainder of
// that polynomial, and results lie in [0, p^k). Fields of up to 2^16 elements work by
// tables.
//
// Polynomials over it may use the name of the generator, as in "(a + 1)*x + a^3".
//
// The zero Extension is no field: use [NewExtension].
type Extension struct {
	extension //lint:ignore U1000 package seal reaches it
}

type extension seal.Box[*galois.Field]

// NewExtension returns GF(p^k). The modulus is an irreducible polynomial of degree k, such
// as "t^8 + t^4 + t^3 + t + 1", and its variable names the generator.
//
// A name alone asks for the default modulus, and "" for that with the name a. Up to 2^16
// elements it is Conway's polynomial, as in Singular. For more, it is the monic irreducible
// polynomial whose largest coefficient is least, and among those the least as a number in
// base p.
//
// The error wraps [ErrNotPrime] or [ErrReducible] if that is the cause.
func NewExtension(p uint64, k int, modulus string) (Extension, error) {
	f, err := NewBigExtension(new(big.Int).SetUint64(p), k, modulus)
	if err != nil {
		return Extension{}, err
	}
	return f.narrow()
}

func (k BigExtension) narrow() (Extension, error) {
	if k.f().Word == nil {
		return Extension{}, fmt.Errorf("GF(%v^%d) has more than 2^64 elements, and needs a BigExtension", k.f().P, k.f().Degree)
	}
	return Extension(k), nil
}

func (k Extension) word() *galois.Word { return BigExtension(k).f().Word }

// Characteristic returns p.
func (k Extension) Characteristic() *big.Int { return BigExtension(k).Characteristic() }

// Degree returns k.
func (k Extension) Degree() int { return BigExtension(k).Degree() }

// Generator returns the root of the modulus, which is the number p.
func (k Extension) Generator() uint64 { return BigExtension(k).f().P.Uint64() }

// Zero returns 0.
func (Extension) Zero() uint64 { return 0 }

// One returns 1.
func (Extension) One() uint64 { return 1 }

// FromInt returns n times 1, which lies in the prime field. For the element whose digits
// are those of n, convert n to a uint64.
func (k Extension) FromInt(n *big.Int) uint64 { return Prime{k.Generator()}.FromInt(n) }

// IsZero reports whether a is 0.
func (k Extension) IsZero(a uint64) bool { return k.word().Reduce(a) == 0 }

// Add returns a + b.
func (k Extension) Add(a, b uint64) uint64 {
	w := k.word()
	return w.Add(w.Reduce(a), w.Reduce(b))
}

// Sub returns a − b.
func (k Extension) Sub(a, b uint64) uint64 {
	w := k.word()
	return w.Sub(w.Reduce(a), w.Reduce(b))
}

// Mul returns a·b.
func (k Extension) Mul(a, b uint64) uint64 {
	w := k.word()
	return w.Mul(w.Reduce(a), w.Reduce(b))
}

// Inv returns 1/a. It panics if a is 0.
func (k Extension) Inv(a uint64) uint64 {
	if k.IsZero(a) {
		panic("field: division by zero")
	}
	return k.word().Inv(k.word().Reduce(a))
}

// Format returns a as a polynomial in the generator, such as "a^2 + 2*a + 1".
func (k Extension) Format(a uint64) string { return BigExtension(k).Format(new(big.Int).SetUint64(a)) }

// Parse reads a sum of integers times powers of the generator.
func (k Extension) Parse(text string) (uint64, error) {
	a, err := BigExtension(k).Parse(text)
	if err != nil {
		return 0, err
	}
	return a.Uint64(), nil
}

// String returns the size and the modulus, as in "GF(2^2, a^2 + a + 1)".
func (k Extension) String() string { return BigExtension(k).String() }
