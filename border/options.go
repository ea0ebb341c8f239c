package border

import (
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

// Option changes how a computation runs. Every function of the library that
// takes a context takes options too, and ignores those that do not concern it.
type Option func(*settings)

type settings = work.Settings

// WithOrdering sets the term ordering that chooses the order module of a
// result. The default is [order.DegRevLex].
func WithOrdering(o order.Ordering) Option { return func(s *settings) { s.Ordering = o } }

// WithWorkers bounds the goroutines that work at a time. The default, also for
// n ≤ 0, is GOMAXPROCS. Results do not depend on it.
func WithWorkers(n int) Option { return func(s *settings) { s.Workers = n } }

// WithLimits sets the limits, in place of those of the ring.
func WithLimits(limits poly.Limits) Option {
	return func(s *settings) { s.Limits = limit.Set(limits) }
}

// WithProof asks for a result over Q that is proved. Without it, a large
// result over Q is lifted from random primes and confirmed at two more, which
// leaves a tiny chance of error. A proof can take far longer. Over other fields
// every result is proved.
func WithProof() Option { return func(s *settings) { s.Proof = true } }

// WithProgress has report called as the computation advances, on the goroutine
// that started it.
func WithProgress(report func(Progress)) Option {
	return func(s *settings) {
		if s.Progress = nil; report != nil {
			s.Progress = func(p work.Progress) { report(Progress(p)) }
		}
	}
}

// Progress says how far a computation is. It is meant for display: which phases
// there are and how often they report may change.
type Progress struct {
	// Phase names what is being found or done, such as "corners" or "primes".
	Phase string
	// Degree is the degree being worked on, in a phase that goes by degree.
	Degree int
	// Done counts the items of the phase so far.
	Done int
}
