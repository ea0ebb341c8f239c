package engine

import (
	"math"
	"slices"

	"github.com/borderbasis/borderbasis/term"
)

// While the terms outside L are few, the engine gives all of them columns, in
// ascending order, before it needs them. Rules then never have to be renumbered,
// and the number of columns is the Hilbert function of L.
//
// That number often shows that a round is finished. Until the first fall, all
// the engine knows in degree d lies in the span of the products of terms and
// generators up to that degree. For at most n + 1 generators of an ideal, that
// span is largest if they are generic: their homogenizations then form a regular
// sequence, and its codimension is the coefficient of t^d in
//
//	Π (1 − t^deg g) / (1 − t)^(n+1).
//
// Once the pivots have brought the columns down to that number, all remaining
// relations must reduce to zero, and are skipped.

// A census tracks how far the columns are complete.
type census struct {
	degree     int32   // the columns are all terms outside L up to this degree, ascending
	generators []int32 // their degrees
	input      int     // the number of their terms
}

// listColumns extends the census up to a degree. It gives up for good once the
// terms outside L far outnumber the rules and the terms of the input.
func (e *engine[E]) listColumns(degree int32) error {
	const factor, floor, mostExponents = 6, 5000, 1 << 24
	allowed := min(floor+factor*(len(e.ruled)+e.census.input), mostExponents/(e.terms.n+1))
	for ; e.census.degree != abandoned && e.census.degree < degree; e.census.degree++ {
		last, next := e.census.degree, []id(nil)
		for k := 0; last < 0 && k < len(e.corners.positions); k++ {
			next = append(next, e.terms.of(term.ModuleTerm{Position: k}))
		}
		for _, t := range slices.Backward(e.columns) {
			if e.terms.degree(t) < last {
				break
			}
			if len(e.columns)+len(next)+e.terms.n > allowed {
				e.census.degree = abandoned
				return nil
			}
			// Each term is reached once: from its quotient by its last variable.
			for j := int32(e.terms.n - 1); j >= 0; j-- {
				if next = append(next, e.terms.mul(t, j)); e.terms.exponents(t)[j] > 0 {
					break
				}
			}
			if err := e.account(); err != nil {
				return err
			}
		}
		if len(next) == 0 {
			e.census.degree = degree
			break
		}
		e.addColumns(slices.DeleteFunc(next, e.corners.covers))
	}
	return nil
}

// abandoned is the degree of a census that was given up.
const abandoned = -2

// mostPivots bounds the pivots that the round of a degree can find.
func (e *engine[E]) mostPivots(degree int32) int {
	n := e.terms.n
	if e.fell || e.census.degree != degree || len(e.corners.positions) != 1 || len(e.census.generators) > n+1 || int(degree) > len(e.columns) {
		return math.MaxInt
	}
	// No coefficient on the way exceeds the result, or that the number of columns.
	series := make([]int, degree+1)
	series[0] = 1
	for j := range n + 1 {
		for i := int(degree); j < len(e.census.generators) && i >= int(e.census.generators[j]); i-- {
			series[i] -= series[i-int(e.census.generators[j])]
		}
		for i := 1; i < len(series); i++ {
			series[i] += series[i-1]
		}
	}
	return len(e.columns) - series[degree]
}
