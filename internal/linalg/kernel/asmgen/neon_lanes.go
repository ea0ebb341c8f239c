package main

// loadSums loads a field of the moduli in R4 into four registers.
func (a *arm) loadSums(first v, field int) {
	a.write("ADD $%d, R4, R15; VLD1 (R15), "+list(first, 4), field)
}

// eachColumn visits the sums of each column in V0 to V3, which lie at R14. It takes the
// sums, their number, the columns and theirs in R0 to R3, and returns from the function
// with the number of columns left.
func (a *arm) eachColumn(visit func()) {
	a.write("CBZ R3, done; column:; MOVWU.P 4(R2), R14; CMP R1, R14; BHS done")
	a.write("ADD R14<<6, R0, R14; VLD1 (R14), " + list(0, 4))
	visit()
	a.write("SUBS $1, R3; BNE column; done:; MOVD R3, " + a.argument("left") + "; RET")
}

const laneArguments = "sums_base sums_len columns_base columns_len m words_base"

// addProducts is spread or scatter. The instruction loads the words of the first
// four lanes into V4, and those of the others are in the given register.
func (a *arm) addProducts(name, load string, upper v) {
	const factors, bounds = 8, 12
	a.function(name, "sums[] columns[] words[] factor m left")
	a.load(laneArguments + " factor")
	a.write("VLD1 (R6), " + list(factors, 2))
	a.loadSums(bounds, lanesBound)
	a.eachColumn(func() {
		a.write(load)
		a.wide(smlal, 0, 4, factors)
		a.wide(smlal, 2, upper, factors+1)
		for sum := range v(4) {
			a.do(notBelow64, spare, sum, bounds+sum)
			a.do(and, spare, spare, bounds+sum)
			a.do(sub64, sum, sum, spare)
		}
		a.write("VST1 " + list(0, 4) + ", (R14)")
	})
}

func (a *arm) spread() { a.addProducts("spread", "VLD1R.P 4(R5), "+list(4, 1), 4) }

func (a *arm) scatter() { a.addProducts("scatter", "VLD1.P 32(R5), "+list(4, 2), 5) }

func (a *arm) drain() {
	const primes, inverses, zeros = 8, 10, 12
	a.function("drain", "sums[] columns[] words[] m left")
	a.load(laneArguments)
	for i, field := range []int{lanesP, lanesInverse} {
		a.loadSums(0, field)
		a.do(lows, primes+2*v(i), 0, 1)
		a.do(lows, primes+2*v(i)+1, 2, 3)
	}
	a.zero(zeros, 4)
	a.eachColumn(func() {
		for i := range v(2) {
			a.montgomery(i, 2*i, primes+i, inverses+i)
		}
		a.write("VST1.P " + list(0, 2) + ", 32(R5); VST1 " + list(zeros, 4) + ", (R14)")
	})
}
