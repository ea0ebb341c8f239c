package lift

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// Chinese remaindering. With M the product of the primes p_i, the integer
// nearest zero that has the residues r_i is
//
//	Σ y_i·(M/p_i) − q·M,  where y_i = r_i·(M/p_i)^−1 mod p_i, q = round(Σ y_i/p_i).
//
// For many numbers at once the sum is a matrix product: the y_i of each number
// times the limbs of the M/p_i. That serves up to leafPrimes primes, and a
// binary tree joins such groups.
//
// A sum of the product is at most leafPrimes·2^30·2^limbBits = 2^62 in size.
const (
	leafPrimes = 256
	limbBits   = 24
)

// A basis is a set of primes, prepared for remaindering. It is immutable.
type basis struct {
	primes      []*linalg.Modular
	product     *big.Int
	left, right *basis     // the halves of an inner node
	divisors    []*divisor // in a leaf
	limbs       int        // in a leaf, the number of columns of packed
	packed      []int32    // in a leaf, the limbs of product/p_i in the strips of a kernel
	inverses    []int32    // in the root, the words of (M/p_i)^−1
}

func newBasis(primes []*linalg.Modular) *basis {
	b := newNode(primes)
	b.inverses = b.appendInverses(nil, big.NewInt(1))
	return b
}

func newNode(primes []*linalg.Modular) *basis {
	b := &basis{primes: primes, product: big.NewInt(1)}
	if len(primes) > leafPrimes {
		b.left, b.right = newNode(primes[:len(primes)/2]), newNode(primes[len(primes)/2:])
		b.product.Mul(b.left.product, b.right.product)
		return b
	}
	for _, p := range primes {
		b.product.Mul(b.product, big.NewInt(p.P))
		b.divisors = append(b.divisors, newDivisor(uint64(p.P)))
	}
	k := kernel.Best()
	tile := k.TileColumns
	b.limbs = (b.product.BitLen()/limbBits/tile + 1) * tile
	b.packed = make([]int32, b.limbs*len(primes))
	bytes := make([]byte, 3*b.limbs)
	for i, p := range primes {
		new(big.Int).Quo(b.product, big.NewInt(p.P)).FillBytes(bytes)
		for l := range b.limbs {
			limb := bytes[len(bytes)-3*l-3:]
			b.packed[(l/tile*len(primes)+i)*tile+k.ExactPlace(l%tile)] = int32(limb[0])<<16 | int32(limb[1])<<8 | int32(limb[2])
		}
	}
	return b
}

// appendInverses appends the inverses of outer·product/p_i.
func (b *basis) appendInverses(inverses []int32, outer *big.Int) []int32 {
	var x big.Int
	if b.left != nil {
		inverses = b.left.appendInverses(inverses, x.Mod(x.Mul(outer, b.right.product), b.left.product))
		return b.right.appendInverses(inverses, x.Mod(x.Mul(outer, b.left.product), b.right.product))
	}
	for i, p := range b.primes {
		k, d := p.Field(), b.divisors[i]
		cofactor := k.Mul(d.remainder(outer), d.remainder(x.Quo(b.product, big.NewInt(p.P))))
		inverses = append(inverses, p.Word(k.Inv(cofactor)))
	}
	return inverses
}

// appendRemainders appends x modulo each prime.
func (b *basis) appendRemainders(remainders []uint64, x *big.Int) []uint64 {
	if x.CmpAbs(b.product) >= 0 {
		x = new(big.Int).Mod(x, b.product)
	}
	if b.left != nil {
		return b.right.appendRemainders(b.left.appendRemainders(remainders, x), x)
	}
	for _, d := range b.divisors {
		remainders = append(remainders, d.remainder(x))
	}
	return remainders
}

// A combiner finds the numerators of many numbers over one denominator.
type combiner struct {
	basis       *basis
	denominator *big.Int
	factors     []int32 // take the word of r_i to the y_i of the numerator
	ys          []int32 // a row for each number
	sums        []int64
}

// blockNumbers is how many numbers a combiner takes at a time.
const blockNumbers = 8 * kernel.TileRows

