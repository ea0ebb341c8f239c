// Package galois computes in GF(p^k), as polynomials over GF(p) modulo an irreducible
// one. An element is the integer whose digits in base p are its coefficients.
//
// A [Field] works on integers of any size. If its elements fit 64 bits it has a [Word]
// too, and if they fit 16, that has [Tables].
package galois

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// ErrReducible is wrapped by the error for a modulus that has a proper factor.
var ErrReducible = errors.New("reducible")

// The test of a modulus cannot be interrupted, and its time grows with the cube of the degree.
const maxDegree, maxBinaryDegree = 128, 1024

// Field is GF(p^k) with a named generator. It is immutable.
type Field struct {
	ring
	// P is the characteristic, and Size is P^Degree.
	P, Size *big.Int
	Degree  int
	// Generator is the name of the root of the modulus.
	Generator string
	// Name says all of this, as in "GF(2^2, a^2 + a + 1)".
	Name string
	// Word is nil if Size is above 2^64.
	Word *Word
}

// A ring is the polynomials modulo one that may be reducible. Arguments are reduced, but
// for that of reduce, and results are new.
type ring interface {
	add(a, b *big.Int) *big.Int
	sub(a, b *big.Int) *big.Int
	mul(a, b *big.Int) *big.Int
	// inverse returns nil if there is none.
	inverse(a *big.Int) *big.Int
	// reduce takes any natural number.
	reduce(a *big.Int) *big.Int
}

func newRing(p *big.Int, modulus polynomial) ring {
	if p.Bit(0) == 0 {
		return binary{modulus.number(p)}
	}
	return odd{p, modulus}
}

// New returns GF(p^k) for a prime p. The modulus is a polynomial in the generator, or only
// the name of that, or empty.
func New(p *big.Int, degree int, modulus string) (*Field, error) {
	most := maxDegree
	if p.Bit(0) == 0 {
		most = maxBinaryDegree
	}
	if degree < 2 || degree > most {
		return nil, fmt.Errorf("the degree of an extension of GF(%.40s) must be from 2 to %d, and is %d", p.String(), most, degree)
	}
	f := &Field{P: new(big.Int).Set(p), Size: new(big.Int).Exp(p, big.NewInt(int64(degree)), nil), Degree: degree}
	m, err := f.readModulus(modulus)
	if err != nil {
		return nil, err
	}
	f.ring, f.Name = newRing(f.P, m), fmt.Sprintf("GF(%v^%d, %s)", p, degree, m.format(f.Generator))
	if last := new(big.Int).Sub(f.Size, one); last.IsUint64() {
		f.Word = newWord(f, m)
	}
	return f, nil
}

var one = big.NewInt(1)

// Reduce returns the element that an integer stands for: its digits are a polynomial in
// the generator, which takes its sign. The result may be a itself.
func (f *Field) Reduce(a *big.Int) *big.Int {
	switch {
	case a.Sign() < 0:
		return f.sub(new(big.Int), f.reduce(new(big.Int).Neg(a)))
	case a.Cmp(f.Size) >= 0:
		return f.reduce(a)
	}
	return a
}

// Add returns a + b.
func (f *Field) Add(a, b *big.Int) *big.Int { return f.add(f.Reduce(a), f.Reduce(b)) }

// Sub returns a − b.
func (f *Field) Sub(a, b *big.Int) *big.Int { return f.sub(f.Reduce(a), f.Reduce(b)) }

// Mul returns a·b.
func (f *Field) Mul(a, b *big.Int) *big.Int { return f.mul(f.Reduce(a), f.Reduce(b)) }

// Inv returns 1/a, or nil if a is 0.
func (f *Field) Inv(a *big.Int) *big.Int { return f.inverse(f.Reduce(a)) }

// power returns a^n for n ≥ 1.
func power[E any](mul func(a, b E) E, a E, n *big.Int) E {
	result := a
	for bit := n.BitLen() - 2; bit >= 0; bit-- {
		if result = mul(result, result); n.Bit(bit) == 1 {
			result = mul(result, a)
		}
	}
	return result
}

// A polynomial lists its coefficients from the constant up.
type polynomial []big.Int

// digits returns the polynomial of a natural number.
func digits(a, p *big.Int) (f polynomial) {
	for rest := new(big.Int).Set(a); rest.Sign() > 0; {
		f = append(f, big.Int{})
		rest.QuoRem(rest, p, &f[len(f)-1])
	}
	return f
}

// number is the inverse of digits.
func (f polynomial) number(p *big.Int) *big.Int {
	var a, shifted big.Int
	for i := range slices.Backward(f) {
		a.Add(shifted.Mul(&a, p), &f[i])
	}
	return &a
}

// modulo reduces the coefficients in place, and drops leading zeros.
func (f polynomial) modulo(p *big.Int) polynomial {
	for i := range f {
		f[i].Mod(&f[i], p)
	}
	for len(f) > 0 && f[len(f)-1].Sign() == 0 {
		f = f[:len(f)-1]
	}
	return f
}
