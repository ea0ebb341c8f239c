// Package problem reads problem files: variables, a characteristic, generators,
// and the sections modulo:, within: and terms:. docs/formats.md describes them.
package problem

import (
	"math/big"
	"strings"
	"unicode/utf8"

	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Header is the first two lines of a file, which say what field the rest is
// read over.
type Header struct {
	Characteristic *big.Int
	// Place is that of the characteristic.
	Place expr.Place

	names *expr.Names
	body  string
	line  int // the last one read
}

// ReadHeader reads the variables and the characteristic.
func ReadHeader(run *work.Run, text string) (*Header, error) {
	h := &Header{names: new(expr.Names), body: text}
	line, at, found := h.nextLine()
	if !found {
		return nil, at.Errorf("the file is empty: expected the variables, the characteristic and the generators")
	}
	if err := h.readVariables(run, line, at); err != nil {
		return nil, err
	}
	if line, h.Place, found = h.nextLine(); !found {
		return nil, h.Place.Errorf("the file ends after the variables: expected the characteristic, 0 or a prime")
	}
	if err := h.readCharacteristic(run, line); err != nil {
		return nil, err
	}
	return h, nil
}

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
		if err := h.names.Add(line[:end]); err != nil {
			return at.Errorf("%v", err)
		}
		if err := run.Check(limit.Variables, float64(len(h.names.List()))); err != nil || end == len(line) {
			return at.Wrap(err)
		}
		skip(strings.TrimLeftFunc(line[end:], expr.IsSpace))
		skip(strings.TrimLeftFunc(strings.TrimPrefix(line, ","), expr.IsSpace))
	}
}

func (h *Header) readCharacteristic(run *work.Run, line string) (err error) {
	if line == "Q" || line == "QQ" || line == "ℚ" {
		line = "0"
	}
	inner, finite := strings.CutPrefix(line, "GF")
	if inner = strings.TrimFunc(inner, expr.IsSpace); finite && strings.HasPrefix(inner, "(") && strings.HasSuffix(inner, ")") {
		line = strings.TrimFunc(inner[1:len(inner)-1], expr.IsSpace)
	}
	if h.Characteristic, err = builtin.ParseCharacteristic(run, line, h.Place); err == nil && finite && h.Characteristic.Sign() == 0 {
		return h.Place.Errorf("GF(0) is no field: write 0 or Q for the rationals")
	}
	return err
}