func (c *combiner) use(b *basis, denominator *big.Int) {
	if c.basis == b && c.denominator.Cmp(denominator) == 0 {
		return
	}
	c.basis, c.denominator, c.factors = b, denominator, c.factors[:0]
	for i, r := range b.appendRemainders(nil, denominator) {
		// One factor of each product is no word, so the factor 2^32 cancels.
		p := b.primes[i]
		c.factors = append(c.factors, p.Mul(p.Mul(p.Word(r), b.inverses[i]), 1))
	}
}

// combine sets the numerators of at most blockNumbers numbers, whose words
// modulo the i-th prime begin at words[i][from].
func (c *combiner) combine(numerators []big.Int, words [][]int32, from int) {
	primes, n := c.basis.primes, len(numerators)
	if len(c.ys) < blockNumbers*len(primes) {
		c.ys = make([]int32, blockNumbers*len(primes))
	}
	var multiples [blockNumbers]float64
	for i, p := range primes {
		m, factor, reciprocal := *p.Modulus, c.factors[i], 1/float64(p.P)
		for e, word := range words[i][from : from+n] {
			y := m.Mul(word, factor)
			c.ys[e*len(primes)+i] = y
			multiples[e] += float64(y) * reciprocal
		}
	}
	c.sum(numerators, c.basis, 0)
	var q, excess big.Int
	for e := range numerators {
		// Rounding can err only near M/2, where no result is accepted.
		q.SetInt64(int64(math.Round(multiples[e])))
		numerators[e].Sub(&numerators[e], excess.Mul(&q, c.basis.product))
	}
}

// sum sets the numbers to Σ y_i·(b.product/p_i) over the primes of a node, which
// begin at the given index.
func (c *combiner) sum(numbers []big.Int, b *basis, first int) {
	if b.left != nil {
		others := make([]big.Int, len(numbers))
		c.sum(numbers, b.left, first)
		c.sum(others, b.right, first+len(b.left.primes))
		var x, y big.Int
		for e := range numbers {
			numbers[e].Add(x.Mul(&numbers[e], b.right.product), y.Mul(&others[e], b.left.product))
		}
		return
	}
	k, stride, depth := kernel.Best(), len(c.basis.primes), len(b.primes)
	if len(c.sums) < kernel.TileRows*b.limbs {
		c.sums = make([]int64, kernel.TileRows*b.limbs)
	}
	size := (b.limbs*limbBits+64)/bits.UintSize + 2
	slab := make([]big.Word, size*len(numbers))
	for e := range numbers {
		if e%kernel.TileRows == 0 {
			for l := 0; l < b.limbs; l += k.TileColumns {
				k.Exact(c.sums[l:], b.limbs, c.ys[e*stride+first:], stride, b.packed[l*depth:], depth)
			}
		}
		setLimbs(&numbers[e], slab[e*size:][:size:size], c.sums[e%kernel.TileRows*b.limbs:][:b.limbs])
	}
}

// setLimbs sets z to Σ limbs[l]·2^(l·limbBits), in the memory of words, which
// must be zero and have room for 64 bits more than the limbs.
func setLimbs(z *big.Int, words []big.Word, limbs []int64) {
	const mask = 1<<limbBits - 1
	var carry int64
	var word uint
	filled, n := uint(0), 0
	for l := 0; n < len(words); l++ {
		if l < len(limbs) {
			carry += limbs[l]
		}
		limb := uint(carry & mask)
		carry >>= limbBits
		word |= limb << (filled % bits.UintSize)
		if filled += limbBits; filled >= bits.UintSize {
			filled -= bits.UintSize
			words[n], word, n = big.Word(word), limb>>((limbBits-filled)%bits.UintSize), n+1
		}
	}
	if carry < 0 { // the words hold the two's complement
		var borrow uint
		for i, w := range words {
			word, borrow = bits.Sub(0, uint(w), borrow)
			words[i] = big.Word(word)
		}
	}
	if z.SetBits(words); carry < 0 {
		z.Neg(z)
	}
}
