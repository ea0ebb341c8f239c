package engine

import (
	"math/bits"
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/term"
)

// An id names a term in a termTable. Ids count from 1; 0 is no term.
type id int32

// A termTable interns terms.
type termTable struct {
	*packing
	keys    []uint64 // by term
	count   int      // one more than the last id
	buckets []id     // open addressing; the length is a power of two
	shift   uint     // takes a hash to its bucket

	lists    []int32 // by term, one more than the index of its list in products, or 0
	products [][]id  // of some terms with the variables, as far as known
	slab     []id    // the room for more of those

	scratch  key
	unpacked []int32
	sorting  []sortItem
}

func newTermTable(p *packing) *termTable {
	t := &termTable{unpacked: make([]int32, p.n)}
	t.reset(p)
	return t
}

// reset forgets all terms, and keeps their memory.
func (t *termTable) reset(p *packing) {
	t.packing, t.scratch = p, make(key, p.words)
	t.keys, t.count = append(t.keys[:0], t.scratch...), 1
	t.rehash(max(32, len(t.buckets)/2))
}

func (t *termTable) rehash(size int) {
	t.buckets = linalg.Resized(t.buckets[:0], size)
	t.shift = uint(bits.LeadingZeros64(uint64(size - 1)))
	clear(t.buckets)
	for a := id(1); int(a) < t.count; a++ {
		i := int(t.hash(t.key(a)) >> t.shift)
		for t.buckets[i] != 0 {
			i = (i + 1) & (size - 1)
		}
		t.buckets[i] = a
	}
}

// widen makes room in the keys for terms up to a degree.
func (t *termTable) widen(degree int32) {
	if degree <= t.most {
		return
	}
	p := newPacking(t.space, degree)
	keys := make([]uint64, t.count*p.words)
	for a := id(1); int(a) < t.count; a++ {
		k := keys[int(a)*p.words:][:p.words]
		p.setUnit(k, t.position(a))
		for j, e := range t.exponents(a) {
			p.raise(k, power{int32(j), e})
		}
	}
	t.packing, t.keys, t.scratch = p, keys, make(key, p.words)
	t.rehash(len(t.buckets))
}

// bytes estimates the memory of the table, and of what the engine keeps by term.
func (t *termTable) bytes() int64 {
	return int64(96+16*t.words)*int64(t.count) + 4*int64(t.n)*int64(len(t.products))
}

func (t *termTable) key(a id) key        { return t.keys[int(a)*t.words:][:t.words] }
func (t *termTable) degree(a id) int32   { return t.degreeField.of(t.key(a)) }
func (t *termTable) position(a id) int32 { return t.positions.of(t.key(a)) }
func (t *termTable) compare(a, b id) int { return t.order(t.key(a), t.key(b)) }

// exponents returns those of a. They are valid until the next call.
func (t *termTable) exponents(a id) []int32 {
	t.unpack(t.unpacked, t.key(a))
	return t.unpacked
}

// bucket returns the bucket of a key. It is empty if the term is new.
func (t *termTable) bucket(k key) *id {
	for i := int(t.hash(k) >> t.shift); ; i++ {
		b := &t.buckets[i&(len(t.buckets)-1)]
		if *b == 0 || slices.Equal(t.key(*b), k) {
			return b
		}
	}
}

func (t *termTable) intern(k key) id {
	b := t.bucket(k)
	if *b != 0 {
		return *b
	}
	a := id(t.count)
	*b, t.keys, t.count = a, linalg.Resized(t.keys, len(t.keys)+len(k)), t.count+1
	copy(t.key(a), k)
	const mostFilled = 4 // one bucket in so many
	if mostFilled*t.count > len(t.buckets) {
		t.rehash(2 * len(t.buckets))
	}
	return a
}

// A power is a variable with an exponent. Lists of them ascend by variable.
type power struct{ variable, exponent int32 }

