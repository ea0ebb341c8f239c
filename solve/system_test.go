package solve_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/solve"
)

func written(solutions []solve.Solution) string {
	var texts []string
	for _, s := range solutions {
		texts = append(texts, strings.Join(fixture.Strings(s.Coordinates), " ")+strings.Repeat("'", s.Multiplicity-1))
	}
	return strings.Join(texts, "; ")
}

// typed maps systems to their solutions, with a stroke for each further multiplicity.
var typed = map[string]string{
	// Equations and lists.
	"x + y = 3, x - y == 1":            "2 1",
	"[2x ~ 1//3; y = 10^-2];":          "1/6 1/100",
	"{b = 2**(-1), a = b⁻⁰ + 2^{-2}}":  "1/2 5/4",
	"x\nQ\n[x^2 = 4]":                  "-2; 2",
	"x\nQ\n[x^2 - 4]":                  "-2; 2",
	"x = y = 3":                        "3 3",
	"x + y - 3\n-x + y - 1":            "1 2",
	"x +\n y = (1\n + 2)\nx \\\n - y":  "3/2 3/2",
	"x^2\n- 4":                         "-2; 2",
	"x + y\n- 3,\nx\n- y":              "3/2 3/2",
	"xy = 2, x = 3, y = 4":             "2 3 4",
	"x(x + 1) = 0":                     "-1; 0",
	"pi, I\n0\npi = 3, I = 2":          "3 2",
	"2 2\n x - i*y;\n y\n - 2;\nTITLE": "2i 2",
	// Denominators, and what must not vanish.
	"x + 1/x = 2":                 "1'",
	"(x^2 - 1)/(x - 1) = 2":       "",
	"1/(1/x) = 0":                 "",
	"x^-2 = 4":                    "-1/2; 1/2",
	"x*y = 0, x^2 = x, x ≠ 0":     "1 0",
	"x^2*(x - 1) = 0, x - 1 != 0": "0'",
	// Inequalities, which hold only for real differences.
	"x^3 = x, 0 <= x < 1":                   "0",
	"x^4 = 1, x^2 < 0":                      "-i; i",
	"x^4 = 1, x ≥ -1":                       "-1; 1",
	"x^2 = 2, y^2 = 2, x > y":               "1.414 -1.414",
	"x^2 = 2, x > 1.4142135623730950488016": "1.414",
	"x^2 = 2, x > 1.4142135623730950488017": "",
	// Roots.
	"x = sqrt(6) - sqrt(2)*sqrt(3)":                "0",
	"x = sqrt(8/9)*sqrt(50), y = sqrt(0)":          "20/3 0",
	"x = sqrt(12)/sqrt(75), y = sqrt(4)":           "2/5 2",
	"x = sqrt(-2)*sqrt(-8), y = sqrt(-4)":          "-4 2i",
	"(x - sqrt(2))^2*(x - I)*(x + 3) = 0":          "-3; 1.414'; i",
	"x^2 = 2, x = sqrt(2)":                         "1.414",
	"x^2 = 2, x != sqrt(2)":                        "-1.414",
	"x = 1/(1 + I), y = sqrt(10)*sqrt(15)/sqrt(6)": "0.5 - 0.5i 5",
}

func TestTypedSystems(t *testing.T) {
	for text, want := range typed {
		s, err := solve.Parse(ctx, text)
		require.NoError(t, err, text)
		all := fixture.Must(s.Complex(ctx, 4))
		assert.Equal(t, want, written(all), text)
		for len(all) > 0 && !all[len(all)-1].IsReal() {
			all = all[:len(all)-1]
		}
		assert.Equal(t, written(all), written(fixture.Must(s.Real(ctx, 4))), text)
	}
}

func TestTypedSystemsModuloAPrime(t *testing.T) {
	for text, want := range map[string]string{
		"x\nF7\nx^3 = x, x != 1":                              "[{[0] 1} {[6] 1}] 0",
		"x\nZZ/7\n(x^2 + 1)*(1/x - 2) = 0":                    "[{[4] 1}] 2",
		"x\n170141183460469231731687303715884105727\n3/x = 1": "[{[3] 1}] 0",
	} {
		s := fixture.Must(solve.Parse(ctx, text))
		points, more, err := s.Points(ctx)
		require.NoError(t, err)
		var coordinates []string
		for _, p := range points {
			coordinates = append(coordinates, fmt.Sprintf("{%v %d}", p.Coordinates, p.Multiplicity))
		}
		assert.Equal(t, want, fmt.Sprint(coordinates, more))
		_, err = s.Complex(ctx, 4)
		assert.ErrorIs(t, err, solve.ErrField)
	}
	_, _, err := fixture.Must(solve.Parse(ctx, "x = 1")).Points(ctx)
	assert.ErrorIs(t, err, solve.ErrField)
}

