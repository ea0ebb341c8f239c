package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// 1717986917 is near 2^32/2.5, so its word of 1 is as large as can be.
var primes = []int64{2, 3, 5, 32003, 65521, 1073741789, 1073741827, 1717986917, 2147483629, 2147483647}

// fills returns ways to draw words: at each extreme, at either, and at random.
func fills(m *Modulus, random *rand.Rand) []func() int32 {
	high, low := int32(m.half), int32(m.half+1-m.P)
	return []func() int32{
		func() int32 { return high },
		func() int32 { return low },
		func() int32 { return []int32{high, low, 0}[random.IntN(3)] },
		func() int32 { return low + int32(random.Int64N(m.P)) },
	}
}

func draw(n int, fill func() int32) []int32 {
	words := make([]int32, n)
	for i := range words {
		words[i] = fill()
	}
	return words
}

func TestWordsComputeLikeResidues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range primes {
		m, n := NewModulus(p), uint64(p)
		require.GreaterOrEqual(t, m.Interval, int64(6))
		for _, a := range []uint64{0, 1, n / 2, (n/2 + 1) % n, n - 1, random.Uint64N(n)} {
			for _, b := range []uint64{0, 1, n / 2, n - 1, random.Uint64N(n)} {
				require.Equal(t, a*b%n, m.Residue(m.Mul(m.Word(a), m.Word(b))))
				require.Equal(t, m.Word((a+n-b)%n), m.Sub(m.Word(a), m.Word(b)))
			}
		}
		for _, sum := range []int64{math.MaxInt64, math.MinInt64, -1} {
			if p > 2 {
				require.Equal(t, m.Mul(int32(m.balance(sum%p)), 1), m.Reduce(sum))
			}
		}
	}
}

// The portable kernel is among the available ones, so agreeing with the
// definition makes each kernel agree with its portable twin.
func TestTile(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, k := range Available() {
		t.Run(k.Name, func(t *testing.T) {
			for _, p := range primes {
				m := NewModulus(p)
				for i, fillA := range fills(m, random) {
					for _, fillB := range []func() int32{fillA, fills(m, random)[i^1]} {
						for _, depth := range []int{1, 2, 5, 6, 7, 8, 9, 12, 13, 30, 31, 32, 33, 100} {
							stride := max(depth, k.TileColumns) + 3
							c, a, b := draw(TileRows*stride, fillA), draw(TileRows*stride, fillA), draw(depth*k.TileColumns, fillB)
							want := slices.Clone(c)
							for r := range TileRows {
								for j := range k.TileColumns {
									for i := range depth {
										product := m.Mul(a[r*stride+i], b[i*k.TileColumns+j])
										want[r*stride+j] = m.Sub(want[r*stride+j], m.Sub(0, product))
									}
								}
							}
							k.Tile(c, a, stride, b, depth, m)
							require.True(t, slices.Equal(want, c), "p = %d, depth %d", p, depth)
						}
					}
				}
			}
		})
	}
}

func TestExact(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, k := range Available() {
		t.Run(k.Name, func(t *testing.T) {
			for _, fill := range fills(NewModulus(math.MaxInt32), random) {
				for _, depth := range []int{1, 2, 17, 256} {
					a, b := draw(TileRows*depth, fill), draw(depth*k.TileColumns, func() int32 { return fill() >> 6 })
					stride := k.TileColumns + 1
					want, got := make([]int64, TileRows*stride), make([]int64, TileRows*stride)
					for r := range TileRows {
						for j := range k.TileColumns {
							for i := range depth {
								want[r*stride+j] += int64(a[r*depth+i]) * int64(b[i*k.TileColumns+k.ExactPlace(j)])
							}
						}
					}
					k.Exact(got, stride, a, depth, b, depth)
					require.Equal(t, want, got)
				}
			}
		})
	}
}

