package linalg

import (
	"math/bits"

	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// scratch is the space that a machine keeps for the modular and the packed algebra.
type scratch struct {
	places  []int32
	workers []*workerScratch
}

type workerScratch struct {
	panel, packed  []int32
	sums           []int64  // all zero between rows
	seen           []uint64 // all zero between rows
	columns, words []int32
	factors        []factor
	dense          [][]int32
	lanes          []kernel.Sums // all zero between groups of rows
	drained        []kernel.Words
	wide           packedScratch
}

func (s *scratch) reserve(workers int) {
	for len(s.workers) < workers {
		s.workers = append(s.workers, &workerScratch{})
	}
}

// grown returns a slice of length n, in the memory of s if that is enough.
func grown[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, max(n+n/4, 2*cap(s)))
	}
	return s[:n]
}

// mark sets a bit for each of some columns below a width.
func (s *workerScratch) mark(width int, columns []int32) {
	s.seen = grown(s.seen, width/64+1)
	seen := s.seen
	for _, c := range columns {
		seen[c>>6] |= 1 << (c & 63)
	}
}

// marked clears the bits, and returns their columns in order, as s.columns.
func (s *workerScratch) marked() []int32 {
	seen, columns := s.seen, s.columns[:0]
	for i, word := range seen {
		for ; word != 0; word &= word - 1 {
			columns, seen[i] = append(columns, int32(64*i+bits.TrailingZeros64(word))), 0
		}
	}
	s.columns = columns
	return columns
}

// byRuns computes the results one by one, each worker a few at a time.
func byRuns[E any](j *job[E], workers int, result func(*workerScratch, int) *Row[E]) error {
	run := max(1, min(16, len(j.Rows)/(4*workers)))
	return j.Run.Each(workers, (len(j.Rows)+run-1)/run, func(worker, part int) error {
		for i := part * run; i < min(len(j.Rows), (part+1)*run); i++ {
			if err := j.emit(i, result(j.scratch.workers[worker], i)); err != nil {
				return err
			}
		}
		return nil
	})
}
