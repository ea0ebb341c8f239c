package queue

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestHeapGivesTheLeast(t *testing.T) {
	random, h := rand.New(rand.NewPCG(1, 1)), NewHeap(cmp.Compare[int])
	var held []int
	for range 2000 {
		if len(held) == 0 || random.IntN(5) < 3 {
			held = append(held, random.IntN(50))
			h.Push(held[len(held)-1])
			continue
		}
		slices.Sort(held)
		require.Equal(t, held[0], h.Pop())
		held = held[1:]
		require.Equal(t, len(held), h.Len())
	}
}

func TestAgenda(t *testing.T) {
	var a Agenda[string]
	assert.Equal(t, int32(math.MaxInt32), a.Lowest())
	for _, item := range []string{"ccc", "a", "bb", "dd"} {
		a.Add(int32(len(item)), item)
	}
	assert.Empty(t, a.Take(2))
	a.Remove(func(item string) bool { return item == "a" })
	assert.Equal(t, []string{"bb", "dd"}, a.Take(2))
	assert.Equal(t, []string{"ccc"}, a.Take(a.Lowest()))
	assert.True(t, a.Empty())
}
