package galois

import (
	"math/big"
	"math/bits"
)

// Word is a field whose elements fit a uint64. So p is below 2^32.
type Word struct {
	// Tables is nil for a field of more than 2^16 elements.
	Tables *Tables

	field   *Field
	p, last uint64 // the characteristic, and the size less 1
	degree  int
	// t^degree equals tail, which has these digits.
	tail       uint64
	tailDigits []uint64
	wrap       uint64 // 2^64 modulo p
}

// wordRing returns the arithmetic modulo a monic m, which can neither invert nor reduce.
func wordRing(p uint64, m polynomial) *Word {
	w := &Word{p: p, degree: len(m) - 1, wrap: -p % p}
	for i := range w.degree {
		w.last, w.tailDigits = w.last*p+p-1, append(w.tailDigits, (p-m[i].Uint64())%p)
	}
	w.tail = w.number(w.tailDigits)
	return w
}

func newWord(f *Field, m polynomial) *Word {
	w := wordRing(f.P.Uint64(), m)
	if w.field = f; w.last < mostInTables {
		w.Tables = newTables(w)
	}
	return w
}

// Reduce is [Field.Reduce].
func (w *Word) Reduce(a uint64) uint64 {
	if a <= w.last {
		return a
	}
	return w.remainder(a)
}

func (w *Word) remainder(a uint64) uint64 { return w.field.reduce(new(big.Int).SetUint64(a)).Uint64() }

// mostOddDigits is the degree of GF(3^40).
const mostOddDigits = 40

// digits puts those of a into a buffer, and returns them without leading zeros.
func (w *Word) digits(buffer *[mostOddDigits]uint64, a uint64) []uint64 {
	n := 0
	for ; a > 0; n++ {
		a, buffer[n] = a/w.p, a%w.p
	}
	return buffer[:n]
}

// number takes digits of any size.
func (w *Word) number(digits []uint64) (a uint64) {
	for i := len(digits) - 1; i >= 0; i-- {
		a = a*w.p + digits[i]%w.p
	}
	return a
}

// Add returns a + b, for reduced elements, as all the operations take them.
func (w *Word) Add(a, b uint64) uint64 {
	switch {
	case w.p == 2:
		return a ^ b
	case w.Tables != nil:
		return w.Tables.Add(a, b)
	}
	return w.addMultiple(a, 1, b)
}

// Sub returns a − b.
func (w *Word) Sub(a, b uint64) uint64 {
	switch {
	case w.p == 2:
		return a ^ b
	case w.Tables != nil:
		return w.Tables.Add(a, w.Tables.Mul(w.p-1, b))
	}
	return w.addMultiple(a, w.p-1, b)
}

// addMultiple returns a + c·b for a c in the prime field.
func (w *Word) addMultiple(a, c, b uint64) (sum uint64) {
	for place := uint64(1); a|b != 0; a, b, place = a/w.p, b/w.p, place*w.p {
		sum += (a%w.p + c*(b%w.p)) % w.p * place
	}
	return sum
}

// Mul returns a·b.
func (w *Word) Mul(a, b uint64) uint64 {
	switch {
	case w.Tables != nil:
		return w.Tables.Mul(a, b)
	case w.p == 2:
		return w.mulBinary(a, b)
	}
	var left, right [mostOddDigits]uint64
	var product [2 * mostOddDigits]uint64
	x, y := w.digits(&left, a), w.digits(&right, b)
	for i, c := range x {
		w.accumulate(product[i:], c, y)
	}
	for i := len(x) + len(y) - 2; i >= w.degree; i-- {
		w.accumulate(product[i-w.degree:], product[i]%w.p, w.tailDigits)
	}
	return w.number(product[:w.degree])
}

// accumulate adds c·x[i] to sums[i], up to multiples of p. A sum that wraps is left below
// the product, which is at most (2^32 − 1)², so adding what it lost cannot wrap again.
func (w *Word) accumulate(sums []uint64, c uint64, x []uint64) {
	for i, digit := range x {
		sum, carry := bits.Add64(sums[i], c*digit, 0)
		sums[i] = sum + w.wrap&-carry
	}
}

func (w *Word) mulBinary(a, b uint64) (product uint64) {
	for top := w.degree - 1; b > 0; b >>= 1 {
		product ^= a & -(b & 1)
		a = a<<1&w.last ^ w.tail&-(a>>top)
	}
	return product
}

// Inv returns 1/a for an a that is not 0.
func (w *Word) Inv(a uint64) uint64 {
	if t := w.Tables; t != nil {
		return uint64(t.exp[w.last-uint64(t.log[a])])
	}
	return w.field.inverse(new(big.Int).SetUint64(a)).Uint64()
}

func (w *Word) power(a, n uint64) uint64 { return power(w.Mul, a, new(big.Int).SetUint64(n)) }

// isPrimitive reports whether the powers of a are all elements but 0, in a small ring.
func (w *Word) isPrimitive(a uint64) bool {
	if w.power(a, w.last) != 1 {
		return false
	}
	for prime, rest := uint64(2), w.last; rest > 1; prime++ {
		if rest%prime == 0 && w.power(a, w.last/prime) == 1 {
			return false
		}
		for rest%prime == 0 {
			rest /= prime
		}
	}
	return true
}
