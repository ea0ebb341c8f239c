package univariate_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/testkit/primes"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/univariate"
)

type polynomial = univariate.Poly[uint64]

func over(ctx context.Context, p uint64) univariate.Ring[uint64] {
	k, _ := field.NewPrime(p)
	return univariate.Ring[uint64]{Field: k, Run: testrun.New(ctx)}
}

// draw returns a polynomial of degree below 7, which may be zero.
func draw(random *rand.Rand, r univariate.Ring[uint64]) polynomial {
	p := make([]uint64, random.IntN(8))
	for i := range p {
		p[i] = random.Uint64N(r.Characteristic().Uint64())
	}
	return r.Trim(p)
}

func requireSame(t *testing.T, want, got polynomial) {
	t.Helper()
	require.True(t, slices.Equal(want, got), "want %v, got %v", want, got)
}

func TestArithmetic(t *testing.T) {
	random, r := rand.New(rand.NewPCG(1, 1)), over(context.Background(), 13)
	require.EqualValues(t, 1+3*2+1*2*2, r.Value(polynomial{1, 3, 1}, 2))
	requireSame(t, polynomial{3, 2, 12}, r.Derivative(polynomial{1, 3, 1, 4}))
	for range 100 {
		p, q := draw(random, r), draw(random, r)
		for x := range uint64(13) { // more points than the degree
			require.Equal(t, r.Mul(r.Value(p, x), r.Value(q, x)), r.Value(r.Product(p, q), x))
			require.Equal(t, r.Sub(r.Value(p, x), r.Value(q, x)), r.Value(r.Difference(p, q), x))
		}
		require.Equal(t, -1, r.Difference(p, p).Degree())
		if len(q) == 0 {
			continue
		}
		quotient, remainder := r.Divide(p, q)
		require.Less(t, remainder.Degree(), q.Degree())
		requireSame(t, r.Difference(p, remainder), r.Product(quotient, q))

		power := polynomial{1}
		for n := range int64(7) {
			requireSame(t, r.Remainder(power, q), r.Power(p, big.NewInt(n), q))
			power = r.Product(power, p)
		}
	}
}

// split returns the product of the (t − a)^exponent(a) for a from 0 to 4.
func split(r univariate.Ring[uint64], exponent func(a int) int) polynomial {
	p := polynomial{1}
	for a := range 5 {
		for range exponent(a) {
			p = r.Product(p, r.Linear(uint64(a)))
		}
	}
	return p
}

func TestFactorsOfKnownProducts(t *testing.T) {
	random, r := rand.New(rand.NewPCG(1, 1)), over(context.Background(), 101)
	for range 100 {
		var e, f [5]int
		for a := range e {
			e[a], f[a] = random.IntN(5), random.IntN(5)
		}
		p, q := split(r, func(a int) int { return e[a] }), split(r, func(a int) int { return f[a] })
		requireSame(t, split(r, func(a int) int { return min(e[a], f[a]) }), r.GCD(p, r.Product(q, polynomial{7})))
		requireSame(t, split(r, func(a int) int { return min(e[a], 1) }), r.SquareFree(p))

		// The power sums of the roots give p, and as a series over it, its derivative.
		sums := make([]uint64, p.Degree()+1)
		for a, times := range e {
			for i := range sums {
				sums[i] = r.Add(sums[i], r.Mul(uint64(times), lincomb.Power(r.Field, uint64(a), i)))
			}
		}
		requireSame(t, p, r.FromPowerSums(sums))
		requireSame(t, r.Derivative(p), r.Numerator(sums, p))
	}
	assert.Empty(t, r.GCD(nil, nil))
}

func TestRootsAgreeWithTrial(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, q := range []uint64{2, 3, 5, 7, 101} {
		r := over(context.Background(), q)
		for range 50 {
			p := append(draw(random, r), 1)
			var want []uint64
			for x := range q {
				if r.Value(p, x) == 0 {
					want = append(want, x)
				}
			}
			require.ElementsMatch(t, want, r.Roots(p), "%v modulo %d", p, q)
		}
	}
}

func TestCancelledRingReturnsZero(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	r, p := over(ctx, 7), polynomial{6, 0, 1}
	assert.Empty(t, r.Product(p, p))
	assert.Empty(t, r.Quotient(p, p))
	assert.Empty(t, r.Roots(p))
}

// A caller's own field takes none of the fast ways.
func TestWidePrimeAgreesWithPlainLoops(t *testing.T) {
	p, random := primes.Below(128), rand.New(rand.NewPCG(9, 9))
	k, err := field.NewBigPrime(p)
	require.NoError(t, err)
	run := testrun.New(context.Background())
	fast, plain := univariate.Ring[*big.Int]{Field: k, Run: run}, univariate.Ring[*big.Int]{Field: struct{ field.BigPrime }{k}, Run: run}
	draw := func(length int) (f univariate.Poly[*big.Int]) {
		for range length {
			f = append(f, k.FromInt(big.NewInt([]int64{-1, -1, 0, -random.Int64()}[random.IntN(4)])))
		}
		return fast.Trim(f)
	}
	for _, length := range []int{1, 2, 15, 17, 70, 90} {
		f, g, m := draw(length), draw(2*length), append(draw(length), big.NewInt(3))
		results := func(r univariate.Ring[*big.Int]) string {
			return fmt.Sprint(r.Product(f, g), r.Quotient(g, m), r.Power(f, big.NewInt(21), m), r.GCD(r.Product(f, m), r.Product(g, m)), r.Value(g, big.NewInt(7)))
		}
		require.Equal(t, results(plain), results(fast), "length %d", length)
	}
}
