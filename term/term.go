// Package term provides the terms t = x1^a1···xn^an of a polynomial ring and
// the terms t·e_k of a free module.
//
// Both are immutable values that compare with == and serve as map keys. A term
// belongs to no particular ring: it knows its variables by index, counted from
// 0, and a ring gives them names.
package term

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"
)

// MaxDegree is the largest degree of a term. Exponents never wrap: what would
// exceed it is an error or, in [Term.Mul] and [Term.LCM], a panic. The parsers
// and algorithms of the library stop at a far lower limit, so no input can
// cause that panic.
const MaxDegree = math.MaxInt32

// ErrExponent is wrapped by the error for a negative exponent or a degree
// above [MaxDegree].
var ErrExponent = errors.New("exponent out of range")

// Term is a product of powers of variables. The zero Term is 1.
type Term struct {
	degree int
	// powers holds, by ascending variable, each variable with a positive
	// exponent and that exponent, as two little-endian 32-bit words.
	powers string
}

const powerSize = 8

// New returns the term with the given exponents of the first variables.
func New(exponents ...int) (Term, error) {
	var t builder
	for variable, e := range exponents {
		if e < 0 || e > MaxDegree-t.degree {
			return Term{}, fmt.Errorf("%w: %d at variable %d", ErrExponent, e, variable+1)
		}
		t.add(variable, e)
	}
	return t.term(), nil
}

// Variable returns the variable of index i. It panics if i is negative or
// above math.MaxInt32.
func Variable(i int) Term {
	if i < 0 || i > math.MaxInt32 {
		panic("term: variable index out of range")
	}
	var t builder
	t.add(i, 1)
	return t.term()
}

// Degree returns the sum of the exponents.
func (t Term) Degree() int { return t.degree }

// Exponent returns the exponent of the variable of index i.
func (t Term) Exponent(i int) int {
	for variable, e := range t.Powers() {
		if variable == i {
			return e
		}
	}
	return 0
}

// Exponents returns the exponents of the first n variables.
func (t Term) Exponents(n int) []int {
	exponents := make([]int, n)
	for variable, e := range t.Powers() {
		if variable < n {
			exponents[variable] = e
		}
	}
	return exponents
}

// Powers yields the variables that occur in t, ascending, with their exponents.
func (t Term) Powers() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for s := t.powers; s != ""; s = s[powerSize:] {
			if !yield(first(s)) {
				return
			}
		}
	}
}

// Span returns the least n such that t is a term in the first n variables.
func (t Term) Span() int {
	if t.powers == "" {
		return 0
	}
	variable, _ := last(t.powers)
	return variable + 1
}

// At returns t·e_k for the given position k, counted from 0.
func (t Term) At(position int) ModuleTerm { return ModuleTerm{t, position} }

// String writes t in the variables x1, x2, ..., as in "x1^2*x3". The method
// FormatTerm of a ring writes it with the ring's names.
func (t Term) String() string { return t.Text(nil) }

// Text writes t with the given names for the first variables.
func (t Term) Text(names []string) string {
	if t.degree == 0 {
		return "1"
	}
	var text strings.Builder
	for variable, e := range t.Powers() {
		if text.Len() > 0 {
			text.WriteByte('*')
		}
		if variable < len(names) {
			text.WriteString(names[variable])
		} else {
			text.WriteString("x" + strconv.Itoa(variable+1))
		}
		if e > 1 {
			text.WriteString("^" + strconv.Itoa(e))
		}
	}
	return text.String()
}

// first decodes the first power in s.
func first(s string) (variable, exponent int) {
	_ = s[powerSize-1]
	return int(uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24),
		int(uint32(s[4]) | uint32(s[5])<<8 | uint32(s[6])<<16 | uint32(s[7])<<24)
}

// last decodes the last power in s.
func last(s string) (variable, exponent int) { return first(s[len(s)-powerSize:]) }

// A builder assembles a term from powers of ascending variables.
type builder struct {
	degree int
	size   int
	short  [16 * powerSize]byte // keeps most terms off the heap until they are done
	rest   []byte
}

func (b *builder) add(variable, e int) {
	if e == 0 {
		return
	}
	b.degree += e
	power := [powerSize]byte{
		byte(variable), byte(variable >> 8), byte(variable >> 16), byte(variable >> 24),
		byte(e), byte(e >> 8), byte(e >> 16), byte(e >> 24),
	}
	if b.size < len(b.short) {
		b.size += copy(b.short[b.size:], power[:])
	} else {
		b.rest = append(b.rest, power[:]...)
	}
}

func (b *builder) term() Term {
	if b.rest == nil {
		return Term{b.degree, string(b.short[:b.size])}
	}
	return Term{b.degree, string(b.short[:]) + string(b.rest)}
}
