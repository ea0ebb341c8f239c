// Package header reads how a problem file begins: with the variables and the
// characteristic, as PHCpack's files do, or with the equations at once.
package header

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Header says what the rest of a file is read over, and how.
type Header struct {
	Names *expr.Names
	Field builtin.Name
	// Place is that of the field.
	Place expr.Place
	// Declared says that the file lists its variables.
	Declared    bool
	HasSections bool
	// Body is where the generators begin.
	Body expr.Place

	body       string
	line       int // the last one read
	parameters []string
	layout     expr.Layout
}

// Read reads the header of a file, or finds the variables of one that has none.
//
// A first line of only names is always a header, and so is any before a characteristic.
// So a fault in one of the two lines is an error, and they never pass as equations.
// A family has the names of its parameters too.
func Read(run *work.Run, text string, parameters ...string) (*Header, error) {
	h := &Header{parameters: parameters, Names: new(expr.Names), Field: builtin.Rationals(), body: text}
	first, at, found := h.nextLine()
	if !found {
		return nil, at.Errorf("the file is empty: expected equations, or the variables, the characteristic and the generators")
	}
	afterFirst := *h
	second, secondAt, found := h.nextLine()
	var err error
	h.Place = at
	switch {
	case isCharacteristic(second) || onlyNames(first):
		h.Declared, h.Place = true, secondAt
		err = h.readDeclared(run, first, at, second, found)
	case isCounts(first):
		h.body, h.line = afterFirst.body, afterFirst.line
		err = h.readCounted(run, first, at)
	case isCharacteristic(first):
		err = at.Errorf("the characteristic belongs on the second line, after the variables")
	default:
		h.body, h.line = text, 0
		h.arrange()
		err = h.findVariables(run)
	}
	if err != nil {
		return nil, err
	}
	for _, name := range parameters {
		_ = h.Names.Add(name) // unless the header has it too
	}
	h.Body, h.layout.SignContinues = expr.Place{Line: h.line + 1, Column: 1}, h.HasSections || len(h.Names.List()) == 1
	return h, nil
}

// Parser returns one for the rest of the file, over the field of the header.
func Parser[E any](run *work.Run, h *Header, k field.Field[E]) *expr.Parser[E] {
	p := expr.NewParser(run, k, h.Names, h.body, h.Body.Line)
	p.Layout = h.layout
	return p
}

func (h *Header) readDeclared(run *work.Run, first string, at expr.Place, second string, found bool) error {
	const advice = "; if the first line is an equation, write it with = 0"
	if err := h.readVariables(run, first, at); err != nil {
		return err
	}
	if !found {
		return h.Place.Errorf("the file ends after the variables: expected the characteristic, 0 or a prime" + advice)
	}
	if !isCharacteristic(second) && !strings.HasPrefix(second, "GF") {
		return h.Place.Errorf("the characteristic %q is not 0 or a prime"+advice, expr.Excerpt(second))
	}
	h.arrange()
	return h.readField(run, second)
}

// arrange looks at how the generators stand.
func (h *Header) arrange() {
	wrapped := false
	h.HasSections = expr.HasSections(h.body)
	if !h.HasSections {
		h.body, wrapped = expr.Unwrap(h.body)
	}
	h.layout.Lines = !wrapped
}

func (h *Header) findVariables(run *work.Run) (err error) {
	h.Names, err = expr.Undeclared(run, h.body, h.line+1, h.layout, h.parameters...)
	if err == nil && len(h.Names.List()) == 0 {
		return h.Place.Errorf("the file has no variables")
	}
	return err
}

// onlyNames reports whether a line begins with a name, and has no operator or bracket.
func onlyNames(line string) bool {
	line = index.ReplaceAllString(line, "")
	first, _ := utf8.DecodeRuneInString(line)
	return expr.IsName(string(first)) && !strings.ContainsAny(line, "+-−–*·⋅∙×∗/^()[]{}=~≠<>≤≥⩽⩾\\⁰¹²³⁴⁵⁶⁷⁸⁹")
}

var index = regexp.MustCompile(`\[[0-9]+\]`)

// nextLine returns the next line that holds anything, without its comment, its
// margins and a closing comma or semicolon.
func (h *Header) nextLine() (line string, at expr.Place, found bool) {
	for h.body != "" {
		line, h.body, _ = expr.CutLine(h.body)
		h.line++
		line, _, _ = strings.Cut(line, "#")
		if trimmed := strings.TrimLeftFunc(line, expr.IsSpace); trimmed != "" {
			at = expr.Place{Line: h.line, Column: 1 + utf8.RuneCountInString(line[:len(line)-len(trimmed)])}
			line = strings.TrimRightFunc(trimmed, expr.IsSpace)
			if last := len(line) - 1; last > 0 && (line[last] == ',' || line[last] == ';') {
				line = strings.TrimRightFunc(line[:last], expr.IsSpace)
			}
			return line, at, true
		}
	}
	return "", expr.Place{Line: max(1, h.line), Column: 1}, false
}

func (h *Header) readVariables(run *work.Run, line string, at expr.Place) error {
	skip := func(rest string) {
		at.Column += utf8.RuneCountInString(line[:len(line)-len(rest)])
		line = rest
	}
	for {
		end := strings.IndexFunc(line, func(r rune) bool { return r == ',' || expr.IsSpace(r) })
		if end < 0 {
			end = len(line)
		}
		if end == 0 {
			return at.Errorf("expected the name of a variable")
		}
		if err := h.Names.Add(line[:end]); err != nil {
			return at.Errorf("%v", err)
		}
		if err := run.Check(limit.Variables, float64(len(h.Names.List()))); err != nil || end == len(line) {
			return at.Wrap(err)
		}
		skip(strings.TrimLeftFunc(line[end:], expr.IsSpace))
		skip(strings.TrimLeftFunc(strings.TrimPrefix(line, ","), expr.IsSpace))
	}
}
