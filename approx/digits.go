package approx

import (
	"encoding/json"
	"math"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// A relation is written in the coordinates of the points. Each coefficient gets the digits that
// matter to its values among them, and no others.

// A decimalSum has decimal fractions for its coefficients, and descending terms.
type decimalSum = []lincomb.Monomial[*big.Rat]

// log10 returns the logarithm of a positive number of any size.
func log10(x *big.Float) float64 {
	var mantissa big.Float
	exponent := x.MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return math.Log10(m) + float64(exponent)*math.Log10(2)
}

// lastPlace returns the logarithm of the change in the values of r that is a slack in the frame.
func (r Relation) lastPlace(slack float64) float64 { return math.Log10(slack) + log10(r.scale()) }

// placeOf returns the last decimal place that the coefficient of a term needs, from that of the values.
func (box *frame) placeOf(t term.Term, place float64) int {
	for j, e := range t.Powers() {
		place -= float64(e) * (math.Log10(math.Abs(box.centre[j])/2+box.half[j]/2) + math.Log10(2))
	}
	return int(math.Floor(place))
}

// vector expands r, and rounds it within a slack.
func (r Relation) vector(slack float64) decimalSum {
	terms, box, last := r.terms(), r.basis.frame, r.lastPlace(slack)
	expanded, sum := box.expand(terms, r.coefficients), decimalSum{{Term: r.corner, Coefficient: big.NewRat(1, 1)}}
	for i, t := range slices.Backward(terms[:len(terms)-1]) {
		f := box.factors[t.Position]
		c, _ := expanded[i].Quo(&expanded[i], &expanded[len(terms)-1]).Rat(nil)
		if c = decimal.Round(c, box.placeOf(t.Term, last-(log10(f.divisor)+math.Log10(f.size)))); c.Sign() != 0 {
			sum = append(sum, lincomb.Monomial[*big.Rat]{Term: t, Coefficient: c})
		}
	}
	return sum
}

// poly is vector with the f_k multiplied out.
func (r Relation) poly(slack float64) (sum decimalSum) {
	if r.basis.free.IsRing() {
		return r.vector(slack)
	}
	p, _ := r.basis.ideal.Expand(vectorOf(r.basis.free, r.vector(slack/100))) // it is of that module
	last := r.lastPlace(slack)
	for t, c := range p.All() {
		if c = decimal.Round(c, r.basis.frame.placeOf(t, last)); c.Sign() != 0 {
			sum = append(sum, lincomb.Monomial[*big.Rat]{Term: t.At(0), Coefficient: c})
		}
	}
	slices.SortFunc(sum, func(a, b lincomb.Monomial[*big.Rat]) int { return r.basis.ordering.Compare(b.Term, a.Term) })
	return sum
}

func vectorOf(free *module.Free[*big.Rat], sum decimalSum) module.Vector[*big.Rat] {
	terms, coefficients := make([]term.ModuleTerm, len(sum)), make([]*big.Rat, len(sum))
	for i, m := range sum {
		terms[i], coefficients[i] = m.Term, m.Coefficient
	}
	v, _ := free.FromTerms(terms, coefficients) // they are its terms
	return v
}

// finest is the slack of full precision.
func (r Relation) finest() float64 { return r.noise / 4 }

// Vector returns r in the coordinates of the points. Its coefficients are decimal fractions, of
// as many digits as keep its full precision. Far from the origin that is more than a float64
// holds.
func (r Relation) Vector() module.Vector[*big.Rat] {
	return vectorOf(r.basis.free, r.vector(r.finest()))
}

// Poly is [Relation.Vector] as a polynomial. Within a subideal, e_k is replaced by f_k.
func (r Relation) Poly() poly.Poly[*big.Rat] {
	return vectorOf(module.FromRing(r.basis.free.Ring()), r.poly(r.finest())).Entries()[0]
}

func text(free *module.Free[*big.Rat], sum decimalSum) string {
	return lincomb.FormatWith(decimal.Text, staircase.NotationOf(free), sum)
}

// String returns the polynomial, with as many digits as keep its distance to about a hundredth.
func (r Relation) String() string {
	return text(module.FromRing(r.basis.free.Ring()), r.poly(max(r.values/100/float64(len(r.coefficients)), 100*r.noise)))
}

// MarshalJSON writes the polynomial to full precision, within a subideal also the vector, and
// the distance. It cannot be read back.
func (r Relation) MarshalJSON() ([]byte, error) {
	report := struct {
		Polynomial string  `json:"polynomial"`
		Vector     string  `json:"vector,omitempty"`
		Distance   float64 `json:"distance"`
	}{Polynomial: text(module.FromRing(r.basis.free.Ring()), r.poly(r.finest())), Distance: r.distance}
	if free := r.basis.free; !free.IsRing() {
		report.Vector = text(free, r.vector(r.finest()))
	}
	return json.Marshal(report)
}
