package univariate

import (
	"math/big"
	"math/rand/v2"
)

// SquareFree returns the product of the distinct irreducible factors of a monic
// p. The characteristic must be 0 or above the degree.
func (r Ring[E]) SquareFree(p Poly[E]) Poly[E] { return r.Quotient(p, r.GCD(p, r.Derivative(p))) }

// ByMultiplicity returns monic, square-free s_1, s_2, ... with
// p = s_1·s_2²·s_3³···, by Yun's algorithm. The characteristic must be 0 or
// above the degree.
func (r Ring[E]) ByMultiplicity(p Poly[E]) (factors []Poly[E]) {
	common := r.GCD(p, r.Derivative(p))
	rest, weighted := r.Quotient(p, common), r.Quotient(r.Derivative(p), common)
	for rest.Degree() > 0 && r.Run.Err() == nil {
		weighted = r.Difference(weighted, r.Derivative(rest))
		factor := r.GCD(rest, weighted)
		factors, rest, weighted = append(factors, factor), r.Quotient(rest, factor), r.Quotient(weighted, factor)
	}
	return factors
}

// Roots returns the distinct roots of a monic p over a prime field.
//
// The gcd with t^q − t is their product. The roots a for which a + c is a
// square are about half of them for a random c, and a gcd splits those off
// (Cantor and Zassenhaus).
func (r Ring[E]) Roots(p Poly[E]) (roots []E) {
	q, t := r.Characteristic(), r.Linear(r.Zero())
	if q.BitLen() == 2 { // 2 or 3
		for a := range q.Int64() {
			if x := r.FromInt(big.NewInt(a)); r.IsZero(r.Value(p, x)) {
				roots = append(roots, x)
			}
		}
		return roots
	}
	random, half := rand.New(rand.NewPCG(1, 2)), new(big.Int).Rsh(q, 1)
	open := []Poly[E]{r.GCD(p, r.Difference(r.Power(t, q, p), t))}
	for len(open) > 0 && r.Run.Err() == nil {
		f := open[len(open)-1]
		open = open[:len(open)-1]
		switch {
		case f.Degree() == 1:
			roots = append(roots, r.Sub(r.Zero(), f[0]))
		case f.Degree() > 1:
			shifted := r.Linear(r.FromInt(big.NewInt(random.Int64())))
			part := r.GCD(f, r.Difference(r.Power(shifted, half, f), Poly[E]{r.One()}))
			open = append(open, part, r.Quotient(f, part))
		}
	}
	return roots
}
