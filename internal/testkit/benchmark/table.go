package main

import (
	"strings"

	"github.com/borderbasis/borderbasis/internal/testkit/families"
)

const prime = "1073741827"

// A problem is a system of package families over a field.
type problem struct{ name, characteristic string }

func (p problem) String() string {
	if p.characteristic == "0" {
		return p.name + " over Q"
	}
	return p.name + " mod " + strings.Replace(p.characteristic, prime, "p", 1)
}

func (p problem) system() (families.System, error) { return families.Named(p.name) }

// table returns the rows of docs/performance.md.
func (b bench) table() (rows []row) {
	for _, p := range []problem{
		{"katsura 11", prime}, {"quadrics 11", prime}, {"eco 12", prime}, {"reimer 7", prime}, {"noon 8", prime}, {"cyclic 7", prime},
		{"katsura 11", "2147483647"}, {"katsura 11", "65521"},
		{"katsura 9", "0"}, {"cyclic 7", "0"}, {"eco 10", "0"}, {"quadrics 7", "0"},
	} {
		rows = append(rows, row{p.String(), b.basis(p), b.msolve(p)})
	}
	for _, p := range []problem{{"pencil 4 14 1", prime}, {"pencil 3 8 1", "0"}} {
		rows = append(rows, row{p.String(), b.basis(p), singularBorder(p)})
	}

	katsura9, katsura11, katsura12 := problem{"katsura 9", prime}, problem{"katsura 11", prime}, problem{"katsura 12", prime}
	box, smallBox := problem{"box 1000", "32003"}, b.basis(problem{"box 316", "32003"})
	smallBox.name, smallBox.otherWork = "box 316", true
	rows = append(rows,
		row{katsura11.String() + ", two workers", b.basis(katsura11), b.variant("one worker", katsura11, "", "-workers", "1")},
		row{katsura11.String() + ", no AVX-512", b.variant("", katsura11, "cpu.avx512f=off"), b.variant("portable kernel", katsura11, "cpu.avx2=off")},
		row{katsura12.String(), b.basis(katsura12), side{}},
		row{box.String(), b.basis(box), smallBox},
	)
	for _, p := range []problem{{"katsura 7", "0"}, {"cyclic 6", "0"}} {
		rows = append(rows, row{"solve " + p.String(), b.solve(p), singularSolve(p)}, row{"solve " + p.String(), b.solve(p), b.msolveSolve(p)})
	}
	// These run in this process. They come last because on Linux, the peak of a
	// child starts at the size of its parent.
	return append(rows,
		row{katsura9.String() + ", to lex", convertToLex(katsura9), singularFGLM(katsura9)},
		row{"2000 points in 3 variables mod p", idealOfPoints(2000), singularInterpolation(2000)},
	)
}
