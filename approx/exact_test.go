package approx_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/solve"
)

var (
	ctx       = context.Background()
	instances = flag.Int("instances", 30, "how many of each family are compared with package solve")
)

// The families are in x, y and z, and each other letter is a parameter.
var families = map[string]string{
	"quartic":       "x\n0\na*x^4 + b*x^3 + c*x^2 + d*x + f",
	"line, circle":  "x, y\n0\nx^2 + y^2 = r^2, y = m*x + c",
	"conics":        "x, y\n0\nx^2 + a*x*y + b*y^2 + c*x + d*y + f, g*x^2 + h*x*y + y^2 + k*x + l*y + m",
	"symmetric":     "x, y\n0\nx^2 - a, y^2 - b",
	"axes":          "x, y\n0\nx*y, x + y - a",
	"double":        "x, y\n0\n(x - a)^2, y - b*x",
	"three points":  "x, y, z\n0\nx^2 + y^2 - a*x*y - b, x^2 + z^2 - c*x*z - d, y^2 + z^2 - f*y*z - g",
	"sparse":        "x, y\n0\nx^3*y + a*x*y + b, x*y^2 + c*x + d",
	"katsura":       "x, y, z\n0\nx + 2*y + 2*z - a, x^2 + 2*y^2 + 2*z^2 - b*x, 2*x*y + 2*y*z - c*y + d",
	"redundant":     "x, y\n0\nx^2 - a*y, x*y - b, x*b - a*y^2",
	"cubics":        "x, y\n0\nx^3 + a*x*y^2 + b*x*y + c*y + d, y^3 + f*x^2*y + g*x^2 + h*x + k",
	"lens":          "x, y\n0\n1/x + 1/y = a, x + y = b",
	"without zeros": "x, y\n0\nx^2 + a*x*y + b*x, y^2 - c*x - d, x != 0",
}

var parameter = regexp.MustCompile("[a-w]")

func solverOf(family string) *approx.Solver {
	names := slices.Compact(slices.Sorted(slices.Values(parameter.FindAllString(family, -1))))
	return fixture.Must(approx.Parse(ctx, family+"\nparameters: "+strings.Join(names, ", ")))
}

// exactly returns the solutions of an instance by package solve, each as often as its multiplicity
// says, or none if there are infinitely many.
func exactly(family string, names []string, values []float64) (solutions []solve.Solution) {
	system := fixture.Must(solve.Parse(ctx, parameter.ReplaceAllStringFunc(family, func(name string) string {
		return "(" + new(big.Rat).SetFloat64(values[slices.Index(names, name)]).String() + ")"
	})))
	distinct, err := system.Complex(ctx, 17)
	if errors.As(err, new(*algo.InfiniteError)) {
		return nil
	}
	for _, s := range fixture.Must(distinct, err) {
		solutions = append(solutions, slices.Repeat([]solve.Solution{s}, s.Multiplicity)...)
	}
	return solutions
}

// agree requires that the solutions are those of package solve.
func agree(t *testing.T, want []solve.Solution, got []approx.Solution[complex128], instance string) {
	require.Len(t, got, len(want), instance)
	left := slices.Clone(got)
	for _, s := range want {
		at := slices.IndexFunc(left, func(g approx.Solution[complex128]) bool {
			for j, c := range s.Coordinates {
				x := c.Complex128()
				if cmplx.Abs(g.Coordinates[j]-x) > 1e-8*(1+cmplx.Abs(x)) || s.IsReal() && imag(g.Coordinates[j]) != 0 {
					return false
				}
			}
			return g.Residual <= 1e-9
		})
		require.GreaterOrEqual(t, at, 0, "%s: %v is not among %v", instance, s, got)
		left = slices.Delete(left, at, at+1)
	}
}

// compare solves an instance both ways. It may be reported as degenerate only if it lacks some
// solutions, or has multiple or infinitely many.
func compare(t *testing.T, family string, s *approx.Solver, values []float64) {
	want, instance := exactly(family, s.Parameters(), values), fmt.Sprint(values)
	got, err := s.Complex(ctx, values)
	if err != nil && (len(want) != s.Len() || slices.ContainsFunc(want, func(s solve.Solution) bool { return s.Multiplicity > 1 })) {
		assert.ErrorIs(t, err, approx.ErrDegenerate)
		return
	}
	require.NoError(t, err, instance)
	agree(t, want, got, instance)
}

// Every other instance has small integers, which often give solutions that are multiple, at infinity
// or on a curve.
func TestAgreesWithSolve(t *testing.T) {
	for name, family := range families {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, random := solverOf(family), rand.New(rand.NewPCG(1, 2))
			for i := range *instances {
				values := gaussian(random, len(s.Parameters()))
				for j, x := range values {
					values[j] = []float64{math.Round(x*0x1p20) / 0x1p20, float64(random.IntN(5) - 2)}[i%2]
				}
				compare(t, family, s, values)
			}
		})
	}
}

// These have multiple solutions that could hide others, coordinates 0, or another order ideal.
func TestHardInstances(t *testing.T) {
	for name, hard := range map[string][][]float64{
		"three points": {{-1, -1, 0, -2, -1, -1}, {-2, 2, -2, 0, -1, 2}, {1, 0, -1, 0, 1, 0}},
		"katsura":      {{1, 2, -1, 0}},
		"cubics":       {{2, 1, 0, 0, 0, 2, 0, 1}, {1, 1, 0, 0, -1, 2, -2, 1}},
		"conics":       {{0, -2, -1, 2, 0, 2, 2, -1, -2, 0}},
	} {
		for _, values := range hard {
			compare(t, families[name], solverOf(families[name]), values)
		}
	}
}
