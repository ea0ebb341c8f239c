package partition_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/basis/partition"
)

// The twin labels each member with the last index of its component.
func TestAgreesWithRelabelling(t *testing.T) {
	const n = 16
	random, p := rand.New(rand.NewPCG(1, 1)), partition.New(n)
	for range 50 {
		last := map[int32]int32{}
		for range random.IntN(2 * n) {
			j, k := random.Int32N(n), random.Int32N(n)
			a, b := max(j, last[j]), max(k, last[k])
			last[j], last[k] = a, b
			for i, label := range last {
				if label == min(a, b) {
					last[i] = max(a, b)
				}
			}
			require.Equal(t, last[j], p.Join(j, k))
		}
		require.Len(t, p.Members(), len(last))
		for j := range int32(n) {
			label, member := last[j]
			require.Equal(t, member, p.Has(j))
			require.Equal(t, member, slices.Contains(p.Members(), j))
			require.Equal(t, max(j, label), p.Find(j))
			require.True(t, p.Has(j), "Find makes a member")
		}
		p.Reset()
	}
}
