package kernel

const portableColumns = 8

var portable = &Kernel{
	Name: "portable", TileColumns: portableColumns, Speed: 1,
	tile: tilePortable, exact: exactPortable, addMul1: addMul1Portable, addMul4: addMul4Portable,
	fold: foldPortable, pack: packPortable, packDigits: packDigitsPortable,
	spread: spreadPortable, scatter: scatterPortable, drain: drainPortable,
	dot: dotPortable, dotWords: dotWordsPortable, addScaled: addScaledPortable,
}

// dots adds to eight sums the products of a with the columns of b.
func dots(sums *[portableColumns]int64, a, b []int32) {
	s0, s1, s2, s3, s4, s5, s6, s7 := sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7]
	for i, word := range a {
		x, row := int64(word), (*[portableColumns]int32)(b[i*portableColumns:])
		s0 += x * int64(row[0])
		s1 += x * int64(row[1])
		s2 += x * int64(row[2])
		s3 += x * int64(row[3])
		s4 += x * int64(row[4])
		s5 += x * int64(row[5])
		s6 += x * int64(row[6])
		s7 += x * int64(row[7])
	}
	*sums = [portableColumns]int64{s0, s1, s2, s3, s4, s5, s6, s7}
}

func tilePortable(c, a []int32, stride int, b []int32, depth int, m *Modulus) {
	for row := range TileRows {
		c, a := c[row*stride:][:portableColumns], a[row*stride:][:depth]
		var sums [portableColumns]int64
		addMulPortable(sums[:], c, m.One)
		for from := 0; from < depth; from += int(m.Interval) {
			dots(&sums, a[from:from+min(depth-from, int(m.Interval))], b[from*portableColumns:])
			foldPortable(sums[:], m)
		}
		for i, sum := range sums {
			c[i] = m.reduceFolded(sum)
		}
	}
}

func exactPortable(c []int64, cStride int, a []int32, stride int, b []int32, depth int) {
	for row := range TileRows {
		var s [portableColumns]int64
		dots(&s, a[row*stride:][:depth], b)
		copy(c[row*cStride:], []int64{s[0], s[2], s[4], s[6], s[1], s[3], s[5], s[7]})
	}
}

func addMulPortable(sums []int64, row []int32, factor int64) {
	sums = sums[:len(row)]
	for i, word := range row {
		sums[i] += factor * int64(word)
	}
}

func addMul1Portable(sums []int64, rows *[1][]int32, factors *[1]int32) {
	addMulPortable(sums, rows[0][:len(sums)], int64(factors[0]))
}

func addMul4Portable(sums []int64, rows *[4][]int32, factors *[4]int32) {
	r0, r1, r2, r3 := rows[0][:len(sums)], rows[1][:len(sums)], rows[2][:len(sums)], rows[3][:len(sums)]
	f0, f1, f2, f3 := int64(factors[0]), int64(factors[1]), int64(factors[2]), int64(factors[3])
	for i := range sums {
		sums[i] += f0*int64(r0[i]) + f1*int64(r1[i]) + f2*int64(r2[i]) + f3*int64(r3[i])
	}
}

func packPortable(strips []int32, gap int, words, _ []int32) {
	for at := 0; len(words) > 0; at, words = at+gap, words[portableColumns:] {
		*(*[portableColumns]int32)(strips[at:]) = [portableColumns]int32(words)
	}
}

func packDigitsPortable(strips []int32, gap int, digits []uint32, width int, weights []uint32, _ []uint64, m *Modulus) {
	for at, from := 0, 0; from < width; at, from = at+gap, from+portableColumns {
		var sums [portableColumns]int64
		for d, weight := range weights {
			for i, digit := range (*[portableColumns]uint32)(digits[d*width+from:]) {
				sums[i] += int64(weight) * int64(digit)
			}
		}
		for i, sum := range sums {
			strips[at+i] = m.Reduce(sum)
		}
	}
}

func foldPortable(sums []int64, m *Modulus) {
	for i, sum := range sums {
		sums[i] = m.Fold(sum)
	}
}
