package univariate

import (
	"math/big"
	"math/rand/v2"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
)

// SquareFree returns the product of the distinct irreducible factors of a monic p. In
// an infinite field of characteristic q, it may lack a q-th root, and then returns nil.
//
// The gcd with the derivative takes each factor once less, but keeps those whole whose
// exponent q divides. What is left of it without the others is a polynomial in t^q.
func (r Ring[E]) SquareFree(p Poly[E]) Poly[E] {
	rest := r.GCD(p, r.Derivative(p))
	simple, q := r.Quotient(p, rest), r.Characteristic()
	if q.Sign() == 0 || q.Cmp(big.NewInt(int64(rest.Degree()))) > 0 {
		return simple
	}
	rest = r.Quotient(rest, r.GCD(rest, r.Power(simple, big.NewInt(int64(len(rest))), rest)))
	if rest.Degree() <= 0 {
		return simple
	}
	var root Poly[E]
	for i := 0; i < len(rest); i += int(q.Int64()) {
		c, ok := r.frobeniusRoot(rest[i], int(q.Int64()))
		if !ok {
			return nil
		}
		root = append(root, c)
	}
	return r.Product(simple, r.SquareFree(root))
}

// frobeniusRoot returns the q-th root of c. In a finite field of characteristic q,
// taking q-th powers again and again leads back to c.
func (r Ring[E]) frobeniusRoot(c E, q int) (root E, ok bool) {
	const mostSteps = 1 << 12
	root = c
	for step := 0; step < mostSteps && r.Run.Err() == nil; step++ {
		power := lincomb.Power(r.Field, root, q)
		if field.Equal(r.Field, power, c) {
			return root, true
		}
		root = power
	}
	return root, false
}

// LinearPart returns the product of the distinct linear factors of a monic p over a
// built-in field of q elements, which is its gcd with t^q − t.
func (r Ring[E]) LinearPart(p Poly[E]) Poly[E] {
	k, _ := builtin.AsFinite(r.Field)
	t := r.Linear(r.Zero())
	return r.GCD(p, r.Difference(r.Power(t, k.Size, p), t))
}

// Roots returns the distinct roots of a monic p over a built-in finite field. A gcd splits
// off about half of them at a time (Cantor and Zassenhaus).
func (r Ring[E]) Roots(p Poly[E]) (roots []E) {
	k, _ := builtin.AsFinite(r.Field)
	random, bytes := rand.NewChaCha8([32]byte{}), make([]byte, k.Size.BitLen()/8+2)
	open := []Poly[E]{r.LinearPart(p)}
	for len(open) > 0 && r.Run.Err() == nil {
		f := open[len(open)-1]
		open = open[:len(open)-1]
		switch {
		case f.Degree() == 1:
			roots = append(roots, r.Sub(r.Zero(), f[0]))
		case f.Degree() > 1:
			random.Read(bytes)
			number := new(big.Int).SetBytes(bytes)
			part := r.GCD(f, r.halving(k.Size, k.Element(number.Mod(number, k.Size)), f))
			open = append(open, part, r.Quotient(f, part))
		}
	}
	return roots
}

// halving returns, modulo f, a polynomial that vanishes on about half of a field of q
// elements: where t + c is a square or, for an even q, where c·t has the trace 0.
func (r Ring[E]) halving(q *big.Int, c E, f Poly[E]) Poly[E] {
	if q.Bit(0) == 1 {
		return r.Difference(r.Power(r.Linear(c), new(big.Int).Rsh(q, 1), f), Poly[E]{r.One()})
	}
	multiple := r.Trim([]E{r.Zero(), c})
	trace := multiple
	for range q.BitLen() - 2 {
		trace = r.Difference(r.Remainder(r.Product(trace, trace), f), multiple)
	}
	return trace
}
