package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// Each lane has its own prime, and each column is hit far more often than a sum
// could bear without its bound.
func TestLanesComputeLikeWords(t *testing.T) {
	const width, rounds = 9, 200
	random := rand.New(rand.NewPCG(5, 5))
	for _, k := range Available() {
		for trial := range 2 * len(primes) {
			var moduli []*Modulus
			for l := range Lanes {
				moduli = append(moduli, NewModulus(primes[(trial+l)%len(primes)]))
			}
			m, sums, want := NewModuli(moduli...), make([]Sums, width), make([]Words, width)
			draw := func() (w Words) {
				for l, m := range moduli {
					w[l] = int32([]int64{m.P - 1, random.Int64N(m.P)}[trial%2])
				}
				return w
			}
			for range rounds {
				var columns []int32
				var words []Words
				factor := draw()
				for _, c := range random.Perm(width)[:random.IntN(width+1)] {
					columns, words = append(columns, int32(c)), append(words, draw())
					for l, m := range moduli {
						want[c][l] = m.Sub(want[c][l], m.Sub(0, m.Mul(m.Balanced(factor[l]), m.Balanced(words[len(words)-1][l]))))
					}
				}
				k.Scatter(sums, columns, words, &factor, m)
			}
			got := make([]Words, width)
			k.Drain(sums, []int32{0, 1, 2, 3, 4, 5, 6, 7, 8}, got, m)
			for c := range want {
				for l, m := range moduli {
					require.Equal(t, m.Unsigned(want[c][l]), got[c][l], "%s modulo %d", k.Name, m.P)
				}
			}
			require.Equal(t, make([]Sums, width), sums)
		}
	}
}

func TestSpreadIsScatterWithEqualWords(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for _, k := range Available() {
		for _, p := range primes {
			m, spread, scattered := NewModuli(NewModulus(p)), make([]Sums, 3), make([]Sums, 3)
			for range 50 {
				var factor Words
				for l := range factor {
					factor[l] = int32(random.Int64N(p))
				}
				word, columns := int32(p-1), []int32{2, 0}
				k.Spread(spread, columns, []int32{word, 1}, &factor, m)
				k.Scatter(scattered, columns, []Words{Words(slices.Repeat([]int32{word}, Lanes)), {1, 1, 1, 1, 1, 1, 1, 1}}, &factor, m)
				require.Equal(t, scattered, spread, "%s modulo %d", k.Name, p)
			}
		}
	}
}

func TestLanesRefuseAColumnOutOfRange(t *testing.T) {
	for _, k := range Available() {
		m, sums := NewModuli(NewModulus(7)), make([]Sums, 2)
		for _, c := range []int32{2, -1} {
			require.Panics(t, func() { k.Spread(sums, []int32{c}, []int32{1}, &m.One, m) })
			require.Panics(t, func() { k.Scatter(sums, []int32{c}, make([]Words, 1), &m.One, m) })
			require.Panics(t, func() { k.Drain(sums, []int32{c}, make([]Words, 1), m) })
		}
	}
}
