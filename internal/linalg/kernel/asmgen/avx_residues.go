package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// argument fills a new register with a 64-bit argument.
func (s isa) argument(name string) reg.VecVirtual {
	low, v := build.XMM(), s.vector()
	build.VMOVQ(value(name), low)
	build.VPBROADCASTQ(low, v)
	return v
}

// eachRegister visits the indices of the named slice, a register at a time.
func (s isa) eachRegister(name string, visit func(i reg.Register)) {
	n, i := length(name), build.GP64()
	build.XORQ(i, i)
	build.Label("register")
	visit(i)
	build.ADDQ(operand.U8(s.bytes/8), i)
	build.CMPQ(i, n)
	build.JLT(operand.LabelRef("register"))
}

// dot writes the loop for residues, or for words, whose products get a bias.
func (s isa) dot(words bool) {
	if words {
		s.function("dotWords", "func(a []int32, b []uint64, bias uint64) (whole, upper uint64)")
	} else {
		s.function("dot", "func(a, b []uint64, bias uint64) (whole, upper uint64)")
	}
	a, b, bias, whole, upper := base("a"), base("b"), s.argument("bias"), s.vector(), s.vector()
	s.zero([]reg.VecVirtual{whole, upper})
	s.eachRegister("a", func(i reg.Register) {
		product := s.vector()
		if words {
			build.VPMOVZXDQ(operand.Mem{Base: a, Index: i, Scale: 4}, product)
		} else {
			s.move(operand.Mem{Base: a, Index: i, Scale: 8}, product)
		}
		build.VPMULDQ(operand.Mem{Base: b, Index: i, Scale: 8}, product, product)
		if words {
			build.VPADDQ(bias, product, product)
		}
		build.VPADDQ(product, whole, whole)
		build.VPSRLQ(operand.U8(32), product, product)
		build.VPADDQ(product, upper, upper)
	})
	build.Store(s.total(whole), build.ReturnIndex(0))
	build.Store(s.total(upper), build.ReturnIndex(1))
	finish()
}

// total returns the sum of the lanes of v, and spoils them.
func (s isa) total(v reg.VecVirtual) reg.Register {
	half, sum := s.vector(), build.GP64()
	if s.bytes == sumsBytes {
		build.VEXTRACTI64X4(operand.U8(1), v, half.AsY())
		build.VPADDQ(half.AsY(), v.AsY(), v.AsY())
	}
	build.VEXTRACTI128(operand.U8(1), v.AsY(), half.AsX())
	build.VPADDQ(half.AsX(), v.AsX(), v.AsX())
	build.VPSHUFD(operand.U8(0b11_10), v.AsX(), half.AsX())
	build.VPADDQ(half.AsX(), v.AsX(), v.AsX())
	build.VMOVQ(v.AsX(), sum)
	return sum
}

func (s isa) addScaled() {
	s.function("addScaled", "func(y, x []uint64, c, quotient, p uint64)")
	y, x, c, quotient, p := base("y"), base("x"), s.argument("c"), s.argument("quotient"), s.argument("p")
	s.eachRegister("x", func(i reg.Register) {
		r, t, place := s.vector(), s.vector(), operand.Mem{Base: y, Index: i, Scale: 8}
		s.move(operand.Mem{Base: x, Index: i, Scale: 8}, r)
		build.VPMULUDQ(quotient, r, t)
		build.VPMULUDQ(c, r, r)
		build.VPSRLQ(operand.U8(32), t, t)
		build.VPMULUDQ(p, t, t)
		build.VPADDQ(place, r, r)
		build.VPSUBQ(t, r, r)
		for range 2 {
			build.VPSUBQ(p, r, t)
			s.unlessNegative(t, r)
			r, t = t, r
		}
		s.move(r, place)
	})
	finish()
}
