package expr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Layout says how the generators of a file stand. The zero Layout needs a comma or a
// semicolon between any two.
type Layout struct {
	// Lines lets line ends separate those of a list that has no separators.
	Lines bool
	// SignContinues makes a line that begins with a sign go on with the one before.
	SignContinues bool
	// SmallI makes i the imaginary unit, beside I.
	SmallI bool
}

func (l Layout) isImaginary(word string) bool { return word == "I" || l.SmallI && word == "i" }

// nesting returns how a token changes the depth of brackets.
func (k kind) nesting() int {
	switch k {
	case openRound, openSquare, openCurly:
		return +1
	case closeRound, closeSquare, closeCurly:
		return -1
	}
	return 0
}

func (k kind) isSeparator() bool { return k == comma || k == semicolon }
func (k kind) isSign() bool      { return k == plus || k == minus }

func (k kind) startsOperand() bool { return k == number || k == word || k == braced || k.nesting() > 0 }

func (k kind) endsOperand() bool {
	return k == number || k == word || k == braced || k == superscript || k.nesting() < 0
}

// beforeColon reports whether the word just read is a label.
func (s scanner) beforeColon() bool {
	s.skip()
	return strings.HasPrefix(s.rest, ":")
}

// chooseLines looks through the list that begins, to see if its lines separate. A
// separator at its end alone shows that its writer would have set one before a sign.
func (p *Parser[E]) chooseLines() {
	p.byLines, p.signContinues = p.Layout.Lines, p.Layout.SignContinues
	ahead, depth, closed := p.scanner, 0, false
	for t := p.token; p.byLines && t.kind != end && p.Run.Err() == nil; t = ahead.next() {
		if t.kind == word && depth == 0 && ahead.beforeColon() {
			break
		}
		p.byLines = !closed
		depth += t.kind.nesting()
		closed = depth == 0 && t.kind.isSeparator()
	}
	p.signContinues = p.signContinues || closed
}

// endsLine reports whether a generator ends between the current token and the next.
func (p *Parser[E]) endsLine(next token) bool {
	return p.byLines && next.startsLine && p.open == 0 && p.token.kind.endsOperand() &&
		(next.kind.startsOperand() || next.kind.isSign() && !p.signContinues)
}

// HasSections reports whether a text holds a label.
func HasSections(text string) bool {
	_, found := afterLabel(text, "")
	return found
}

// afterLabel returns a scanner after the first label of the given name, or of any if that is "".
func afterLabel(text, name string) (s scanner, found bool) {
	if s = (scanner{rest: text, at: Place{1, 1}}); !strings.Contains(text, ":") {
		return s, false
	}
	for t := s.next(); t.kind != end; t = s.next() {
		if t.kind == word && s.beforeColon() && (name == "" || name == t.text) {
			s.next()
			return s, true
		}
	}
	return s, false
}

// ParametersLabel is that of the section which makes a problem a family.
const ParametersLabel = "parameters"

// IsFamily reports whether a text has that section.
func IsFamily(text string) bool {
	_, found := afterLabel(text, ParametersLabel)
	return found
}

// Parameters returns the names in that section, which ends the text.
func Parameters(run *work.Run, text string) ([]string, error) {
	s, found := afterLabel(text, ParametersLabel)
	if !found {
		return nil, Place{1, 1}.Errorf("the section %s: is missing, which follows the equations and lists the names of the parameters", ParametersLabel)
	}
	names := new(Names)
	for t := s.next(); t.kind != end; t = s.next() {
		switch {
		case t.kind.isSeparator():
		case t.kind != word || s.beforeColon():
			return nil, t.Errorf("expected the name of a parameter, found %q: the section %s: holds only names, and ends the file", Excerpt(t.text), ParametersLabel)
		case names.Add(t.text) != nil:
			return nil, t.Errorf("the parameter %s is listed twice", Excerpt(t.text))
		}
		if err := run.Check(limit.Variables, float64(len(names.list))); err != nil {
			return nil, t.Wrap(err)
		}
	}
	return names.list, nil
}

// Unwrap blanks the brackets around a whole list, so that places in it do not move, and
// reports whether there were any. One polynomial in square brackets stays a vector.
func Unwrap(text string) (string, bool) {
	s := scanner{rest: text, curly: true}
	first := s.next()
	if first.kind != openSquare && first.kind != openCurly {
		return text, false
	}
	from, isList, t := len(text)-len(s.rest), first.kind == openCurly, first
	for depth := 1; depth > 0; depth += t.kind.nesting() {
		if t = s.next(); t.kind == end {
			return text, false
		}
		isList = isList || depth == 1 && (t.kind.isSeparator() || t.kind.isRelation())
	}
	to, after := len(text)-len(s.rest), s.next()
	if after.kind.isSeparator() || after.kind == colon {
		after = s.next()
	}
	if !isList || after.kind != end || (first.kind == openCurly) != (t.kind == closeCurly) || t.kind == closeRound {
		return text, false
	}
	return text[:from-1] + " " + text[from:to-1], true
}

// CutAfter returns the start of a text, up to the semicolon that ends the last of so many
// polynomials. The text begins at the given line.
func CutAfter(text string, line, count int) (string, error) {
	s := scanner{rest: text, at: Place{line, 1}}
	for found := 0; found < count; {
		switch t := s.next(); t.kind {
		case semicolon:
			found++
		case end, comma, colon:
			return "", t.Errorf(`the first line counts %d polynomials, as in PHCpack, but only %d end in ";" before here`, count, found)
		}
	}
	return text[:len(text)-len(s.rest)], nil
}

// Undeclared returns the variables of a text without a header, in order of appearance.
// The text begins at the given line, and may declare some other names.
func Undeclared(run *work.Run, text string, line int, layout Layout, declared ...string) (*Names, error) {
	names, s := new(Names), scanner{rest: text, at: Place{line, 1}}
	var called []token
	alone := map[string]bool{}
	for t := s.next(); t.kind != end; t = s.next() {
		if t.kind != word || layout.isImaginary(t.text) || s.beforeColon() || slices.Contains(declared, t.text) {
			continue
		}
		if name := usual(t.text, s.beforeBracket()); name != "" {
			if name != "sqrt" {
				return nil, refuseUsual(t, name)
			}
			continue
		}
		if !names.has(t.text) {
			_ = names.Add(t.text) // it is a word, and new
			called = append(called, t)
		}
		alone[t.text] = alone[t.text] || !s.beforeBracket()
		if err := cmp.Or(run.Err(), run.Check(limit.Variables, float64(len(names.list)))); err != nil {
			return nil, t.Wrap(err)
		}
	}
	for _, t := range called {
		if name := Excerpt(t.text); !alone[t.text] {
			return nil, t.Errorf("%s(...) can be read in two ways, as a function, which cannot be read, or as a product: for that write %[1]s*(...)", name)
		}
	}
	return names, nil
}
