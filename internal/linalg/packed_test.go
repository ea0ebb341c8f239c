package linalg

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
	"github.com/borderbasis/borderbasis/internal/linalg/limbs"
	"github.com/borderbasis/borderbasis/internal/testkit/primes"
)

// forced is a packed algebra that takes the blocked product wherever it can, or never.
type forced[E any] struct {
	*packed[E]
	blocked bool
}

func (a forced[E]) substitute(j *job[E]) error {
	j.scratch.reserve(j.Run.Workers)
	if a.blocked && a.primes > 0 && widest(j.Rules) > 0 {
		return a.substituteBlocked(j, j.Run.Workers)
	}
	return a.substituteByRows(j, j.Run.Workers)
}

// drawFor returns elements, half of which have the least or the greatest entry.
func drawFor[E any](a *packed[E], size *big.Int) func(*rand.Rand) E {
	entry := func(x *big.Int) E {
		entries := make([]uint64, a.size)
		limbs.Set(entries, x)
		return a.valuesOf(entries)[0]
	}
	return func(random *rand.Rand) E {
		x := new(big.Int)
		for x.BitLen() <= size.BitLen() {
			x.Add(x.Lsh(x, 63), big.NewInt(random.Int64()))
		}
		x = []*big.Int{big.NewInt(1), big.NewInt(-1), big.NewInt(-1), x, x, x}[random.IntN(6)]
		return entry(x.Mod(x, size))
	}
}

// agreesWithPlain takes one algebra for each kernel. Some trials are large enough for
// several panels and blocks.
func agreesWithPlain[E any](t *testing.T, size *big.Int, large bool, algebras ...Algebra[E]) {
	first := algebras[0].(*packed[E])
	random, k, draw := rand.New(rand.NewPCG(uint64(size.BitLen()), 1)), first.k, drawFor(first, size)
	matrix := func(rows, width, oneIn int) [][]E {
		values := make([][]E, rows)
		for i := range values {
			values[i] = slices.Repeat([]E{k.Zero()}, width-random.IntN(width/2+1))
			for c := random.IntN(width/4 + 1); c < len(values[i]); c++ {
				if random.IntN(oneIn) < 4 {
					values[i][c] = draw(random)
				}
			}
		}
		return values
	}
	shapes := [][3]int{{1, 1, 4}, {3, 9, 4}, {7, 40, 5}, {13, 70, 8}, {5, 70, 100}, {2, 35, 4}}
	if large {
		shapes = append(shapes, [3]int{200, 60, 5}, [3]int{8, 420, 5})
	}
	for trial, shape := range slices.Repeat(shapes, 2) {
		count, width, keep, seed := shape[0], shape[1], trial >= len(shapes), random.Uint64()
		rows, rules, minus := matrix(count, width, shape[2]), matrix(width, width, shape[2]), matrix(count, width, shape[2])
		compute := func(a Algebra[E], workers int) (results []*Row[E]) {
			m, random := testMachine(a, workers), rand.New(rand.NewPCG(seed, 0))
			copied := func(values [][]E) []*Row[E] { // as results are stored
				rows, err := m.Move(rowsOf(a, values), Range(width))
				require.NoError(t, err)
				return rows
			}
			s, all := &Substitution[E]{Keep: keep}, copied(rules)
			for c := range int32(width) {
				if random.IntN(10) < 7 {
					s.Replace(c, all[c])
				} else if !keep && random.IntN(9) > 0 {
					s.Move(c, c+2*(c%2)*int32(width))
				}
			}
			results, err := m.SubstituteAll([]Batch[E]{{copied(rows), s, copied(minus)}, {rowsOf(a, rows), s, nil}})
			require.NoError(t, err)
			e := &Echelon[E]{}
			require.NoError(t, m.Extend(e, results[:min(len(results), 8)]))
			square, err := m.Square(results[0])
			require.NoError(t, err)
			return slices.Concat(results, e.Rules, []*Row[E]{square})
		}
		want := compute(plain[E]{k}, 2)
		for i, a := range algebras {
			for _, a := range []forced[E]{{a.(*packed[E]), false}, {a.(*packed[E]), true}} {
				got := compute(a, 1+(i+trial)%3)
				require.Len(t, got, len(want))
				for r := range want {
					equal := func(x, y E) bool { return k.Format(x) == k.Format(y) }
					require.True(t, slices.Equal(want[r].Columns(), got[r].Columns()) && slices.EqualFunc(want[r].values, a.Values(got[r]), equal), "%v, trial %d, row %d", k, trial, r)
				}
			}
		}
	}
	sweepsLikeSubstitution(t, first, draw)
}

func TestPackedAgreesWithPlainLoops(t *testing.T) {
	all := []*big.Int{new(big.Int).SetUint64(primes.Goldilocks), primes.BN254(), primes.Above(31), primes.Below(61), primes.Below(1024)}
	for _, bits := range []uint{32, 64, 128, 192, 256} {
		all = append(all, primes.Below(bits), primes.Above(bits))
	}
	if testing.Short() {
		all = all[:2]
	}
	for i, p := range all {
		k, err := field.NewBigPrime(p)
		require.NoError(t, err)
		var narrow []Algebra[uint64]
		var wide []Algebra[*big.Int]
		for _, loops := range kernel.Available() {
			if wide = append(wide, forBigPrime(k, loops)); p.IsUint64() {
				narrow = append(narrow, forPrime(prime(t, p.Uint64()), loops))
			}
		}
		if p.IsUint64() {
			agreesWithPlain(t, p, i == 0, narrow...)
		}
		agreesWithPlain(t, p, i == 1 && !testing.Short(), wide...)
	}
	for p, degree := range map[int64]int64{2: 8, 3: 5, 251: 2} {
		k, err := field.NewExtension(uint64(p), int(degree), "")
		require.NoError(t, err)
		agreesWithPlain(t, new(big.Int).Exp(big.NewInt(p), big.NewInt(degree), nil), false, forExtension(k))
	}
}

func TestProductsAllocateOnlyTheirResults(t *testing.T) {
	const size = 40
	k, err := field.NewBigPrime(primes.BN254())
	require.NoError(t, err)
	a := For[*big.Int](k).(*packed[*big.Int])
	rows := rowsOf(a, slices.Repeat([][]*big.Int{slices.Repeat([]*big.Int{big.NewInt(-1)}, size)}, size))
	for _, blocked := range []bool{false, true} {
		m := testMachine(forced[*big.Int]{a, blocked}, 1)
		require.Less(t, testing.AllocsPerRun(2, func() { m.Substitute(rows, Combination(rows)) }), 10.0*size)
	}
}

func TestSumsTooDeepForResiduesGoByRows(t *testing.T) {
	a := For[uint64](prime(t, primes.Goldilocks)).(*packed[uint64])
	for depth, refused := range map[int]bool{limbs.MaxDepth: false, limbs.MaxDepth + 1: true} {
		s := Combination(slices.Repeat(rowsOf(a, [][]uint64{{1}}), depth))
		require.Equal(t, refused, math.IsInf(a.blockedCycles(&job[uint64]{Batch: Batch[uint64]{Substitution: s}}), 1))
	}
}
