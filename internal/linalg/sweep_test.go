package linalg

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// randomTriangle returns a triangle and so many rows, for rules of the given
// lengths, which are at most free.
func randomTriangle(random *rand.Rand, lengths []int, free, pivots, count int) (t *Triangle, rows []Shift) {
	t = &Triangle{Free: free, Width: free + pivots}
	shift := func(pivot int) Shift {
		s, first := Shift{Rule: int32(random.IntN(len(lengths))), Pivot: int32(pivot)}, max(pivot+1, free)
		for _, c := range random.Perm(free + t.Width - first)[:lengths[s.Rule]] {
			if c >= free {
				c += first - free
			}
			s.Columns = append(s.Columns, int32(c))
		}
		return s
	}
	for i := range pivots {
		t.Shifts = append(t.Shifts, shift(free+i))
	}
	for i := range count {
		rows = append(rows, shift([]int{NoPivot, free + random.IntN(pivots)}[i%2]))
	}
	return t, rows
}

// sweepsLikeSubstitution compares a sweep with substituting one shift at a time.
func sweepsLikeSubstitution[E any](t *testing.T, a Algebra[E], draw func(*rand.Rand) E) {
	random, m := rand.New(rand.NewPCG(7, 7)), testMachine(a, 2)
	for _, count := range []int{0, 1, 8, 19} {
		lengths, rules := []int{0, 1, 4, 6}, []*Row[E](nil)
		for _, n := range lengths {
			var values []E
			for len(values) < n {
				if value := draw(random); !a.Field().IsZero(value) {
					values = append(values, value)
				}
			}
			rules = append(rules, a.Row([]int32{0, 2, 3, 4, 7, 90}[:n], values))
		}
		triangle, rows := randomTriangle(random, lengths, 6, 30, count)
		got, err := m.Sweep(triangle, rules, rows)
		require.NoError(t, err)
		require.Len(t, got, count)

		asRow := func(s Shift) *Row[E] { return Pack(a, s.Columns, a.Values(rules[s.Rule])) }
		for i, row := range rows {
			want := []*Row[E]{asRow(row)}
			if row.Pivot != NoPivot {
				want, err = m.Subtract(want, []*Row[E]{m.Unit(row.Pivot)})
				require.NoError(t, err)
			}
			for _, s := range triangle.Shifts {
				want, err = m.Reduce(&Echelon[E]{Pivots: []int32{s.Pivot}, Rules: []*Row[E]{asRow(s)}}, want)
				require.NoError(t, err)
			}
			difference, err := m.Subtract(want, got[i:i+1])
			require.NoError(t, err)
			require.True(t, difference[0].IsZero(), "row %d of %d", i, count)
		}
	}
}

func TestSweep(t *testing.T) {
	for _, p := range []uint64{2, 3, 65521, 1<<31 - 1} {
		draw := func(random *rand.Rand) uint64 { return random.Uint64N(p) }
		sweepsLikeSubstitution[uint64](t, plain[uint64]{prime(t, p)}, draw)
		for _, loops := range kernel.Available() {
			sweepsLikeSubstitution[uint64](t, NewModular(prime(t, p), loops), draw)
		}
	}
	sweepsLikeSubstitution(t, For[*big.Rat](field.Q), func(random *rand.Rand) *big.Rat {
		return big.NewRat(random.Int64N(19)-9, 1+random.Int64N(6))
	})
}
