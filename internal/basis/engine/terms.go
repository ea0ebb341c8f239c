package engine

import (
	"cmp"
	"slices"

	"github.com/borderbasis/borderbasis/term"
)

// An id names a term in a termTable. Ids count from 1; 0 is no term.
type id int32

// A termTable interns the terms that a run meets. Its hash is linear in the
// exponents, so that of a product with a variable takes one addition.
type termTable struct {
	n       int
	reverse bool // DegRevLex rather than DegLex
	heads   []head
	powers  [][]int32 // the exponents of each term
	times   [][]id    // its products with the variables, as far as known; or nil
	slab    []int32   // the room for more exponents
	lists   int       // the number of lists of n in powers and times
	buckets []id      // open addressing; the length is a power of two
	scratch []int32
}

type head struct {
	hash             uint64
	degree, position int32
}

func newTermTable(n int, reverse bool) *termTable {
	return &termTable{
		n: n, reverse: reverse, buckets: make([]id, 32), scratch: make([]int32, n),
		heads: make([]head, 1, 16), powers: make([][]int32, 1, 16), times: make([][]id, 1, 16),
	}
}

// bytes estimates the memory of the table, and of what the engine keeps by term.
func (t *termTable) bytes() int64 { return 192*int64(len(t.heads)) + 4*int64(t.n)*int64(t.lists) }

// weight returns the hash of a variable, or of a position given as ^k.
func weight(i int32) uint64 {
	x := (uint64(i) + 1<<32) * 0x9e3779b97f4a7c15
	x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
	return x ^ x>>32
}

func (t *termTable) exponents(a id) []int32 { return t.powers[a] }
func (t *termTable) degree(a id) int32      { return t.heads[a].degree }
func (t *termTable) position(a id) int32    { return t.heads[a].position }

// bucket returns the bucket of the term with the given head and the exponents
// in scratch. It is empty if the term is new.
func (t *termTable) bucket(h head) *id {
	mask := uint64(len(t.buckets) - 1)
	for i := h.hash >> 32; ; i++ {
		b := &t.buckets[i&mask]
		if *b == 0 || t.heads[*b] == h && slices.Equal(t.exponents(*b), t.scratch) {
			return b
		}
	}
}

// intern returns the term with the given head and the exponents in scratch.
func (t *termTable) intern(h head) id {
	b := t.bucket(h)
	if *b != 0 {
		return *b
	}
	a := id(len(t.heads))
	if len(t.slab) < t.n {
		t.slab = make([]int32, t.n*min(len(t.heads)+8, 1+(1<<14)/t.n))
	}
	copy(t.slab, t.scratch)
	*b, t.heads, t.powers, t.times = a, append(t.heads, h), append(t.powers, t.slab[:t.n]), append(t.times, nil)
	t.slab, t.lists = t.slab[t.n:], t.lists+1
	if 2*len(t.heads) > len(t.buckets) {
		t.buckets = make([]id, 4*len(t.buckets))
		mask := uint64(len(t.buckets) - 1)
		for b := 1; b < len(t.heads); b++ {
			i := t.heads[b].hash >> 32
			for t.buckets[i&mask] != 0 {
				i++
			}
			t.buckets[i&mask] = id(b)
		}
	}
	return a
}

// A power is a variable with an exponent. Lists of them ascend by variable.
type power struct{ variable, exponent int32 }

// load puts a times some powers into scratch and returns its head.
func (t *termTable) load(a id, powers ...power) head {
	h := t.heads[a]
	copy(t.scratch, t.exponents(a))
	for _, p := range powers {
		t.scratch[p.variable] += p.exponent
		h.hash += uint64(p.exponent) * weight(p.variable)
		h.degree += p.exponent
	}
	return h
}

func (t *termTable) of(m term.ModuleTerm) id {
	h := head{weight(^int32(m.Position)), int32(m.Degree()), int32(m.Position)}
	clear(t.scratch)
	for variable, e := range m.Term.Powers() {
		t.scratch[variable] = int32(e)
		h.hash += uint64(e) * weight(int32(variable))
	}
	return t.intern(h)
}

func (t *termTable) export(a id) term.ModuleTerm {
	exponents := make([]int, t.n)
	for j, e := range t.exponents(a) {
		exponents[j] = int(e)
	}
	exported, _ := term.New(exponents...) // the degree limit keeps them in range
	return exported.At(int(t.position(a)))
}

// noVariable is the variable to multiply by when a term is to stay as it is.
const noVariable = -1

func (t *termTable) mul(a id, variable int32) id {
	if variable == noVariable {
		return a
	}
	if t.times[a] == nil {
		t.times[a], t.lists = make([]id, t.n), t.lists+1
	}
	products := t.times[a]
	if products[variable] == 0 {
		products[variable] = t.intern(t.load(a, power{variable, 1}))
	}
	return products[variable]
}

func (t *termTable) div(a id, variable int32) id { return t.intern(t.load(a, power{variable, -1})) }

// compare is the ordering σPos.
func (t *termTable) compare(a, b id) int {
	if d := t.degree(a) - t.degree(b); d != 0 {
		return int(d)
	}
	x, y := t.exponents(a), t.exponents(b)
	if t.reverse {
		for j := len(x) - 1; j >= 0; j-- {
			if x[j] != y[j] {
				return int(y[j] - x[j])
			}
		}
	} else if c := slices.Compare(x, y); c != 0 {
		return c
	}
	return cmp.Compare(t.position(b), t.position(a))
}
