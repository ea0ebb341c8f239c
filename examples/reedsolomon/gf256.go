package main

import (
	"fmt"
	"math/big"
	"strconv"
)

// gf256 is GF(2^8). A byte holds the coefficients of a polynomial over GF(2)
// modulo a^8 + a^4 + a^3 + a^2 + 1. These methods make it a field.Field[byte].
type gf256 struct{}

func (gf256) Characteristic() *big.Int { return big.NewInt(2) }
func (gf256) Zero() byte               { return 0 }
func (gf256) One() byte                { return 1 }
func (gf256) FromInt(n *big.Int) byte  { return byte(n.Bit(0)) }
func (gf256) IsZero(a byte) bool       { return a == 0 }
func (gf256) Add(a, b byte) byte       { return a ^ b }
func (gf256) Sub(a, b byte) byte       { return a ^ b }
func (gf256) Format(a byte) string     { return fmt.Sprintf("0x%02x", a) }

func (gf256) Mul(a, b byte) (product byte) {
	for ; b > 0; b >>= 1 {
		product ^= a * (b & 1)
		a = a<<1 ^ 0x1d*(a>>7)
	}
	return product
}

// Inv returns a^254, since a^255 is 1.
func (k gf256) Inv(a byte) byte {
	inverse := byte(1)
	for range 7 {
		a = k.Mul(a, a)
		inverse = k.Mul(inverse, a)
	}
	return inverse
}

func (gf256) Parse(text string) (byte, error) {
	a, err := strconv.ParseUint(text, 0, 8)
	return byte(a), err
}
