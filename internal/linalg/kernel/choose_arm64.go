//go:build !purego

package kernel

// vectorKernels need not ask: every arm64 that Go runs on has NEON.
func vectorKernels() []*Kernel {
	return []*Kernel{{
		Name: "neon", TileColumns: 8, Speed: 3,
		tile: tileNEON, exact: exactNEON, addMul1: addMul1NEON, addMul4: addMul4NEON, fold: foldNEON,
		pack: packNEON, packDigits: packDigitsNEON, spread: spreadNEON, scatter: scatterNEON, drain: drainNEON,
		dot: dotNEON, dotWords: dotWordsNEON, addScaled: addScaledNEON, peak: peakNEON,
	}}
}

//go:noescape
func tileNEON(c, a []int32, stride int, b []int32, depth int, m *Modulus)

//go:noescape
func exactNEON(c []int64, cStride int, a []int32, stride int, b []int32, depth int)

//go:noescape
func addMul1NEON(sums []int64, rows *[1][]int32, factors *[1]int32)

//go:noescape
func addMul4NEON(sums []int64, rows *[4][]int32, factors *[4]int32)

//go:noescape
func foldNEON(sums []int64, m *Modulus)

//go:noescape
func packNEON(strips []int32, gap int, words, next []int32)

//go:noescape
func packDigitsNEON(strips []int32, gap int, digits []uint32, width int, weights []uint32, next []uint64, m *Modulus)

//go:noescape
func spreadNEON(sums []Sums, columns, words []int32, factor *Words, m *Moduli) (left int)

//go:noescape
func scatterNEON(sums []Sums, columns []int32, words []Words, factor *Words, m *Moduli) (left int)

//go:noescape
func drainNEON(sums []Sums, columns []int32, words []Words, m *Moduli) (left int)

//go:noescape
func dotNEON(a, b []uint64, bias uint64) (whole, upper uint64)

//go:noescape
func dotWordsNEON(a []int32, b []uint64, bias uint64) (whole, upper uint64)

//go:noescape
func addScaledNEON(y, x []uint64, c, quotient, p uint64)

func peakNEON(steps int)
