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
// generators up to that degree, and that span is largest if the generators are
// generic. For at most n + r of them in rank r, the Buchsbaum-Rim complex of
// their homogenizations is then exact. So the codimension of the span is at
// least the coefficient of t^d in
//
//	(r − e_1 + Σ_k (−1)^k · C(r+k−1, k) · e_(r+1+k)) / (1 − t)^(n+1),
//
// where e_j is the j-th elementary symmetric function of the t^deg g. For an
// ideal the numerator is Π (1 − t^deg g), that of a regular sequence.
//
// Once the pivots have brought the columns down to that number, all remaining
// relations must reduce to zero, and are skipped.

// A census tracks how far the columns are complete.
type census struct {
	degree     int32   // the columns are all terms outside L up to this degree, ascending
	generators []int32 // their degrees
	failed     int32   // the degree at which it was given up
	afforded   int     // columns that cost no more than other work that is done anyway
	input      int     // the number of their terms
}

// listColumns extends the census up to a degree. It gives up for good once the
// terms outside L far outnumber the rules, the terms of the input and those of the
// latest triangle.
func (e *engine[E]) listColumns(degree int32) error {
	const factor, floor, mostExponents = 6, 5000, 1 << 24
	allowed := min(floor+factor*(len(e.ruled)+e.census.input)+e.census.afforded, mostExponents/(e.terms.n+1))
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
				e.census.degree, e.census.failed = abandoned, last+1
				return nil
			}
			// Each term is reached once: from its quotient by its last variable.
			for j := int32(e.terms.n - 1); j >= 0; j-- {
				if next = append(next, e.terms.mul(t, j)); e.terms.variables[j].of(e.terms.key(t)) > 0 {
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
	const affordable = 1 << 22
	n, rank, degrees := e.terms.n, len(e.corners.positions), e.census.generators
	if size := float64(len(degrees) + n + rank); e.fell || e.census.degree != degree || len(degrees) > n+rank || size*size*float64(degree+1) > affordable {
		return math.MaxInt
	}
	return len(e.columns) - genericCodimension(n, rank, degrees, int(degree))
}

// genericCodimension returns the coefficient of t^d in the series above. Sums on
// the way may wrap around, which does not change a result that fits.
func genericCodimension(n, rank int, degrees []int32, d int) int {
	symmetric := make([][]int, len(degrees)+2) // the coefficients of each e_j
	for j := range symmetric {
		symmetric[j] = make([]int, d+1)
	}
	symmetric[0][0] = 1
	for _, g := range degrees {
		for j := len(degrees); j > 0; j-- {
			for i := int(g); i <= d; i++ {
				symmetric[j][i] += symmetric[j-1][i-int(g)]
			}
		}
	}
	series, signedBinomials := make([]int, d+1), make([]int, len(symmetric))
	series[0], signedBinomials[0] = rank, 1
	divide(signedBinomials, -1, rank)
	for i := range series {
		series[i] -= symmetric[1][i]
		for j := rank + 1; j <= len(degrees); j++ {
			series[i] += signedBinomials[j-rank-1] * symmetric[j][i]
		}
	}
	divide(series, +1, n+1)
	return series[d]
}

// divide divides a power series by (1 − sign·t)^power.
func divide(series []int, sign, power int) {
	for range power {
		for i := 1; i < len(series); i++ {
			series[i] += sign * series[i-1]
		}
	}
}
