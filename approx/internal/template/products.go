package template

import "github.com/borderbasis/borderbasis/term"

// Products numbers the values of terms: 1, the variables, and then products of two earlier ones.
type Products struct {
	Steps   [][2]int32
	numbers map[term.Term]int32
}

// NewProducts returns the values of 1 and of so many variables.
func NewProducts(variables int) *Products {
	p := &Products{numbers: map[term.Term]int32{{}: 0}}
	for j := range variables {
		p.numbers[term.Variable(j)] = int32(1 + j)
	}
	return p
}

// Len returns the number of values.
func (p *Products) Len() int { return len(p.numbers) }

// Number returns that of a term, and adds the steps to it that are missing.
func (p *Products) Number(t term.Term) int32 {
	number, known := p.numbers[t]
	if !known {
		left, right := p.split(t)
		number = int32(len(p.numbers))
		p.numbers[t], p.Steps = number, append(p.Steps, [2]int32{left, right})
	}
	return number
}

// split returns the numbers of two factors of t: its last power and the rest, or two halves.
func (p *Products) split(t term.Term) (left, right int32) {
	if t.Degree() == 0 {
		return 0, 0
	}
	last := t.Span() - 1
	e := t.Exponent(last)
	if e == t.Degree() {
		e /= 2
	}
	power, _ := term.Variable(last).Pow(e) // it divides t
	rest, _ := t.Div(power)
	return p.Number(rest), p.Number(power)
}

// Multiply sets all values from those of the variables.
func Multiply[T float64 | complex128](values []T, steps [][2]int32) {
	values[0] = 1
	products := values[len(values)-len(steps):]
	for i, step := range steps {
		products[i] = values[step[0]] * values[step[1]]
	}
}
