package field_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

func axioms[E any](t *testing.T, k field.Field[E], draw func() E) {
	for range 300 {
		a, b, c := draw(), draw(), draw()
		require.True(t, field.Equal(k, k.Mul(a, k.Add(b, c)), k.Add(k.Mul(a, b), k.Mul(a, c))))
		require.True(t, field.Equal(k, k.Add(k.Sub(a, b), b), a))
		require.True(t, k.IsZero(k.Add(a, field.Neg(k, a))))
		require.True(t, k.IsZero(a) || field.Equal(k, k.Mul(a, k.Inv(a)), k.One()))
		require.True(t, field.Equal(k, fixture.Must(k.Parse(k.Format(a))), a))
	}
	assert.True(t, k.IsZero(k.FromInt(k.Characteristic())))
	assert.Panics(t, func() { k.Inv(k.Zero()) })
	for _, text := range []string{"", "x", "1/0", "0x10", "1_0", "+1", "1/-2"} {
		_, err := k.Parse(text)
		assert.ErrorIs(t, err, field.ErrNotElement, text)
	}
}

func TestAxioms(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	axioms(t, field.Q, func() *big.Rat { return big.NewRat(random.Int64N(21)-10, 1+random.Int64N(9)) })
	for _, p := range []uint64{2, 3, 32003, 1<<31 - 1, 1<<64 - 59} {
		k, wide := fixture.GF(p), fixture.Must(field.NewBigPrime(new(big.Int).SetUint64(p)))
		draw := func() uint64 {
			return []uint64{0, 1, p - 1, p, math.MaxUint64, random.Uint64(), random.Uint64()}[random.IntN(7)]
		}
		axioms(t, k, draw)
		axioms(t, wide, func() *big.Int { return big.NewInt(int64(draw())) })
		for range 100 {
			a, b := draw(), draw()
			x, y := new(big.Int).SetUint64(a), new(big.Int).SetUint64(b)
			require.Equal(t, wide.Mul(x, y).Uint64(), k.Mul(a, b))
			require.Equal(t, wide.Add(x, y).Uint64(), k.Add(a, b))
		}
	}
}

func TestModulusIsChecked(t *testing.T) {
	for _, n := range []uint64{0, 1, 4, 91, 561, 3215031751, math.MaxUint64} {
		_, err := field.NewPrime(n)
		assert.ErrorIs(t, err, field.ErrNotPrime, n)
	}
	for _, n := range []*big.Int{nil, big.NewInt(-7), new(big.Int).Lsh(big.NewInt(1), 127)} {
		_, err := field.NewBigPrime(n)
		assert.ErrorIs(t, err, field.ErrNotPrime)
	}
}

func TestLongNumbers(t *testing.T) {
	text := "-" + strings.Repeat("9081726354", 1234) + "1/2"
	assert.Equal(t, text, field.Q.Format(fixture.Must(field.Q.Parse(text))))
}

func TestSame(t *testing.T) {
	assert.True(t, field.Same[uint64](fixture.GF(7), fixture.GF(7)))
	assert.False(t, field.Same[uint64](fixture.GF(7), fixture.GF(11)))
}
