// Package expr reads polynomials and vectors as people type them:
//
//	list    = [ chain { ("," | ";") chain } [ "," | ";" ] ]
//	chain   = sum { ("=" | "!=" | "<" | "<=" | ">" | ">=") sum }
//	sum     = product { ("+" | "-") product }
//	product = signed { ("*" | "/") signed | power }
//	signed  = { "+" | "-" } power
//	power   = atom [ "^" integer | superscript ]
//	atom    = number | name | "sqrt(" sum ")" | "{" element "}" | "(" sum { "," sum } ")" | "[" [ sum { "," sum } ] "]"
//
// It evaluates as it reads, under the limits of its run. What could be read in
// two ways is refused with both spellings.
package expr

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/term"
)

// Parser reads the expressions of one text.
type Parser[E any] struct {
	lincomb.Expansion[E]
	Layout Layout
	// MayHide allows what needs hidden variables, and Hidden lists those.
	MayHide bool
	Hidden  []Hidden[E]

	names                  *Names
	scanner                scanner
	token, previous        token
	glued                  []token // that are still to come, such as the factors of a word
	depth                  int     // of open brackets
	inList                 int     // of open square brackets
	open                   int     // of brackets, up to and with the current token
	byLines, signContinues bool    // the layout of the current list
	// doubtful is the error for the first number that, among vectors, could
	// be a multiple of a unit vector.
	doubtful error
	memory   *work.Account
}

// NewParser returns a parser for a text that begins at the given line.
func NewParser[E any](run *work.Run, k field.Field[E], names *Names, text string, line int) *Parser[E] {
	if _, name := lincomb.Generator(k); name != "" {
		names = names.with(name)
	}
	p := &Parser[E]{
		Expansion: lincomb.Expansion[E]{Arithmetic: lincomb.Over(k), Run: run},
		names:     names,
		scanner:   scanner{rest: text, at: Place{line, 1}},
		memory:    run.Account(),
	}
	p.advance()
	return p
}

func (p *Parser[E]) advance() {
	p.previous = p.token
	if len(p.glued) > 0 {
		p.token, p.glued = p.glued[0], p.glued[1:]
		return
	}
	next := p.scanner.next()
	if p.endsLine(next) {
		p.token, p.glued = token{Place: next.Place, kind: comma, text: next.text}, []token{next}
	} else {
		p.token = next
	}
	p.open += next.kind.nesting()
}

func (p *Parser[E]) accept(k kind) bool {
	if p.token.kind != k {
		return false
	}
	p.advance()
	return true
}

func (p *Parser[E]) unexpected(wanted string) error {
	t := p.token
	switch t.kind {
	case end:
		return t.Errorf("the text ends where %s should follow", wanted)
	case invalid:
		return t.Errorf("unexpected character %q", t.text)
	}
	return t.Errorf("expected %s, found %q", wanted, Excerpt(t.text))
}

func (p *Parser[E]) sum() (Value[E], error) {
	total, err := p.product()
	if err != nil || p.token.kind != plus && p.token.kind != minus {
		return total, err
	}
	monomials := append([]lincomb.Monomial[E](nil), total.Sum...)
	for p.token.kind == plus || p.token.kind == minus {
		next, err := p.product() // takes the sign with it
		if err != nil {
			return total, err
		}
		if total.Shape, err = p.join(total, next); err != nil {
			return total, err
		}
		monomials = append(monomials, next.Sum...)
		total.Sum = monomials
		if err := p.Run.Check(limit.Terms, float64(len(monomials))); err != nil {
			return total, next.Wrap(err)
		}
		if err := p.hold(next.Sum); err != nil {
			return total, next.Wrap(err)
		}
	}
	total.Sum, err = p.Total(monomials)
	return total, total.Wrap(err)
}

// hold counts s against the memory limit.
func (p *Parser[E]) hold(s lincomb.Sum[E]) error {
	return p.memory.Add(int64(len(s)+1) * int64(lincomb.MonomialBytes+p.Bits(s)/8))
}

// product reads all factors before it multiplies any, so that a long product is
// refused at once if its degree or its numbers would be too large.
func (p *Parser[E]) product() (Value[E], error) {
	var factors []Value[E]
	degree, bits := 0.0, 0.0
	for divided, more := false, true; more; {
		factor, err := p.signed()
		if err == nil && divided {
			factor, err = p.invert(factor)
		}
		if err != nil {
			return factor, err
		}
		factors, degree, bits = append(factors, factor), degree+float64(max(0, factor.Sum.Degree())), bits+p.Bits(factor.Sum)
		if err := cmp.Or(p.Run.Check(limit.Degree, degree), p.Run.Check(limit.NumberBits, bits), p.Run.Fits(lincomb.MonomialBytes*float64(len(factors)))); err != nil {
			return factor, factor.Wrap(err)
		}
		switch operator := p.token; operator.kind {
		case times, divide:
			p.advance()
			if operator.text == "//" && (divided || p.token.kind != number) {
				return factor, operator.Errorf(`"//" stands only in a fraction such as 1//3: divide by "/", and begin a comment with "#"`)
			}
			divided = operator.kind == divide
		case number, word, braced, openRound, openSquare:
			if more = !p.atLabel(); more {
				if err := checkImplied(operator, divided); err != nil {
					return factor, err
				}
			}
		default:
			more = false
		}
	}
	return p.multiplyAll(factors)
}

