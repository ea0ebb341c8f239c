package approx

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// Powers of the coordinates are nearly dependent, all the more far from the origin. So each
// axis is mapped onto [−1, 1], and a term stands for the product of Chebyshev's polynomials
// of its exponents. On an order module these span the same space as the terms do. Gradients
// take one unit of length for all axes, so that a distance keeps its meaning.

// A frame is the box around the points, and the polynomials f_k in its coordinates.
type frame struct {
	centre, half []float64 // of each side
	unit         float64   // the longest half
	factors      []factor
}

// A factor is an f_k in the coordinates of the box, divided by its largest coefficient.
type factor struct {
	monomials []lincomb.Monomial[float64]
	divisor   *big.Float
	// size and slope bound it and its gradient in the box.
	size, slope float64
}

func newFrame(run *work.Run, ring *poly.Ring[*big.Rat], points [][]float64, tolerance float64, f []poly.Poly[*big.Rat]) (*frame, error) {
	low, high, box := slices.Clone(points[0]), slices.Clone(points[0]), &frame{}
	for _, point := range points {
		for j, x := range point {
			low[j], high[j] = min(low[j], x), max(high[j], x)
		}
	}
	for j := range low {
		box.centre, box.half = append(box.centre, low[j]/2+high[j]/2), append(box.half, high[j]/2-low[j]/2)
		box.unit = max(box.unit, box.half[j])
	}
	box.unit = cmp.Or(box.unit, tolerance)

	x := lincomb.Expansion[*big.Rat]{Arithmetic: lincomb.Over(ring.Field()), Run: run}
	images := make([]lincomb.Sum[*big.Rat], len(low))
	for j := range images {
		box.half[j] = cmp.Or(box.half[j], box.unit)
		box.half[j] = max(box.half[j], box.unit*epsilon)
		centre, half := new(big.Rat).SetFloat64(box.centre[j]), new(big.Rat).SetFloat64(box.half[j])
		images[j] = x.Add(x.Single(centre, term.ModuleTerm{}), x.Single(half, term.Variable(j).At(0)))
	}
	vectors, err := module.FromRing(ring).FromPolys(f)
	if err != nil {
		return nil, err
	}
	for _, v := range vectors {
		moved, err := x.Substitute(x.Of(v.All()), images)
		if err != nil {
			return nil, err
		}
		box.factors = append(box.factors, box.newFactor(moved))
	}
	return box, nil
}

func (box *frame) newFactor(p lincomb.Sum[*big.Rat]) factor {
	largest := new(big.Rat)
	for _, m := range p {
		if size := new(big.Rat).Abs(m.Coefficient); size.Cmp(largest) > 0 {
			largest = size
		}
	}
	f := factor{divisor: big.NewFloat(1)}
	if len(p) > 0 {
		f.divisor.SetPrec(128).SetRat(largest)
	}
	for _, m := range p {
		c, _ := new(big.Rat).Quo(m.Coefficient, largest).Float64()
		f.monomials, f.size = append(f.monomials, lincomb.Monomial[float64]{Term: m.Term, Coefficient: c}), f.size+math.Abs(c)
		for j, e := range m.Term.Term.Powers() {
			f.slope += math.Abs(c) * float64(e) * box.unit / box.half[j]
		}
	}
	return f
}

// expand turns a combination of the polynomials for the terms of an order module into one of
// the terms themselves. Far from the origin its coefficients cancel, so they get as many bits
// more as that can cost.
func (box *frame) expand(terms []term.ModuleTerm, coefficients []float64) []big.Float {
	index, lost, degrees := make(map[term.ModuleTerm]int, len(terms)), 0.0, make([]int, len(box.centre))
	for i, t := range terms {
		index[t] = i
		bits := 0.0
		for j, e := range t.Term.Powers() {
			degrees[j], bits = max(degrees[j], e), bits+float64(e)*(3+max(0, math.Log2(math.Abs(box.centre[j]))-math.Log2(box.half[j])))
		}
		lost = max(lost, bits)
	}
	precision := uint(128 + lost)
	sum := make([]big.Float, len(terms))
	for i, t := range terms {
		sum[i].SetPrec(precision).Quo(big.NewFloat(coefficients[i]), box.factors[t.Position].divisor)
	}
	product := new(big.Float).SetPrec(precision)
	for j, degree := range degrees {
		powers, next := box.inPowers(j, degree, precision), make([]big.Float, len(terms))
		for i, t := range terms {
			polynomial := powers[t.Term.Exponent(j)]
			for e := range slices.Backward(polynomial) {
				next[index[t]].Add(&next[index[t]], product.Mul(&sum[i], &polynomial[e]))
				t.Term, _ = t.Term.Div(term.Variable(j))
			}
		}
		sum = next
	}
	return sum
}

// inPowers returns the coefficients of T_0 to T_degree as polynomials in a variable.
func (box *frame) inPowers(variable, degree int, precision uint) [][]big.Float {
	number := func(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(x) }
	slope := number(1)
	slope.Quo(slope, number(box.half[variable]))
	offset := number(-box.centre[variable])
	offset.Mul(offset, slope)

	powers, product := [][]big.Float{{*number(1)}, {*offset, *slope}}, number(0)
	for e := 2; e <= degree; e++ {
		next := make([]big.Float, e+1)
		for i := range powers[e-1] {
			twice := new(big.Float).SetMantExp(&powers[e-1][i], 1)
			next[i].Add(&next[i], product.Mul(twice, offset))
			next[i+1].Mul(twice, slope)
		}
		for i := range powers[e-2] {
			next[i].Sub(&next[i], &powers[e-2][i])
		}
		powers = append(powers, next)
	}
	return powers
}
