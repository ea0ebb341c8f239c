package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/poly"
)

// msolve computes the Gröbner basis alone. Modulo a prime it takes its fastest
// linear algebra, which is probabilistic, and prints only the leading terms.
func (b bench) msolve(p problem) side {
	if p.characteristic == "0" {
		return b.runMsolve(p, leadingCodimension, "-g", "2")
	}
	return b.runMsolve(p, leadingCodimension, "-g", "1", "-l", "44")
}

// msolveGroebner prints the whole Gröbner basis, an element on each line.
func (b bench) msolveGroebner(p problem) side {
	lines := func(_ context.Context, _ []string, output string) (int, error) {
		_, basis, _ := strings.Cut(output, "\n[")
		return strings.Count(basis, ",") + 1, nil
	}
	if p.characteristic == "0" {
		return b.runMsolve(p, lines, "-g", "2")
	}
	return b.runMsolve(p, lines, "-g", "2", "-l", "44")
}

// msolveSolve computes a rational parametrization and the real solutions only.
func (b bench) msolveSolve(p problem) side { return b.runMsolve(p, eliminantDegree, "-P", "1") }

func (b bench) runMsolve(p problem, size func(context.Context, []string, string) (int, error), flags ...string) side {
	s, err := p.system()
	if _, missing := exec.LookPath("msolve"); missing != nil || err == nil && (s.Rank > 1 || s.Within != nil) {
		return side{}
	}
	flags = append(flags, "-t", "2")
	return side{name: "msolve `" + strings.Join(flags, " ") + "`", run: func(ctx context.Context) (measurement, error) {
		in, err := b.file(p)
		if err != nil {
			return measurement{}, err
		}
		out := filepath.Join(b.folder, "msolve.out")
		m, _, err := process(exec.CommandContext(ctx, "msolve", append(flags, "-f", in, "-o", out)...))
		if err != nil {
			return m, err
		}
		output, err := os.ReadFile(out)
		if err == nil {
			m.size, err = size(ctx, s.Variables, string(output))
		}
		return m, err
	}}
}

// leadingTerm matches the start of a line of a Gröbner basis, up to the end of
// its first term.
var leadingTerm = regexp.MustCompile(`(?m)^\[?(?:-?[0-9/]+\*)?([A-Za-z][\w^*]*|1\])`)

func leadingCodimension(ctx context.Context, variables []string, output string) (int, error) {
	var leads []string
	for _, match := range leadingTerm.FindAllStringSubmatch(output, -1) {
		leads = append(leads, strings.TrimSuffix(match[1], "]"))
	}
	ring, err := poly.NewRing(primeField(), variables...)
	if err != nil {
		return 0, err
	}
	terms, err := ring.ParseList(strings.Join(leads, ","))
	if err != nil {
		return 0, err
	}
	b, err := algo.IdealBasis(ctx, ring, terms)
	if err != nil {
		return 0, err
	}
	return b.Codimension(), nil
}

// eliminant matches the degree of the first polynomial of a parametrization.
var eliminant = regexp.MustCompile(`\[1,\s*\[\[([0-9]+),`)

func eliminantDegree(_ context.Context, _ []string, output string) (degree int, err error) {
	match := eliminant.FindStringSubmatch(output)
	if match == nil {
		return 0, fmt.Errorf("no parametrization in %.100q", output)
	}
	_, err = fmt.Sscan(match[1], &degree)
	return degree, err
}
