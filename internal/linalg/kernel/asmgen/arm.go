package main

import (
	"bytes"
	"fmt"
	"strings"
)

// avo knows no arm64, and Go's assembler none of the widening products. So the loops for
// NEON choose their own registers, and vector arithmetic is written as its encoding.

// An arm collects assembly for arm64.
type arm struct {
	bytes.Buffer
	offsets map[string]int // of the arguments of the current function
}

// A v is a vector register.
type v int

// An operation is an instruction on vector registers.
type operation struct {
	text string // as the architecture's manual writes it, with %d for the registers
	code uint32 // with all registers 0
}

func same(name, lanes string, code uint32) operation {
	return operation{fmt.Sprintf("%s v%%d.%s, v%%d.%[2]s, v%%d.%[2]s", name, lanes), code}
}

// widening returns an instruction for the low half of its operands, and one for the high.
func widening(name string, code uint32) [2]operation {
	return [2]operation{{name + " v%d.2d, v%d.2s, v%d.2s", code}, {name + "2 v%d.2d, v%d.4s, v%d.4s", code | 1<<30}}
}

var (
	and, xor       = same("and", "16b", 0x4e201c00), same("eor", "16b", 0x6e201c00)
	add32, sub32   = same("add", "4s", 0x4ea08400), same("sub", "4s", 0x6ea08400)
	add64, sub64   = same("add", "2d", 0x4ee08400), same("sub", "2d", 0x6ee08400)
	mul32, mls32   = same("mul", "4s", 0x4ea09c00), same("mls", "4s", 0x6ea09400)
	greater32      = same("cmgt", "4s", 0x4ea03400)
	least32        = same("umin", "4s", 0x6ea06c00)
	notBelow64     = same("cmhs", "2d", 0x6ee03c00)
	lows, highs    = same("uzp1", "4s", 0x4e801800), same("uzp2", "4s", 0x4e805800)
	firsts, others = same("zip1", "2d", 0x4ec03800), same("zip2", "2d", 0x4ec07800)
	sign32         = operation{"sshr v%d.4s, v%d.4s, #31", 0x4f210400}
	addUpper64     = operation{"usra v%d.2d, v%d.2d, #32", 0x6f601400}

	smull, smlal, smlsl = widening("smull", 0x0ea0c000), widening("smlal", 0x0ea08000), widening("smlsl", 0x0ea0a000)
	umull, umlal        = widening("umull", 0x2ea0c000), widening("umlal", 0x2ea08000)
)

// smlalByLane is smlal with one lane of its last operand for all.
func smlalByLane(lane uint32) [2]operation {
	code := 0x0f802000 | lane&1<<21 | lane>>1<<11
	return [2]operation{
		{fmt.Sprintf("smlal v%%d.2d, v%%d.2s, v%%d.s[%d]", lane), code},
		{fmt.Sprintf("smlal2 v%%d.2d, v%%d.4s, v%%d.s[%d]", lane), code | 1<<30},
	}
}

// do writes an operation. The first register takes the result.
func (a *arm) do(o operation, registers ...v) {
	code, text := o.code, o.text
	for i, register := range registers {
		code |= uint32(register) << []int{0, 5, 16}[i]
		text = strings.Replace(text, "%d", fmt.Sprint(register), 1)
	}
	fmt.Fprintf(a, "\tWORD $0x%08x // %s\n", code, text)
}

// wide takes four lanes of x and y to the two registers from sums on.
func (a *arm) wide(o [2]operation, sums, x, y v) {
	a.do(o[0], sums, x, y)
	a.do(o[1], sums+1, x, y)
}

// zero clears so many registers from the first on.
func (a *arm) zero(first, count v) {
	for r := first; r < first+count; r++ {
		a.do(xor, r, r, r)
	}
}

// write writes instructions that the assembler knows, and labels, with "; " between them.
func (a *arm) write(format string, numbers ...int) {
	for _, n := range numbers {
		format = strings.Replace(format, "%d", fmt.Sprint(n), 1)
	}
	for _, line := range strings.Split(format, "; ") {
		if !strings.HasSuffix(line, ":") {
			a.WriteByte('\t')
		}
		a.WriteString(line + "\n")
	}
}

// list names so many registers from the first on, for a load or a store.
func list(first, count v) string {
	var names []string
	for r := first; r < first+count; r++ {
		names = append(names, fmt.Sprintf("V%d.S4", r))
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// function starts a function. Its declaration is in choose_arm64.go. Each argument or
// result takes one word, or three if its name ends in [].
func (a *arm) function(name, arguments string) {
	size := 0
	a.offsets = map[string]int{}
	for _, argument := range strings.Fields(arguments) {
		parts := []string{""}
		argument, isSlice := strings.CutSuffix(argument, "[]")
		if isSlice {
			parts = []string{"_base", "_len", "_cap"}
		}
		for _, part := range parts {
			a.offsets[argument+part] = size
			size += 8
		}
	}
	fmt.Fprintf(a, "\nTEXT ·%sNEON(SB), NOSPLIT, $0-%d\n", name, size)
}

// argument returns the address of an argument or a result.
func (a *arm) argument(name string) string { return fmt.Sprintf("%s+%d(FP)", name, a.offsets[name]) }

// load puts arguments into R0, R1 and so on.
func (a *arm) load(names string) {
	for r, name := range strings.Fields(names) {
		a.write("MOVD "+a.argument(name)+", R%d", r)
	}
}
