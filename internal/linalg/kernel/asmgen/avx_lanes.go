package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// lanes returns the registers that hold one value for each lane.
func (s isa) lanes(load func(offset int, v reg.VecVirtual)) (registers []reg.VecVirtual) {
	for offset := 0; offset < sumsBytes; offset += s.bytes {
		v := s.vector()
		load(offset, v)
		registers = append(registers, v)
	}
	return registers
}

func (s isa) loadSums(pointer reg.Register, field int) []reg.VecVirtual {
	return s.lanes(func(offset int, v reg.VecVirtual) { s.move(at(pointer, field+offset), v) })
}

func (s isa) loadWords(pointer reg.Register) []reg.VecVirtual {
	return s.lanes(func(offset int, v reg.VecVirtual) { build.VPMOVZXDQ(at(pointer, offset/2), v) })
}

// unlessNegative replaces each negative lane of x by that of the larger y.
func (s isa) unlessNegative(x, y reg.VecVirtual) {
	if s.bytes == sumsBytes {
		build.VPMINUQ(y, x, x)
	} else {
		build.VBLENDVPD(x, y, x, x)
	}
}

// eachColumn visits the sums of each column with its words, which are so many
// bytes long. It returns from the function with the number of columns left.
func eachColumn(bytes int, visit func(sums, words reg.Register)) {
	sums, width, columns, left, words := base("sums"), length("sums"), base("columns"), length("columns"), base("words")
	build.TESTQ(left, left)
	build.JEQ(operand.LabelRef("done"))
	build.Label("column")
	place := build.GP64()
	build.MOVL(at(columns, 0), place.As32())
	build.CMPQ(place, width)
	build.JCC(operand.LabelRef("done"))
	build.SHLQ(operand.U8(6), place)
	build.ADDQ(sums, place)
	visit(place, words)
	build.ADDQ(operand.U8(4), columns)
	build.ADDQ(operand.U8(bytes), words)
	build.DECQ(left)
	build.JNE(operand.LabelRef("column"))
	build.Label("done")
	build.Store(left, build.ReturnIndex(0))
	finish()
}

// addProducts is the body of spread and scatter.
func (s isa) addProducts(bytes int, load func(words reg.Register) []reg.VecVirtual) {
	factors, bounds := s.loadWords(value("factor")), s.loadSums(value("m"), lanesBound)
	eachColumn(bytes, func(sums, words reg.Register) {
		for i, word := range load(words) {
			sum, less := s.vector(), s.vector()
			build.VPMULDQ(factors[i], word, sum)
			build.VPADDQ(at(sums, i*s.bytes), sum, sum)
			build.VPSUBQ(bounds[i], sum, less)
			s.unlessNegative(less, sum)
			s.move(less, at(sums, i*s.bytes))
		}
	})
}

func (s isa) spread() {
	s.function("spread", "func(sums [][8]int64, columns, words []int32, factor, m *struct{}) (left int)")
	s.addProducts(4, func(words reg.Register) []reg.VecVirtual {
		word := s.broadcast(at(words, 0))
		return []reg.VecVirtual{word, word}[:sumsBytes/s.bytes]
	})
}

func (s isa) scatter() {
	s.function("scatter", "func(sums [][8]int64, columns []int32, words [][8]int32, factor, m *struct{}) (left int)")
	s.addProducts(wordsBytes, s.loadWords)
}

func (s isa) drain() {
	s.function("drain", "func(sums [][8]int64, columns []int32, words [][8]int32, m *struct{}) (left int)")
	moduli, zero := value("m"), s.vector()
	p, inverse := s.loadSums(moduli, lanesP), s.loadSums(moduli, lanesInverse)
	high := s.lanes(func(offset int, v reg.VecVirtual) { build.VPSLLQ(operand.U8(32), p[offset/s.bytes], v) })
	s.xor(zero, zero, zero)
	eachColumn(wordsBytes, func(sums, words reg.Register) {
		for i, sum := range s.loadSums(sums, 0) {
			t := s.vector()
			s.move(zero, at(sums, i*s.bytes))
			build.VPMULDQ(inverse[i], sum, t)
			build.VPMULDQ(p[i], t, t)
			build.VPSUBQ(t, sum, sum)
			build.VPADDQ(high[i], sum, t)
			s.unlessNegative(sum, t)
			s.storeHighHalves(sum, at(words, i*s.bytes/2))
		}
	})
}

func (s isa) storeHighHalves(v reg.VecVirtual, to operand.Mem) {
	if s.bytes == sumsBytes {
		build.VPSRLQ(operand.U8(32), v, v)
		build.VPMOVQD(v, to)
		return
	}
	build.VPSHUFD(operand.U8(0b11_01_11_01), v, v)
	build.VPERMQ(operand.U8(0b10_00), v, v)
	build.VMOVDQU(v.AsX(), to)
}
