package field

import (
	"fmt"
	"math/big"
)

// BigPrime is the field GF(p) for a prime of any size. Any integer stands for
// its residue, and results lie in [0, p). A nil *big.Int is no element, and
// the methods panic on it. For p < 2^64, [Prime] is much faster.
//
// The zero BigPrime is no field: use [NewBigPrime].
type BigPrime struct{ p *big.Int }

// NewBigPrime returns GF(p), or an error that wraps [ErrNotPrime]. It checks p
// by the Baillie-PSW test, which no composite number is known to pass.
func NewBigPrime(p *big.Int) (BigPrime, error) {
	if err := checkPrime(p); err != nil {
		return BigPrime{}, err
	}
	return BigPrime{new(big.Int).Set(p)}, nil
}

// Characteristic returns p.
func (k BigPrime) Characteristic() *big.Int { return new(big.Int).Set(k.p) }

// Zero returns 0.
func (BigPrime) Zero() *big.Int { return new(big.Int) }

// One returns 1.
func (BigPrime) One() *big.Int { return big.NewInt(1) }

// FromInt returns the residue of n.
func (k BigPrime) FromInt(n *big.Int) *big.Int { return new(big.Int).Mod(n, k.p) }

// IsZero reports whether p divides a.
func (k BigPrime) IsZero(a *big.Int) bool {
	return a.Sign() == 0 || a.CmpAbs(k.p) >= 0 && k.FromInt(a).Sign() == 0
}

// Add returns a + b.
func (k BigPrime) Add(a, b *big.Int) *big.Int { return k.reduce(new(big.Int).Add(a, b)) }

// Sub returns a − b.
func (k BigPrime) Sub(a, b *big.Int) *big.Int { return k.reduce(new(big.Int).Sub(a, b)) }

// Mul returns a·b.
func (k BigPrime) Mul(a, b *big.Int) *big.Int { return k.reduce(new(big.Int).Mul(a, b)) }

func (k BigPrime) reduce(z *big.Int) *big.Int { return z.Mod(z, k.p) }

// Inv returns 1/a. It panics if a is 0.
func (k BigPrime) Inv(a *big.Int) *big.Int {
	if k.IsZero(a) {
		panic("field: division by zero")
	}
	return new(big.Int).ModInverse(a, k.p)
}

// Format returns the residue of a in decimal.
func (k BigPrime) Format(a *big.Int) string { return k.FromInt(a).String() }

// Parse reads what [Rationals.Parse] does, and returns its residue.
func (k BigPrime) Parse(text string) (*big.Int, error) { return parseResidue(k, text) }

// String returns "GF(p)" with the value of p.
func (k BigPrime) String() string { return fmt.Sprintf("GF(%v)", k.p) }
