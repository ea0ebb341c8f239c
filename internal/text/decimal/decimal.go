// Package decimal reads integers of any length in less than quadratic time.
package decimal

import (
	"math/big"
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
