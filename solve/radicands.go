package solve

import (
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/internal/work"
)

// independentRadicands returns integers of which each radicand is a product, up to a
// square: first −1 if one is negative, and then coprime non-squares. No product of those
// is a square, so their roots generate a field, in which √6 is √2·√3.
func independentRadicands(run *work.Run, radicands []*big.Rat) (base []*big.Int, err error) {
	var open []*big.Int
	for _, c := range radicands {
		open = append(open, new(big.Int).Abs(c.Num()), c.Denom())
	}
	for len(open) > 0 {
		if err := run.Err(); err != nil {
			return nil, err
		}
		n, common := open[0], new(big.Int)
		open = open[1:]
		if n.BitLen() <= 1 {
			continue
		}
		i := slices.IndexFunc(base, func(b *big.Int) bool { return common.GCD(nil, nil, n, b).BitLen() > 1 })
		if i < 0 {
			base = append(base, n)
			continue
		}
		restOfN, _ := withoutFactor(n, common)
		restOfB, _ := withoutFactor(base[i], common)
		open, base = append(open, common, restOfN, restOfB), slices.Delete(base, i, i+1)
	}
	// Only those count that are no squares, and have an odd exponent somewhere.
	base = slices.DeleteFunc(base, func(b *big.Int) bool {
		root := new(big.Int).Sqrt(b)
		return root.Mul(root, root).Cmp(b) == 0 || !slices.ContainsFunc(radicands, func(c *big.Rat) bool { return hasOddPower(c, b) })
	})
	if slices.ContainsFunc(radicands, func(c *big.Rat) bool { return c.Sign() < 0 }) {
		base = slices.Insert(base, 0, big.NewInt(-1))
	}
	return base, nil
}

// withoutFactor divides a non-zero n by a factor above 1 as often as it goes.
func withoutFactor(n, factor *big.Int) (rest *big.Int, times int) {
	quotient, remainder := new(big.Int).QuoRem(n, factor, new(big.Int))
	if remainder.Sign() != 0 {
		return n, 0
	}
	rest, times = withoutFactor(quotient, new(big.Int).Mul(factor, factor))
	quotient, remainder = new(big.Int).QuoRem(rest, factor, remainder)
	if remainder.Sign() == 0 {
		return quotient, 2*times + 2
	}
	return rest, 2*times + 1
}

func hasOddPower(c *big.Rat, b *big.Int) bool {
	switch {
	case c.Sign() == 0:
		return false
	case b.Sign() < 0:
		return c.Sign() < 0
	}
	_, times := withoutFactor(new(big.Int).Mul(c.Num(), c.Denom()), b)
	return times%2 == 1
}

// overBase returns the principal root of a radicand as a rational factor, times the roots
// of those of the base with the given indices.
func overBase(c *big.Rat, base []*big.Int) (factor *big.Rat, odd []int) {
	square := new(big.Int).Mul(c.Num(), c.Denom())
	for i, b := range base {
		if hasOddPower(c, b) {
			odd = append(odd, i)
			square.Quo(square, b)
		}
	}
	return new(big.Rat).SetFrac(square.Sqrt(square), c.Denom()), odd
}
