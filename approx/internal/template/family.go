// Package template learns how to solve the instances of a family of systems.
//
// For almost all values of its parameters, a family has the same order ideal, and the same
// multiples of its equations span the rules of the border. So both are found once, exactly, at
// random values modulo a prime. What is left for an instance is a dense elimination, whose
// layout is a [Plan].
package template

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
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

// NewFamily splits equations in some names, of which the unknowns are those that are no parameters.
func NewFamily(names, parameters []string, equations []lincomb.Sum[*big.Rat]) *Family {
	f := &Family{Starts: []int{0}, parameters: len(parameters)}
	isUnknown, places := make([]bool, len(names)), make([]int, len(names))
	for j, name := range names {
		places[j] = slices.Index(parameters, name)
		if places[j] < 0 {
			isUnknown[j], places[j] = true, len(f.Unknowns)
			f.Unknowns = append(f.Unknowns, name)
		}
	}
	for _, equation := range equations {
		coefficients := map[term.Term][]lincomb.Monomial[*big.Rat]{}
		for _, m := range equation {
			var unknown, parameter term.Term
			for j, e := range m.Term.Term.Powers() {
				part := &parameter
				if isUnknown[j] {
					part = &unknown
				}
				power, _ := term.Variable(places[j]).Pow(e) // it divides a term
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

// Coefficients are those of an instance. Each has a bound, the sum of the sizes of its summands, to
// which its rounding errors are proportional.
type Coefficients struct{ Values, Bounds []float64 }

// NewCoefficients returns memory for them.
func (f *Family) NewCoefficients() Coefficients {
	return Coefficients{make([]float64, len(f.Terms)), make([]float64, len(f.Terms))}
}

// Evaluate sets the coefficients for some values of the parameters.
func (f *Family) Evaluate(c Coefficients, parameters, scratch []float64) {
	copy(scratch[1:], parameters)
	Multiply(scratch, f.products)
	for i, summands := range f.summands {
		var sum, bound float64
		for _, s := range summands {
			product := s.number * scratch[s.left] * scratch[s.right]
			sum, bound = sum+product, bound+math.Abs(product)
		}
		c.Values[i], c.Bounds[i] = sum, bound
	}
}

// Instance returns the equations at some rational values.
func (f *Family) Instance(parameters []*big.Rat) (*poly.Ring[*big.Rat], []poly.Poly[*big.Rat], error) {
	coefficients, _ := coefficientsAt(f, field.Q, parameters) // no number is 0
	return equationsOf(f, field.Q, coefficients)
}

// coefficientsAt fails if a number of the family has the characteristic as a factor.
func coefficientsAt[E any](f *Family, k field.Field[E], parameters []E) (coefficients []E, ok bool) {
	for _, coefficient := range f.exact {
		sum := k.Zero()
		for _, m := range coefficient {
			above, below := k.FromInt(m.Coefficient.Num()), k.FromInt(m.Coefficient.Denom())
			if k.IsZero(above) || k.IsZero(below) {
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

func equationsOf[E any](f *Family, k field.Field[E], coefficients []E) (*poly.Ring[E], []poly.Poly[E], error) {
	ring, err := poly.NewRing(k, f.Unknowns...)
	equations := make([]poly.Poly[E], f.Equations())
	for i := 0; i < len(equations) && err == nil; i++ {
		from, to := f.Starts[i], f.Starts[i+1]
		equations[i], err = ring.FromTerms(f.Terms[from:to], coefficients[from:to])
	}
	return ring, equations, err
}
