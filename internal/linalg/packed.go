package linalg

import (
	"math/big"
	"slices"
	"sync"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
	"github.com/borderbasis/borderbasis/internal/linalg/limbs"
	"github.com/borderbasis/borderbasis/internal/seal"
)

// packed is the algebra of a field whose entries package limbs computes with. A row always
// lists the columns of its non-zero entries. If those lie close together, its limbs have the
// zeros between them too.
type packed[E any] struct {
	limbs.Arithmetic
	k             field.Field[E]
	size, sumSize int
	// store and load convert between values and the limbs of elements.
	store func(element []uint64, value E)
	load  func(elements []uint64) []E

	// A prime field has so many residues for its large products, which it makes when it
	// first needs them.
	primes   int
	residues func() *limbs.Residues
	kernel   *kernel.Kernel
}

// mostNarrow is the largest prime that the kernels take.
const mostNarrow = 1<<31 - 1

func forPrime(k field.Prime, loops *kernel.Kernel) Algebra[uint64] {
	if k.Modulus() <= mostNarrow {
		return NewModular(k, loops)
	}
	return packedWords(k, limbs.ForPrime(k.Characteristic())).withResidues(loops)
}

func forBigPrime(k field.BigPrime, loops *kernel.Kernel) Algebra[*big.Int] {
	p := k.Characteristic()
	if p.Bit(0) == 0 {
		return plain[*big.Int]{k}
	}
	a := newPacked(k, limbs.ForPrime(p))
	a.load = func(elements []uint64) []*big.Int { return limbs.Ints(elements, a.size) }
	a.store = func(element []uint64, value *big.Int) {
		if value.Sign() < 0 || value.Cmp(p) >= 0 {
			value = k.FromInt(value)
		}
		limbs.Set(element, value)
	}
	return a.withResidues(loops)
}

func forExtension(k field.Extension) Algebra[uint64] {
	if word := seal.Get(&k).Word; word.Tables != nil {
		return packedWords(k, limbs.ForTables(word))
	}
	return plain[uint64]{k}
}

func newPacked[E any](k field.Field[E], arithmetic limbs.Arithmetic) *packed[E] {
	a := &packed[E]{Arithmetic: arithmetic, k: k}
	a.size, a.sumSize = arithmetic.Size()
	return a
}

func packedWords(k field.Field[uint64], arithmetic limbs.Arithmetic) *packed[uint64] {
	a := newPacked(k, arithmetic)
	a.store = func(element []uint64, value uint64) { element[0] = k.Add(value, 0) }
	a.load = func(elements []uint64) []uint64 { return elements }
	return a
}

func (a *packed[E]) withResidues(loops *kernel.Kernel) *packed[E] {
	p := a.k.Characteristic()
	a.primes, _ = limbs.Measure(p.BitLen())
	a.kernel, a.residues = loops, sync.OnceValue(func() *limbs.Residues { return limbs.NewResidues(p, loops) })
	return a
}

// packedRow takes over its arguments.
func packedRow[E any](columns []int32, entries []uint64) *Row[E] {
	if len(columns) == 0 {
		return &Row[E]{}
	}
	return &Row[E]{columns: columns, limbs: &entries, count: int32(len(columns))}
}

// stored returns the entries of r as it holds them, and their columns.
func (a *packed[E]) stored(r *Row[E], s *packedScratch) (columns []int32, entries []uint64) {
	switch {
	case r.IsZero():
		return nil, nil
	case len(*r.limbs) == r.Len()*a.size:
		return r.columns, *r.limbs
	}
	return s.upTo(r.Width())[r.columns[0]:], *r.limbs
}

// nonZero returns the non-zero entries of r. The caller must not change them.
func (a *packed[E]) nonZero(r *Row[E]) []uint64 {
	switch {
	case r.IsZero():
		return nil
	case len(*r.limbs) == r.Len()*a.size:
		return *r.limbs
	}
	entries := make([]uint64, 0, r.Len()*a.size)
	for _, c := range r.columns {
		entries = append(entries, (*r.limbs)[int(c-r.columns[0])*a.size:][:a.size]...)
	}
	return entries
}

func (a *packed[E]) Field() field.Field[E] { return a.k }

func (a *packed[E]) Row(columns []int32, values []E) *Row[E] {
	kept, entries := make([]int32, 0, len(values)), make([]uint64, len(values)*a.size)
	for i, value := range values {
		element := entries[len(kept)*a.size:][:a.size]
		if a.store(element, value); !limbs.IsZero(element) {
			kept = append(kept, columns[i])
		}
	}
	if len(kept) < len(values) {
		kept, entries = slices.Clone(kept), slices.Clone(entries[:len(kept)*a.size])
	}
	a.Encode(entries)
	return packedRow[E](kept, entries)
}

// entry returns that of a value which is not zero.
func (a *packed[E]) entry(value E) []uint64 { return *a.Row([]int32{0}, []E{value}).limbs }

func (a *packed[E]) valuesOf(entries []uint64) []E {
	elements := slices.Clone(entries)
	a.Decode(elements)
	return a.load(elements)
}

func (a *packed[E]) Values(r *Row[E]) []E { return a.valuesOf(a.nonZero(r)) }

func (a *packed[E]) solve(r *Row[E], column int32) *Row[E] {
	at, found := slices.BinarySearch(r.columns, column)
	if !found {
		return nil
	}
	all := a.nonZero(r)
	pivot, entries := all[at*a.size:][:a.size], slices.Concat(all[:at*a.size], all[(at+1)*a.size:])
	a.Scale(entries, a.entry(field.Neg(a.k, a.k.Inv(a.valuesOf(pivot)[0]))))
	return packedRow[E](slices.Concat(r.columns[:at], r.columns[at+1:]), entries)
}

// substitute chooses between one blocked product for the whole batch and a sparse product
// for each row, by their estimated cycles.
func (a *packed[E]) substitute(j *job[E]) error {
	byRows, blocked := a.rowCycles(j), a.blockedCycles(j)
	workers := j.workers(min(byRows, blocked))
	j.scratch.reserve(workers)
	if blocked < byRows {
		return a.substituteBlocked(j, workers)
	}
	return a.substituteByRows(j, workers)
}
