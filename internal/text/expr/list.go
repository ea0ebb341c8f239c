package expr

import (
	"strings"

	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/term"
)

// Shape is what the way a value was written says about its module.
type Shape struct {
	IsVector bool
	IsList   bool // written in brackets, so that Rank is exact
	Rank     int  // the number of entries, or else the highest position used
}

// Value is a polynomial or a vector, and the place where it begins.
type Value[E any] struct {
	Place
	Shape
	Sum lincomb.Sum[E]
	// IsEquation says that it was written as p = q, and is p − q.
	IsEquation bool
}

// join returns the shape that a and b have in common, as parts of one sum or
// one list. Zero fits every shape.
func (p *Parser[E]) join(a, b Value[E]) (Shape, error) {
	switch {
	case !b.IsVector && len(b.Sum) == 0:
		return a.Shape, nil
	case !a.IsVector && len(a.Sum) == 0:
		return b.Shape, nil
	case a.IsVector != b.IsVector && p.doubtful != nil:
		return Shape{}, p.doubtful
	case a.IsVector && !b.IsVector:
		return Shape{}, b.Errorf("a polynomial stands among vectors")
	case b.IsVector && !a.IsVector:
		return Shape{}, b.Errorf("a vector stands among polynomials (an undeclared e1, e2, ... is a unit vector)")
	case a.IsList && b.Rank > a.Rank || b.IsList && a.Rank > b.Rank:
		return Shape{}, b.Errorf("mixed ranks: this vector has rank %d, and those before it have rank %d", b.Rank, a.Rank)
	}
	return Shape{a.IsVector, a.IsList || b.IsList, max(a.Rank, b.Rank)}, nil
}

// atLabel reports whether the parser stands at a word and a colon.
func (p *Parser[E]) atLabel() bool {
	return p.token.kind == word && len(p.glued) == 0 && p.depth == 0 && p.scanner.beforeColon()
}

// Label reads a word and a colon, if they come next.
func (p *Parser[E]) Label() (name string, at Place, found bool) {
	t := p.token
	if !p.atLabel() {
		return "", t.Place, false
	}
	p.advance()
	p.advance()
	return t.text, t.Place, true
}

// A separation is what follows a generator. A comma between digits may be a decimal one,
// unless the generators on both sides are written alike.
type separation struct {
	Place
	betweenDigits, afterBare bool
}

func (p *Parser[E]) betweenDigits() bool {
	digits := p.previous
	return digits.kind == number && digits.Line == p.token.Line && digits.Column+len(digits.text) == p.token.Column && digitsAt(p.scanner.rest, 0) > 0
}

// List reads expressions up to a label or the end of the text.
func (p *Parser[E]) List() ([]Value[E], error) {
	var values []Value[E]
	p.chooseLines()
	var before separation
	for p.token.kind != end && !p.atLabel() {
		p.Restart()
		read, err := p.statement()
		if err != nil {
			return nil, err
		}
		for _, v := range read {
			if err := p.hold(v.Sum); err != nil {
				return nil, v.Wrap(err)
			}
		}
		values = append(values, read...)
		isBare := len(read) == 1 && !read[0].IsEquation
		if before.betweenDigits && isBare != before.afterBare {
			return nil, before.Errorf(`this comma can be read in two ways: write "." in a decimal, or a space after a comma between generators`)
		}
		before = separation{p.token.Place, p.token.kind == comma && p.betweenDigits(), isBare}
		if !p.accept(comma) && !p.accept(semicolon) && p.token.kind != end && !p.atLabel() {
			return nil, p.unexpected(`an operator or ","`)
		}
	}
	return values, nil
}

// All reads the whole text as a list.
func (p *Parser[E]) All() ([]Value[E], error) {
	values, err := p.List()
	if err == nil && p.token.kind != end {
		err = p.token.Errorf("unexpected label %s:", Excerpt(p.token.text))
	}
	return values, err
}

// One reads the whole text as a list of exactly one expression.
func (p *Parser[E]) One() ([]Value[E], error) {
	values, err := p.All()
	switch {
	case err != nil:
		return nil, err
	case len(values) == 0:
		return nil, p.unexpected("an expression")
	case len(values) > 1:
		return nil, values[1].Errorf("expected one expression, found a list")
	}
	return values, nil
}

// Common returns the shape that all the values share.
func (p *Parser[E]) Common(values []Value[E]) (Shape, error) {
	var seen Value[E]
	for _, v := range values {
		shape, err := p.join(seen, v)
		if err != nil {
			return Shape{}, err
		}
		if seen.Shape = shape; len(v.Sum) > 0 {
			seen.Sum = v.Sum
		}
	}
	return seen.Shape, nil
}

// CheckPolynomials returns an error if one of the values is a vector.
func CheckPolynomials[E any](values []Value[E]) error {
	for _, v := range values {
		if v.IsVector {
			return v.Errorf("expected a polynomial, found a vector (an undeclared e1, e2, ... is a unit vector)")
		}
	}
	return nil
}

// CheckVectors returns an error unless the values lie in the module with the
// given notation. In rank 1 a polynomial stands for its multiple of e1.
func (p *Parser[E]) CheckVectors(values []Value[E], n lincomb.Notation) error {
	for _, v := range values {
		switch {
		case p.doubtful != nil && (v.IsVector || !n.Scalar):
			return p.doubtful
		case !v.IsVector && len(v.Sum) > 0 && n.Rank != 1:
			return v.Errorf("expected a vector of rank %d, found a polynomial", n.Rank)
		case v.Rank > n.Rank || v.IsList && v.Rank != n.Rank:
			return v.Errorf("expected a vector of rank %d, found one of rank %d", n.Rank, v.Rank)
		}
	}
	return nil
}

// Terms returns the values as terms, or an error for one that is none.
func (p *Parser[E]) Terms(values []Value[E]) ([]term.ModuleTerm, error) {
	terms := make([]term.ModuleTerm, len(values))
	for i, v := range values {
		if v.IsEquation || len(v.Sum) != 1 || !p.Equal(v.Sum, p.Single(p.Field.One(), v.Sum[0].Term)) {
			return nil, v.Errorf("expected a single term with coefficient 1")
		}
		terms[i] = v.Sum[0].Term
	}
	return terms, nil
}

// Unbrace blanks the braces around a set, so that places in it do not move.
func Unbrace(text string) string {
	trimmed := strings.TrimSpace(text)
	if !strings.HasPrefix(trimmed, "{") || !strings.HasSuffix(trimmed, "}") {
		return text
	}
	return strings.Replace(text[:strings.LastIndex(text, "}")], "{", " ", 1)
}