// mistyped maps texts to the start of their errors.
var mistyped = map[string]string{
	"x, y\nx = 1, y = 2":             `2:1: the characteristic "x = 1, y = 2" is not`,
	"x, y\nQQQ\nx = 1, y = 2":        "2:1: the characteristic",
	"x; y\n0\nx = 1":                 `1:1: "x;" is no variable name`,
	"x - y\nQQ\nx = 1":               `1:3: "-" is no variable name`,
	"ZZ/7\nx\nx = 1":                 "1:1: the characteristic belongs on the second line",
	"0\nx\nx = 1":                    "1:1: a first line of integers",
	"3\nx - 1;\ny - 2;":              "3:7: the first line counts 3",
	"1 2\nx - 1;":                    "1:1: a first line of integers",
	"1 = 1":                          "1:1: the file has no variables",
	"x = 1\ny = 2,\nz = 3":           `2:1: missing ","`,
	"x^2 = 4\n- x = 2":               "2:5: a second relation",
	"x != y != 1":                    "1:8: a second relation",
	"x = 1,5":                        "1:6: this comma can be read in two ways",
	"1,5*x = 3":                      "1:2: this comma can be read in two ways",
	"x = 1/2//3":                     `1:8: "//" stands only`,
	"x = 1 // one":                   `1:7: "//" stands only`,
	"x = 0^-1":                       "1:5: division by zero",
	"x = 2^(1/2)":                    "1:9: expected",
	"f(x) = 1":                       "1:1: f(...) can be read in two ways",
	"x = Sqrt[2]":                    "1:5: Sqrt[2] cannot be read",
	"x = sqrt(y)":                    "1:5: sqrt takes only a rational number",
	"x = sqrt(sqrt(2))":              "1:5: sqrt takes only a rational number",
	"x = 2π":                         "1:6: the constant π",
	"x = max(1, 2)":                  "1:5: the function max",
	"e, x, p\n0\nexp(1) = x":         "3:1: the function exp",
	"x, s, q, r, t\n0\nxsqrt(2) = 1": "3:1: xsqrt(...) can be read in two ways",
	"x\n5\nx = sqrt(2)":              "3:5: sqrt needs the characteristic 0",
	"x\n5\nx = I":                    "3:5: the imaginary unit I needs",
	"x\n0\n[x, 1] > [0, 0], [x, x]":  "3:8: > cannot stand between vectors",
}

func TestMistypedSystems(t *testing.T) {
	for text, want := range mistyped {
		_, err := solve.Parse(ctx, text)
		if assert.ErrorAs(t, err, new(*poly.SyntaxError), text) {
			assert.True(t, strings.HasPrefix(err.Error(), want), "%q: %v", text, err)
		}
	}
	for _, text := range []string{"[x, 0], [0, x]", "[[x, 0], [0, x]]", "x = 1\nterms: 1"} {
		_, err := solve.Parse(ctx, text)
		assert.ErrorIs(t, err, solve.ErrModule, text)
	}
}

func TestHiddenVariablesStayOutOfErrors(t *testing.T) {
	_, err := fixture.Must(solve.Parse(ctx, "x > 0")).Complex(ctx, 4)
	assert.ErrorAs(t, err, new(*algo.InfiniteError))
	assert.NotContains(t, err.Error(), "_")
}

func FuzzSystem(f *testing.F) {
	for _, table := range []map[string]string{typed, mistyped} {
		for text := range table {
			f.Add(text)
		}
	}
	limits := border.WithLimits(poly.Limits{Degree: 8, Variables: 6, Codimension: 24, Terms: 500, NumberBits: 3000, ModulusBits: 130})
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
		defer cancel()
		s, err := solve.Parse(ctx, text, limits)
		if err != nil {
			require.True(t, errors.As(err, new(*poly.SyntaxError)) || errors.As(err, new(*poly.LimitError)) || errors.Is(err, solve.ErrModule) || ctx.Err() != nil, err)
			return
		}
		_, _, _ = s.Points(ctx, limits) // it must not panic
		solutions, _ := s.Complex(ctx, 3, limits)
		for _, solution := range solutions {
			require.Len(t, solution.Coordinates, len(s.Variables()))
		}
	})
}
