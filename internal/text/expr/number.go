package expr

import (
	"strings"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// cutExponent splits 15e-1 into 15 and e-1.
func cutExponent(text string) (mantissa, exponent string) {
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		return text[:i], strings.Replace(text[i:], "−", "-", 1)
	}
	return text, ""
}

// number returns the exact value of a decimal in the field.
func (p *Parser[E]) number(t token) (c E, err error) {
	if _, exponent := cutExponent(t.text); exponent != "" {
		if err := p.checkExponentMark(t); err != nil {
			return c, err
		}
	}
	number, _ := decimal.Split(t.text) // the scanner has seen to its form
	if err := p.Run.Check(limit.NumberBits, number.Bits()); err != nil {
		return c, t.Wrap(err)
	}
	k, value := p.Field, number.Value()
	if value.IsInt() {
		return k.FromInt(value.Num()), nil
	}
	denominator := k.FromInt(value.Denom())
	if k.IsZero(denominator) {
		return c, t.Errorf("the denominator of %s is zero in characteristic %v", Excerpt(t.text), k.Characteristic())
	}
	return k.Mul(k.FromInt(value.Num()), k.Inv(denominator)), nil
}

// checkExponentMark refuses a number such as 2e1 if it may as well be a product
// with a variable. If it may be one with a unit vector, it is remembered until
// it is known whether the text holds vectors.
func (p *Parser[E]) checkExponentMark(t token) error {
	_, exponent := cutExponent(t.text)
	name := exponent
	if !decimal.IsDigits(exponent[1:]) {
		name = exponent[:1]
	}
	glued := exponent + p.scanner.rest[:wordLength(p.scanner.rest)]
	factors, err := p.names.split(glued)
	if p.names.has(name) || err == nil && p.names.has(factors[0]) {
		return ambiguousNumber(t)
	}
	if isUnit(exponent) && p.inList == 0 && p.doubtful == nil {
		p.doubtful = ambiguousNumber(t)
	}
	return nil
}

func ambiguousNumber(t token) error {
	mantissa, exponent := cutExponent(t.text)
	power := strings.TrimPrefix(exponent[1:], "+")
	asNumber := mantissa + "*10^" + power
	if power[0] == '-' {
		asNumber = mantissa + "/10^" + power[1:]
	}
	return t.Errorf("%v", twoWays(t.text, mantissa+"*"+exponent, asNumber))
}
