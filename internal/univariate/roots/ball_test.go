package roots

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExactlyHoldsItsFraction(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		x, precision := exact{randomExact(random, 2000).re, new(big.Rat)}, randomPrecision(random)
		b := Exactly(x.re, precision)
		require.True(t, holds(b, x), x)
		require.Less(t, b.Radius, b.Size()-float64(precision)+2)
	}
	assert.True(t, holds(Exactly(new(big.Rat), 64), fraction(0, 0, 1)))
}

func TestQuoHoldsAllQuotients(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for trial := range 200 {
		precision := randomPrecision(random)
		b, c := randomBall(random, randomExact(random, 40), precision), randomBall(random, randomExact(random, 40), precision)
		require.True(t, c.NonZero())
		q := b.Quo(c)
		for _, z := range rim(b) {
			for _, w := range rim(c) {
				require.True(t, holds(q, z.quo(w)), trial)
			}
		}
	}
}

// Ball.Quo relies on the half.
func TestNonZeroKeepsHalfTheCenter(t *testing.T) {
	center := fraction(-24, 32, 5).rounded(64) // of size 3
	for radius, want := range map[float64]bool{math.Inf(-1): true, 1.9: true, 2.1: false, 3: false, 9: false} {
		assert.Equal(t, want, newBall(center, radius).NonZero(), radius)
	}
	assert.False(t, Exactly(new(big.Rat), 64).NonZero())
}

// The centers range from far apart to closer than a float64 can tell, and
// beyond its exponents.
func TestApartOnlyIfDisjoint(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for trial := range 1000 {
		const precision = 192
		z := randomExact(random, []int{4, 1500}[trial%2])
		w := z.add(z.mul(randomExact(random, 0)).mul(powerOfTwo(-float64(random.IntN(70)))))
		center, other := z.rounded(precision), w.rounded(precision)
		gap := exactOf(center).sub(exactOf(other)).rounded(precision).Size()

		// Two radii of half the gap touch, and so does one of the whole gap.
		for _, c := range []struct {
			first, second float64
			apart         bool
		}{
			{gap - 1, gap - 1, false},
			{gap, math.Inf(-1), false},
			{gap - 1.99, gap - 1.99, false}, // within the bit to spare
			{gap - 2.01, gap - 2.01, true},
			{math.Inf(-1), math.Inf(-1), true},
		} {
			a, b := newBall(center, c.first), newBall(other, c.second)
			require.Equal(t, c.apart, a.Apart(b), trial)
			require.Equal(t, c.apart, b.Apart(a), trial)
			require.Equal(t, c.apart, a.Conjugate().Apart(newBall(other.conjugate(), c.second)), trial)
			require.False(t, a.Apart(a), trial)
		}
	}
}
