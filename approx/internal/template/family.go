// Package template learns how to solve the instances of a family of systems.
//
// For almost all values of its parameters, a family has the same order ideal, and the same
// multiples of its equations span the rules of the border. So both are found once, exactly, at
// random values modulo a prime. What is left for an instance is a dense elimination, whose
// layout is a [Plan].
package template

import (
	"maps"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// Family is equations whose coefficients are polynomials in the parameters. It is immutable.
type Family struct {
	Unknowns []string
	// Terms has those of all equations, and Starts says where each equation begins, and where
	// the last ends. There is a coefficient for each term.
	Terms  []term.Term
	Starts []int

	parameters int
	exact      [][]lincomb.Monomial[*big.Rat]
	// A coefficient is a sum of products of a number and two values. The values are 1, the
	// parameters, and then products of two earlier ones.
	products [][2]int32
	summands [][]summand
}

type summand struct {
	number      float64
	left, right int32
}

// NewFamily splits equations whose variables have the given roles: i for the i-th unknown, and
// ^i for the i-th parameter.
func NewFamily(unknowns []string, roles []int, equations []lincomb.Sum[*big.Rat]) *Family {
	f := &Family{Unknowns: unknowns, Starts: []int{0}, parameters: len(roles) - len(unknowns)}
	for _, equation := range equations {
		coefficients := map[term.Term][]lincomb.Monomial[*big.Rat]{}
		for _, m := range equation {
			var unknown, parameter term.Term
			for j, e := range m.Term.Term.Powers() {
				part := &unknown
				if roles[j] < 0 {
					part = &parameter
				}
				power, _ := term.Variable(max(roles[j], ^roles[j])).Pow(e) // it divides a term
				*part = part.Mul(power)
			}
			coefficients[unknown] = append(coefficients[unknown], lincomb.Monomial[*big.Rat]{Term: parameter.At(0), Coefficient: m.Coefficient})
		}
		for _, t := range slices.SortedFunc(maps.Keys(coefficients), order.DegRevLex.CompareTerms) {
			f.Terms, f.exact = append(f.Terms, t), append(f.exact, coefficients[t])
		}
		if len(equation) > 0 {
			f.Starts = append(f.Starts, len(f.Terms))
		}
	}

	values := NewProducts(f.parameters)
	for _, coefficient := range f.exact {
		var summands []summand
		for _, m := range coefficient {
			number, _ := m.Coefficient.Float64()
			left, right := values.split(m.Term.Term)
			summands = append(summands, summand{number, left, right})
		}
		f.summands = append(f.summands, summands)
	}
	f.products = values.Steps
	return f
}

// Equations returns their number.
func (f *Family) Equations() int { return len(f.Starts) - 1 }

// Scratch returns the memory that Evaluate needs.
func (f *Family) Scratch() []float64 { return make([]float64, 1+f.parameters+len(f.products)) }

// Evaluate sets the coefficients for some values of the parameters.
func (f *Family) Evaluate(coefficients, parameters, scratch []float64) {
	copy(scratch[1:], parameters)
	Multiply(scratch, f.products)
	for i, summands := range f.summands {
		var even, odd float64
		for _, s := range summands { // two sums, so that an addition need not wait for the last
			even, odd = odd, even+s.number*scratch[s.left]*scratch[s.right]
		}
		coefficients[i] = even + odd
	}
}

// modulo returns the coefficients at some residues. It fails if a number of the family has the
// prime as a factor.
func (f *Family) modulo(k field.Prime, parameters []uint64) (coefficients []uint64, ok bool) {
	for _, coefficient := range f.exact {
		var sum uint64
		for _, m := range coefficient {
			above, below := k.FromInt(m.Coefficient.Num()), k.FromInt(m.Coefficient.Denom())
			if above == 0 || below == 0 {
				return nil, false
			}
			product := k.Mul(above, k.Inv(below))
			for j, e := range m.Term.Term.Powers() {
				product = k.Mul(product, lincomb.Power(k, parameters[j], e))
			}
			sum = k.Add(sum, product)
		}
		coefficients = append(coefficients, sum)
	}
	return coefficients, true
}
