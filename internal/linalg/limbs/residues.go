package limbs

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// A product of matrices modulo a wide p is one modulo each of K small primes p_i, on the
// tiles of a kernel. That takes 5 tiles for 64 bits and 19 for 254, where the products of
// their 32-bit digits would take 4 and 64 and overflow.
//
// A sum X of at most MaxDepth products of entries lies in [0, M/2), where M is the product
// of the p_i. The left factor is multiplied by the inverse of M/p_i on its way in, so that
// the tiles give y_i with
//
//	X = Σ y_i·(M/p_i) − q·M,  q = ⌊Σ y_i/p_i + 1/4⌋.
//
// The quarter is room for an error in the sum. Only X/R modulo p is wanted, so M/p_i and q·M
// are reduced beforehand. Then Σ y_i·(M/p_i) and Σ y_i/p_i are one more product: of their
// signed 32-bit digits with the y_i.
//
// With primes of b bits and entries of n limbs, the sums on the way in are below
// 2n·2^32·2^b, and those on the way out below K·2^31·2^(b−1) in size. [Measure] keeps the
// first within 2^63, and with it the second, as K ≤ 8n.

// MaxDepth is the most products in one sum.
const MaxDepth = 1 << 15

// mostBits keeps the primes so wide that there are enough of them.
const mostBits = 1 << 14

// Measure returns the number of primes for a p of so many bits, and their bits. The number
// is 0 if p is too wide.
func Measure(pBits int) (count, primeBits int) {
	if pBits > mostBits {
		return 0, 0
	}
	const short = 0.1 // of a bit, by which a prime may miss 2^b
	digits := 2 * ((pBits + 63) / 64)
	needed := func(primeBits int) int {
		return int(math.Ceil(float64(2*pBits+bits.Len(MaxDepth)) / (float64(primeBits) - short)))
	}
	for primeBits = 30; ; primeBits-- {
		// Smaller primes fold less often, so they are better if as few will do.
		if count = needed(primeBits); digits <= 1<<(31-primeBits) && needed(primeBits-1) > count {
			return count, primeBits
		}
	}
}

// Residues takes entries modulo a wide prime to the tiles of a kernel, and back. It is
// immutable.
type Residues struct {
	*modulus
	// Primes are the p_i.
	Primes []*kernel.Modulus
	// Left and Right take the digits of an entry of each factor to its words.
	Left, Right Weights

	kernel *kernel.Kernel
	// digits has a column for each prime: 2^shift/p_i, and then the digits of M/p_i.
	digits []int32
	shift  int
	// multiples has −q·M for each q from −K on, in n + 1 limbs.
	multiples []uint64
	places    []int // in a row of kernel.Exact, by column
}

// Weights has those of the digits of an entry for each prime.
type Weights [][]uint32

// NewResidues prepares for an odd prime that [Measure] takes.
func NewResidues(p *big.Int, loops *kernel.Kernel) *Residues {
	count, primeBits := Measure(p.BitLen())
	r := &Residues{modulus: newModulus(p), kernel: loops, shift: primeBits + 29, places: make([]int, loops.TileColumns)}
	for place := range r.places {
		r.places[loops.ExactPlace(place)] = place
	}
	product := big.NewInt(1)
	for candidate := int64(1)<<primeBits - 1; len(r.Primes) < count; candidate -= 2 {
		if prime := big.NewInt(candidate); prime.ProbablyPrime(0) {
			r.Primes = append(r.Primes, kernel.NewModulus(candidate))
			product.Mul(product, prime)
		}
	}

	// The way out ends in one step of Montgomery's, so it lacks only 2^(64n) of R.
	n := len(r.p)
	scale := new(big.Int).Lsh(big.NewInt(1), uint(64*n))
	scale.ModInverse(scale, p)
	r.digits = make([]int32, (2*n+kernel.TileRows)/kernel.TileRows*kernel.TileRows*count)
	for i, m := range r.Primes {
		prime := big.NewInt(m.P)
		others := new(big.Int).Quo(product, prime)
		// Each of PackDigits and Tile divides by 2^32.
		r.Left = append(r.Left, weights(2*n, 2, new(big.Int).ModInverse(others, prime).Int64(), m.P))
		r.Right = append(r.Right, weights(2*n, 1, 1, m.P))
		r.digits[i] = int32(1 << r.shift / m.P)
		for d, digit := range r.signedDigits(others.Mod(others.Mul(others, scale), p)) {
			r.digits[(1+d)*count+i] = digit
		}
	}

	// The sum over the primes is below 2^32·p in size, and this bias makes it positive.
	bias := new(big.Int).Lsh(p, 33)
	product.Mod(product.Mul(product, scale), p)
	for q := -count; q <= count; q++ {
		multiple := big.NewInt(int64(-q))
		multiple.Mod(multiple.Mul(multiple, product), p)
		r.multiples = append(r.multiples, of(multiple.Add(multiple, bias), n+1)...)
	}
	return r
}

// weights returns so many powers of 2^32 from the given one on, times a factor, modulo p.
func weights(count, first int, factor, p int64) []uint32 {
	powers := make([]uint32, first+count)
	for i := range powers {
		powers[i], factor = uint32(factor), factor<<32%p
	}
	return powers[first:]
}

