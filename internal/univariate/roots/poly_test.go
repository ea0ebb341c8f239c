package roots

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// randomCase returns a polynomial and a point. Every other time all terms are
// about equal there, so that their errors add up.
func randomCase(random *rand.Rand, mostCoefficients int) (coefficients []*big.Rat, z exact) {
	count := 1 + random.IntN(mostCoefficients)
	if random.IntN(2) == 0 {
		for range count {
			coefficients = append(coefficients, big.NewRat(1, 3))
		}
		return coefficients, fraction(1000+random.Int64N(3), 0, 1001)
	}
	for range count {
		c := new(big.Rat)
		if random.IntN(5) > 0 {
			c = randomExact(random, 30).re
		}
		coefficients = append(coefficients, c)
	}
	if random.IntN(10) == 0 {
		return coefficients, fraction(0, 0, 1)
	}
	return coefficients, randomExact(random, 10)
}

func TestValueKeepsItsError(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for trial := range 200 {
		coefficients, point := randomCase(random, 40)
		precision := randomPrecision(random)
		p, z := polyOf(coefficients), point.rounded(precision)
		errorSize := max(p.largestTerm(z.Size(), 0), 0) - float64(random.IntN(300))
		want := valueAt(coefficients, exactOf(z)).mul(exact{new(big.Rat).SetInt(p.denominator), new(big.Rat)})
		require.True(t, holds(newBall(p.value(z, errorSize), errorSize), want), trial)
	}
}

func TestAtHoldsAllValues(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for trial := range 150 {
		coefficients, z := randomCase(random, 16)
		precision := randomPrecision(random)
		b := randomBall(random, z, precision)
		if trial%5 == 0 { // a ball that is wider than its center is large
			b.Radius = math.Max(b.Size(), 0) + 3
		}
		values := polyOf(coefficients).At(b, precision)
		for _, w := range rim(b) {
			require.True(t, holds(values, valueAt(coefficients, w)), trial)
		}
	}
}
