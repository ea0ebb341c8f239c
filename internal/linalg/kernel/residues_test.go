package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestLoopsOnResidues(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for _, k := range Available() {
		for _, prime := range primes {
			m, p := NewModulus(prime), uint64(prime)
			for _, fill := range fills(m, random) {
				for _, n := range []int{0, 1, 7, 8, 9, 16, 31, 500} {
					words, a, b, c := draw(n, fill), make([]uint64, n), make([]uint64, n+1), random.Uint64N(p)
					dot := uint64(0)
					for i := range a {
						a[i], b[i] = m.Residue(words[i]), []uint64{p - 1, random.Uint64N(p)}[n%2]
						dot = (dot + a[i]*b[i]) % p
					}
					require.Equal(t, dot, k.Dot(a, b, p), "%s modulo %d", k.Name, p)
					require.Equal(t, dot, k.DotWords(words, b, m), "%s modulo %d", k.Name, p)
					columns := make([]int32, n)
					for i := range columns {
						columns[i] = int32(i)
					}
					require.Equal(t, dot, DotSparse(words, columns, b, m))

					sums := slices.Clone(b)
					k.AddScaled(sums, a, c, p)
					for i := range a {
						b[i] = (b[i] + c*a[i]) % p
					}
					require.Equal(t, b, sums, "%s modulo %d", k.Name, p)
				}
			}
		}
	}
}
