package lincomb

import (
	"fmt"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/term"
)

// Notation says how the terms of a free module are written.
type Notation struct {
	Names []string
	Rank  int
	// Scalar leaves out e1, for a ring as a module over itself.
	Scalar bool
}

// bracketed reports whether a variable has the name of a unit vector, so that
// vectors can only be written as lists.
func (n Notation) bracketed() bool {
	return !n.Scalar && slices.ContainsFunc(n.Names, func(name string) bool {
		return name[0] == 'e' && decimal.IsDigits(name[1:])
	})
}

// Term writes t so that the parser reads it back.
func (n Notation) Term(t term.ModuleTerm) string {
	if n.bracketed() && t.Position >= 0 && t.Position < n.Rank {
		return "[" + strings.Repeat("0, ", t.Position) + t.Term.Text(n.Names) +
			strings.Repeat(", 0", n.Rank-1-t.Position) + "]"
	}
	return n.plainTerm(t)
}

func (n Notation) plainTerm(t term.ModuleTerm) string {
	if n.Scalar && t.Position == 0 {
		return t.Term.Text(n.Names)
	}
	return t.Text(n.Names)
}

// Set writes terms as a set, as in "{x*e1, e1, e2}".
func (n Notation) Set(terms []term.ModuleTerm) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = n.Term(t)
	}
	return "{" + strings.Join(texts, ", ") + "}"
}

// Format writes a sum of monomials, in their order, so that the parser reads
// it back.
func Format[E any](k field.Field[E], n Notation, monomials []Monomial[E]) string {
	return FormatWith(func(c E) string { return literal(k, c) }, n, monomials)
}

// FormatWith is Format with a function that writes a coefficient as a factor.
func FormatWith[E any](write func(E) string, n Notation, monomials []Monomial[E]) string {
	if n.bracketed() {
		entries := make([][]Monomial[E], n.Rank)
		for _, m := range monomials {
			entries[m.Term.Position] = append(entries[m.Term.Position], Monomial[E]{m.Term.Term.At(0), m.Coefficient})
		}
		texts := make([]string, n.Rank)
		for i, entry := range entries {
			texts[i] = FormatWith(write, Notation{n.Names, 1, true}, entry)
		}
		return "[" + strings.Join(texts, ", ") + "]"
	}
	if len(monomials) == 0 {
		return "0"
	}
	var text strings.Builder
	for i, m := range monomials {
		c, negative := strings.CutPrefix(write(m.Coefficient), "-")
		switch {
		case negative && i == 0:
			text.WriteString("-")
		case negative:
			text.WriteString(" - ")
		case i > 0:
			text.WriteString(" + ")
		}
		switch {
		case n.Scalar && m.Term.Degree() == 0:
			text.WriteString(c)
		case c == "1":
			text.WriteString(n.plainTerm(m.Term))
		default:
			text.WriteString(c + "*" + n.plainTerm(m.Term))
		}
	}
	return text.String()
}

// Generator returns that of a built-in GF(p^k) and its name, which is "" for any other field.
func Generator[E any](k field.Field[E]) (generator E, name string) {
	switch any(k).(type) {
	case field.Extension, field.BigExtension:
		generator = k.(interface{ Generator() E }).Generator()
		name = k.Format(generator)
	}
	return generator, name
}

// literal writes c as a factor. Over a caller's own field, that is a number if it is that
// number, and otherwise in braces, which the parser hands to the field.
func literal[E any](k field.Field[E], c E) string {
	text := k.Format(c)
	switch any(k).(type) {
	case field.Rationals, field.Prime, field.BigPrime:
		return text
	case field.Extension, field.BigExtension:
		if strings.Contains(text, "+") {
			return "(" + text + ")"
		}
		return text
	}
	if n, ok := decimal.Int(text); ok && field.Equal(k, c, k.FromInt(n)) {
		return text
	}
	if field.Equal(k, c, k.One()) {
		return "1"
	}
	return "{" + text + "}"
}

// Join writes values with a separator between them.
func Join[T fmt.Stringer](values []T, separator string) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = value.String()
	}
	return strings.Join(texts, separator)
}
