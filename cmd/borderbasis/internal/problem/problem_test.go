package problem_test

import (
	"context"
	"io"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/problem"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/text/header"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/quotient"
)

func read(text string, role problem.Role) (*problem.Problem[*big.Rat], error) {
	run := testrun.New(context.Background(), func(s *work.Settings) { s.Limits.Variables, s.Limits.Rank = 3, 3 })
	h, err := header.Read(run, text)
	if err != nil {
		return nil, err
	}
	return problem.Read(run, h, field.Q, role)
}

func TestVariables(t *testing.T) {
	for _, line := range []string{"x[1],λ,y_2", "x[1] λ\ty_2", " x[1] , λ, y_2; # three"} {
		p, err := read(line+"\n0", problem.Generators)
		require.NoError(t, err, line)
		assert.Equal(t, []string{"x[1]", "λ", "y_2"}, p.Free.Ring().Variables())
	}
}

func TestSections(t *testing.T) {
	type contents struct {
		rank                  int
		vectors, polys, terms string
		modulo, within        bool
	}
	for _, c := range []struct {
		body string
		role problem.Role
		want contents
	}{
		{"x^2,\ny;", problem.Generators, contents{1, "x^2, y", "", "", false, false}},
		{"[x, 0], e2", problem.Generators, contents{2, "x*e1, e2", "", "", false, false}},
		{"e1\nmodulo: x*e3", problem.Generators, contents{3, "e1", "", "", true, false}},
		{"x^2\nterms: 1, x", problem.Prebasis, contents{1, "x^2", "", "{1, x}", false, false}},
		{"x^2\nwithin: x, y", problem.Generators, contents{2, "", "x^2", "", false, true}},
		{"x*e2\nterms: e2\nwithin: x, y", problem.Prebasis, contents{2, "x*e2", "", "{e2}", false, true}},
	} {
		p, err := read("x, y\n0\n"+c.body, c.role)
		require.NoError(t, err, c.body)
		got := contents{p.Free.Rank(), lincomb.Join(p.Vectors, ", "), lincomb.Join(p.Polys, ", "), "", p.Modulo != nil, p.Within != nil}
		if p.Terms != nil {
			got.terms = p.Terms.String()
		}
		assert.Equal(t, c.want, got, c.body)
	}
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                           "1:1: the file is empty",
		"x":                          "1:1: the file ends after the variables",
		"λ, λ\n0":                    "1:4: the variable λ is declared twice",
		"x,,y\n0":                    "1:3: expected the name of a variable",
		"a b c d\n0":                 "1:7: the number of variables exceeds",
		"x\nx^2":                     `2:1: the characteristic "x^2"`,
		"x\nGF(0)":                   "2:1: GF(0) is no field",
		"x\n0\n\nx + y":              "4:5: unknown variable y",
		"x\n0\nmod: x":               "3:1: unknown section mod",
		"x\n0\nterms:\nterms:":       "4:1: the section terms: is repeated",
		"x\n0\nwithin: x\nmodulo: x": "4:1: modulo: and within: cannot",
		"x\n0\nterms: e1\nmodulo: x": "4:9: a polynomial stands among vectors",
		"x\n0\nterms: 2x":            "3:8: expected a single term",
		"x\n0\nterms: 1, x^2":        "3:11: not an order module",
		"x\n0\ne1\nwithin: x":        "3:1: expected a polynomial",
		"x\n0\nwithin: x, x, x, x":   "3:1: the rank exceeds",
		"x\n0\nwithin: x\nterms: 1":  "4:8: under within:, write this in e1",
		"x\n0\nwithin: x\nterms: e2": "4:8: expected a vector of rank 1",
	} {
		_, err := read(text, problem.Generators)
		assert.ErrorContains(t, err, want, text)
	}
	_, err := read("x\n0\nx", problem.Prebasis)
	assert.ErrorContains(t, err, "3:1: the section terms: is missing")
}

func TestLocatePlacesFaultsOfThePrebasis(t *testing.T) {
	for vectors, want := range map[string]string{"x, 2y": "3:4: not a border prebasis", "x": "4:1: not a border prebasis"} {
		p, err := read("x, y\n0\n"+vectors+"\nterms: 1", problem.Prebasis)
		require.NoError(t, err)
		_, err = border.NewPrebasis(p.Free, p.Terms, p.Vectors)
		assert.ErrorContains(t, p.Locate(err), want)
		assert.ErrorContains(t, p.Locate(quotient.ErrNoCharacterizing), "4:1: ")
		assert.Equal(t, io.EOF, p.Locate(io.EOF))
	}
}
