package kernel

// These loops work on plain residues in [0, p), one in each uint64, as package
// field holds them.

// Dot returns Σ a[i]·b[i] modulo p. b is at least as long as a.
func (k *Kernel) Dot(a, b []uint64, p uint64) uint64 {
	blocks := len(a) / Lanes * Lanes
	whole, upper := dotPortable(a[blocks:], b[blocks:len(a)], 0)
	if blocks > 0 {
		w, u := k.dot(a[:blocks], b[:blocks], 0)
		whole, upper = whole+w, upper+u
	}
	return (upper%p<<32 + (whole - upper<<32)) % p
}

// DotWords is Dot for words and residues. It returns a residue.
func (k *Kernel) DotWords(words []int32, b []uint64, m *Modulus) uint64 {
	blocks := len(words) / Lanes * Lanes
	whole, upper := dotWordsPortable(words[blocks:], b[blocks:len(words)], m.bias())
	if blocks > 0 {
		w, u := k.dotWords(words[:blocks], b[:blocks], m.bias())
		whole, upper = whole+w, upper+u
	}
	return m.residueOfSum(whole, upper)
}

// DotSparse is DotWords for words in the given columns.
func DotSparse(words, columns []int32, b []uint64, m *Modulus) uint64 {
	var whole, upper uint64
	bias, words := m.bias(), words[:len(columns)]
	for e, c := range columns {
		product := uint64(words[e])*b[c] + bias
		whole, upper = whole+product, upper+product>>32
	}
	return m.residueOfSum(whole, upper)
}

// bias is a multiple of p that makes the product of a word and a residue positive.
func (m *Modulus) bias() uint64 { return uint64(m.P) << 30 }

// residueOfSum divides a sum of such products by the factor of words.
func (m *Modulus) residueOfSum(whole, upper uint64) uint64 {
	if m.P == 2 {
		return whole & 1
	}
	return uint64(int64(upper)+int64(m.Reduce(int64(whole-upper<<32)))+m.P) % uint64(m.P)
}

// AddScaled adds c·x[i] to y[i] modulo p. y is at least as long as x.
func (k *Kernel) AddScaled(y, x []uint64, c, p uint64) {
	whole, quotient := len(x)/Lanes*Lanes, c<<32/p
	if whole > 0 {
		k.addScaled(y[:whole], x[:whole], c, quotient, p)
	}
	addScaledPortable(y[whole:len(x)], x[whole:], c, quotient, p)
}

// dotPortable returns a sum of fewer than 2^31 products modulo 2^64, and the sum of their
// upper halves. That of the lower halves follows from these.
func dotPortable(a, b []uint64, _ uint64) (whole, upper uint64) {
	b = b[:len(a)]
	for i, x := range a {
		product := x * b[i]
		whole, upper = whole+product, upper+product>>32
	}
	return whole, upper
}

func dotWordsPortable(a []int32, b []uint64, bias uint64) (whole, upper uint64) {
	b = b[:len(a)]
	for i, x := range a {
		product := uint64(x)*b[i] + bias
		whole, upper = whole+product, upper+product>>32
	}
	return whole, upper
}

// addScaledPortable is Shoup's product. With quotient = ⌊c·2^32/p⌋ and x < 2^32, the
// multiple of p that it takes off leaves less than 2p.
func addScaledPortable(y, x []uint64, c, quotient, p uint64) {
	for i, v := range x {
		r := y[i] + v*c - v*quotient>>32*p
		r = min(r, r-p)
		y[i] = min(r, r-p)
	}
}
