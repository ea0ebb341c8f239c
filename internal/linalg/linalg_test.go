package linalg

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/work"
)

func testMachine[E any](a Algebra[E], workers int) *Machine[E] {
	return NewMachine(testrun.New(context.Background(), func(s *work.Settings) { s.Workers = workers }), a)
}

func prime(t testing.TB, p uint64) field.Prime {
	k, err := field.NewPrime(p)
	require.NoError(t, err)
	return k
}

// A pattern says which entries of a random matrix may be non-zero: one in so
// many, and only where row and column agree modulo classes.
type pattern struct{ oneIn, classes int }

func randomMatrix(random *rand.Rand, rows, width int, shape pattern, p uint64) [][]uint64 {
	matrix, extreme := make([][]uint64, rows), random.IntN(3) == 0
	for i := range matrix {
		matrix[i] = make([]uint64, width-random.IntN(width/4+1))
		for c := range matrix[i] {
			if c%shape.classes != i%shape.classes || random.IntN(shape.oneIn) > 0 {
				continue
			}
			if matrix[i][c] = random.Uint64N(p); extreme { // the largest word
				m := kernel.NewModulus(int64(p))
				matrix[i][c] = m.Residue(int32(p / 2))
			}
		}
	}
	return matrix
}

func rowsOf[E any](a Algebra[E], matrix [][]E) (rows []*Row[E]) {
	for _, values := range matrix {
		rows = append(rows, a.Row(Range(len(values)), values))
	}
	return rows
}

func requireSame(t *testing.T, a, b Algebra[uint64], want, got []*Row[uint64]) {
	require.Len(t, got, len(want))
	for i := range want {
		require.True(t, slices.Equal(want[i].Columns(), got[i].Columns()) && slices.Equal(a.Values(want[i]), b.Values(got[i])), "row %d", i)
	}
}

// Every path of the modular algebra must give what the plain loops give.
func TestSubstituteAgreesWithPlainLoops(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 120 {
		if testing.Short() && trial > 0 && trial%7 != 3 {
			continue
		}
		k := prime(t, []uint64{2, 3, 65521, 1073741827, 1<<31 - 1}[trial%5])
		shape := []pattern{{1, 1}, {2, 1}, {40, 1}, {1, 6}}[trial%4]
		count, width := []int{0, 1, 5, 40, 100}[random.IntN(5)], []int{1, 9, 70, 420}[random.IntN(4)]
		if trial < 4 {
			count, width = 210, 600
		}
		rows, rules, minus := randomMatrix(random, count, width, shape, k.Modulus()), randomMatrix(random, width, width, shape, k.Modulus()), randomMatrix(random, count, width, shape, k.Modulus())
		keep, subtract, replaced, seed := random.IntN(3) == 0, random.IntN(2) == 0, random.IntN(11), random.Uint64()
		compute := func(a Algebra[uint64], workers int) []*Row[uint64] {
			s, all, random := &Substitution[uint64]{Keep: keep}, rowsOf(a, rules), rand.New(rand.NewPCG(seed, 0))
			for c := range int32(width) {
				if random.IntN(10) < replaced {
					s.Replace(c, all[c])
				} else if !keep && random.IntN(9) > 0 {
					s.Move(c, c+6*(c%2)*int32(width))
				}
			}
			b := Batch[uint64]{Rows: rowsOf(a, rows), Substitution: s}
			if subtract && count > 0 {
				b.Minus = rowsOf(a, minus)
			}
			results, err := testMachine(a, workers).SubstituteAll(slices.Repeat([]Batch[uint64]{b}, 1+trial%2))
			require.NoError(t, err)
			return results
		}
		want := compute(plain[uint64]{k}, 2)
		for _, loops := range kernel.Available() {
			for _, workers := range []int{1, 3} {
				a := NewModular(k, loops)
				requireSame(t, plain[uint64]{k}, a, want, compute(a, workers))
			}
		}
	}
}

// echelonLaws checks a product of random matrices of known greatest rank.
func echelonLaws[E any](t *testing.T, a Algebra[E], rows []*Row[E], rank int) *Echelon[E] {
	m, e := testMachine(a, 2), &Echelon[E]{}
	require.NoError(t, m.Extend(e, rows))
	require.LessOrEqual(t, len(e.Pivots), rank)
	for i, rule := range e.Rules {
		require.LessOrEqual(t, rule.Width(), int(e.Pivots[i]))
		require.False(t, slices.ContainsFunc(rule.Columns(), func(c int32) bool { return slices.Contains(e.Pivots, c) }))
	}
	reduced, err := m.Reduce(e, rows)
	require.NoError(t, err)
	require.Empty(t, m.Support(reduced))
	return e
}

func TestEchelon(t *testing.T) {
	random, k := rand.New(rand.NewPCG(2, 2)), prime(t, 1<<31-1)
	a := For[uint64](k)
	for _, size := range [][3]int{{0, 1, 1}, {5, 9, 3}, {12, 7, 12}, {90, 30, 200}} {
		for _, shape := range []pattern{{1, 1}, {5, 1}, {1, 3}} {
			left, right := randomMatrix(random, size[0], size[1], shape, 7), randomMatrix(random, size[1], size[2], shape, 7)
			rows, err := testMachine(a, 1).Substitute(rowsOf(a, left), Combination(rowsOf(a, right)))
			require.NoError(t, err)
			e := echelonLaws(t, a, rows, size[1])

			// The entries are small, so the same matrix has the same form over Q.
			var fractions []*Row[*big.Rat]
			for i, r := range rows {
				var values []*big.Rat
				for _, value := range a.Values(r) {
					values = append(values, big.NewRat(int64(value), int64(1+i%3)))
				}
				fractions = append(fractions, rational{}.Row(r.Columns(), values))
			}
			overQ := echelonLaws[*big.Rat](t, rational{}, fractions, size[1])
			require.Equal(t, e.Pivots, overQ.Pivots)
			for i, rule := range overQ.Rules {
				for c, value := range (rational{}).Values(rule) {
					require.Equal(t, a.Values(e.Rules[i])[c], k.Mul(k.FromInt(value.Num()), k.Inv(k.FromInt(value.Denom()))))
				}
			}
		}
	}
}

func BenchmarkProduct(b *testing.B) {
	const size = 768
	k := prime(b, 1073741827)
	matrix := randomMatrix(rand.New(rand.NewPCG(4, 4)), size, size, pattern{1, 1}, k.Modulus())
	for _, loops := range kernel.Available() {
		b.Run(loops.Name, func(b *testing.B) {
			a := NewModular(k, loops)
			m, rows := testMachine(a, 1), rowsOf(a, matrix)
			b.ResetTimer()
			for range b.N {
				_, err := m.Substitute(rows, Combination(rows))
				require.NoError(b, err)
			}
		})
	}
}
