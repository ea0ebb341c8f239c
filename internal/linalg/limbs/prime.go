package limbs

import (
	"math/big"
	"math/bits"
)

// Modulo a p of n limbs, the entry of a residue a is a·R mod p, with R = 2^(64(n+1)).
// A sum has 2n + 1 limbs and stays below 2^32·p², which is less than p·R. So Montgomery's
// reduction, which divides by R, makes an entry of it.

// ForPrime returns the arithmetic modulo an odd prime.
func ForPrime(p *big.Int) Arithmetic {
	m := newModulus(p)
	if len(m.p) == 1 {
		return &word{m.p[0], m.inverse, m.square[0]}
	}
	return m
}

// modulus is the arithmetic for any number of limbs.
type modulus struct {
	p, square []uint64 // the entry of R
	inverse   uint64   // of p, modulo 2^64
}

func newModulus(p *big.Int) *modulus {
	size := (p.BitLen() + 63) / 64
	square := new(big.Int).Lsh(big.NewInt(1), uint(128*(size+1)))
	m := &modulus{p: of(p, size), square: of(square.Mod(square, p), size)}
	m.inverse = inverseOf(m.p[0])
	return m
}

// inverseOf inverts an odd number modulo 2^64. It is its own inverse to 3 bits, and each
// step of Newton's doubles that.
func inverseOf(p uint64) uint64 {
	inverse := p
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return inverse
}

func (m *modulus) Size() (entry, sum int) { return len(m.p), 2*len(m.p) + 1 }

func (m *modulus) Cycles() (product, reduction float64) {
	n := float64(len(m.p))
	product, reduction = 6*n*n+12*n, 4*n*n+25*n
	if n == 4 {
		product /= 3
	}
	return product, reduction
}

func (m *modulus) Encode(elements []uint64) { m.Scale(elements, m.square) }

func (m *modulus) Decode(entries []uint64) { m.Scale(entries, of(big.NewInt(1), len(m.p))) }

func (m *modulus) Scale(entries, factor []uint64) {
	n, first := len(m.p), []int32{0}
	sum := make([]uint64, 2*n+1)
	for ; len(entries) > 0; entries = entries[n:] {
		m.AddProducts(sum, first, entries, factor)
		clear(entries[:n])
		m.Drain(entries, sum, first)
	}
}

// addMultiple adds c·x to z, which is as long, and returns the limb that carries out.
func addMultiple(z, x []uint64, c uint64) (carry uint64) {
	z = z[:len(x)]
	for i, limb := range x {
		high, low := bits.Mul64(limb, c)
		low, over := bits.Add64(low, z[i], 0)
		high, _ = bits.Add64(high, 0, over)
		z[i], over = bits.Add64(low, carry, 0)
		carry, _ = bits.Add64(high, 0, over)
	}
	return carry
}

// A triple is a number of three limbs, which the compiler keeps in registers.
type triple struct{ low, high, top uint64 }

// plus returns t + x·y.
func (t triple) plus(x, y uint64) triple {
	upper, lower := bits.Mul64(x, y)
	low, carry := bits.Add64(t.low, lower, 0)
	high, carry := bits.Add64(t.high, upper, carry)
	top, _ := bits.Add64(t.top, 0, carry)
	return triple{low, high, top}
}

// into adds the lowest limb of t to a limb, and returns what carries over.
func (t triple) into(limb *uint64) triple {
	var carry uint64
	*limb, carry = bits.Add64(*limb, t.low, 0)
	low, carry := bits.Add64(t.high, 0, carry)
	high, _ := bits.Add64(t.top, 0, carry)
	return triple{low, high, 0}
}

// AddProducts forms each limb of a sum in one go.
func (m *modulus) AddProducts(sums []uint64, columns []int32, entries, factor []uint64) {
	n := len(m.p)
	if n == 4 {
		addProducts4(sums, columns, entries, (*[4]uint64)(factor))
		return
	}
	for e, c := range columns {
		sum, entry := sums[int(c)*(2*n+1):][:2*n+1], entries[e*n:][:n]
		var t triple
		for k := range sum {
			for i := max(0, k-n+1); i < min(k+1, n); i++ {
				t = t.plus(entry[i], factor[k-i])
			}
			t = t.into(&sum[k])
		}
	}
}

// addProducts4 is that loop written out for the primes of most curves, which is three times
// as fast.
func addProducts4(sums []uint64, columns []int32, entries []uint64, f *[4]uint64) {
	for e, c := range columns {
		sum, x := (*[9]uint64)(sums[9*int(c):]), (*[4]uint64)(entries[4*e:])
		t := triple{}.plus(x[0], f[0]).into(&sum[0])
		t = t.plus(x[0], f[1]).plus(x[1], f[0]).into(&sum[1])
		t = t.plus(x[0], f[2]).plus(x[1], f[1]).plus(x[2], f[0]).into(&sum[2])
		t = t.plus(x[0], f[3]).plus(x[1], f[2]).plus(x[2], f[1]).plus(x[3], f[0]).into(&sum[3])
		t = t.plus(x[1], f[3]).plus(x[2], f[2]).plus(x[3], f[1]).into(&sum[4])
		t = t.plus(x[2], f[3]).plus(x[3], f[2]).into(&sum[5])
		t.plus(x[3], f[3]).into(&sum[6]).into(&sum[7]).into(&sum[8])
	}
}

func (m *modulus) Drain(entries, sums []uint64, columns []int32) {
	n := len(m.p)
	for _, c := range columns {
		sum := sums[int(c)*(2*n+1):][:2*n+1]
		if IsZero(sum) {
			continue
		}
		var over uint64
		for i := range n + 1 { // each multiple of p clears a limb
			sum[i+n], over = bits.Add64(sum[i+n], addMultiple(sum[i:], m.p, -sum[i]*m.inverse), over)
		}
		m.addBelowTwice(entries[int(c)*n:][:n], sum[n+1:], over)
		clear(sum)
	}
}

func add(z, x []uint64) (carry uint64) {
	for i, limb := range x[:len(z)] {
		z[i], carry = bits.Add64(z[i], limb, carry)
	}
	return carry
}

func subtract(z, x []uint64) (borrow uint64) {
	for i, limb := range x[:len(z)] {
		z[i], borrow = bits.Sub64(z[i], limb, borrow)
	}
	return borrow
}

// lessP takes p off a number below 2p with a limb on top, unless it is below p.
func (m *modulus) lessP(z []uint64, top uint64) {
	i := len(z) - 1
	for top == 0 && i > 0 && z[i] == m.p[i] {
		i--
	}
	if top != 0 || z[i] >= m.p[i] {
		subtract(z, m.p)
	}
}

// addBelowTwice adds to an entry a number below 2p with a limb on top, and spoils that.
func (m *modulus) addBelowTwice(entry, x []uint64, top uint64) {
	m.lessP(x, top)
	m.lessP(entry, add(entry, x))
}

func (m *modulus) Subtract(all []uint64, columns []int32, entries []uint64) {
	n := len(m.p)
	for e, c := range columns {
		if entry := all[int(c)*n:][:n]; subtract(entry, entries[e*n:]) != 0 {
			add(entry, m.p)
		}
	}
}
