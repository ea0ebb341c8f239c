// Package linalg does the linear algebra of the library: it substitutes rules
// into batches of rows, and brings rows to reduced echelon form.
//
// A rule says that a column equals a row. Substituting rules is a matrix
// product with a change of columns, and everything else is built on it: the
// echelon form, multiplication by a variable, normal forms.
//
// An [Algebra] holds the loops for one field. There are four: modulo p < 2^31
// on the kernels, on packed limbs for wider primes and small extensions, over Q on integers
// with one denominator a row, and plain loops for every other field. A [Machine] runs one computation on an algebra,
// and can record it on a [Tape] for replay at other primes.
package linalg

import (
	"iter"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// Row is an immutable row of a matrix, with zeros in all columns past its
// last entry. The zero Row is zero in every algebra.
//
// A sparse row lists its non-zero entries. A dense row, which only the modular
// algebra makes, lists all words up to the last non-zero one.
type Row[E any] struct {
	columns  []int32   // ascending; nil in a dense row
	words    []int32   // entries modulo p
	values   []E       // entries in the plain algebra
	limbs    *[]uint64 // entries in the packed algebra; a pointer keeps a Row small
	fraction *Fraction // entries over Q
	count    int32     // of non-zero entries
	slot     int32     // on the tape, if one is recording
}

// Fraction is the entries of a row over Q. The denominator is positive, and
// may share factors with the numerators.
type Fraction struct {
	Numerators  []big.Int
	Denominator *big.Int
}

// Len returns the number of non-zero entries.
func (r *Row[E]) Len() int { return int(r.count) }

// IsZero reports whether all entries are zero.
func (r *Row[E]) IsZero() bool { return r.count == 0 }

func (r *Row[E]) dense() bool { return r.columns == nil }

// Width returns one more than the last column with a non-zero entry.
func (r *Row[E]) Width() int {
	if len(r.columns) == 0 {
		return len(r.words)
	}
	return int(r.columns[len(r.columns)-1]) + 1
}

// Support yields the columns with non-zero entries, ascending from the given one.
func (r *Row[E]) Support(from int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		if r.dense() {
			for c := int(from); c < len(r.words); c++ {
				if r.words[c] != 0 && !yield(int32(c)) {
					return
				}
			}
			return
		}
		i, _ := slices.BinarySearch(r.columns, from)
		for _, c := range r.columns[i:] {
			if !yield(c) {
				return
			}
		}
	}
}

// Columns returns the columns with non-zero entries, ascending. The caller
// must not change them.
func (r *Row[E]) Columns() []int32 {
	if !r.dense() {
		return r.columns
	}
	return slices.AppendSeq(make([]int32, 0, r.count), r.Support(0))
}

// shifted returns r with all entries so many columns further on.
func (r *Row[E]) shifted(by int32) *Row[E] {
	moved := *r
	if r.dense() {
		moved.words = append(make([]int32, by, int(by)+len(r.words)), r.words...)
		return &moved
	}
	moved.columns = make([]int32, len(r.columns))
	for i, c := range r.columns {
		moved.columns[i] = c + by
	}
	return &moved
}

// Bits returns the size of the largest integer in a row over Q. It is 0 over
// other fields, whose elements are taken not to grow.
func (r *Row[E]) Bits() int {
	if r.fraction == nil {
		return 0
	}
	return r.fraction.Bits()
}

// Bytes estimates the memory of the row.
func (r *Row[E]) Bytes() int64 {
	const header, perValue, perInteger = 96, 48, 40
	bytes := header + 4*int64(len(r.columns)+len(r.words)) + perValue*int64(len(r.values))
	if r.limbs != nil {
		bytes += 8 * int64(len(*r.limbs))
	}
	if r.fraction != nil {
		for i := range r.fraction.Numerators {
			bytes += perInteger + int64(r.fraction.Numerators[i].BitLen()/8)
		}
	}
	return bytes
}

// Bytes estimates the memory of some rows.
func Bytes[E any](rows []*Row[E]) (bytes int64) {
	for _, r := range rows {
		bytes += r.Bytes()
	}
	return bytes
}

// Algebra is the linear algebra of one field. It is immutable.
type Algebra[E any] interface {
	// Field returns the field.
	Field() field.Field[E]
	// Row returns the row with copies of the values in the given columns,
	// which ascend.
	Row(columns []int32, values []E) *Row[E]
	// Values returns copies of the non-zero entries, by ascending column.
	Values(r *Row[E]) []E

	// substitute sets job.result. It ignores columns that the substitution
	// does not name, and makes every result a new Row.
	substitute(job *job[E]) error
	// sweep sets the results of a sweep.
	sweep(s *sweep[E]) error
	// dots is [Machine.Dots].
	dots(m *Machine[E], products []E, rows []*Row[E], vector []E) error
	// solve reads r as an equation r = 0 and solves it for a column. It returns
	// nil if the entry there is zero.
	solve(r *Row[E], column int32) *Row[E]
}

// For returns the fastest algebra for k.
func For[E any](k field.Field[E]) Algebra[E] {
	switch concrete := any(k).(type) {
	case field.Rationals:
		return any(rational{}).(Algebra[E])
	case field.Prime:
		return any(forPrime(concrete, kernel.Best())).(Algebra[E])
	case field.BigPrime:
		return any(forBigPrime(concrete, kernel.Best())).(Algebra[E])
	case field.Extension:
		return any(forExtension(concrete)).(Algebra[E])
	}
	return plain[E]{k}
}

// Pack returns the row with the values in the given distinct columns, which
// come in any order.
func Pack[E any](a Algebra[E], columns []int32, values []E) *Row[E] {
	if slices.IsSorted(columns) {
		return a.Row(columns, values)
	}
	order := Range(len(columns))
	slices.SortFunc(order, func(i, j int32) int { return int(columns[i] - columns[j]) })
	return a.Row(Pick(columns, order), Pick(values, order))
}

// Range returns 0, 1, ..., n−1.
func Range(n int) []int32 {
	indices := make([]int32, n)
	for i := range indices {
		indices[i] = int32(i)
	}
	return indices
}

// Pick returns the items at the given indices.
func Pick[T any](items []T, indices []int32) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = items[index]
	}
	return picked
}

// Resized returns a slice of length n that begins as s does. Its memory doubles,
// where that of append would leave five times as much garbage.
func Resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return append(make([]T, 0, max(n, 2*cap(s))), s...)[:n]
	}
	return s[:n]
}
