// Package limbs holds the inner loops for fields whose elements fill one or more 64-bit
// limbs: wide primes, and small extension fields.
//
// A slice of entries has their limbs one after the other, each entry with its lowest
// first. An entry is 0 exactly if its limbs are. Products are added to sums, which are
// wide enough for 2^32 of them, and a sum is reduced only once. Large products of matrices
// go through [Residues] to the tiles of package kernel.
package limbs

import (
	"math/big"
	"math/bits"
)

// Arithmetic is the loops of one field. It is immutable, and they allocate nothing for a
// product.
type Arithmetic interface {
	// Size returns the number of limbs in an entry and in a sum.
	Size() (entry, sum int)
	// Cycles estimates one product, and the reduction of one sum.
	Cycles() (product, reduction float64)
	// Encode turns elements into entries, in place.
	Encode(elements []uint64)
	// Decode turns entries into elements, in place.
	Decode(entries []uint64)
	// Scale multiplies entries by another, in place.
	Scale(entries, factor []uint64)
	// AddProducts adds factor·entries[e] to sums[columns[e]] for each e.
	AddProducts(sums []uint64, columns []int32, entries, factor []uint64)
	// Drain adds sums[c] to entries[c] for each of the columns, and clears it.
	Drain(entries, sums []uint64, columns []int32)
	// Subtract takes entries[e] off all[columns[e]] for each e.
	Subtract(all []uint64, columns []int32, entries []uint64)
}

// IsZero reports whether all limbs are 0.
func IsZero(limbs []uint64) bool {
	var all uint64
	for _, limb := range limbs {
		all |= limb
	}
	return all == 0
}

// Spread copies entries[e] to all[places[columns[e]]] for each e. An entry has so many limbs.
func Spread(all []uint64, places, columns []int32, entries []uint64, size int) {
	if size == 1 {
		for e, c := range columns {
			all[places[c]] = entries[e]
		}
		return
	}
	for e, c := range columns {
		copy(all[int(places[c])*size:][:size], entries[e*size:])
	}
}

// NonZero puts those of the columns whose entries are not zero into kept, which is at least
// as long and may be the same slice, and returns them.
func NonZero(kept, columns []int32, all []uint64, size int) []int32 {
	n := 0
	for _, c := range columns {
		limb := all[int(c)*size]
		if size > 1 && limb == 0 && !IsZero(all[int(c)*size:][:size]) {
			limb = 1
		}
		kept[n] = c
		n += int((limb | -limb) >> 63)
	}
	return kept[:n]
}

// isRun reports whether there are columns, and none is missing between them. They ascend.
func isRun(columns []int32) bool {
	return len(columns) > 0 && int(columns[len(columns)-1]-columns[0])+1 == len(columns)
}

// Take returns the entries in some ascending columns, and clears them.
func Take(all []uint64, columns []int32, size int) []uint64 {
	if isRun(columns) {
		run := all[int(columns[0])*size:][:len(columns)*size]
		entries := append([]uint64(nil), run...)
		clear(run)
		return entries
	}
	entries := make([]uint64, len(columns)*size)
	for e, c := range columns {
		for i := range size {
			entries[e*size+i], all[int(c)*size+i] = all[int(c)*size+i], 0
		}
	}
	return entries
}

// Set sets limbs to a natural number that fits them.
func Set(limbs []uint64, x *big.Int) {
	clear(limbs)
	for i, word := range x.Bits() {
		limbs[i*bits.UintSize/64] |= uint64(word) << (i * bits.UintSize % 64)
	}
}

// Ints returns the numbers in limbs, so many to each. They lie in two allocations.
func Ints(limbs []uint64, size int) []*big.Int {
	words := make([]big.Word, len(limbs)*64/bits.UintSize)
	for i := range words {
		words[i] = big.Word(limbs[i*bits.UintSize/64] >> (i * bits.UintSize % 64))
	}
	numbers, pointers := make([]big.Int, len(limbs)/size), make([]*big.Int, len(limbs)/size)
	size *= 64 / bits.UintSize
	for i := range numbers {
		pointers[i] = numbers[i].SetBits(words[i*size:][:size:size])
	}
	return pointers
}

func of(x *big.Int, size int) []uint64 {
	limbs := make([]uint64, size)
	Set(limbs, x)
	return limbs
}
