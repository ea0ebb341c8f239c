package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// An isa is an instruction set of amd64. One description of each loop serves both
// AVX2 and AVX-512, which differ only in their registers.
type isa struct {
	name    string
	bytes   int // in a register
	vectors int // registers of words in one row of a tile
	vector  func() reg.VecVirtual
	move    func(from, to operand.Op)
	and     func(a, b, to operand.Op)
	xor     func(a, b, to operand.Op)
}

// describeAVX hands all loops to avo.
func describeAVX() {
	build.ConstraintExpr("!purego")
	three := func(instruction func(...operand.Op)) func(a, b, to operand.Op) {
		return func(a, b, to operand.Op) { instruction(a, b, to) }
	}
	for _, set := range []isa{
		{"AVX2", 32, 1, build.YMM, build.VMOVDQU, build.VPAND, build.VPXOR},
		{"AVX512", 64, 2, build.ZMM, func(from, to operand.Op) { build.VMOVDQU32(from, to) }, three(build.VPANDD), three(build.VPXORD)},
	} {
		set.tile()
		set.exact()
		set.addMul(1)
		set.addMul(4)
		set.foldAll()
		set.pack()
		set.packDigits()
		set.spread()
		set.scatter()
		set.drain()
		set.dot(false)
		set.dot(true)
		set.addScaled()
		set.peak()
	}
}

// function starts a function. Its declaration is in choose_amd64.go.
func (s isa) function(name, signature string) {
	build.TEXT(name+s.name, build.NOSPLIT, signature)
}

func finish() {
	build.VZEROUPPER()
	build.RET()
}

func base(name string) reg.Register   { return build.Load(build.Param(name).Base(), build.GP64()) }
func length(name string) reg.Register { return build.Load(build.Param(name).Len(), build.GP64()) }
func value(name string) reg.Register  { return build.Load(build.Param(name), build.GP64()) }

func at(pointer reg.Register, offset int) operand.Mem {
	return operand.Mem{Base: pointer, Disp: offset}
}

// broadcast fills a new register with the 32-bit word at an address.
func (s isa) broadcast(word operand.Mem) reg.VecVirtual {
	v := s.vector()
	build.VBROADCASTSS(word, v) // faster than VPBROADCASTD on Zen 3
	return v
}

// load reads a register of words twice: with the even words, and with the odd
// words, in the low halves of the lanes, which are all that VPMULDQ reads.
func (s isa) load(words operand.Mem) (even, odd reg.VecVirtual) {
	even, odd = s.vector(), s.vector()
	s.move(words, even)
	build.VMOVSHDUP(words, odd)
	return even, odd
}

// sums returns the registers for the sums of a tile: in each row, the even and
// the odd columns of each register of words.
func (s isa) sums() (rows [tileRows][]reg.VecVirtual, all []reg.VecVirtual) {
	for r := range rows {
		for range 2 * s.vectors {
			rows[r] = append(rows[r], s.vector())
		}
		all = append(all, rows[r]...)
	}
	return rows, all
}

func (s isa) zero(registers []reg.VecVirtual) {
	for _, v := range registers {
		s.xor(v, v, v)
	}
}

// rowsOfA returns pointers to the rows of a.
func rowsOfA(stride reg.Register) (rows [tileRows]reg.Register) {
	rows[0] = base("a")
	for r := 1; r < tileRows; r++ {
		rows[r] = build.GP64()
		build.LEAQ(operand.Mem{Base: rows[r-1], Index: stride, Scale: 4}, rows[r])
	}
	return rows
}

func (s isa) accumulate(x reg.VecVirtual, columns, sums []reg.VecVirtual) {
	for j, column := range columns {
		product := s.vector()
		build.VPMULDQ(x, column, product)
		build.VPADDQ(product, sums[j], sums[j])
	}
}

// products adds column i of a times row i of b to the sums, for i up to end.
func (s isa) products(sums [tileRows][]reg.VecVirtual, a [tileRows]reg.Register, b, i, end reg.Register) {
	build.Label("product")
	var columns []reg.VecVirtual
	for v := range s.vectors {
		even, odd := s.load(at(b, v*s.bytes))
		columns = append(columns, even, odd)
	}
	for r := range tileRows {
		s.accumulate(s.broadcast(operand.Mem{Base: a[r], Index: i, Scale: 4}), columns, sums[r])
	}
	build.ADDQ(operand.U32(s.vectors*s.bytes), b)
	build.INCQ(i)
	build.CMPQ(i, end)
	build.JLT(operand.LabelRef("product"))
}

// foldConstants returns the word of 1 and a mask for the low half of each lane.
func (s isa) foldConstants(modulus reg.Register) (one, low reg.VecVirtual) {
	low = s.vector()
	build.VPBROADCASTQ(at(modulus, offsetLow), low)
	return s.broadcast(at(modulus, offsetOne)), low
}

