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
	starts []int
	steps  [][2]int32
	values int
	terms  []int32 // the value of each coefficient's term
	// slopes has the summands of each equation's derivative by each variable.
	slopes [][]slope
}

type slope struct {
	coefficient, term int32
	exponent          float64
}

func newSystem(f *template.Family) *system {
	n, products := len(f.Unknowns), template.NewProducts(len(f.Unknowns))
	s := &system{starts: f.Starts, slopes: make([][]slope, f.Equations()*n)}
	for i := range f.Equations() {
		for c := f.Starts[i]; c < f.Starts[i+1]; c++ {
			s.terms = append(s.terms, products.Number(f.Terms[c]))
			for j, e := range f.Terms[c].Powers() {
				lower, _ := f.Terms[c].Div(term.Variable(j))
				s.slopes[j*f.Equations()+i] = append(s.slopes[j*f.Equations()+i], slope{int32(c), products.Number(lower), float64(e)})
			}
		}
	}
	s.steps, s.values = products.Steps, products.Len()
	return s
}

// A polisher is the memory for the method of Gauss and Newton.
//
// It measures each equation by the sum of the sizes of its summands, and each derivative likewise.
// So no scaling of equations or variables changes what it does, and its matrix is near singular
// only where summands cancel. A coordinate near zero is raised a little for that.
type polisher struct {
	*system
	coefficients []float64
	values       []complex128
	sizes        []float64
	weights      []float64    // of the equations
	matrix       []complex128 // by column: the derivatives, and then the values
	triangle     []complex128
	trial, step  []complex128
}

func newPolisher(s *system, coefficients []float64, n int) polisher {
	m := len(s.starts) - 1
	return polisher{
		system: s, coefficients: coefficients, values: make([]complex128, s.values), sizes: make([]float64, s.values),
		weights: make([]float64, m), matrix: make([]complex128, m*(n+1)), triangle: make([]complex128, n*(n+1)),
		trial: make([]complex128, n), step: make([]complex128, n),
	}
}

func scaled(c float64, z complex128) complex128 { return complex(c*real(z), c*imag(z)) }

// abs is cmplx.Abs, which it needs only for extreme numbers.
func abs(z complex128) float64 {
	if square := real(z)*real(z) + imag(z)*imag(z); square > 1e-290 && square < 1e290 {
		return math.Sqrt(square)
	}
	return cmplx.Abs(z)
}

// reach returns the size of the largest coordinate, or 1 at the origin.
func reach(point []complex128) (largest float64) {
	for _, x := range point {
		largest = max(largest, size(x))
	}
	return cmp.Or(largest, 1)
}

// measure sets the sizes of the terms, for coordinates of at least a given size, and the weights to
// their sum in each equation.
func (p *polisher) measure(point []complex128, least float64) {
	for j, x := range point {
		p.sizes[1+j] = max(abs(x), least)
	}
	template.Multiply(p.sizes, p.steps)
	for i := range p.weights {
		sum, terms := 0.0, p.terms[p.starts[i]:p.starts[i+1]]
		for k, c := range p.coefficients[p.starts[i]:][:len(terms)] {
			sum += math.Abs(c) * p.sizes[terms[k]]
		}
		p.weights[i] = sum
	}
}

// residual returns that of a point, or NaN. It leaves what linearize needs.
func (p *polisher) residual(point []complex128) (residual float64) {
	copy(p.values[1:], point)
	template.Multiply(p.values, p.steps)
	p.measure(point, 0)
	values := p.matrix[len(point)*len(p.weights):]
	for i, weight := range p.weights {
		var sum complex128
		terms := p.terms[p.starts[i]:p.starts[i+1]]
		for k, c := range p.coefficients[p.starts[i]:][:len(terms)] {
			sum += scaled(c, p.values[terms[k]])
		}
		if values[i] = sum; math.IsInf(weight, 0) {
			return math.NaN()
		}
		if weight != 0 {
			residual = max(residual, abs(sum)/weight)
		}
	}
	return residual
}