func (p *Parser[E]) multiplyAll(factors []Value[E]) (Value[E], error) {
	if len(factors) == 1 {
		return factors[0], nil
	}
	left, err := p.multiplyAll(factors[:len(factors)/2])
	if err != nil {
		return left, err
	}
	right, err := p.multiplyAll(factors[len(factors)/2:])
	if err != nil {
		return right, err
	}
	return p.multiply(left, right)
}

// checkImplied says why t cannot start a factor with no operator before it.
func checkImplied(t token, afterDivision bool) error {
	text := Excerpt(t.text)
	if t.kind == openRound || t.kind == openSquare {
		text = "(...)"
	}
	switch {
	case t.startsLine:
		return t.Errorf(`missing "," or operator before %q: a product does not go on across a line end`, Excerpt(t.text))
	case t.kind == number:
		return t.Errorf(`missing operator before %s: write *%s or ^%s`, text, text, text)
	case afterDivision:
		return t.Errorf("a/b %s can be read in two ways: write (a/b)*%s or a/(b*%s)", text, text, text)
	}
	return nil
}

func (p *Parser[E]) multiply(a, b Value[E]) (Value[E], error) {
	if a.IsVector && b.IsVector {
		return a, b.Errorf(`two vectors cannot be multiplied: is a "," or "+" missing?`)
	}
	scalar, other := a, b
	if a.IsVector {
		scalar, other = b, a
	}
	product, err := p.Product(scalar.Sum, other.Sum)
	return Value[E]{Place: a.Place, Shape: other.Shape, Sum: product}, b.Wrap(err)
}

func (p *Parser[E]) invert(v Value[E]) (Value[E], error) {
	switch characteristic := p.Field.Characteristic(); {
	case v.IsVector:
		return v, v.Errorf("a vector cannot be a divisor")
	case v.Sum.Degree() > 0:
		return p.hide(v.Place, "division by an unknown, or its negative power,", Inverse, v.Sum)
	case len(v.Sum) == 0 && characteristic.Sign() > 0:
		return v, v.Errorf("division by zero: the divisor vanishes in characteristic %v", characteristic)
	case len(v.Sum) == 0:
		return v, v.Errorf("division by zero")
	}
	v.Sum = p.Single(p.Field.Inv(v.Sum[0].Coefficient), term.ModuleTerm{})
	return v, nil
}

func (p *Parser[E]) signed() (Value[E], error) {
	start, negative := p.token.Place, false
	for ; p.token.kind == plus || p.token.kind == minus; p.advance() {
		negative = negative != (p.token.kind == minus)
	}
	v, err := p.power()
	if v.Place = start; err == nil && negative {
		v.Sum = p.Neg(v.Sum)
	}
	return v, err
}

func (p *Parser[E]) power() (Value[E], error) {
	base, err := p.atom()
	operator := p.token
	if err != nil || operator.kind != caret && operator.kind != superscript {
		return base, err
	}
	if base.IsVector {
		return base, operator.Errorf("a vector has no powers")
	}
	digits, err := p.exponent()
	if err != nil {
		return base, err
	}
	if p.token.kind == caret || p.token.kind == superscript {
		return base, p.token.Errorf("a^b^c can be read in two ways: write (a^b)^c, or a with the value of b^c as its exponent")
	}
	digits, negative := strings.CutPrefix(digits, "-")
	if negative {
		if base, err = p.invert(base); err != nil {
			return base, err
		}
	}
	n, err := strconv.ParseInt(digits, 10, 32)
	if err != nil { // past every ceiling, whatever the base
		return base, operator.Wrap(p.Run.Refuse(limit.Excess{Limit: string(limit.Degree), Max: p.Run.Limits.Max(limit.Degree), Fixed: true}))
	}
	base.Sum, err = p.Power(base.Sum, int(n))
	return base, operator.Wrap(err)
}

// exponent reads ², ^2, ^(2) or ^{2}, each also negative, and returns the sign and the
// digits.
func (p *Parser[E]) exponent() (string, error) {
	t := p.token
	if t.kind == superscript && t.text != "-" {
		p.advance()
		return t.text, nil
	}
	p.advance()
	enclosed, sign := p.accept(openRound), ""
	if t.kind != superscript && p.accept(minus) {
		sign = "-"
	}
	operator, t := t, p.token
	digits := t.text
	if t.kind == braced {
		digits = strings.Trim(digits, "{ }")
		if rest, negative := strings.CutPrefix(digits, "-"); negative && sign == "" {
			sign, digits = "-", rest
		}
	}
	if mantissa, mark := cutExponent(digits); t.kind == number && mark != "" && decimal.IsDigits(mantissa) {
		return "", t.Errorf("%v", twoWays("^"+digits, "^"+mantissa+"*"+mark, "the exponent in full"))
	}
	if !decimal.IsDigits(digits) || t.kind == superscript || operator.kind == superscript {
		return "", p.unexpected("an integer as the exponent")
	}
	if p.advance(); enclosed && !p.accept(closeRound) {
		return "", p.unexpected(`")" after the exponent, which must be an integer`)
	}
	return sign + digits, nil
}
