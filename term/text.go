package term

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

var errSyntax = errors.New("not a term as String writes it")

// MarshalText returns what String does, for package encoding/json and its kin.
func (t Term) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads what String writes.
func (t *Term) UnmarshalText(text []byte) error {
	read, ok := parse(string(text))
	if !ok {
		return fmt.Errorf("%.40q is %w", text, errSyntax)
	}
	*t = read
	return nil
}

// MarshalText returns what String does, for package encoding/json and its kin.
func (m ModuleTerm) MarshalText() ([]byte, error) {
	if m.Position < 0 || m.Position >= math.MaxInt32 {
		return nil, fmt.Errorf("term: the position %d is out of range", m.Position)
	}
	return []byte(m.String()), nil
}

// UnmarshalText reads what String writes.
func (m *ModuleTerm) UnmarshalText(text []byte) error {
	factors, unit, _ := strings.Cut(string(text), "e")
	t, ok := parse(cmp.Or(strings.TrimSuffix(factors, "*"), "1"))
	read := t.At(positive(unit) - 1)
	if !ok || read.Position < 0 || read.String() != string(text) {
		return fmt.Errorf("%.40q is %w", text, errSyntax)
	}
	*m = read
	return nil
}

// parse reads a term in x1, x2, ..., and reports whether String writes it so.
func parse(text string) (Term, bool) {
	if text == "1" {
		return Term{}, true
	}
	var t builder
	previous := 0
	for _, factor := range strings.Split(text, "*") {
		name, exponent, _ := strings.Cut(factor, "^")
		variable, e := positive(strings.TrimPrefix(name, "x")), positive(cmp.Or(exponent, "1"))
		if variable <= previous || e > MaxDegree-t.degree {
			return Term{}, false
		}
		t.add(variable-1, e)
		previous = variable
	}
	return t.term(), t.term().String() == text
}

// positive reads a positive 32-bit integer, or returns 0.
func positive(digits string) int {
	n, err := strconv.ParseUint(digits, 10, 31)
	if err != nil {
		return 0
	}
	return int(n)
}
