// Package singular runs the computer algebra system Singular, which the
// benchmark and the differential test compare the library with.
package singular

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
)

// Installed reports whether Singular is on the PATH.
func Installed() bool {
	_, err := exec.LookPath("Singular")
	return err == nil
}

// Command returns the process for a script, on at most two cores. Its rtimer
// counts milliseconds.
func Command(ctx context.Context, script string) *exec.Cmd {
	command := exec.CommandContext(ctx, "Singular", "-q", "--no-warn", "--no-rc", "--cpus=2", "--ticks-per-sec=1000")
	command.Stdin = strings.NewReader("option(noredefine); option(redSB); option(redTail);\n" + script + "\nquit;\n")
	return command
}

// Check returns an error if the output holds one of Singular's error messages,
// which do not show in its exit status.
func Check(output string) error {
	if _, message, found := strings.Cut(output, "   ? "); found {
		return fmt.Errorf("in Singular: %.300s", message)
	}
	return nil
}

// Field returns how Ring takes a built-in field. An extension must have its default modulus
// and generator, and fewer than 2^16 elements.
func Field[E any](k field.Field[E]) string {
	if finite, _ := builtin.AsFinite(k); builtin.Extension(k) != "" {
		return fmt.Sprintf("(%v, a)", finite.Size)
	}
	return k.Characteristic().String()
}

// Ring returns code that declares the ring R for one of the standard orderings.
// With "c" after it, Singular's ordering is the paper's σPos.
func Ring(variables []string, characteristic, ordering string) string {
	name := map[string]string{"degrevlex": "dp", "deglex": "Dp", "lex": "lp"}[ordering]
	return fmt.Sprintf("ring R = %s, (%s), (%s, c);\n", characteristic, strings.Join(variables, ","), name)
}

var (
	unitVector = regexp.MustCompile(`\be([0-9]+)`)
	fraction   = regexp.MustCompile(`\b([0-9]+)/`)
)

// List returns polynomials or vectors as the library prints them, in Singular's
// syntax.
func List(items []string) string {
	list := strings.Join(append([]string{"0"}, items...), ",\n")
	return fraction.ReplaceAllString(unitVector.ReplaceAllString(list, "gen($1)"), "number($1)/")
}

// Module returns code that declares as U the submodule whose basis a system asks
// for, and as r the rank.
func Module(s families.System) string {
	if s.Within != nil {
		return fmt.Sprintf("int r = %d; module U = modulo(ideal(%s), std(ideal(%s)));\n", len(s.Within), strings.Join(s.Within, ","), List(s.Generators))
	}
	return fmt.Sprintf("int r = %d; module U = %s; U = U, 0*gen(r);\n", s.Rank, List(slices.Concat(s.Generators, s.Modulo)))
}