func TestAddMul(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for _, k := range Available() {
		t.Run(k.Name, func(t *testing.T) {
			for _, p := range []int64{2, 3, 1717986917, math.MaxInt32} {
				m := NewModulus(p)
				for _, fill := range fills(m, random) {
					for n := range 70 {
						rows, factors := make([][]int32, n%23), draw(n%23, fill)
						want, sums := make([]int32, n+1), make([]int64, n+1)
						for i := range rows {
							rows[i] = draw(n-random.IntN(2)*random.IntN(n+1), fill)
							for c, word := range rows[i] {
								want[c] = m.Sub(want[c], m.Sub(0, m.Mul(factors[i], word)))
							}
						}
						k.AddMul(sums, rows, factors, m)
						for c, sum := range sums {
							require.True(t, want[c] == m.Reduce(sum) && max(sum, -sum) <= 1<<61+1<<32, "p = %d, length %d", p, n)
						}
					}
				}
			}
		})
	}
}

func TestPack(t *testing.T) {
	for _, k := range Available() {
		t.Run(k.Name, func(t *testing.T) {
			tile, gap := k.TileColumns, k.TileColumns+5
			for n := range 3 * tile {
				words, want := make([]int32, n), slices.Repeat([]int32{-1}, 3*gap)
				got := slices.Clone(want)
				for c := range (n + tile - 1) / tile * tile {
					if want[c/tile*gap+c%tile] = 0; c < n {
						words[c], want[c/tile*gap+c%tile] = int32(c+1), int32(c+1)
					}
				}
				k.Pack(got, gap, words, nil)
				require.Equal(t, want, got)
			}
		})
	}
}

// The weights are as large as keeps a sum of the largest digits below 2^63.
func TestPackDigits(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for _, k := range Available() {
		for _, p := range primes[1:] {
			for _, count := range []int{1, 2, 3, 8, 17} {
				m, tile, strips := NewModulus(p), k.TileColumns, 1+random.IntN(3)
				width, gap := strips*tile, tile+3
				digits, weights := make([]uint32, count*width), make([]uint32, count)
				for d := range weights {
					weights[d] = uint32(1<<31/int64(count) - int64(d))
				}
				for i := range digits {
					digits[i] = []uint32{math.MaxUint32, 0, random.Uint32(), random.Uint32()}[i%4]
				}
				want := slices.Repeat([]int32{-1}, strips*gap)
				got := slices.Clone(want)
				for c := range width {
					var sum int64
					for d, weight := range weights {
						sum = (sum + int64(weight)*int64(digits[d*width+c])%p) % p
					}
					want[c/tile*gap+c%tile] = m.Mul(int32(m.balance(sum)), 1)
				}
				k.PackDigits(got, gap, digits, width, weights, nil, m)
				require.Equal(t, want, got, "%s modulo %d", k.Name, p)
			}
		}
	}
}

// BenchmarkTile reports multiply-adds a nanosecond, and for the vector kernels
// their share of what a loop of only the multiplies and adds achieves.
func BenchmarkTile(b *testing.B) {
	const depth, rows, strips = 512, 8 * TileRows, 32
	for _, k := range Available() {
		for _, p := range []int64{65521, 1073741827, 2147483647} {
			b.Run(fmt.Sprintf("%s/%d", k.Name, p), func(b *testing.B) {
				m, width := NewModulus(p), k.TileColumns
				fill, stride := fills(m, rand.New(rand.NewPCG(5, 5)))[3], strips*width+depth+16
				panel, packed := draw(rows*stride, fill), draw(strips*depth*width, fill)
				b.ResetTimer()
				for range b.N {
					for s := range strips {
						for r := 0; r < rows; r += TileRows {
							k.Tile(panel[r*stride+s*width:], panel[r*stride+strips*width:], stride, packed[s*depth*width:], depth, m)
						}
					}
				}
				b.StopTimer()
				steps := float64(b.N) * strips * rows / TileRows * depth
				rate := steps / float64(b.Elapsed())
				b.ReportMetric(rate*float64(TileRows*width), "madd/ns")
				if k.peak != nil {
					const peakSteps = 1 << 25
					start := time.Now()
					k.peak(peakSteps)
					b.ReportMetric(100*rate*float64(time.Since(start))/peakSteps, "%peak")
				}
			})
		}
	}
}
