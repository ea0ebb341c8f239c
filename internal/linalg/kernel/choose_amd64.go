//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// vectorKernels asks package cpu, so GODEBUG=cpu.avx512f=off and
// cpu.avx2=off switch a kernel off.
func vectorKernels() (kernels []*Kernel) {
	if cpu.X86.HasAVX2 && cpu.X86.HasAVX512F {
		kernels = append(kernels, &Kernel{
			Name: "avx512", TileColumns: 32, Speed: 12,
			tile: tileAVX512, exact: exactAVX512, addMul1: addMul1AVX512, addMul4: addMul4AVX512, fold: foldAVX512,
			pack: packAVX512, packDigits: packDigitsAVX512, spread: spreadAVX512, scatter: scatterAVX512, drain: drainAVX512,
			dot: dotAVX512, dotWords: dotWordsAVX512, addScaled: addScaledAVX512, peak: peakAVX512,
		})
	}
	if cpu.X86.HasAVX2 {
		kernels = append(kernels, &Kernel{
			Name: "avx2", TileColumns: 8, Speed: 6,
			tile: tileAVX2, exact: exactAVX2, addMul1: addMul1AVX2, addMul4: addMul4AVX2, fold: foldAVX2,
			pack: packAVX2, packDigits: packDigitsAVX2, spread: spreadAVX2, scatter: scatterAVX2, drain: drainAVX2,
			dot: dotAVX2, dotWords: dotWordsAVX2, addScaled: addScaledAVX2, peak: peakAVX2,
		})
	}
	return kernels
}

//go:noescape
func tileAVX2(c, a []int32, stride int, b []int32, depth int, m *Modulus)

//go:noescape
func exactAVX2(c []int64, cStride int, a []int32, stride int, b []int32, depth int)

//go:noescape
func addMul1AVX2(sums []int64, rows *[1][]int32, factors *[1]int32)

//go:noescape
func addMul4AVX2(sums []int64, rows *[4][]int32, factors *[4]int32)

//go:noescape
func foldAVX2(sums []int64, m *Modulus)

//go:noescape
func packAVX2(strips []int32, gap int, words, next []int32)

//go:noescape
func packDigitsAVX2(strips []int32, gap int, digits []uint32, width int, weights []uint32, next []uint64, m *Modulus)

//go:noescape
func spreadAVX2(sums []Sums, columns, words []int32, factor *Words, m *Moduli) (left int)

//go:noescape
func scatterAVX2(sums []Sums, columns []int32, words []Words, factor *Words, m *Moduli) (left int)

//go:noescape
func drainAVX2(sums []Sums, columns []int32, words []Words, m *Moduli) (left int)

//go:noescape
func dotAVX2(a, b []uint64, bias uint64) (whole, upper uint64)

//go:noescape
func dotWordsAVX2(a []int32, b []uint64, bias uint64) (whole, upper uint64)

//go:noescape
func addScaledAVX2(y, x []uint64, c, quotient, p uint64)

func peakAVX2(steps int)

//go:noescape
func tileAVX512(c, a []int32, stride int, b []int32, depth int, m *Modulus)

//go:noescape
func exactAVX512(c []int64, cStride int, a []int32, stride int, b []int32, depth int)

//go:noescape
func addMul1AVX512(sums []int64, rows *[1][]int32, factors *[1]int32)

//go:noescape
func addMul4AVX512(sums []int64, rows *[4][]int32, factors *[4]int32)

//go:noescape
func foldAVX512(sums []int64, m *Modulus)

//go:noescape
func packAVX512(strips []int32, gap int, words, next []int32)

//go:noescape
func packDigitsAVX512(strips []int32, gap int, digits []uint32, width int, weights []uint32, next []uint64, m *Modulus)

//go:noescape
func spreadAVX512(sums []Sums, columns, words []int32, factor *Words, m *Moduli) (left int)

//go:noescape
func scatterAVX512(sums []Sums, columns []int32, words []Words, factor *Words, m *Moduli) (left int)

//go:noescape
func drainAVX512(sums []Sums, columns []int32, words []Words, m *Moduli) (left int)

//go:noescape
func dotAVX512(a, b []uint64, bias uint64) (whole, upper uint64)

//go:noescape
func dotWordsAVX512(a []int32, b []uint64, bias uint64) (whole, upper uint64)

//go:noescape
func addScaledAVX512(y, x []uint64, c, quotient, p uint64)

func peakAVX512(steps int)
