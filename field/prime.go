package field

import (
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
)

// Prime is the field GF(p) for a prime p < 2^64. Any uint64 stands for its
// residue, and results lie in [0, p). Below 2^31 the algorithms run on vector
// instructions.
//
// The zero Prime is no field: use [NewPrime].
type Prime struct{ p uint64 }

// NewPrime returns GF(p), or an error that wraps [ErrNotPrime].
func NewPrime(p uint64) (Prime, error) {
	if err := checkPrime(new(big.Int).SetUint64(p)); err != nil {
		return Prime{}, err
	}
	return Prime{p}, nil
}

// Modulus returns p.
func (k Prime) Modulus() uint64 { return k.p }

// Characteristic returns p.
func (k Prime) Characteristic() *big.Int { return new(big.Int).SetUint64(k.p) }

// Zero returns 0.
func (Prime) Zero() uint64 { return 0 }

// One returns 1.
func (Prime) One() uint64 { return 1 }

// FromInt returns the residue of n.
func (k Prime) FromInt(n *big.Int) uint64 {
	if n.IsUint64() {
		return k.reduce(n.Uint64())
	}
	return new(big.Int).Mod(n, k.Characteristic()).Uint64()
}

func (k Prime) reduce(a uint64) uint64 {
	if a >= k.p {
		return a % k.p
	}
	return a
}

// IsZero reports whether p divides a.
func (k Prime) IsZero(a uint64) bool { return k.reduce(a) == 0 }

// Add returns a + b.
func (k Prime) Add(a, b uint64) uint64 { return k.Sub(a, k.p-k.reduce(b)) }

// Sub returns a − b.
func (k Prime) Sub(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(k.reduce(a), k.reduce(b), 0)
	return difference + k.p&-borrow
}

// Mul returns a·b.
func (k Prime) Mul(a, b uint64) uint64 {
	high, low := bits.Mul64(k.reduce(a), b)
	_, remainder := bits.Div64(high, low, k.p)
	return remainder
}

// Inv returns 1/a. It panics if a is 0.
func (k Prime) Inv(a uint64) uint64 {
	if k.IsZero(a) {
		panic("field: division by zero")
	}
	// Euclid's algorithm. The cofactors of a alternate in sign, so only their
	// sizes are kept, and those stay below p.
	previous, remainder := k.p, k.reduce(a)
	before, cofactor, negative := uint64(0), uint64(1), false
	for remainder > 1 {
		q := previous / remainder
		previous, remainder = remainder, previous-q*remainder
		before, cofactor, negative = cofactor, before+q*cofactor, !negative
	}
	if negative {
		return k.p - cofactor
	}
	return cofactor
}

// Format returns the residue of a in decimal.
func (k Prime) Format(a uint64) string { return strconv.FormatUint(k.reduce(a), 10) }

// Parse reads what [Rationals.Parse] does, and returns its residue.
func (k Prime) Parse(text string) (uint64, error) {
	if a, err := strconv.ParseUint(text, 10, 64); err == nil {
		return k.reduce(a), nil
	}
	return parseResidue(k, text)
}

// String returns "GF(p)" with the value of p.
func (k Prime) String() string { return fmt.Sprintf("GF(%d)", k.p) }

// checkPrime runs the Baillie-PSW test, which is exact below 2^64 and has no
// known exception above.
func checkPrime(p *big.Int) error {
	if p == nil || !p.ProbablyPrime(0) {
		return fmt.Errorf("%v is %w", p, ErrNotPrime)
	}
	return nil
}
