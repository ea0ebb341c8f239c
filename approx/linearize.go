package approx

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/borderbasis/borderbasis/approx/internal/template"
	"github.com/borderbasis/borderbasis/term"
)

// A system is a family laid out for its values and derivatives at a point.
type system struct {
	equations, unknowns int
	starts              []int
	steps               [][2]int32
	products            int
	terms               []int32 // the value of each coefficient's term
	// slopes has the summands of each equation's derivative by each variable.
	slopes [][]slope
}

type slope struct {
	coefficient, term int32
	exponent          float64
}

func newSystem(f *template.Family) *system {
	n, products := len(f.Unknowns), template.NewProducts(len(f.Unknowns))
	s := &system{equations: f.Equations(), unknowns: n, starts: f.Starts, slopes: make([][]slope, f.Equations()*n)}
	for i := range f.Equations() {
		for c := f.Starts[i]; c < f.Starts[i+1]; c++ {
			s.terms = append(s.terms, products.Number(f.Terms[c]))
			for j, e := range f.Terms[c].Powers() {
				lower, _ := f.Terms[c].Div(term.Variable(j))
				s.slopes[j*f.Equations()+i] = append(s.slopes[j*f.Equations()+i], slope{int32(c), products.Number(lower), float64(e)})
			}
		}
	}
	s.steps, s.products = products.Steps, products.Len()
	return s
}

// A polisher is the memory for the method of Gauss and Newton.
//
// It measures each equation by the sum of the sizes of its summands, and each derivative likewise.
// So no scaling of equations or variables changes what it does, and its matrix is near singular
// only where summands cancel. A coordinate near zero is raised a little for that.
type polisher struct {
	*system
	template.Coefficients
	powers   []complex128 // the values of the terms
	sizes    []float64
	weights  []float64    // of the equations
	matrix   []complex128 // by column: the derivatives, and then the values
	triangle []complex128

	trial, step []complex128
	// sensitivity bounds how far each coordinate moves with the residual.
	sensitivity []float64
}

func newPolisher(s *system, c template.Coefficients) *polisher {
	m, n := s.equations, s.unknowns
	return &polisher{
		system: s, Coefficients: c, powers: make([]complex128, s.products), sizes: make([]float64, s.products),
		weights: make([]float64, m), matrix: make([]complex128, m*(n+1)), triangle: make([]complex128, n*(n+1)),
		trial: make([]complex128, n), step: make([]complex128, n), sensitivity: make([]float64, n),
	}
}

func (p *polisher) column(j int) []complex128 { return p.matrix[j*p.equations:][:p.equations] }
func (p *polisher) shares(j int) []complex128 { return p.triangle[j*p.unknowns:][:p.unknowns] }

// measure sets the sizes of the terms, for coordinates of at least a given size, and the weights to
// their sum in each equation.
func (p *polisher) measure(point []complex128, least float64) {
	for j, x := range point {
		p.sizes[1+j] = max(abs(x), least)
	}
	template.Multiply(p.sizes, p.steps)
	for i := range p.weights {
		sum, terms := 0.0, p.terms[p.starts[i]:p.starts[i+1]]
		for k, bound := range p.Bounds[p.starts[i]:][:len(terms)] {
			sum += bound * p.sizes[terms[k]]
		}
		p.weights[i] = sum
	}
}

// residual returns that of a point, or NaN. It leaves what linearize needs.
func (p *polisher) residual(point []complex128) (residual float64) {
	copy(p.powers[1:], point)
	template.Multiply(p.powers, p.steps)
	p.measure(point, 0)
	values := p.column(p.unknowns)
	for i, weight := range p.weights {
		var sum complex128
		terms := p.terms[p.starts[i]:p.starts[i+1]]
		for k, c := range p.Values[p.starts[i]:][:len(terms)] {
			sum += scaled(c, p.powers[terms[k]])
		}
		values[i] = sum
		if math.IsInf(weight, 0) {
			return math.NaN()
		}
		if weight != 0 {
			residual = max(residual, abs(sum)/weight)
		}
	}
	return residual
}

// linearize sets the step and the sensitivity at the point of the last residual. It returns about
// how far the derivatives are from singular, between 0 and 1.
func (p *polisher) linearize(point []complex128) (regularity float64) {
	least := 1e-6 * min(1, reach(point))
	if slices.ContainsFunc(point, func(x complex128) bool { return sumNorm(x) < least }) {
		p.measure(point, least)
	}
	values := p.column(p.unknowns)
	for i, weight := range p.weights {
		if weight != 0 {
			p.weights[i] = 1 / weight
		}
		values[i] = scaled(p.weights[i], values[i])
	}

	regularity = 1
	for j := range p.unknowns {
		bound := p.differentiate(j)
		p.project(j)
		length := normalize(p.column(j), 8*epsilon*bound)
		p.shares(j)[j], regularity = complex(length, 0), min(regularity, length/cmp.Or(bound, 1))
	}
	p.project(p.unknowns)
	p.substitute()
	return regularity
}

// differentiate sets the column of an unknown, and returns a bound on its entries.
func (p *polisher) differentiate(j int) (largest float64) {
	column := p.column(j)
	for i := range column {
		var sum complex128
		var bound float64
		for _, s := range p.slopes[j*p.equations+i] {
			sum += scaled(s.exponent*p.Values[s.coefficient], p.powers[s.term])
			bound += s.exponent * p.Bounds[s.coefficient] * p.sizes[s.term]
		}
		weight := p.weights[i] * p.sizes[1+j]
		column[i], largest = scaled(weight, sum), max(largest, weight*bound)
	}
	return largest
}

// project takes the earlier columns off one, by Gram and Schmidt.
func (p *polisher) project(j int) {
	column := p.column(j)
	for k := range j {
		earlier, share := p.column(k), complex128(0)
		for i, z := range earlier {
			share += cmplx.Conj(z) * column[i]
		}
		for i, z := range earlier {
			column[i] -= share * z
		}
		p.shares(j)[k] = share
	}
}

// normalize scales a column to length 1, or clears it if it is only noise. It returns the length.
func normalize(column []complex128, noise float64) (length float64) {
	for _, z := range column {
		length += real(z)*real(z) + imag(z)*imag(z)
	}
	if length = math.Sqrt(length); length <= noise {
		clear(column)
		return 0
	}
	for i, z := range column {
		column[i] = scaled(1/length, z)
	}
	return length
}

// substitute solves the triangle for the values, and with no cancelling for any of size 1.
func (p *polisher) substitute() {
	copy(p.step, p.shares(p.unknowns))
	clear(p.sensitivity)
	for j := p.unknowns - 1; j >= 0; j-- {
		shares := p.shares(j)
		inverse := 1 / cmp.Or(real(shares[j]), 1)
		step, sensitivity := scaled(inverse, p.step[j]), inverse*(1+p.sensitivity[j])
		for k := range j {
			p.step[k] -= step * shares[k]
			p.sensitivity[k] += sensitivity * sumNorm(shares[k])
		}
		p.step[j], p.sensitivity[j] = scaled(p.sizes[1+j], step), p.sizes[1+j]*sensitivity
	}
}
