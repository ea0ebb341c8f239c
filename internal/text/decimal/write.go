package decimal

import (
	"math/big"
	"strconv"
	"strings"
)

// Round returns the multiple of 10^place that is nearest to x.
func Round(x *big.Rat, place int) *big.Rat {
	unit := new(big.Rat).SetInt(PowerOfTen(max(place, -place)))
	if place < 0 {
		unit.Inv(unit)
	}
	units := new(big.Rat).Quo(x, unit)
	units.Add(units, big.NewRat(1, 2))
	return units.Mul(units.SetInt(new(big.Int).Div(units.Num(), units.Denom())), unit)
}

// Text writes a decimal fraction exactly, with an exponent if it is very large or small.
func Text(x *big.Rat) string {
	places, _ := x.FloatPrec()
	plain := x.FloatString(places)
	unsigned := strings.TrimPrefix(plain, "-")
	whole, fraction, _ := strings.Cut(unsigned, ".")
	digits := strings.TrimLeft(whole+fraction, "0")
	exponent := len(digits) - len(fraction) - 1
	if exponent >= -5 && exponent < 21 {
		return plain
	}
	digits = strings.TrimRight(digits, "0")
	mantissa := plain[:len(plain)-len(unsigned)] + strings.TrimSuffix(digits[:1]+"."+digits[1:], ".")
	if exponent > 0 {
		return mantissa + "e+" + strconv.Itoa(exponent)
	}
	return mantissa + "e" + strconv.Itoa(exponent)
}
