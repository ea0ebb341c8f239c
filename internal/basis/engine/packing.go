package engine

import (
	"math/bits"
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
)

// A term is packed into a key of a few words, as fields of bits. From the top they
// are: whether it is a tag, its degree, its exponents in the order in which the
// ordering compares them, and its position.
//
// Multiplying terms adds their keys. Comparing them compares the keys, once the
// fields in which less is more are flipped.
type key []uint64

type bitField struct {
	word  int32
	shift uint8
	mask  uint32
}

func (f bitField) of(k key) int32          { return int32(uint32(k[f.word]>>(f.shift&63)) & f.mask) }
func (f bitField) add(k key, amount int32) { k[f.word] += uint64(amount) << (f.shift & 63) }

// A space is the terms of a free module, with an ordering.
type space struct {
	n, rank int
	reverse bool    // DegRevLex rather than DegLex
	tags    []int32 // the degrees of the last positions, if those are tags
}

// A packing is the layout of the keys of a space, up to some degree.
type packing struct {
	space
	most                        int32 // the highest degree that fits
	words                       int
	tag, degreeField, positions bitField
	variables                   []bitField
	flip, weights               []uint64 // by word
}

func newPacking(s space, degree int32) *packing {
	width := bits.Len32(uint32(max(degree, 1)))
	p := &packing{space: s, most: int32(1<<width - 1), variables: make([]bitField, s.n)}
	room := 0
	take := func(width int, flipped bool) bitField {
		if width > room {
			p.flip, p.weights, room = append(p.flip, 0), append(p.weights, weight(p.words)), 64
			p.words++
		}
		room -= width
		f := bitField{int32(p.words - 1), uint8(room), uint32(1<<width - 1)}
		if flipped {
			f.add(p.flip, int32(f.mask))
		}
		return f
	}
	p.tag, p.degreeField = take(1, true), take(width, false)
	for j := range s.n {
		if s.reverse {
			j = s.n - 1 - j
		}
		p.variables[j] = take(width, s.reverse)
	}
	p.positions = take(bits.Len(uint(max(s.rank-1, 0))), true)
	return p
}

// weight returns the odd number that the i-th word of a key is hashed with.
func weight(i int) uint64 {
	x := uint64(i+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
	return x ^ x>>32 | 1
}

// hash mixes the upper half of each word into the lower, as the fields lie at the
// top, where a product alone would lose most of their effect.
func (p *packing) hash(k key) (h uint64) {
	for i, word := range k {
		h += mix(word, p.weights[i])
	}
	return h
}

func mix(word, weight uint64) uint64 { return (word ^ word>>32) * weight }

// baseDegree returns the degree of a unit vector, and whether it is a tag.
func (s space) baseDegree(position int32) (degree int32, tag bool) {
	if i := int(position) - (s.rank - len(s.tags)); i >= 0 {
		return s.tags[i], true
	}
	return 0, false
}

// setUnit sets k to the unit vector in a position.
func (p *packing) setUnit(k key, position int32) {
	clear(k)
	p.positions.add(k, position)
	if degree, tag := p.baseDegree(position); tag {
		p.tag.add(k, 1)
		p.degreeField.add(k, degree)
	}
}

// raise multiplies k by a power, whose exponent may be negative.
func (p *packing) raise(k key, by power) {
	p.degreeField.add(k, by.exponent)
	p.variables[by.variable].add(k, by.exponent)
}

// unpack sets the exponents of all variables.
func (p *packing) unpack(exponents []int32, k key) {
	for j, f := range p.variables {
		exponents[j] = f.of(k)
	}
}

// order is the ordering σPos, with all tags below the other terms.
func (p *packing) order(a, b key) int {
	for i, flip := range p.flip {
		if a[i] != b[i] {
			if a[i]^flip < b[i]^flip {
				return -1
			}
			return +1
		}
	}
	return 0
}

// sort sorts terms in ascending order. Many are sorted by the digits of their
// first words, which leaves little to compare.
func (t *termTable) sort(terms []id) {
	const few, digit = 256, 10
	if len(terms) < few {
		slices.SortFunc(terms, t.compare)
		return
	}
	t.sorting = linalg.Resized(t.sorting[:0], 2*len(terms))
	items, spare, differing := t.sorting[:len(terms)], t.sorting[len(terms):], uint64(0)
	for i, a := range terms {
		items[i] = sortItem{t.key(a)[0] ^ t.flip[0], a}
		differing |= items[i].word ^ items[0].word
	}
	for differing != 0 {
		var starts [1<<digit + 1]int32
		shift := bits.TrailingZeros64(differing) & 63
		for _, item := range items {
			starts[item.word>>shift%(1<<digit)+1]++
		}
		for d := range 1 << digit {
			starts[d+1] += starts[d]
		}
		for _, item := range items {
			d := item.word >> shift % (1 << digit)
			spare[starts[d]] = item
			starts[d]++
		}
		items, spare, differing = spare, items, differing&^((1<<digit-1)<<shift)
	}
	first := 0
	for i, item := range items {
		terms[i] = item.term
		if i+1 == len(items) || items[i+1].word != item.word {
			if first < i {
				slices.SortFunc(terms[first:i+1], t.compare)
			}
			first = i + 1
		}
	}
}

type sortItem struct {
	word uint64
	term id
}