// linearize sets the step from the point of the last residual, by Gram and Schmidt. It returns
// about how far the matrix is from singular, between 0 and 1.
func (p *polisher) linearize(point []complex128) (regularity float64) {
	m, n, least := len(p.weights), len(point), 1e-6*min(1, reach(point))
	if slices.ContainsFunc(point, func(x complex128) bool { return size(x) < least }) {
		p.measure(point, least)
	}
	for i, weight := range p.weights {
		if weight != 0 {
			p.weights[i] = 1 / weight
		}
		p.matrix[n*m+i] = scaled(p.weights[i], p.matrix[n*m+i])
	}

	regularity = 1
	for j := range n + 1 {
		column, shares, largest := p.matrix[j*m:][:m], p.triangle[j*n:][:n], 0.0
		for i := 0; i < m && j < n; i++ {
			var sum complex128
			var bound float64
			for _, s := range p.slopes[j*m+i] {
				c := s.exponent * p.coefficients[s.coefficient]
				sum, bound = sum+scaled(c, p.values[s.term]), bound+math.Abs(c)*p.sizes[s.term]
			}
			weight := p.weights[i] * p.sizes[1+j]
			column[i], largest = scaled(weight, sum), max(largest, weight*bound)
		}
		for k := range j {
			earlier, share := p.matrix[k*m:][:m], complex128(0)
			for i, z := range earlier {
				share += cmplx.Conj(z) * column[i]
			}
			for i, z := range earlier {
				column[i] -= share * z
			}
			shares[k] = share
		}
		if j < n {
			length := normalize(column, 8*epsilon*largest)
			shares[j], regularity = complex(length, 0), min(regularity, length/cmp.Or(largest, 1))
		}
	}

	copy(p.step, p.triangle[n*n:])
	for j := n - 1; j >= 0; j-- {
		shares := p.triangle[j*n:][:n]
		p.step[j] = scaled(1/cmp.Or(real(shares[j]), 1), p.step[j])
		for k := range j {
			p.step[k] -= p.step[j] * shares[k]
		}
		p.step[j] = scaled(p.sizes[1+j], p.step[j])
	}
	return regularity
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

const (
	// perfect is a residual that rounding errors explain, and acceptable the largest of a solution.
	perfect    = 4 * epsilon
	acceptable = 1e-9
)

// polish moves a point to the least residual that it reaches.
func (p *polisher) polish(point []complex128) (residual, regularity float64) {
	const mostSteps = 20
	copy(p.trial, point)
	residual = math.Inf(1)
	for range mostSteps {
		now, before := p.residual(p.trial), residual
		if now < residual {
			copy(point, p.trial)
			residual, regularity = now, p.linearize(p.trial)
		} else if residual > acceptable {
			p.linearize(p.trial)
		}
		if residual <= perfect || residual <= acceptable && !(now < before/2) {
			return residual, regularity
		}
		for j, step := range p.step {
			p.trial[j] -= step
			if size(p.trial[j]) < 1e-12*size(step) { // else a coordinate 0 shrinks until it underflows
				p.trial[j] = 0
			}
		}
	}
	if residual <= acceptable {
		return residual, regularity
	}
	return p.snap(point, residual)
}

// snap tries zero for the smallest coordinates of the last trial. An equation such as x·y = 0 has
// the residual 1 anywhere else, however near.
func (p *polisher) snap(point []complex128, residual float64) (float64, float64) {
	small := max(1e-6*reach(p.trial), 1e-12)
	for range p.trial {
		smallest := -1
		for j, x := range p.trial {
			if x != 0 && size(x) < small && (smallest < 0 || size(x) < size(p.trial[smallest])) {
				smallest = j
			}
		}
		if smallest < 0 {
			break
		}
		p.trial[smallest] = 0
		if now := p.residual(p.trial); now <= acceptable {
			copy(point, p.trial)
			return now, p.linearize(point)
		}
	}
	return residual, 0
}
