package work_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/order"
)

// refusal stands for poly.LimitError.
type refusal limit.Excess

func (r *refusal) Error() string { return r.Limit }

var errJob = errors.New("the job failed")

func start(ctx context.Context, workers int) *work.Run {
	return work.Start[refusal](ctx, limit.Set{MemoryBytes: 100}, func(s *work.Settings) { s.Workers = workers })
}

func TestStartFillsInDefaults(t *testing.T) {
	run := work.Start[refusal](context.Background(), limit.Set{Rank: 2}, work.Defaults, nil)
	assert.Equal(t, work.Settings{Ordering: order.DegRevLex, Workers: runtime.GOMAXPROCS(0), Limits: limit.Set{Rank: 2}}, run.Settings)
	assert.Less(t, start(context.Background(), 1<<30).Workers, 1<<20)
}

func TestOptionsOverrideLimits(t *testing.T) {
	run := work.Start[refusal](context.Background(), limit.Set{Rank: 2}, func(s *work.Settings) { s.Limits.Rank = 5 })
	assert.NoError(t, run.Check(limit.Rank, 5))
	assert.Equal(t, &refusal{Limit: "Rank", Max: 5}, run.Check(limit.Rank, 6))
}

func TestAccountsShareTheMemoryLimit(t *testing.T) {
	run := start(context.Background(), 1)
	room := func(bytes float64) {
		t.Helper()
		assert.NoError(t, run.Fits(bytes))
		assert.Equal(t, &refusal{Limit: "MemoryBytes", Max: 100}, run.Fits(bytes+1))
	}
	a, b := run.Account(), run.With(work.Defaults).Account()
	require.NoError(t, errors.Join(a.Add(30), a.Add(20), b.Set(40)))
	room(10)
	require.NoError(t, a.Set(5))
	room(55)
	assert.Error(t, b.Add(56))
	b.Close()
	b.Close()
	room(95)
}

func TestShareDividesWorkersAndReportsOnlyOnTheFirst(t *testing.T) {
	var reported []int
	run := start(context.Background(), 7)
	run.Progress = func(p work.Progress) { reported = append(reported, p.Done) }
	for worker := range 3 {
		share := run.Share(worker, 3)
		assert.Equal(t, 2, share.Workers)
		share.Report(work.Progress{Done: worker})
	}
	assert.Equal(t, []int{0}, reported)
	assert.Equal(t, 1, run.Share(0, 8).Workers)
	assert.Equal(t, 7, run.Workers)
}

func TestEachDoesEveryJobOnce(t *testing.T) {
	for _, c := range []struct{ workers, n int }{{0, 5}, {1, 5}, {2, 0}, {2, 200}, {9, 2}, {9, 200}} {
		calls, busy := make([]int, c.n), make([]atomic.Bool, 9)
		require.NoError(t, start(context.Background(), 4).Each(c.workers, c.n, func(worker, i int) error {
			assert.Less(t, worker, max(1, min(c.workers, 4)))
			assert.False(t, busy[worker].Swap(true), "two jobs have one worker number")
			runtime.Gosched()
			calls[i]++
			busy[worker].Store(false)
			return nil
		}))
		assert.Equal(t, slices.Repeat([]int{1}, c.n), calls, c)
	}
}

func TestEachStopsAtAnError(t *testing.T) {
	for _, workers := range []int{1, 4} {
		var calls atomic.Int64
		err := start(context.Background(), workers).Each(workers, 100, func(_, _ int) error {
			calls.Add(1)
			return errJob
		})
		assert.Equal(t, errJob, err)
		assert.LessOrEqual(t, calls.Load(), int64(workers))
	}
}

func TestCancelledRunDoesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	run := start(ctx, 4)
	assert.Equal(t, context.Canceled, run.Fits(0))
	for _, workers := range []int{1, 4} {
		assert.Equal(t, context.Canceled, run.Each(workers, 9, func(_, _ int) error { return errJob }))
	}
	assert.Equal(t, context.Canceled, run.Stream(io.Discard, 1, piece))
}

// piece is long enough for Stream to start workers.
func piece(buffer []byte, i int) []byte { return fmt.Appendf(buffer, "%1000d", i) }

func TestStreamKeepsTheOrder(t *testing.T) {
	for _, n := range []int{0, 1, 64, 65, 300} {
		var got, want bytes.Buffer
		for i := range n {
			want.Write(piece(nil, i))
		}
		require.NoError(t, start(context.Background(), 4).Stream(&got, n, piece))
		assert.True(t, bytes.Equal(want.Bytes(), got.Bytes()), n)
	}
}

func TestStreamReportsAFailedWrite(t *testing.T) {
	r, w := io.Pipe()
	r.CloseWithError(errJob)
	assert.Equal(t, errJob, start(context.Background(), 1).Stream(w, 3, piece))
}
