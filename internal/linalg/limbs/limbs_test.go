package limbs

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
	"github.com/borderbasis/borderbasis/internal/testkit/primes"
)

func testPrimes() []*big.Int {
	all := []*big.Int{big.NewInt(3), primes.Above(31), primes.Below(61), new(big.Int).SetUint64(primes.Goldilocks), primes.BN254()}
	for _, bits := range []uint{32, 64, 128, 192, 256, 512} {
		all = append(all, primes.Below(bits), primes.Above(bits))
	}
	return all
}

// draw returns a residue, in half the cases an extreme one.
func draw(random *rand.Rand, p *big.Int) *big.Int {
	a := new(big.Int)
	for a.BitLen() <= p.BitLen() {
		a.Add(a.Lsh(a, 63), big.NewInt(random.Int64()))
	}
	a = []*big.Int{big.NewInt(0), big.NewInt(1), big.NewInt(-1), a, a, a}[random.IntN(6)]
	return a.Mod(a, p)
}

// overR returns x/R modulo p.
func overR(x, p *big.Int, size int) *big.Int {
	r := new(big.Int).Lsh(big.NewInt(1), uint(64*(size+1)))
	return r.Mod(r.Mul(r.ModInverse(r, p), x), p)
}

// A sum starts as large as 2^32 − 1 products can make it.
func TestSumsHoldTheirProducts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range testPrimes() {
		for _, a := range []Arithmetic{ForPrime(p), newModulus(p)} {
			n, sumSize := a.Size()
			for trial := range 200 {
				x, y, entry, minus := draw(random, p), draw(random, p), draw(random, p), draw(random, p)
				start := new(big.Int).Sub(p, big.NewInt(1))
				start.Mul(start.Mul(start, start), big.NewInt(int64(trial%2)*math.MaxUint32))
				sums, entries, column := of(start, sumSize), of(entry, n), []int32{0}
				a.AddProducts(sums, column, of(x, n), of(y, n))
				a.Drain(entries, sums, column)
				a.Subtract(entries, column, of(minus, n))
				want := overR(start.Add(start, new(big.Int).Mul(x, y)), p, n)
				require.Equal(t, of(want.Mod(want.Sub(want.Add(want, entry), minus), p), n), entries, "modulo %v", p)
				require.True(t, IsZero(sums))

				left, right := of(x, n), of(y, n)
				a.Encode(left)
				a.Encode(right)
				a.Scale(left, right)
				a.Decode(left)
				require.Zero(t, Ints(left, n)[0].Cmp(x.Mod(x.Mul(x, y), p)), "modulo %v", p)
			}
		}
	}
}

func TestLoopsOnResidues(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, p := range slices.DeleteFunc(testPrimes(), func(p *big.Int) bool { return !p.IsUint64() }) {
		for n := range 60 {
			var x, y, want []uint64
			dot, c := new(big.Int), draw(random, p)
			for range n {
				a, b := draw(random, p), draw(random, p)
				x, y = append(x, a.Uint64()), append(y, b.Uint64())
				dot.Add(dot, new(big.Int).Mul(a, b))
				want = append(want, b.Mod(b.Add(b, a.Mul(a, c)), p).Uint64())
			}
			require.Equal(t, dot.Mod(dot, p).Uint64(), Dot(x, y, p.Uint64()))
			AddScaled(y, x, c.Uint64(), p.Uint64())
			require.Equal(t, want, y)
		}
	}
}

