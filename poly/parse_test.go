package poly_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/poly"
)

func TestParse(t *testing.T) {
	ring := fixture.Ring(field.Q, "x y λ_2 z[1] ab")
	for text, want := range map[string]string{
		"3x":                   "3*x",
		"x y + 2(x+1)":         "x*y + 2*x + 2",
		"xy^2":                 "x*y^2",
		"x^2y":                 "x^2*y",
		"x² − 2·y¹⁰":           "-2*y^10 + x^2",
		"x**2 + x^(3) + x^{4}": "x^4 + x^3 + x^2",
		"-x^2":                 "-x^2",
		"0.7 + 15e-1 + .5x":    "1/2*x + 11/5",
		"2e1 + 1E+2":           "120",
		"x/2/3*y":              "1/6*x*y",
		"2/3^2":                "2/9",
		"x*-y - -1":            "-x*y + 1",
		"x +\n y # comment":    "x + y",
		"λ_2z[1]abx":           "x*λ_2*z[1]*ab",
		"(x-y)^3":              "x^3 - 3*x^2*y + 3*x*y^2 - y^3",
		"x - x + 0^0 + 007":    "8",
		"{-1/2}x":              "-1/2*x",
	} {
		p, err := ring.Parse(text)
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, p.String(), text)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	ring := fixture.Ring(fixture.GF(5), "x y a ab bc c e")
	for text, want := range map[string]string{
		"x2":       "1:1: unknown variable x2: write x^2 or x*2",
		"x + X":    "1:5: unknown variable X",
		"1/2x":     "1:4: a/b x can be read in two ways: write (a/b)*x or a/(b*x)",
		"abc":      "1:1: abc can be read in two ways: write a*bc or ab*c",
		"2e-1":     "1:1: 2e-1 can be read in two ways: write 2*e-1 or 2/10^1",
		"x^2^3":    "1:4: a^b^c can be read in two ways",
		"x\ny":     `2:1: missing ","`,
		"x\r\n\ry": `3:1: missing ","`,
		"2 3":      "1:3: missing operator",
		"x^-1":     "1:1: division by an unknown",
		"x^1.5":    "1:3: expected an integer",
		"x/y":      "1:3: division by an unknown",
		"x/5":      "1:3: division by zero",
		"0.2":      "1:1: the denominator of 0.2 is zero",
		"(x":       "1:3: the text ends",
		"x)":       "1:2: expected an operator",
		"x > 1":    "1:3: the relation > can be read only for solving",
		"x, y":     "1:4: expected one expression",
		"":         "1:1: the text ends",
		"[x, y]":   "1:1: expected a polynomial",
		"x⁻¹":      "1:1: division by an unknown",
		"y + x: 1": "1:5: expected a number",
	} {
		_, err := ring.Parse(text)
		var syntax *poly.SyntaxError
		if assert.ErrorAs(t, err, &syntax, text) {
			assert.True(t, strings.HasPrefix(err.Error(), want), "%q gives %v", text, err)
		}
	}
}

func TestLimitsOfParsing(t *testing.T) {
	ring := fixture.Ring(field.Q, "x y z")
	for text, want := range map[string]string{
		"x^1000001":                     "Degree",
		"x^600000*y^600000":             "Degree",
		"(x^1000)^1001":                 "Degree",
		"x^99999999999999999999":        "Degree",
		"7^999999999":                   "NumberBits",
		"(10^100000)^100000":            "NumberBits",
		"1e99999999999999999999":        "NumberBits",
		"1e-99999999":                   "NumberBits",
		"(x+y+z+1)^5000":                "Terms",
		"(x+1)^1000000":                 "MemoryBytes",
		"e99999999999999999999":         "Rank",
		strings.Repeat("(", 1001) + "x": "Nesting",
	} {
		_, err := ring.Parse(text)
		var past *poly.LimitError
		if assert.ErrorAs(t, err, &past, "%.30s", text) {
			assert.EqualValues(t, want, past.Limit, "%.30s", text)
		}
	}
	assert.Equal(t, 2_000_000, fixture.Must(ring.WithLimits(poly.Limits{Degree: 2_000_000}).Parse("x^2000000")).Degree())
	assert.Equal(t, "1", fixture.Must(ring.Parse("(-1)^2000000000")).String())
}

func TestInvalidRings(t *testing.T) {
	for _, names := range [][]string{{"x", "x"}, {""}, {"2x"}, {"x y"}, {"x²"}, {"x[a]"}} {
		_, err := poly.NewRing(field.Q, names...)
		assert.ErrorIs(t, err, poly.ErrInvalidRing, names)
	}
	type withFunc struct {
		field.Rationals
		f func()
	}
	_, err := poly.NewRing(withFunc{f: func() {}}, "x")
	assert.ErrorIs(t, err, poly.ErrInvalidRing)
	_, err = poly.NewRing(field.Prime{}, "x")
	assert.ErrorIs(t, err, poly.ErrInvalidRing)
}
