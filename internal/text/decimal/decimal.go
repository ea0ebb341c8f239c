// Package decimal reads integers and decimals of any length in less than quadratic time, and
// writes decimals.
package decimal

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// direct is the length up to which the quadratic conversion of math/big is
// the faster one.
const direct = 2000

// IsDigits reports whether s consists of one or more ASCII digits.
func IsDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}

// Int reads decimal digits with an optional minus sign before them.
func Int(s string) (n *big.Int, ok bool) {
	digits, negative := strings.CutPrefix(s, "-")
	if !IsDigits(digits) {
		return nil, false
	}
	n = convert(digits)
	if negative {
		n.Neg(n)
	}
	return n, true
}

func convert(digits string) *big.Int {
	if len(digits) <= direct {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	low := len(digits) / 2
	n := convert(digits[:len(digits)-low])
	n.Mul(n, PowerOfTen(low))
	return n.Add(n, convert(digits[len(digits)-low:]))
}

// PowerOfTen returns 10^e for e ≥ 0.
func PowerOfTen(e int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(e)), nil)
}

// Bits returns about how many bits a number of so many digits has.
func Bits(digits float64) float64 { return digits * 3.3219280948873626 }

// Number is a decimal such as 0.7 or 15e-1, which is Digits·10^Scale.
type Number struct {
	Digits string
	Scale  float64 // infinite if it is out of range
}

// Split reads a decimal with no sign, and reports whether it is one.
func Split(text string) (n Number, ok bool) {
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		exponent := strings.Replace(text[i+1:], "−", "-", 1)
		if !IsDigits(strings.TrimLeft(exponent[:min(1, len(exponent))], "+-") + exponent[min(1, len(exponent)):]) {
			return n, false
		}
		n.Scale, _ = strconv.ParseFloat(exponent, 64)
		text = text[:i]
	}
	whole, fraction, _ := strings.Cut(text, ".")
	n.Digits, n.Scale = whole+fraction, n.Scale-float64(len(fraction))
	return n, IsDigits(n.Digits)
}

// Bits returns about how many bits the value has.
func (n Number) Bits() float64 { return Bits(float64(len(n.Digits)-1) + math.Abs(n.Scale)) }

// Value returns the exact value. The caller sees to it that Bits is within reason.
func (n Number) Value() *big.Rat {
	digits := convert(n.Digits)
	switch {
	case n.Scale < 0:
		return new(big.Rat).SetFrac(digits, PowerOfTen(int(-n.Scale)))
	case n.Scale > 0:
		digits.Mul(digits, PowerOfTen(int(n.Scale)))
	}
	return new(big.Rat).SetInt(digits)
}
