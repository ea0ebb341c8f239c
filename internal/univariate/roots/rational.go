package roots

import (
	"math/big"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/univariate"
	"github.com/borderbasis/borderbasis/internal/work"
)

// Rational returns the rational roots of a square-free polynomial.
//
// Modulo a prime that keeps the polynomial square-free, they are among its
// roots, which Newton's method lifts to a power of the prime. A rational root
// times the leading coefficient is an integer no larger than that coefficient
// plus the largest other one, so a high enough power shows it. Each candidate
// is then tested exactly.
func Rational(run *work.Run, coefficients []big.Int) (roots []*big.Rat, err error) {
	f := make([]*big.Int, len(coefficients))
	for i := range f {
		f[i] = &coefficients[i]
	}
	lead, bits := f[len(f)-1], 0
	for _, c := range f {
		bits = max(bits, c.BitLen()+3)
	}
	prime, residues, err := simpleRoots(run, f)
	if err != nil {
		return nil, err
	}
	for _, residue := range residues {
		x, modulus := new(big.Int).SetUint64(residue), new(big.Int).SetUint64(prime)
		for modulus.BitLen() <= bits {
			value, slope, err := evaluate(run, f, x, modulus.Mul(modulus, modulus))
			if err != nil {
				return nil, err
			}
			x.Mod(x.Sub(x, value.Mul(value, slope.ModInverse(slope, modulus))), modulus)
		}
		if x.Mod(x.Mul(x, lead), modulus); x.BitLen() >= bits-1 {
			x.Sub(x, modulus)
		}
		if root := new(big.Rat).SetFrac(x, lead); x.BitLen() < bits && divides(root, f) {
			roots = append(roots, root)
		}
	}
	return roots, run.Err()
}

// simpleRoots returns a prime modulo which f keeps its degree and stays
// square-free, and its roots there. All but finitely many primes will do.
func simpleRoots(run *work.Run, f []*big.Int) (prime uint64, roots []uint64, err error) {
	for prime = 1 << 20; run.Err() == nil; prime++ {
		k, err := field.NewPrime(prime)
		if err != nil {
			continue
		}
		ring, reduced := univariate.Ring[uint64]{Field: k, Run: run}, make(univariate.Poly[uint64], len(f))
		for i, c := range f {
			reduced[i] = k.FromInt(c)
		}
		if reduced[len(f)-1] != 0 && ring.GCD(reduced, ring.Derivative(reduced)).Degree() == 0 {
			roots = ring.Roots(ring.GCD(reduced, nil))
			break
		}
	}
	return prime, roots, run.Err()
}

// evaluate returns f(x) and f'(x) modulo m.
func evaluate(run *work.Run, f []*big.Int, x, m *big.Int) (value, slope *big.Int, err error) {
	value, slope = new(big.Int), new(big.Int)
	for i := len(f) - 1; i >= 0 && err == nil; i-- {
		slope.Mod(slope.Add(slope.Mul(slope, x), value), m)
		value.Mod(value.Add(value.Mul(value, x), f[i]), m)
		err = run.Err()
	}
	return value, slope, err
}

// divides reports whether b·t − a divides f over the integers, which by Gauss's
// lemma says whether a/b in lowest terms is a root.
func divides(root *big.Rat, f []*big.Int) bool {
	var carry, remainder big.Int
	bound := 0 // on the bits of a factor's coefficients, after Mignotte
	for _, c := range f {
		bound = max(bound, c.BitLen()+2*len(f))
	}
	for i := len(f) - 1; i > 0; i-- {
		carry.QuoRem(carry.Add(&carry, f[i]), root.Denom(), &remainder)
		if remainder.Sign() != 0 || carry.BitLen() > bound {
			return false
		}
		carry.Mul(&carry, root.Num())
	}
	return carry.Add(&carry, f[0]).Sign() == 0
}
