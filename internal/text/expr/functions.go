package expr

import (
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
)

// An undeclared word that names a usual function or constant is never a product of
// variables, nor a variable of a text without a header. The likely names of quantities
// among them count only before a bracket.
var (
	constants     = strings.Fields("pi π inf infinity nan")
	functions     = strings.Fields("sqrt cbrt abs exp log ln sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan")
	whenBracketed = strings.Fields("min max re im arg conj sign sgn floor ceil round root pow mod sum det diff erf gamma lg")
)

// usual returns the function or constant that a word names, in small letters, or "".
// The word may end in the argument, as in Sqrt[2] or sqrt2.
func usual(word string, beforeBracket bool) string {
	name, _, indexed := strings.Cut(strings.ToLower(word), "[")
	if digits, found := strings.CutPrefix(name, "sqrt"); found && decimal.IsDigits(digits) {
		return "sqrt"
	}
	if slices.Contains(functions, name) || !indexed && (slices.Contains(constants, name) || beforeBracket && slices.Contains(whenBracketed, name)) {
		return name
	}
	return ""
}

// beforeBracket reports whether an opening bracket comes next, on the same line.
func (s scanner) beforeBracket() bool {
	return !s.skip() && (strings.HasPrefix(s.rest, "(") || strings.HasPrefix(s.rest, "["))
}

// refuseUsual says what to write for a usual name that cannot be read.
func refuseUsual(t token, name string) error {
	text := Excerpt(t.text)
	switch {
	case name == "sqrt":
		return t.Errorf("%s cannot be read: write a square root as in sqrt(2), or declare the name as a variable", text)
	case slices.Contains(constants, name):
		return t.Errorf("the constant %s is no algebraic number: write a decimal for it, declare it as a variable, or write a product with *", text)
	}
	return t.Errorf("the function %s cannot be read, as only polynomials can: give its value a variable and an equation of its own, declare the name as a variable, or write a product with *", text)
}

// checkEnding refuses a product such as xsqrt(2), whose last factors spell a function.
func checkEnding(t token, factors []string) error {
	for i := 1; i+1 < len(factors); i++ {
		if ending := strings.Join(factors[i:], ""); slices.Contains(functions, strings.ToLower(ending)) {
			return t.Errorf("%v", twoWays(t.text+"(...)", strings.Join(factors[:i], "*")+"*"+ending+"(...)", strings.Join(factors, "*")+"*(...)"))
		}
	}
	return nil
}
