package limbs

import "math/bits"

// word is [modulus] for one limb, which stays in registers.
type word struct{ p, inverse, square uint64 }

func (*word) Size() (entry, sum int) { return 1, 3 }

func (*word) Cycles() (product, reduction float64) { return 4, 14 }

// sub returns a − b modulo p, for a < p and b ≤ p.
func sub(a, b, p uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + p&-borrow
}

// divide returns (high·2^64 + low)/2^64 modulo p, for high < p.
func (w word) divide(high, low uint64) uint64 {
	multiple, _ := bits.Mul64(low*w.inverse, w.p)
	return sub(high, multiple, w.p)
}

// reduce divides a sum by R. The first step adds p, so that nothing is negative.
func (w word) reduce(top, high, low uint64) uint64 {
	multiple, _ := bits.Mul64(low*w.inverse, w.p)
	high, carry := bits.Add64(high, w.p-multiple, 0)
	return w.divide(top+carry, high)
}

func (w *word) Encode(elements []uint64) { w.Scale(elements, []uint64{w.square}) }

func (w *word) Decode(entries []uint64) { w.Scale(entries, []uint64{1}) }

func (w *word) Scale(entries, factor []uint64) {
	k, c := *w, factor[0]
	for e, entry := range entries {
		entries[e] = k.divide(0, k.divide(bits.Mul64(entry, c)))
	}
}

func (*word) AddProducts(sums []uint64, columns []int32, entries, factor []uint64) {
	f, entries := factor[0], entries[:len(columns)]
	for e, c := range columns {
		sum := (*[3]uint64)(sums[3*int(c) : 3*int(c)+3])
		t := triple{sum[0], sum[1], sum[2]}.plus(f, entries[e])
		sum[0], sum[1], sum[2] = t.low, t.high, t.top
	}
}

func (w *word) Drain(entries, sums []uint64, columns []int32) {
	k := *w
	for _, c := range columns {
		sum := (*[3]uint64)(sums[3*int(c) : 3*int(c)+3])
		entries[c] = sub(entries[c], k.p-k.reduce(sum[2], sum[1], sum[0]), k.p)
		*sum = [3]uint64{}
	}
}

func (w *word) Subtract(all []uint64, columns []int32, entries []uint64) {
	p, entries := w.p, entries[:len(columns)]
	for e, c := range columns {
		all[c] = sub(all[c], entries[e], p)
	}
}

// These two work on plain residues modulo an odd p < 2^64, as package field holds them.

// Dot returns Σ a[i]·b[i] modulo p. b is at least as long as a.
func Dot(a, b []uint64, p uint64) uint64 {
	var t triple
	b = b[:len(a)]
	for i, x := range a {
		t = t.plus(x, b[i])
	}
	return bits.Rem64(bits.Rem64(t.top, t.high, p), t.low, p)
}

// AddScaled adds c·x[i] to y[i] modulo p. y is at least as long as x.
func AddScaled(y, x []uint64, c, p uint64) {
	k, minus := word{p: p, inverse: inverseOf(p)}, p-bits.Rem64(c, 0, p)
	y = y[:len(x)]
	for i, value := range x {
		y[i] = sub(y[i], k.divide(bits.Mul64(value, minus)), p)
	}
}