// times returns a times some powers.
func (t *termTable) times(a id, powers ...power) id {
	degree := t.degree(a)
	for _, p := range powers {
		degree += p.exponent
	}
	t.widen(degree)
	copy(t.scratch, t.key(a))
	for _, p := range powers {
		t.raise(t.scratch, p)
	}
	return t.intern(t.scratch)
}

func (t *termTable) of(m term.ModuleTerm) id {
	base, _ := t.baseDegree(int32(m.Position))
	t.widen(base + int32(m.Degree()))
	t.setUnit(t.scratch, int32(m.Position))
	for variable, e := range m.Term.Powers() {
		t.raise(t.scratch, power{int32(variable), int32(e)})
	}
	return t.intern(t.scratch)
}

func (t *termTable) export(terms []id) []term.ModuleTerm {
	exported, exponents := make([]term.ModuleTerm, len(terms)), make([]int, t.n)
	for i, a := range terms {
		for j, e := range t.exponents(a) {
			exponents[j] = int(e)
		}
		exported[i].Term, _ = term.New(exponents...) // the degree limit keeps them in range
		exported[i].Position = int(t.position(a))
	}
	return exported
}

// noVariable is the variable to multiply by when a term is to stay as it is.
const noVariable = -1

func (t *termTable) mul(a id, variable int32) id {
	if variable == noVariable {
		return a
	}
	if int(a) >= len(t.lists) {
		t.lists = append(t.lists, make([]int32, t.count-len(t.lists))...)
	}
	if t.lists[a] == 0 {
		if len(t.slab) < t.n {
			t.slab = make([]id, t.n*min(len(t.products)+8, 1+(1<<14)/t.n))
		}
		t.products, t.slab = append(t.products, t.slab[:t.n]), t.slab[t.n:]
		t.lists[a] = int32(len(t.products))
	}
	product := &t.products[t.lists[a]-1][variable]
	if *product == 0 {
		*product = t.times(a, power{variable, 1})
	}
	return *product
}

func (t *termTable) div(a id, variable int32) id { return t.times(a, power{variable, -1}) }

// lookUp sets found[i] to the product of a factor with the i-th of some keys, or
// to 0 if that term is new. It changes nothing, and reports whether it found all.
// Sparse systems spend most of their time here, so short keys have loops of their
// own.
func (t *termTable) lookUp(found []int32, keys []uint64, factor key) (all bool) {
	buckets, known, shift, mask, missing := t.buckets, t.keys, t.shift&63, uint64(len(t.buckets)-1), int32(0)
	switch t.words {
	case 1:
		f, w := factor[0], t.weights[0]
		for e, k := range keys[:len(found)] {
			k += f
			i := mix(k, w) >> shift
			a := buckets[i]
			for known[a] != k && a != 0 {
				i = (i + 1) & mask
				a = buckets[i]
			}
			found[e], missing = int32(a), missing|int32(a-1)
		}
	case 2:
		f0, f1, w0, w1 := factor[0], factor[1], t.weights[0], t.weights[1]
		for e := range found {
			k0, k1 := keys[2*e]+f0, keys[2*e+1]+f1
			i := (mix(k0, w0) + mix(k1, w1)) >> shift
			a := buckets[i]
			for (known[2*a+1]^k1)|(known[2*a]^k0) != 0 && a != 0 {
				i = (i + 1) & mask
				a = buckets[i]
			}
			found[e], missing = int32(a), missing|int32(a-1)
		}
	default:
		var short [8]uint64
		product := append(short[:0], factor...)
		for e := range found {
			multiply(product, keys[e*t.words:], factor)
			found[e] = int32(*t.bucket(product))
			missing |= found[e] - 1
		}
	}
	return missing >= 0
}

// complete interns the products that lookUp did not find.
func (t *termTable) complete(found []int32, keys []uint64, factor key) {
	for e, a := range found {
		if a == 0 {
			multiply(t.scratch, keys[e*t.words:], factor)
			found[e] = int32(t.intern(t.scratch))
		}
	}
}

func multiply(product, a, b key) {
	for i := range product {
		product[i] = a[i] + b[i]
	}
}
