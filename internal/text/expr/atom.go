package expr

import (
	"strconv"

	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/term"
)

func (p *Parser[E]) atom() (v Value[E], err error) {
	t := p.token
	v.Place = t.Place
	var c E
	switch {
	case t.kind == openRound:
		return p.group(closeRound, `")"`)
	case t.kind == openSquare:
		p.inList++
		defer func() { p.inList-- }()
		return p.group(closeSquare, `"]"`)
	case t.kind == word && !p.atLabel():
		return p.name()
	case t.kind == number:
		c, err = p.number(t)
	case t.kind == braced:
		c, err = p.element(t)
	default:
		err = p.unexpected("a number, a variable or a bracket")
	}
	if err != nil {
		return v, err
	}
	p.advance()
	v.Sum = p.Single(c, term.ModuleTerm{})
	return v, nil
}

func (p *Parser[E]) element(t token) (c E, err error) {
	if err := p.Run.Check(limit.NumberBits, decimal.Bits(float64(len(t.text)-3))); err != nil {
		return c, t.Wrap(err)
	}
	if c, err = p.Field.Parse(t.text[1 : len(t.text)-1]); err != nil {
		return c, t.Errorf("%v: braces hold one element of the field, and round brackets group", err)
	}
	return c, nil
}

// name reads the first factor of a word, and leaves the others as tokens.
func (p *Parser[E]) name() (Value[E], error) {
	t := p.token
	v := Value[E]{Place: t.Place}
	bracket := len(p.glued) == 0 && p.scanner.beforeBracket()
	if !p.names.has(t.text) {
		switch name := usual(t.text, bracket); {
		case p.Layout.isImaginary(t.text):
			return p.imaginary()
		case name == "sqrt":
			return p.root()
		case name != "":
			return v, refuseUsual(t, name)
		}
	}
	factors, err := p.names.split(t.text)
	if err != nil {
		return v, t.Errorf("%v", err)
	}
	if bracket {
		if err := checkEnding(t, factors); err != nil {
			return v, err
		}
	}
	at := t.Place
	for i, factor := range factors[1:] {
		at.Column += len([]rune(factors[i]))
		p.glued = append(p.glued, token{Place: at, kind: word, text: factor})
	}
	p.advance()

	switch variable, declared := p.names.index[factors[0]]; {
	case variable == ofField:
		generator, _ := lincomb.Generator(p.Field)
		v.Sum = p.Single(generator, term.ModuleTerm{})
		return v, nil
	case declared:
		v.Sum = p.Single(p.Field.One(), term.Variable(variable).At(0))
		return v, nil
	}
	position, _ := strconv.ParseFloat(factors[0][1:], 64) // infinite if out of range
	if factors[0][1] == '0' {
		return v, t.Errorf("%s is no unit vector: they are e1, e2, ...", Excerpt(factors[0]))
	}
	if err := p.Run.Check(limit.Rank, position); err != nil {
		return v, t.Wrap(err)
	}
	v.Shape = Shape{IsVector: true, Rank: int(position)}
	v.Sum = p.Single(p.Field.One(), term.Term{}.At(v.Rank-1))
	return v, nil
}

// group reads an expression in round brackets, or the entries of a vector.
func (p *Parser[E]) group(closing kind, closingText string) (Value[E], error) {
	v := Value[E]{Place: p.token.Place, Shape: Shape{IsVector: true, IsList: true}}
	p.depth++
	defer func() { p.depth-- }()
	if err := p.Run.Check(limit.Nesting, float64(p.depth)); err != nil {
		return v, v.Wrap(err)
	}
	if p.advance(); closing == closeSquare && p.accept(closing) {
		return v, nil
	}
	for {
		entry, err := p.sum()
		if err != nil {
			return v, err
		}
		if closing == closeRound && v.Rank == 0 && p.accept(closing) {
			entry.Place = v.Place
			return entry, nil
		}
		if entry.IsVector {
			return v, entry.Errorf("an entry of a vector must be a polynomial")
		}
		for _, m := range entry.Sum {
			m.Term.Position = v.Rank
			v.Sum = append(v.Sum, m)
		}
		v.Rank++
		if err := p.Run.Check(limit.Rank, float64(v.Rank)); err != nil {
			return v, entry.Wrap(err)
		}
		if p.accept(closing) {
			v.Sum = p.Collect(v.Sum)
			return v, nil
		}
		if !p.accept(comma) {
			return v, p.unexpected(closingText + " to close the bracket at " + strconv.Itoa(v.Line) + ":" + strconv.Itoa(v.Column))
		}
	}
}