// The bounds of residues.go hold for the primes that are really taken.
func TestResiduesMeetTheirBounds(t *testing.T) {
	for bits := 2; bits <= mostBits; bits += 1 + bits/100*(bits/20) {
		count, primeBits := Measure(bits)
		least, candidate := 0.0, int64(1)<<primeBits+1
		for range count {
			for candidate -= 2; !big.NewInt(candidate).ProbablyPrime(0); {
				candidate -= 2
			}
			least += math.Log2(float64(candidate))
		}
		require.Greater(t, least, float64(2*bits)+math.Log2(2*MaxDepth), "%d bits", bits)
		require.LessOrEqual(t, math.Ldexp(float64(2*((bits+63)/64)), 32+primeBits), 0x1p63, "%d bits", bits)
		require.LessOrEqual(t, math.Ldexp(float64(count), 31+primeBits-1), 0x1p63, "%d bits", bits)
	}
}

// Each sum is MaxDepth times one product, so the largest entries give the largest sum.
func TestResiduesGiveTheDeepestSum(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, loops := range kernel.Available() {
		for _, p := range testPrimes() {
			r, tile := NewResidues(p, loops), loops.TileColumns
			n, s := len(r.p), r.NewScratch(tile)
			for range 256 / tile {
				var x, y Segment
				var got, want []uint64
				for c := range int32(tile) {
					a, b, entry := draw(random, p), draw(random, p), draw(random, p)
					x = Segment{0, 1, append(x.Columns, c), append(x.Entries, of(a, n)...)}
					y = Segment{0, 1, x.Columns, append(y.Entries, of(b, n)...)}
					got = append(got, of(entry, n)...)
					sum := overR(a.Mul(a.Mul(a, b), big.NewInt(MaxDepth)), p, n)
					want = append(want, of(sum.Mod(sum.Add(sum, entry), p), n)...)
				}
				left, right := make([]int32, len(r.Primes)*tile), make([]int32, len(r.Primes)*tile)
				r.Pack(Strips{Words: left, ByPrime: tile}, r.Left, x, nil, s)
				r.Pack(Strips{Words: right, ByPrime: tile}, r.Right, y, nil, s)
				for i := range left {
					m := r.Primes[i/tile]
					left[i] = m.Mul(m.Mul(left[i], right[i]), m.Word(MaxDepth))
				}
				r.AddTo(got, left, s)
				require.Equal(t, want, got, "%s modulo %v", loops.Name, p)
			}
		}
	}
}

func BenchmarkAddProducts(b *testing.B) {
	const width = 1000
	for _, bits := range []uint{64, 128, 192, 256, 384, 1024} {
		a, columns := ForPrime(primes.Below(bits)), make([]int32, width)
		for c := range columns {
			columns[c] = int32(c)
		}
		n, sumSize := a.Size()
		sums, entries := make([]uint64, width*sumSize), slices.Repeat([]uint64{1<<63 + 1}, width*n)
		b.Run(fmt.Sprint(bits), func(b *testing.B) {
			for i := 0; i < b.N; i += width {
				a.AddProducts(sums, columns, entries, entries[:n])
			}
		})
	}
}

// With every word at one end of its range, the sum on the way out needs all of its bias.
func TestResiduesTakeTheLargestWords(t *testing.T) {
	for _, loops := range kernel.Available() {
		for _, p := range testPrimes() {
			for _, sign := range []int64{-1, 1} {
				r, tile := NewResidues(p, loops), loops.TileColumns
				n, product, sum := len(r.p), big.NewInt(1), new(big.Int)
				var words []int32
				for _, m := range r.Primes {
					word := sign * (m.P / 2)
					words = append(words, slices.Repeat([]int32{int32(word)}, tile)...)
					sum.Add(sum.Mul(sum, big.NewInt(m.P)), new(big.Int).Mul(product, big.NewInt(word)))
					product.Mul(product, big.NewInt(m.P))
				}
				quarter := new(big.Int).Rsh(product, 2)
				sum.Sub(sum.Mod(sum.Add(sum, quarter), product), quarter)

				got := make([]uint64, n*tile)
				r.AddTo(got, words, r.NewScratch(tile))
				require.Equal(t, of(overR(sum.Mod(sum, p), p, n), n), got[:n], "%s modulo %v", loops.Name, p)
			}
		}
	}
}
