//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

//go:generate go run -C asmgen . -out ../loops_amd64.s

// vectorKernels asks package cpu, so GODEBUG=cpu.avx512f=off and
// cpu.avx2=off switch a kernel off.
func vectorKernels() (kernels []*Kernel) {
	if cpu.X86.HasAVX2 && cpu.X86.HasAVX512F {
		kernels = append(kernels, &Kernel{"avx512", 32, 12, tileAVX512, exactAVX512, addMul1AVX512, addMul4AVX512, foldAVX512, packAVX512, peakAVX512})
	}
	if cpu.X86.HasAVX2 {
		kernels = append(kernels, &Kernel{"avx2", 8, 6, tileAVX2, exactAVX2, addMul1AVX2, addMul4AVX2, foldAVX2, packAVX2, peakAVX2})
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

func peakAVX512(steps int)
