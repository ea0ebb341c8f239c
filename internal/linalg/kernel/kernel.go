// Package kernel holds the inner loops of linear algebra modulo p < 2^31, for
// AVX-512, for AVX2, for NEON and in portable Go.
//
// All four follow one scheme. They multiply signed 32-bit words into 64-bit
// sums and, just before a sum could overflow, fold its high half back into it.
// [Modulus] derives the bound. Go checks the lengths, and the assembly does
// whole blocks.
//
// Sparse rows have loops of their own, which work in [Lanes].
package kernel

//go:generate go run -C asmgen . -out ../loops_amd64.s -neon ../loops_arm64.s

// TileRows is the number of rows of a tile in every kernel.
const TileRows = 6

// Kernel is one set of inner loops.
type Kernel struct {
	Name string
	// TileColumns is the number of columns of a tile.
	TileColumns int
	// Speed is roughly how many multiply-adds a cycle Tile does.
	Speed float64

	tile       func(c, a []int32, stride int, b []int32, depth int, m *Modulus)
	exact      func(c []int64, cStride int, a []int32, stride int, b []int32, depth int)
	addMul1    func(sums []int64, rows *[1][]int32, factors *[1]int32)
	addMul4    func(sums []int64, rows *[4][]int32, factors *[4]int32)
	fold       func(sums []int64, m *Modulus)
	pack       func(strips []int32, gap int, words, next []int32)
	packDigits func(strips []int32, gap int, digits []uint32, width int, weights []uint32, next []uint64, m *Modulus)
	spread     func(sums []Sums, columns, words []int32, factor *Words, m *Moduli) (left int)
	scatter    func(sums []Sums, columns []int32, words []Words, factor *Words, m *Moduli) (left int)
	drain      func(sums []Sums, columns []int32, words []Words, m *Moduli) (left int)
	dot        func(a, b []uint64, bias uint64) (whole, upper uint64)
	dotWords   func(a []int32, b []uint64, bias uint64) (whole, upper uint64)
	addScaled  func(y, x []uint64, c, quotient, p uint64)
	peak       func(steps int) // the multiplies and adds of tile alone, for benchmarks
}

// block is the length that addMul1, addMul4 and fold need a multiple of.
const block = 16

// Best returns the fastest kernel that this processor runs.
func Best() *Kernel { return available[0] }

// Available returns the kernels that this processor runs, fastest first. The
// last is the portable one.
func Available() []*Kernel { return append([]*Kernel(nil), available...) }

var available = append(vectorKernels(), portable)

// Tile adds a·b to c modulo p. The tile c has TileRows rows of TileColumns
// words and a has TileRows rows of depth ≥ 1 words, both stride apart; b holds
// depth rows of TileColumns words without gaps.
func (k *Kernel) Tile(c, a []int32, stride int, b []int32, depth int, m *Modulus) {
	_, _, _ = c[(TileRows-1)*stride+k.TileColumns-1], a[(TileRows-1)*stride+depth-1], b[depth*k.TileColumns-1]
	k.tile(c, a, stride, b, depth, m)
}

// Exact sets c to a·b over the integers, with the layout of Tile. The caller
// sees to it that no sum overflows. Within each row of c, the even columns come
// apart from the odd ones: [Kernel.ExactPlace] says where each is.
func (k *Kernel) Exact(c []int64, cStride int, a []int32, stride int, b []int32, depth int) {
	_, _, _ = c[(TileRows-1)*cStride+k.TileColumns-1], a[(TileRows-1)*stride+depth-1], b[depth*k.TileColumns-1]
	k.exact(c, cStride, a, stride, b, depth)
}

// ExactPlace returns the column of b whose sum Exact writes to the given place
// in a row of c.
func (k *Kernel) ExactPlace(place int) int {
	words := min(k.TileColumns, 16) // in one register
	lane := place % words
	return place - lane + lane%(words/2)*2 + lane/(words/2)
}

// Pack copies words into one row of strips as wide as a tile, which lie gap
// apart, and fills the last with zeros. Meanwhile it may fetch next into the
// cache.
func (k *Kernel) Pack(strips []int32, gap int, words, next []int32) {
	count := len(words) / k.TileColumns
	whole := count * k.TileColumns
	if count > 0 {
		k.pack(strips[:(count-1)*gap+k.TileColumns], gap, words[:whole], next)
	}
	if whole < len(words) {
		last := strips[count*gap:][:k.TileColumns]
		clear(last[copy(last, words[whole:]):])
	}
}

// PackDigits is Pack for long numbers and an odd p. digits has a row for each of the
// weights, as wide as one or more tiles. The word of a number is [Modulus.Reduce] of the sum
// of its digits times their weights, which the caller keeps below 2^63. Meanwhile it may
// fetch a quarter as many limbs from next on into the cache.
func (k *Kernel) PackDigits(strips []int32, gap int, digits []uint32, width int, weights []uint32, next []uint64, m *Modulus) {
	last := (width - 1) / k.TileColumns
	_, _ = strips[last*gap+k.TileColumns-1], digits[(len(weights)-1)*width+(last+1)*k.TileColumns-1]
	k.packDigits(strips, gap, digits, width, weights, next, m)
}

// AddMul adds factors[i]·rows[i] to the first sums, for all i, and leaves those
// folded. They must be no larger than folded sums to begin with.
func (k *Kernel) AddMul(sums []int64, rows [][]int32, factors []int32, m *Modulus) {
	width := 0
	for unfolded := int64(0); len(rows) > 0; {
		count, done := min(4, len(rows)), 0
		if unfolded += int64(count); unfolded > m.Interval {
			k.foldAll(sums[:width], m)
			unfolded = int64(count)
		}
		if count == 4 {
			if done = min(len(rows[0]), len(rows[1]), len(rows[2]), len(rows[3])) / block * block; done > 0 {
				k.addMul4(sums[:done], (*[4][]int32)(rows), (*[4]int32)(factors))
			}
		}
		for i, row := range rows[:count] {
			whole := len(row) / block * block
			if whole > done {
				rows[i] = row[done:]
				k.addMul1(sums[done:whole], (*[1][]int32)(rows[i:]), (*[1]int32)(factors[i:]))
				rows[i] = row
			}
			addMulPortable(sums[whole:], row[whole:], int64(factors[i]))
			width = max(width, len(row))
		}
		rows, factors = rows[count:], factors[count:]
	}
	k.foldAll(sums[:width], m)
}

// foldAll applies [Modulus.Fold] to each of the sums.
func (k *Kernel) foldAll(sums []int64, m *Modulus) {
	whole := len(sums) / block * block
	if whole > 0 {
		k.fold(sums[:whole], m)
	}
	foldPortable(sums[whole:], m)
}
