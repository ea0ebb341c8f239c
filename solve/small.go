package solve

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/internal/univariate"
)

// A fraction is small enough to be told from its residue modulo one of the primes.
type fraction struct{ numerator, denominator int64 }

// smallFraction returns the one with a residue, if there is one.
func smallFraction(residue, prime uint64) (f fraction, ok bool) {
	const most = 1 << 14
	r0, r1, t0, t1 := int64(prime), int64(residue), int64(0), int64(1)
	for r1 >= most {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-q*t1
	}
	if t1 < 0 {
		r1, t1 = -r1, -t1
	}
	return fraction{r1, t1}, t1 < most
}

func (f fraction) rat() *big.Rat { return big.NewRat(f.numerator, f.denominator) }

func (f fraction) compare(g fraction) int {
	return cmp.Compare(f.numerator*g.denominator, g.numerator*f.denominator)
}

// among reports whether the residue of f is one of some ascending ones.
func (f fraction) among(residues []uint64, prime uint64) bool {
	p, residue := new(big.Int).SetUint64(prime), big.NewInt(f.denominator)
	if residue.ModInverse(residue, p) == nil {
		return false
	}
	_, found := slices.BinarySearch(residues, residue.Mod(residue.Mul(residue, big.NewInt(f.numerator)), p).Uint64())
	return found
}

// A smallPoint is a solution whose coordinates are small fractions.
type smallPoint struct {
	coordinates  []fraction
	multiplicity int
}

func (p smallPoint) compare(q smallPoint) int {
	return cmp.Or(slices.CompareFunc(p.coordinates, q.coordinates, fraction.compare), p.multiplicity-q.multiplicity)
}

// smallPoints returns the solutions in ascending order if all are small, given the roots
// of the form modulo a prime. Nothing then needs lifting, where the polynomials would
// take more primes the more points there are. Few residues belong to a fraction this
// small by chance, and the other full runs then disagree.
func smallPoints(k univariate.Ring[uint64], e elimination[uint64], roots []uint64) (points []smallPoint) {
	const mostHeight = 1 << 20
	if len(roots) < e.values.Degree() {
		return nil
	}
	prime, derivative := k.Characteristic().Uint64(), k.Derivative(e.values)
	for _, root := range roots {
		weight := k.Value(e.weights, root)
		if k.Run.Err() != nil {
			return nil
		}
		point, inverse := smallPoint{multiplicity: int(k.Mul(weight, k.Inv(k.Value(derivative, root))))}, k.Inv(weight)
		for _, numerator := range e.numerators {
			f, ok := smallFraction(k.Mul(k.Value(numerator, root), inverse), prime)
			if !ok || max(f.numerator, -f.numerator)*f.denominator > mostHeight {
				return nil
			}
			point.coordinates = append(point.coordinates, f)
		}
		points = append(points, point)
	}
	slices.SortFunc(points, smallPoint.compare)
	return points
}

func (p smallPoint) solution(digits int) Solution {
	s := Solution{Multiplicity: p.multiplicity}
	for _, f := range p.coordinates {
		s.Coordinates = append(s.Coordinates, exactCoordinate(f.rat(), digits))
	}
	return s
}
