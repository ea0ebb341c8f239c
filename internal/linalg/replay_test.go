package linalg

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// everyOperation uses them all, and leaves out some of their results.
func everyOperation(t *testing.T, m *Machine[uint64], inputs []*Row[uint64]) []*Row[uint64] {
	var lengths []int
	for _, r := range inputs {
		lengths = append(lengths, r.Len())
	}
	triangle, shifts := randomTriangle(rand.New(rand.NewPCG(8, 8)), lengths, 40, 25, 12)
	rows, err := m.Sweep(triangle, inputs, shifts)
	require.NoError(t, err)
	rows, err = m.Subtract(rows[:9], m.Units(Range(9)))
	require.NoError(t, err)
	e := &Echelon[uint64]{}
	require.NoError(t, m.Extend(e, rows[:8]))
	require.NoError(t, m.Extend(e, rows))
	zero, err := m.Reduce(e, rows[:1])
	require.NoError(t, err)
	return append(e.Rules[1:], inputs[0], zero[0])
}

func TestReplayEqualsFullRuns(t *testing.T) {
	matrix := randomMatrix(rand.New(rand.NewPCG(3, 3)), 30, 12, pattern{1, 1}, 1000)
	for _, loops := range kernel.Available() {
		first := NewModular(prime(t, 1073741827), loops)
		m, recorded := testMachine[uint64](first, 1), rowsOf[uint64](first, matrix)
		m.Record(recorded)
		player := m.Tape(everyOperation(t, m, recorded)).NewPlayer()

		for _, moduli := range [][]uint64{{1073741789, 1<<31 - 1, 1000003}, {2147483629}} {
			var primes []*Modular
			var inputs [][]*Row[uint64]
			for i, p := range moduli {
				primes = append(primes, NewModular(prime(t, p), loops))
				inputs = append(inputs, rowsOf[uint64](primes[i], matrix))
			}
			require.NoError(t, player.Replay(m.Run, primes, inputs))
			for i, a := range primes {
				requireSame(t, a, a, everyOperation(t, testMachine[uint64](a, 1), inputs[i]), player.Outputs(i))
			}
		}
	}
}

func TestReplaySkipsAPrimeWhereAPivotVanishes(t *testing.T) {
	matrix := [][]uint64{{1, 5, 1}, {2, 106, 1}} // the second pivot is 101
	lucky, unlucky := NewModular(prime(t, 1000003), kernel.Best()), NewModular(prime(t, 101), kernel.Best())
	m, inputs, e := testMachine[uint64](lucky, 1), rowsOf[uint64](lucky, matrix), &Echelon[uint64]{}
	m.Record(inputs)
	require.NoError(t, m.Extend(e, inputs))
	player := m.Tape(e.Rules).NewPlayer()
	err := player.Replay(m.Run, []*Modular{unlucky, lucky}, [][]*Row[uint64]{rowsOf[uint64](unlucky, matrix), inputs})
	require.NoError(t, err)
	require.Nil(t, player.Outputs(0))
	requireSame(t, lucky, lucky, e.Rules, player.Outputs(1))
}