// fold is Modulus.Fold.
func (s isa) fold(sum, one, low reg.VecVirtual) {
	high := s.vector()
	build.VPSRLQ(operand.U8(32), sum, high)
	build.VPMULDQ(one, high, high)
	s.and(low, sum, sum)
	build.VPADDQ(high, sum, sum)
}

// reduce is Modulus.reduceFolded. It leaves the words of both registers in even.
func (s isa) reduce(even, odd, p, inverse, half reg.VecVirtual) {
	t := s.vector()
	for _, sum := range []reg.VecVirtual{even, odd} {
		build.VPMULDQ(inverse, sum, t)
		build.VPMULDQ(p, t, t)
		build.VPSUBQ(t, sum, sum)
		build.VPSRLQ(operand.U8(32), sum, sum)
	}
	build.VPSLLQ(operand.U8(32), odd, odd)
	s.xor(odd, even, even)

	build.VPSRAD(operand.U8(31), even, t)
	s.and(p, t, t)
	build.VPADDD(t, even, even)
	build.VPSUBD(even, half, t)
	build.VPSRAD(operand.U8(31), t, t)
	s.and(p, t, t)
	build.VPSUBD(t, even, even)
}

func (s isa) tile() {
	s.function("tile", "func(c, a []int32, stride int, b []int32, depth int, m *struct{})")
	stride, modulus := value("stride"), value("m")
	sums, all := s.sums()
	eachOfC := func(do func(words operand.Mem, even, odd reg.VecVirtual)) {
		c := base("c")
		for r := range tileRows {
			for v := range s.vectors {
				do(at(c, v*s.bytes), sums[r][2*v], sums[r][2*v+1])
			}
			build.LEAQ(operand.Mem{Base: c, Index: stride, Scale: 4}, c)
		}
	}

	build.Comment("The sums start at c times the word of 1, which is no larger than a folded sum.")
	one := s.broadcast(at(modulus, offsetOne))
	eachOfC(func(words operand.Mem, even, odd reg.VecVirtual) {
		evenWords, oddWords := s.load(words)
		build.VPMULDQ(one, evenWords, even)
		build.VPMULDQ(one, oddWords, odd)
	})

	a, b, depth := rowsOfA(stride), base("b"), value("depth")
	i, end := build.GP64(), build.GP64()
	build.XORQ(i, i)
	build.Label("interval")
	build.Comment("|folded| + Interval*(p/2)^2 < 2^63, so no sum overflows before the next fold.")
	build.MOVQ(at(modulus, offsetInterval), end)
	build.ADDQ(i, end)
	build.CMPQ(end, depth)
	build.CMOVQGT(depth, end)
	s.products(sums, a, b, i, end)
	one, low := s.foldConstants(modulus)
	for _, sum := range all {
		s.fold(sum, one, low)
	}
	build.CMPQ(i, depth)
	build.JLT(operand.LabelRef("interval"))

	build.Comment("Montgomery's reduction, then into the balanced range.")
	p, inverse, half := s.broadcast(at(modulus, offsetP)), s.broadcast(at(modulus, offsetInverse)), s.broadcast(at(modulus, offsetHalf))
	eachOfC(func(words operand.Mem, even, odd reg.VecVirtual) {
		s.reduce(even, odd, p, inverse, half)
		s.move(even, words)
	})
	finish()
}

func (s isa) exact() {
	s.function("exact", "func(c []int64, cStride int, a []int32, stride int, b []int32, depth int)")
	sums, all := s.sums()
	s.zero(all)
	i := build.GP64()
	build.XORQ(i, i)
	s.products(sums, rowsOfA(value("stride")), base("b"), i, value("depth"))
	c, stride := base("c"), value("cStride")
	for _, row := range sums {
		for j, sum := range row {
			s.move(sum, at(c, j*s.bytes))
		}
		build.LEAQ(operand.Mem{Base: c, Index: stride, Scale: 8}, c)
	}
	finish()
}

// eachSum changes the sums in place, in blocks of 16. The change is given the
// offset in words of the register within the whole slice.
func (s isa) eachSum(change func(sum reg.VecVirtual, i reg.Register, offset int)) {
	sums, n, i := base("sums"), length("sums"), build.GP64()
	build.XORQ(i, i)
	build.Label("block")
	for offset := 0; offset < 16; offset += s.bytes / 8 {
		place, sum := operand.Mem{Base: sums, Index: i, Scale: 8, Disp: 8 * offset}, s.vector()
		s.move(place, sum)
		change(sum, i, offset)
		s.move(sum, place)
	}
	build.ADDQ(operand.U8(16), i)
	build.CMPQ(i, n)
	build.JLT(operand.LabelRef("block"))
	finish()
}

