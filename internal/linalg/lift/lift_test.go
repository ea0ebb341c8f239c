package lift

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/work"
)

func randomInt(random *rand.Rand, bits int) *big.Int {
	n := big.NewInt(1)
	for n.BitLen() < bits {
		n.Add(n.Lsh(n, 32), big.NewInt(int64(random.Uint32())))
	}
	return n.Rsh(n, uint(max(0, n.BitLen()-bits)))
}

func TestReconstruct(t *testing.T) {
	random, run := rand.New(rand.NewPCG(1, 1)), testrun.New(context.Background())
	m := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 1279), big.NewInt(1)) // a prime
	for range 200 {
		above := 1 + random.IntN(1200)
		want := new(big.Rat).SetFrac(randomInt(random, above), randomInt(random, 1+random.IntN(1279-marginBits-above)))
		if random.IntN(2) == 0 {
			want.Neg(want)
		}
		x := new(big.Int).ModInverse(want.Denom(), m)
		n, d, err := reconstruct(run, x.Mul(x, want.Num()), m)
		require.NoError(t, err)
		require.Equal(t, want.String(), n.String()+"/"+d.String())

		n, _, _ = reconstruct(run, randomInt(random, 1278), m)
		require.Nil(t, n)
	}
}

type noShape struct{}

func (noShape) Equal(noShape) bool { return true }

func identity[E any](m *linalg.Machine[E], inputs []*linalg.Row[E]) (noShape, []*linalg.Row[E], error) {
	rows, err := m.Substitute(inputs, &linalg.Substitution[E]{Keep: true})
	return noShape{}, rows, err
}

// Rows must come back whatever their signs, sizes and denominators, also from
// the largest primes and from more than one leaf of them.
func TestRowsComeBack(t *testing.T) {
	random, a := rand.New(rand.NewPCG(2, 2)), linalg.For[*big.Rat](field.Q)
	for _, bits := range []int{1, 70, 900, 9000} {
		inputs := []*linalg.Row[*big.Rat]{{}}
		for _, length := range []int{1, 7, 60} {
			values, shared := make([]*big.Rat, length), randomInt(random, bits)
			for i := range values {
				n, d := randomInt(random, 1+random.IntN(bits)), []*big.Int{shared, big.NewInt(1), big.NewInt(1 + random.Int64N(50))}[random.IntN(3)]
				values[i] = new(big.Rat).SetFrac(n.Mul(n, big.NewInt(random.Int64N(3)-1)), d)
			}
			inputs = append(inputs, a.Row(linalg.Range(length), values))
		}
		next := uint64(1 << 31)
		run := testrun.New(context.Background(), func(s *work.Settings) { s.Primes = func() uint64 { next--; return next } })
		_, rows, err := Run(run, a, inputs, Task[*big.Rat, noShape]{Modular: identity[uint64]})
		require.NoError(t, err)
		for i, r := range rows {
			require.Equal(t, fmt.Sprint(inputs[i].Columns(), a.Values(inputs[i])), fmt.Sprint(r.Columns(), a.Values(r)))
		}
	}
}
