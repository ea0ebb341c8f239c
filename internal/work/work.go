// Package work carries what every long computation needs: its context, limits,
// workers and progress reports.
package work

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/order"
)

// Progress has the fields of border.Progress, so that it converts to it.
type Progress struct {
	Phase  string
	Degree int
	Done   int
}

// Settings is what the options of package border set.
type Settings struct {
	Ordering order.Ordering
	Workers  int
	Limits   limit.Set
	Progress func(Progress)
	Proof    bool
	// Primes, if set, replaces the random source of primes for lifting to Q,
	// and sends even small problems through the lifting. Only tests set it.
	Primes func() uint64
	// Sweeps, if set, says at which degrees the engine goes by shifts rather than
	// by rules. Only tests set it.
	Sweeps func(degree int) bool
}

// Defaults is the option that changes nothing.
func Defaults(*Settings) {}

// Run is one computation. Its methods are safe for concurrent use.
type Run struct {
	Settings
	ctx    context.Context
	refuse func(limit.Excess) error
	held   *atomic.Int64 // bytes, shared with the runs derived from this one
}

// Start begins a computation under the given limits, which options override. Its
// first type argument is poly.LimitError.
func Start[T limit.Fields, Error errorPointer[T], Option ~func(*Settings)](ctx context.Context, limits limit.Set, options ...Option) *Run {
	run := &Run{Settings: Settings{Limits: limits}, ctx: ctx, held: new(atomic.Int64)}
	run.refuse = func(e limit.Excess) error {
		public := T(e)
		return Error(&public)
	}
	for _, option := range options {
		if option != nil {
			option(&run.Settings)
		}
	}
	if run.Ordering == nil {
		run.Ordering = order.DegRevLex
	}
	if run.Workers <= 0 {
		run.Workers = runtime.GOMAXPROCS(0)
	}
	run.Workers = min(run.Workers, maxWorkers)
	return run
}

// maxWorkers keeps a wild request from allocating scratch space without end.
const maxWorkers = 1024

type errorPointer[T any] interface {
	*T
	error
}

// Check returns an error if amount is past a limit.
func (r *Run) Check(kind limit.Kind, amount float64) error {
	if excess := r.Limits.Passed(kind, amount); excess != nil {
		return r.Refuse(*excess)
	}
	return nil
}

// Refuse returns the error for an excess.
func (r *Run) Refuse(e limit.Excess) error { return r.refuse(e) }

// With returns a run that shares r's context and memory, with some settings
// changed.
func (r *Run) With(change func(*Settings)) *Run {
	derived := *r
	change(&derived.Settings)
	return &derived
}

// Share returns the run for a job of [Run.Each], when so many jobs run side by
// side. It has its share of the workers, and it reports progress only on worker
// 0, which is the goroutine that called Each.
func (r *Run) Share(worker, jobs int) *Run {
	return r.With(func(s *Settings) {
		s.Workers = max(1, s.Workers/jobs)
		if worker > 0 {
			s.Progress = nil
		}
	})
}

// Context returns the context of the computation.
func (r *Run) Context() context.Context { return r.ctx }

// Err returns the context's error once it is done.
func (r *Run) Err() error { return r.ctx.Err() }

// Report passes progress on to the caller. Only the goroutine that started the
// run may call it.
func (r *Run) Report(p Progress) {
	if r.Progress != nil {
		r.Progress(p)
	}
}

// Fits returns an error if the context is done, or if so many bytes on top of
// those held would pass the memory limit.
func (r *Run) Fits(bytes float64) error {
	if err := r.Err(); err != nil {
		return err
	}
	return r.Check(limit.MemoryBytes, float64(r.held.Load())+bytes)
}

// Account is the memory that one part of a computation holds. It is not safe
// for concurrent use.
type Account struct {
	run   *Run
	bytes int64
}

// Account opens an empty account.
func (r *Run) Account() *Account { return &Account{run: r} }

// Set records that the owner now holds so many bytes, and checks the run as
// [Run.Fits] does.
func (a *Account) Set(bytes int64) error {
	a.run.held.Add(bytes - a.bytes)
	a.bytes = bytes
	return a.run.Fits(0)
}

// Add is Set for so many bytes more.
func (a *Account) Add(bytes int64) error { return a.Set(a.bytes + bytes) }

// Close gives the memory back.
func (a *Account) Close() {
	a.run.held.Add(-a.bytes)
	a.bytes = 0
}

// Each calls job for i = 0..n−1 on at most the given number of workers, one of
// which is the calling goroutine. It stops at the first error, the context's
// included, and returns only when all workers have. Jobs that run at the same
// time get different worker numbers.
func (r *Run) Each(workers, n int, job func(worker, i int) error) error {
	workers = min(workers, r.Workers, n)
	if workers <= 1 {
		for i := range n {
			if err := r.Err(); err != nil {
				return err
			}
			if err := job(0, i); err != nil {
				return err
			}
		}
		return nil
	}

	var (
		next    atomic.Int64
		failure atomic.Pointer[error]
		group   sync.WaitGroup
	)
	serve := func(worker int) {
		defer group.Done()
		for i := int(next.Add(1)) - 1; i < n && failure.Load() == nil; i = int(next.Add(1)) - 1 {
			err := r.Err()
			if err == nil {
				err = job(worker, i)
			}
			if err != nil {
				failure.CompareAndSwap(nil, &err)
			}
		}
	}
	group.Add(workers)
	for worker := 1; worker < workers; worker++ {
		go serve(worker)
	}
	serve(0)
	group.Wait()
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}
