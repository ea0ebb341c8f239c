package main

import (
	"context"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/poly"
)

func TestAdviceNamesWhatSetsTheLimit(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	const taken = 1 << 30
	for _, c := range []struct {
		size, asked int64
		advice      string
	}{
		{2 << 30, 0, "address space of 2097152 KiB; raise that with ulimit -v"},
		{2 << 30, 16 << 30, "ulimit -v"},
		{2 << 30, 1 << 20, "limit of 1048576; raise it with -max-memory"},
		{taken, 0, "ulimit -v"},
	} {
		r := &request{limits: poly.Limits{MemoryBytes: c.asked}}
		r.fitMemory(c.size, taken)
		limits := limit.Set(r.limits)
		status, message := r.explain(testrun.New(context.Background(), func(s *work.Settings) { s.Limits = limits }).Check(limit.MemoryBytes, float64(c.size/4)))
		assert.Equal(t, statusLimit, status)
		assert.Contains(t, message, c.advice)
		_, message = r.explain(testrun.New(context.Background(), func(s *work.Settings) { s.Limits = limits }).Check(limit.Rank, 1e9))
		assert.Contains(t, message, "raise it with -max-rank")
	}
}

func TestCollectorAimsBelowTheAddressSpace(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	r := &request{limits: poly.Limits{MemoryBytes: 1 << 20}}
	r.fitMemory(2<<30, 1<<30)
	assert.Less(t, debug.SetMemoryLimit(100<<20), int64(1<<30))
	r.fitMemory(2<<30, 1<<30)
	assert.Equal(t, int64(100<<20), debug.SetMemoryLimit(-1), "a lower GOMEMLIMIT stays")
}

// The heap grows in arenas of 64 MiB, so a part of one is of no use.
func TestHeapRoomCountsWholeArenas(t *testing.T) {
	assert.Positive(t, heapRoom(-1<<30))
	assert.Equal(t, heapRoom(0), heapRoom(63<<20))
	assert.Equal(t, heapRoom(0)+64<<20, heapRoom(127<<20))
}