// addMul adds multiples of a number of rows in one pass over the sums.
func (s isa) addMul(count int) {
	s.function(fmt.Sprint("addMul", count), "func(sums []int64, rows, factors *struct{})")
	rows, factors := make([]reg.Register, count), make([]reg.VecVirtual, count)
	headers, words := value("rows"), value("factors")
	for r := range count {
		const headerBytes = 24
		rows[r], factors[r] = build.GP64(), s.broadcast(at(words, 4*r))
		build.MOVQ(at(headers, headerBytes*r), rows[r])
	}
	s.eachSum(func(sum reg.VecVirtual, i reg.Register, offset int) {
		for r, row := range rows {
			words := s.vector()
			build.VPMOVZXDQ(operand.Mem{Base: row, Index: i, Scale: 4, Disp: 4 * offset}, words)
			s.accumulate(factors[r], []reg.VecVirtual{words}, []reg.VecVirtual{sum})
		}
	})
}

func (s isa) foldAll() {
	s.function("fold", "func(sums []int64, m *struct{})")
	one, low := s.foldConstants(value("m"))
	s.eachSum(func(sum reg.VecVirtual, _ reg.Register, _ int) { s.fold(sum, one, low) })
}

func (s isa) pack() {
	s.function("pack", "func(strips []int32, gap int, words, next []int32)")
	strips, gap, words, left, next := base("strips"), value("gap"), base("words"), length("words"), base("next")
	build.Label("strip")
	for v := range s.vectors {
		vector := s.vector()
		build.PREFETCHT0(at(next, v*s.bytes))
		s.move(at(words, v*s.bytes), vector)
		s.move(vector, at(strips, v*s.bytes))
	}
	build.ADDQ(operand.U32(s.vectors*s.bytes), words)
	build.ADDQ(operand.U32(s.vectors*s.bytes), next)
	build.LEAQ(operand.Mem{Base: strips, Index: gap, Scale: 4}, strips)
	build.SUBQ(operand.U32(s.vectors*s.bytes/4), left)
	build.JGT(operand.LabelRef("strip"))
	finish()
}

func (s isa) packDigits() {
	s.function("packDigits", "func(strips []int32, gap int, digits []uint32, width int, weights []uint32, next []uint64, m *struct{})")
	strips, gap, digits, width, modulus := base("strips"), value("gap"), base("digits"), value("width"), value("m")
	weights, count, left, next := base("weights"), length("weights"), value("width"), base("next")
	one, low := s.foldConstants(modulus)
	p, inverse, half := s.broadcast(at(modulus, offsetP)), s.broadcast(at(modulus, offsetInverse)), s.broadcast(at(modulus, offsetHalf))
	sums, row, i := make([]reg.VecVirtual, 2*s.vectors), build.GP64(), build.GP64()
	for j := range sums {
		sums[j] = s.vector()
	}

	build.Label("strip")
	build.PREFETCHT0(at(next, 0))
	build.ADDQ(operand.U32(s.vectors*s.bytes/2), next)
	s.zero(sums)
	build.MOVQ(digits, row)
	build.XORQ(i, i)
	build.Label("digit")
	weight := s.broadcast(operand.Mem{Base: weights, Index: i, Scale: 4})
	for v := range s.vectors {
		even, odd := s.load(at(row, v*s.bytes))
		for j, product := range []reg.VecVirtual{even, odd} {
			build.VPMULUDQ(weight, product, product)
			build.VPADDQ(product, sums[2*v+j], sums[2*v+j])
		}
	}
	build.LEAQ(operand.Mem{Base: row, Index: width, Scale: 4}, row)
	build.INCQ(i)
	build.CMPQ(i, count)
	build.JLT(operand.LabelRef("digit"))

	for v := range s.vectors {
		even, odd := sums[2*v], sums[2*v+1]
		s.fold(even, one, low)
		s.fold(odd, one, low)
		s.reduce(even, odd, p, inverse, half)
		s.move(even, at(strips, v*s.bytes))
	}
	build.ADDQ(operand.U32(s.vectors*s.bytes), digits)
	build.LEAQ(operand.Mem{Base: strips, Index: gap, Scale: 4}, strips)
	build.SUBQ(operand.U32(s.vectors*s.bytes/4), left)
	build.JGT(operand.LabelRef("strip"))
	finish()
}

// peak is the inner loop of tile without its loads.
func (s isa) peak() {
	s.function("peak", "func(steps int)")
	sums, all := s.sums()
	x, columns := s.vector(), make([]reg.VecVirtual, 2*s.vectors)
	for j := range columns {
		columns[j] = s.vector()
	}
	s.zero(append(append(all, columns...), x))
	steps := value("steps")
	build.Label("step")
	for _, row := range sums {
		s.accumulate(x, columns, row)
	}
	build.DECQ(steps)
	build.JGT(operand.LabelRef("step"))
	finish()
}