// signedDigits returns those of a residue c, or of c − p if c has none. Adding 2^31 to each
// signed digit gives the plain digits of a number of n limbs, and each such number occurs.
func (r *Residues) signedDigits(c *big.Int) (digits []int32) {
	const halves = 1<<63 | 1<<31
	sum := of(c, len(r.p))
	offset := make([]uint64, len(sum))
	for i := range offset {
		offset[i] = halves
	}
	if add(sum, offset) != 0 {
		subtract(sum, r.p)
	}
	for _, limb := range sum {
		digits = append(digits, int32(limb^halves), int32((limb^halves)>>32))
	}
	return digits
}

// Scratch is the memory of one worker.
type Scratch struct {
	digits []uint32
	sums   []int64
	value  []uint64
}

// NewScratch returns the memory for packing up to so many columns at a time.
func (r *Residues) NewScratch(width int) *Scratch {
	return &Scratch{make([]uint32, 2*len(r.p)*width), make([]int64, len(r.digits)/len(r.Primes)*r.kernel.TileColumns), make([]uint64, len(r.p)+1)}
}

// Strips says where words go: those of the i-th prime and the j-th strip, which is as wide
// as a tile, to Words[i·ByPrime + j·ByStrip:].
type Strips struct {
	Words            []int32
	ByPrime, ByStrip int
}

// Segment is the entries of a row that lie in so many strips from the column First on.
type Segment struct {
	First   int32
	Strips  int
	Columns []int32
	Entries []uint64
}

// Cut returns what a row that reaches past a column has in at most so many strips from there.
func (r *Residues) Cut(row Segment, column, strips int) Segment {
	columns, tile := row.Columns, r.kernel.TileColumns
	index := func(column int) int {
		if isRun(columns) {
			return min(max(0, column-int(columns[0])), len(columns))
		}
		i, _ := slices.BinarySearch(columns, int32(column))
		return i
	}
	from, to := index(column), index(column+strips*tile)
	reached := (int(columns[len(columns)-1])-column)/tile + 1
	return Segment{int32(column), min(strips, reached), columns[from:to], row.Entries[from*len(r.p):]}
}

// Pack writes the words of a segment. Meanwhile it may fetch next into the cache.
func (r *Residues) Pack(to Strips, w Weights, row Segment, next []uint64, s *Scratch) {
	n, width := len(r.p), row.Strips*r.kernel.TileColumns
	digits := s.digits[:2*n*width]
	if len(row.Columns) < width {
		clear(digits)
	}
	for i := range n {
		lower, upper := digits[2*i*width:][:width], digits[(2*i+1)*width:][:width]
		if isRun(row.Columns) {
			at := row.Columns[0] - row.First
			split(lower[at:][:len(row.Columns)], upper[at:], row.Entries[i:], n)
			continue
		}
		for e, c := range row.Columns {
			limb := row.Entries[e*n+i]
			lower[c-row.First], upper[c-row.First] = uint32(limb), uint32(limb>>32)
		}
	}
	for i, m := range r.Primes {
		r.kernel.PackDigits(to.Words[i*to.ByPrime:], to.ByStrip, digits, width, w[i], next[min(i*width/4, max(0, len(next)-1)):], m)
	}
}

// split cuts every so many limbs in halves. Inlined, it loses its registers.
//
//go:noinline
func split(lower, upper []uint32, limbs []uint64, step int) {
	upper = upper[:len(lower)]
	for c := range lower {
		limb := limbs[c*step]
		lower[c], upper[c] = uint32(limb), uint32(limb>>32)
	}
}

// AddTo adds the products in one strip to as many entries. The words of each prime follow
// those of the one before.
func (r *Residues) AddTo(entries []uint64, words []int32, s *Scratch) {
	count, n, tile := len(r.Primes), len(r.p), r.kernel.TileColumns
	for row := 0; row*count < len(r.digits); row += kernel.TileRows {
		r.kernel.Exact(s.sums[row*tile:], tile, r.digits[row*count:], count, words, count)
	}
	shift := r.shift & 63
	offset := int64(1) << (shift - 2)
	if n == 1 {
		k, entries := word{p: r.p[0], inverse: r.inverse}, entries[:len(r.places)]
		sums := s.sums
		for c, place := range r.places {
			at := 2 * (int((sums[place]+offset)>>shift) + count)
			low, carry := join(r.multiples[at], sums[tile+place], sums[2*tile+place])
			entries[c] = sub(entries[c], k.p-k.divide(r.multiples[at+1]+uint64(carry), low), k.p)
		}
		return
	}
	value := s.value
	for c, place := range r.places {
		multiple := r.multiples[(n+1)*(int((s.sums[place]+offset)>>shift)+count):][:n+1]
		var carry int64
		for i := range n {
			limb, next := join(multiple[i], s.sums[(2*i+1)*tile+place], s.sums[(2*i+2)*tile+place])
			limb, over := bits.Add64(limb, uint64(carry), 0)
			value[i], carry = limb, next+carry>>63+int64(over)
		}
		var top uint64
		value[n], top = bits.Add64(multiple[n]+uint64(carry), addMultiple(value, r.p, -value[0]*r.inverse), 0)
		r.addBelowTwice(entries[c*n:][:n], value[1:], top)
	}
}

// join returns limb + lower + upper·2^32 as a limb and a signed carry.
func join(limb uint64, lower, upper int64) (sum uint64, carry int64) {
	sum, first := bits.Add64(limb, uint64(lower), 0)
	sum, second := bits.Add64(sum, uint64(upper)<<32, 0)
	return sum, lower>>63 + upper>>32 + int64(first+second)
}
