package galois

import (
	"math/big"
	"math/bits"
)

// binary is the ring for p = 2, where the bits of a number are its coefficients.
type binary struct{ modulus *big.Int }

func (binary) add(a, b *big.Int) *big.Int { return new(big.Int).Xor(a, b) }

func (r binary) sub(a, b *big.Int) *big.Int { return r.add(a, b) }

// addShifted adds x·2^shift to sum without carries. sum has room for one word more.
func addShifted(sum, x []big.Word, shift int) {
	sum, by := sum[shift/bits.UintSize:], shift%bits.UintSize
	for i, word := range x {
		sum[i] ^= word << by
		sum[i+1] ^= word >> (bits.UintSize - by)
	}
}

func (r binary) mul(a, b *big.Int) *big.Int {
	product := make([]big.Word, len(a.Bits())+len(b.Bits())+1)
	for i, word := range a.Bits() {
		for ; word != 0; word &= word - 1 {
			addShifted(product, b.Bits(), i*bits.UintSize+bits.TrailingZeros(uint(word)))
		}
	}
	return r.remainder(product)
}

func (r binary) reduce(a *big.Int) *big.Int {
	return r.remainder(append(append([]big.Word(nil), a.Bits()...), 0))
}

// remainder takes over words whose last is zero.
func (r binary) remainder(words []big.Word) *big.Int {
	length := r.modulus.BitLen()
	for i := len(words) - 1; i >= 0; i-- {
		for words[i] != 0 {
			shift := i*bits.UintSize + bits.Len(uint(words[i])) - length
			if shift < 0 {
				break
			}
			addShifted(words, r.modulus.Bits(), shift)
		}
	}
	return new(big.Int).SetBits(words)
}

// inverse is Euclid's algorithm. It keeps u = s·a and v = t·a.
func (r binary) inverse(a *big.Int) *big.Int {
	u, s, v, t := new(big.Int).Set(a), big.NewInt(1), new(big.Int).Set(r.modulus), new(big.Int)
	var shifted big.Int
	for u.BitLen() > 1 {
		if u.BitLen() < v.BitLen() {
			u, s, v, t = v, t, u, s
		}
		shift := uint(u.BitLen() - v.BitLen())
		u.Xor(u, shifted.Lsh(v, shift))
		s.Xor(s, shifted.Lsh(t, shift))
	}
	if u.Sign() == 0 {
		return nil
	}
	return s
}

// odd is the ring for any other p. Its modulus is monic.
type odd struct {
	p       *big.Int
	modulus polynomial
}

// addMultiple returns f + c·t^shift·g over the integers, in the memory of f.
func (f polynomial) addMultiple(c *big.Int, shift int, g polynomial) polynomial {
	for len(f) < shift+len(g) {
		f = append(f, big.Int{})
	}
	var product big.Int
	for i := range g {
		if g[i].Sign() != 0 {
			f[shift+i].Add(&f[shift+i], product.Mul(c, &g[i]))
		}
	}
	return f
}

var minusOne = big.NewInt(-1)

func (r odd) add(a, b *big.Int) *big.Int { return r.sum(a, one, b) }

func (r odd) sub(a, b *big.Int) *big.Int { return r.sum(a, minusOne, b) }

func (r odd) sum(a, sign, b *big.Int) *big.Int {
	return digits(a, r.p).addMultiple(sign, 0, digits(b, r.p)).modulo(r.p).number(r.p)
}

func (r odd) mul(a, b *big.Int) *big.Int {
	residues := func(a *big.Int) (pointers []*big.Int) {
		f := digits(a, r.p)
		for i := range f {
			pointers = append(pointers, &f[i])
		}
		return pointers
	}
	return r.remainder(Convolve(residues(a), residues(b), r.p.BitLen()))
}

// Convolve multiplies two polynomials over the integers, whose coefficients are natural
// numbers of at most so many bits. It spreads those so far apart that one product of integers
// has all coefficients of the result (Kronecker).
func Convolve(f, g []*big.Int, size int) []big.Int {
	slot := (2*size+bits.Len(uint(len(f))))/bits.UintSize + 1
	spread := func(f []*big.Int) *big.Int {
		words := make([]big.Word, slot*len(f))
		for i, c := range f {
			copy(words[i*slot:], c.Bits())
		}
		return new(big.Int).SetBits(words)
	}
	words := new(big.Int).Mul(spread(f), spread(g)).Bits()
	product := make([]big.Int, (len(words)+slot-1)/slot)
	for i := range product {
		end := min(len(words), (i+1)*slot)
		product[i].SetBits(words[i*slot : end : end])
	}
	return product
}

func (r odd) reduce(a *big.Int) *big.Int { return r.remainder(digits(a, r.p)) }

func (r odd) remainder(f polynomial) *big.Int {
	degree := len(r.modulus) - 1
	var c big.Int
	for ; len(f) > degree; f = f[:len(f)-1] {
		c.Neg(c.Mod(&f[len(f)-1], r.p))
		f.addMultiple(&c, len(f)-1-degree, r.modulus[:degree])
	}
	return f.modulo(r.p).number(r.p)
}

// inverse is Euclid's algorithm. It keeps u = s·a and v = t·a.
func (r odd) inverse(a *big.Int) *big.Int {
	u, s := digits(a, r.p), digits(one, r.p)
	v, t := polynomial(nil).addMultiple(one, 0, r.modulus), polynomial(nil)
	var c, inverse big.Int
	for ; len(u) > 1; u, s, v, t = v.modulo(r.p), t.modulo(r.p), u, s {
		inverse.ModInverse(&u[len(u)-1], r.p)
		for ; len(v) >= len(u); v = v[:len(v)-1] {
			c.Neg(c.Mod(c.Mul(&v[len(v)-1], &inverse), r.p))
			v, t = v.addMultiple(&c, len(v)-len(u), u), t.addMultiple(&c, len(v)-len(u), s)
		}
	}
	if len(u) == 0 {
		return nil
	}
	return r.remainder(polynomial(nil).addMultiple(inverse.ModInverse(&u[0], r.p), 0, s))
}
