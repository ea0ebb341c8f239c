package linalg

import (
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// Modular is the algebra of GF(p) for p < 2^31. Its entries are the words of
// package kernel.
type Modular struct {
	*kernel.Modulus
	field  field.Prime
	kernel *kernel.Kernel
}

// NewModular returns the algebra of k on the given kernel.
func NewModular(k field.Prime, loops *kernel.Kernel) *Modular {
	return &Modular{kernel.NewModulus(int64(k.Modulus())), k, loops}
}

// A row is dense if at least one in denseShare of its words is not zero. From
// there on the vector loop over all words beats the scalar one over the entries.
const denseShare = 4

// Field returns GF(p).
func (a *Modular) Field() field.Field[uint64] { return a.field }

// Row implements [Algebra].
func (a *Modular) Row(columns []int32, values []uint64) *Row[uint64] {
	kept, words := make([]int32, 0, len(values)), make([]int32, 0, len(values))
	for i, value := range values {
		if word := a.Word(field.Clone(a.field, value)); word != 0 {
			kept, words = append(kept, columns[i]), append(words, word)
		}
	}
	return packEntries(kept, words)
}

// Values implements [Algebra].
func (a *Modular) Values(r *Row[uint64]) []uint64 {
	values := make([]uint64, 0, r.count)
	for _, word := range r.words {
		if word != 0 {
			values = append(values, a.Residue(word))
		}
	}
	return values
}

// WordsAt returns the words of r in the given ascending columns, which include
// all its non-zero ones. The caller must not change them.
func WordsAt(r *Row[uint64], columns []int32) []int32 {
	if len(columns) == len(r.words) && int(r.count) == len(columns) {
		return r.words
	}
	words, i := make([]int32, len(columns)), 0
	for e, word := range r.words {
		if word != 0 {
			for columns[i] != r.column(e) {
				i++
			}
			words[i] = word
		}
	}
	return words
}

// column returns the column of the e-th word.
func (r *Row[E]) column(e int) int32 {
	if r.dense() {
		return int32(e)
	}
	return r.columns[e]
}

// packEntries copies non-zero words in ascending columns into a row.
func packEntries(columns, words []int32) *Row[uint64] {
	n := len(columns)
	switch {
	case n == 0:
		return &Row[uint64]{}
	case n*denseShare > int(columns[n-1]):
		all := make([]int32, columns[n-1]+1)
		for i, c := range columns {
			all[c] = words[i]
		}
		return &Row[uint64]{words: all, count: int32(n)}
	}
	both := append(append(make([]int32, 0, 2*n), columns...), words...)
	return &Row[uint64]{columns: both[:n:n], words: both[n:], count: int32(n)}
}

// packWords copies the words of all columns into a row.
func (s *workerScratch) packWords(words []int32) *Row[uint64] {
	words = trimZeros(words)
	count := countNonZero(words)
	if count*denseShare >= len(words) {
		return &Row[uint64]{words: append([]int32(nil), words...), count: int32(count)}
	}
	s.columns, s.words = grown(s.columns, count+1), grown(s.words, count+1)
	columns, kept, n := s.columns, s.words, 0
	for c, word := range words {
		columns[n], kept[n] = int32(c), word
		n += nonZero(word)
	}
	return packEntries(columns[:n], kept[:n])
}

// nonZero returns 1 or 0 without a branch, which could not be predicted.
func nonZero(word int32) int { return int(uint32(word|-word) >> 31) }

func countNonZero(words []int32) (count int) {
	for ; len(words) >= 4; words = words[4:] {
		count += nonZero(words[0]) + nonZero(words[1]) + (nonZero(words[2]) + nonZero(words[3]))
	}
	for _, word := range words {
		count += nonZero(word)
	}
	return count
}

func trimZeros(words []int32) []int32 {
	n := len(words)
	for n >= 8 && [8]int32(words[n-8:]) == [8]int32{} {
		n -= 8
	}
	for n > 0 && words[n-1] == 0 {
		n--
	}
	return words[:n]
}

func (a *Modular) minusInverse(word int32) int32 {
	return a.Sub(0, a.Word(a.field.Inv(a.Residue(word))))
}

func (a *Modular) solve(r *Row[uint64], column int32) *Row[uint64] {
	at, found := int(column), int(column) < len(r.words)
	if !r.dense() {
		at, found = slices.BinarySearch(r.columns, column)
	}
	if !found || r.words[at] == 0 {
		return nil
	}
	m, factor := *a.Modulus, a.minusInverse(r.words[at])
	words := make([]int32, len(r.words))
	for i, word := range r.words {
		words[i] = m.Mul(factor, word)
	}
	if r.dense() {
		words[at] = 0
		return new(workerScratch).packWords(words)
	}
	return packEntries(slices.Concat(r.columns[:at], r.columns[at+1:]), slices.Delete(words, at, at+1))
}

// substitute chooses between one blocked product for the whole batch and a
// sparse product for each row, by their estimated cycles.
func (a *Modular) substitute(j *job[uint64]) error {
	if len(j.Rules) == 0 && j.Minus == nil && !j.Keep && slices.IsSorted(j.To) {
		return renumber(j)
	}
	if j.scratch.reserve(1); len(j.Rows) == 1 {
		return a.substituteByRows(j, 1)
	}
	byRows, blocked := a.rowCycles(j), a.blockedCycles(j)
	workers := j.workers(min(byRows, blocked))
	j.scratch.reserve(workers)
	if blocked < byRows {
		return a.substituteBlocked(j, workers)
	}
	return a.substituteByRows(j, workers)
}

// EqualWords reports whether two rows of one modular algebra are equal. Whether
// a row is dense depends only on its entries.
func EqualWords(r, s *Row[uint64]) bool {
	return slices.Equal(r.words, s.words) && slices.Equal(r.columns, s.columns)
}
