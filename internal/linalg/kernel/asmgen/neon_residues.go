package main

// Residues fill only the lower half of their uint64, so VLD2 takes four of them to one
// register, and their upper halves to the next.

// dot writes the loop for residues, or for words, whose products get a bias.
func (a *arm) dot(words bool) {
	const x, y, products, whole, upper, bias = 0, 2, 4, 6, 8, 10
	name, load := "dot", "VLD2.P 32(R0), "+list(x, 2)
	if words {
		name, load = "dotWords", "VLD1.P 16(R0), "+list(x, 1)
	}
	a.function(name, "a[] b[] bias whole upper")
	a.load("a_base a_len b_base bias")
	a.zero(whole, 4)
	a.write("VDUP R3, V%d.D2; four:; "+load+"; VLD2.P 32(R2), "+list(y, 2), bias)
	a.wide(smull, products, x, y)
	for i := range v(2) {
		if words {
			a.do(add64, products+i, products+i, bias)
		}
		a.do(add64, whole+i, whole+i, products+i)
		a.do(addUpper64, upper+i, products+i)
	}
	a.write("SUBS $4, R1; BGT four")
	a.total(whole, "whole")
	a.total(upper, "upper")
	a.write("RET")
}

// total sets a result to the sum of the lanes of two registers.
func (a *arm) total(first v, result string) {
	a.do(add64, first, first, first+1)
	a.write("VMOV V%d.D[0], R0; VMOV V%d.D[1], R1; ADD R1, R0; MOVD R0, "+a.argument(result), int(first), int(first))
}

// addScaled works modulo 2^32, since it keeps everything below 2p.
func (a *arm) addScaled() {
	const x, y, products, c, quotient, p = 0, 2, 4, 6, 7, 8
	a.function("addScaled", "y[] x[] c quotient p")
	a.load("c quotient p y_base x_base x_len")
	for r := range 3 {
		a.write("VDUP R%d, V%d.S4", r, c+r)
	}
	lessP := func(r v) {
		a.do(sub32, spare, r, p)
		a.do(least32, r, r, spare)
	}
	a.write("four:; VLD2.P 32(R4), " + list(x, 2) + "; VLD2 (R3), " + list(y, 2))
	a.wide(umull, products, x, quotient)
	a.do(highs, products, products, products+1)
	a.do(mul32, x, x, c)
	a.do(mls32, x, products, p)
	lessP(x)
	a.do(add32, y, y, x)
	lessP(y)
	a.write("VST2.P " + list(y, 2) + ", 32(R3); SUBS $4, R5; BGT four; RET")
}
