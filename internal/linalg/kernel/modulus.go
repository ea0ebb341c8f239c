package kernel

import "math"

// Modulus is a prime p < 2^31 with the constants of its arithmetic.
//
// A residue a is held as a word: the balanced representative, in
// [h+1−p, h] with h = ⌊p/2⌋, of a·2^32. The factor lets Montgomery's
// reduction turn a sum of products of words into a word again.
//
// For p = 2 the factor is 1 and the words are 0 and 1. The same instructions
// then work with 2^31 in place of the inverse of p: they put the parity of a
// sum, which is never negative, into the high half.
//
// The assembly reads the fields by their offsets.
type Modulus struct {
	P       int64
	inverse int64 // of p, modulo 2^32
	One     int64 // the word of 1, that is, 2^32 modulo p
	half    int64
	// Interval is how many products may be added to a folded sum before it has
	// to be folded again.
	Interval int64
	low      int64 // a mask for the low half of a sum
	square   int64 // the word of 2^32
}

// NewModulus returns the constants for a prime p < 2^31.
func NewModulus(p int64) *Modulus {
	m := &Modulus{P: p, half: p / 2, inverse: math.MinInt32, One: 1, low: math.MaxUint32, square: 1}
	if p > 2 {
		inverse := int32(p) // right to 3 bits; each step of Newton's doubles that
		for range 4 {
			inverse *= 2 - int32(p)*inverse
		}
		m.inverse = int64(inverse)
		m.One = m.balance((1 << 32) % p)
		m.square = m.balance(m.One * m.One % p)
	}
	// A folded sum is high·One + low with |high| ≤ 2^31 and 0 ≤ low < 2^32,
	// and a product is at most h². Together they must stay below 2^63. That
	// gives at least 6 products near 2^31, and 30 near 2^30.
	folded := max(m.One, -m.One)<<31 + 1<<32
	m.Interval = min((math.MaxInt64-folded)/(m.half*m.half), 1<<30)
	return m
}

// balance returns the balanced representative of −p ≤ r ≤ p.
func (m *Modulus) balance(r int64) int64 {
	r += r >> 63 & m.P
	return r - (m.half-r)>>63&m.P
}

// Fold returns a number congruent to sum whose size is at most 2^61 + 2^32.
func (m *Modulus) Fold(sum int64) int64 { return (sum>>32)*m.One + int64(uint32(sum)) }

// Reduce turns a sum of products of words into a word.
func (m *Modulus) Reduce(sum int64) int32 { return m.reduceFolded(m.Fold(sum)) }

// reduceFolded divides by 2^32. The quotient is at most h/2 + 1 + p/2 ≤ p.
func (m *Modulus) reduceFolded(sum int64) int32 {
	return int32(m.balance((sum - int64(int32(sum*m.inverse))*m.P) >> 32))
}

// Mul returns the word of the product.
func (m *Modulus) Mul(a, b int32) int32 { return m.reduceFolded(int64(a) * int64(b)) }

// Sub returns the word of the difference.
func (m *Modulus) Sub(a, b int32) int32 { return int32(m.balance(int64(a) - int64(b))) }

// Word returns the word of a residue in [0, p).
func (m *Modulus) Word(residue uint64) int32 { return m.reduceFolded(int64(residue) * m.square) }

// Residue returns the residue in [0, p) of a word.
func (m *Modulus) Residue(word int32) uint64 {
	r := int64(m.Mul(word, 1))
	return uint64(r + r>>63&m.P)
}
