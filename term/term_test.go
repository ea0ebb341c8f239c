package term_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/term"
)

func TestArithmeticIsThatOfExponents(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		n := []int{0, 1, 3, 40}[random.IntN(4)]
		a, b := fixture.Term(random, n, 2), fixture.Term(random, n, 2)
		x, y := a.Exponents(n), b.Exponents(n)
		sum, high, low, divides := make([]int, n), make([]int, n), make([]int, n), true
		for j := range n {
			sum[j], high[j], low[j], divides = x[j]+y[j], max(x[j], y[j]), min(x[j], y[j]), divides && x[j] <= y[j]
		}
		require.True(t, a.Mul(b) == fixture.Must(term.New(sum...)))
		require.True(t, a.LCM(b) == fixture.Must(term.New(high...)))
		require.True(t, a.GCD(b) == fixture.Must(term.New(low...)))
		require.True(t, a.Mul(a) == fixture.Must(a.Pow(2)))
		require.Equal(t, divides, a.Divides(b))
		quotient, ok := a.Mul(b).Div(b)
		require.True(t, ok && quotient == a)
		require.Equal(t, slices.Compare(x, y), term.CompareLex(a, b))
		slices.Reverse(x)
		slices.Reverse(y)
		require.Equal(t, slices.Compare(y, x), term.CompareRevLex(a, b))
	}
}

func TestExponentsNeverWrap(t *testing.T) {
	for _, exponents := range [][]int{{-1}, {term.MaxDegree, 1}, {math.MaxInt, math.MaxInt}} {
		_, err := term.New(exponents...)
		assert.ErrorIs(t, err, term.ErrExponent)
	}
	largest := fixture.Must(term.New(term.MaxDegree))
	_, err := largest.Pow(2)
	assert.ErrorIs(t, err, term.ErrExponent)
	assert.Panics(t, func() { largest.Mul(term.Variable(0)) })
	assert.Panics(t, func() { largest.LCM(term.Variable(1)) })
}

func TestPositions(t *testing.T) {
	x := term.Variable(0)
	assert.True(t, x.At(1).Divides(x.Mul(x).At(1)))
	assert.False(t, x.At(0).Divides(x.At(1)))
	_, ok := x.At(0).Div(x.At(1))
	assert.False(t, ok)
}
