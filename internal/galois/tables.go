package galois

const mostInTables = 1 << 16

// Tables multiplies by logarithms to a primitive element g. In odd characteristic it adds
// by Zech's logarithms too, since g^i + g^j = g^i·(1 + g^(j−i)).
//
// With n units, the logarithm of 0 is 2n, and all powers from there on are 0.
type Tables struct {
	units uint32
	log   []uint32
	exp   []uint16
	zech  []uint32 // the logarithm of 1 + g^i for i < 2n; nil in characteristic 2
}

func newTables(w *Word) *Tables {
	n := uint32(w.last)
	t := &Tables{units: n, log: make([]uint32, n+1), exp: make([]uint16, 4*n+1)}
	g := w.p // no element of the prime field will do
	for !w.isPrimitive(g) {
		g++
	}
	t.log[0] = 2 * n
	for i, a := uint32(0), uint64(1); i < n; i, a = i+1, w.Mul(a, g) {
		t.log[a], t.exp[i], t.exp[n+i] = i, uint16(a), uint16(a)
	}
	if w.p > 2 {
		t.zech = make([]uint32, 2*n)
		for i := range t.zech {
			a := uint64(t.exp[i])
			t.zech[i] = t.log[a-a%w.p+(a+1)%w.p]
		}
	}
	return t
}

// Mul returns a·b.
func (t *Tables) Mul(a, b uint64) uint64 { return uint64(t.exp[t.log[a]+t.log[b]]) }

// Add returns a + b, in odd characteristic.
func (t *Tables) Add(a, b uint64) uint64 {
	if a == 0 || b == 0 {
		return a | b
	}
	return uint64(t.exp[t.log[a]+t.zech[t.units+t.log[b]-t.log[a]]])
}

// AddProducts adds factor·entries[e] to sums[columns[e]] for each e.
func (t *Tables) AddProducts(sums []uint64, columns []int32, entries []uint64, factor uint64) {
	log, multiples, entries := t.log, t.exp[t.log[factor]:], entries[:len(columns)]
	if t.zech == nil {
		for e, c := range columns {
			sums[c] ^= uint64(multiples[log[entries[e]]])
		}
		return
	}
	for e, c := range columns {
		sums[c] = t.Add(sums[c], uint64(multiples[log[entries[e]]]))
	}
}
