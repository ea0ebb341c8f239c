package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/borderbasis/borderbasis/internal/testkit/families"
)

const prime = "1073741827"

// A problem is a system of package families over a field, or a problem file.
type problem struct{ name, characteristic string }

func (p problem) String() string {
	if p.isFile() {
		return filepath.Base(p.name)
	}
	if p.characteristic == "0" {
		return p.name + " over Q"
	}
	return p.name + " mod " + strings.Replace(p.characteristic, prime, "p", 1)
}

func (p problem) isFile() bool { return filepath.Ext(p.name) != "" }

func (p problem) system() (families.System, error) {
	if !p.isFile() {
		return families.Named(p.name)
	}
	s, _, err := readProblem(p.name)
	return s, err
}

// readProblem reads a file in msolve's format, and returns its characteristic too.
func readProblem(path string) (s families.System, characteristic string, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return s, "", err
	}
	lines := slices.DeleteFunc(strings.Split(string(data), "\n"), func(line string) bool {
		return strings.TrimSpace(line) == "" || line[0] == '#'
	})
	if len(lines) < 3 {
		return s, "", fmt.Errorf("%s has no generators", path)
	}
	list := func(text string) []string { return strings.Split(strings.Join(strings.Fields(text), ""), ",") }
	return families.System{Variables: list(lines[0]), Rank: 1, Generators: list(strings.Join(lines[2:], ""))}, strings.TrimSpace(lines[1]), nil
}

// rowsFor compares border bases, or Gröbner bases if the codimension is infinite.
func (b bench) rowsFor(p problem, timeout time.Duration) ([]row, error) {
	if p.isFile() {
		var err error
		if _, p.characteristic, err = readProblem(p.name); err != nil {
			return nil, err
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	const statusInfinite = 3
	var exit *exec.ExitError
	if _, err := b.basis(p).run(ctx); errors.As(err, &exit) && exit.ExitCode() == statusInfinite {
		return []row{b.groebnerRow(p)}, nil
	}
	rows := []row{{p.String(), b.basis(p), b.msolve(p)}}
	if !p.isFile() {
		rows = append(rows, row{p.String(), b.basis(p), singularBorder(p)})
	}
	return rows, nil
}

func (b bench) groebnerRow(p problem) row {
	return row{"groebner " + p.String(), b.command("", p, "", `corners (\d+)`, "groebner"), b.msolveGroebner(p)}
}

// table returns the rows of docs/performance.md.
func (b bench) table() (rows []row) {
	for _, p := range []problem{
		{"katsura 11", prime}, {"quadrics 11", prime}, {"eco 12", prime}, {"reimer 7", prime}, {"noon 8", prime}, {"cyclic 7", prime},
		{"katsura 11", "2147483647"}, {"katsura 11", "65521"},
		{"katsura 9", "0"}, {"cyclic 7", "0"}, {"eco 10", "0"}, {"quadrics 7", "0"},
	} {
		rows = append(rows, row{p.String(), b.basis(p), b.msolve(p)})
	}
	for _, p := range []problem{{"cyclic 8", prime}, {"midpoints 12", prime}, {"cyclic 7", "0"}} {
		rows = append(rows, b.groebnerRow(p))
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
	for _, p := range []problem{{"katsura 8", "0"}, {"eco 10", "0"}, {"noon 5", "0"}} {
		rows = append(rows, row{"solve " + p.String(), b.solve(p), b.msolveSolve(p)})
	}
	// These run in this process. They come last because on Linux, the peak of a
	// child starts at the size of its parent.
	return append(append(rows, cubics()...),
		row{katsura9.String() + ", to lex", convertToLex(katsura9), singularFGLM(katsura9)},
		row{"2000 points in 3 variables mod p", idealOfPoints(2000), singularInterpolation(2000)},
	)
}
