package expr_test

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/poly"
)

func parser[E any](t *testing.T, k field.Field[E], variables, text string, limits limit.Set) *expr.Parser[E] {
	names := new(expr.Names)
	for _, name := range strings.Fields(variables) {
		require.NoError(t, names.Add(name))
	}
	return expr.NewParser(testrun.New(context.Background(), func(s *work.Settings) { s.Limits = limits }), k, names, text, 1)
}

// expand reads one expression and writes it out.
func expand[E any](t *testing.T, k field.Field[E], variables, text string) (string, error) {
	values, err := parser(t, k, variables, text, limit.Set{}).One()
	if err != nil {
		return "", err
	}
	v := values[0]
	return lincomb.Format(k, lincomb.Notation{Names: strings.Fields(variables), Rank: v.Rank, Scalar: !v.IsVector}, v.Sum), nil
}

func TestSpellings(t *testing.T) {
	for want, texts := range map[string][]string{
		"x^12":            {"x^12", "x**12", "x¹²", "x^(12)", "x^{12}", "(x^3)^4", "x^11x;"},
		"-x^2":            {"-x^2", "−x²", "x*-x", "-+--x x", "-x*--x", "x^2 - 2x^2"},
		"2*x*y^2":         {"2xy^2", "2 x y y", "y·2×x⋅y", "2(x)(y)y", "x/2*4*y^2"},
		"3/2":             {"1.5", "15e-1", ".15E+1", "{3/2}", "6/2/2", "3 - 1 - 1/2", "1 + 2^2/8"},
		"x^2 - 2*x + 1":   {"(x - 1)^2", "x^2 # a comment, x\r\n- 2x\u200b+ 1"},
		"0":               {"0", "x - x", "0^3", "x^0 - 1"},
		"x*y*e1 - 2*x*e3": {"[xy, 0, -2x]", "x(y, 0, -2)", "xye1 - 2xe3 + 0", "[2y, 0, -4]*x/2"},
	} {
		for _, text := range texts {
			got, err := expand(t, field.Q, "x y", text)
			assert.NoError(t, err, text)
			assert.Equal(t, want, got, text)
		}
	}
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":          "1:1: the text ends",
		"x +\n":     "1:4: the text ends",
		"λ + λz":    "1:5: unknown variable λz",
		"x\r\n+ $":  `2:3: unexpected character "$"`,
		"x > 1":     "1:3: the relation > can be read only for solving",
		"(x]":       `1:3: expected ")" to close the bracket at 1:1`,
		"x\ny":      `2:1: missing "," or operator`,
		"x 2":       "1:3: missing operator",
		"x, y":      "1:4: expected one expression",
		"x y:":      "1:3: unexpected label",
		"x^-1":      "1:1: division by an unknown",
		"1/x":       "1:3: division by an unknown",
		"1/(x - x)": "1:3: division by zero",
		"e0":        "1:1: e0 is no unit vector",
		"e1^2":      "1:3: a vector has no powers",
		"e1*e2":     "1:4: two vectors cannot be multiplied",
		"[[x]]":     "1:2: an entry of a vector must be a polynomial",
		"e1 + x":    "1:4: a polynomial stands among vectors",
		"x + e1":    "1:3: a vector stands among polynomials",
		"[x] + e2":  "1:5: mixed ranks",

		"1/2x":     "1:4: a/b x can be read in two ways",
		"x^2^3":    "1:4: a^b^c can be read in two ways",
		"x2":       "1:1: unknown variable x2: write x^2 or x*2",
		"2e1 + e2": "1:1: 2e1 can be read in two ways: write 2*e1 or 2*10^1",
	} {
		_, err := expand(t, field.Q, "x y λ", text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestReadingDependsOnTheVariables(t *testing.T) {
	for _, c := range []struct{ variables, text, want string }{
		{"x y xy", "xy", "xy"},
		{"x[1] x_2", "x_2x[1]", "x[1]*x_2"},
		{"e1", "e1^2", "e1^2"},
		{"x", "2e1", "20"},
	} {
		got, err := expand(t, field.Q, c.variables, c.text)
		assert.NoError(t, err, c)
		assert.Equal(t, c.want, got)
	}
	for variables, text := range map[string]string{"x y xy": "xyx", "e1": "2e1", "e": "2e-1"} {
		_, err := expand(t, field.Q, variables, text)
		assert.ErrorContains(t, err, "two ways", text)
	}
}

func TestNumbersInAPrimeField(t *testing.T) {
	k, _ := field.NewPrime(5)
	got, err := expand(t, k, "x", "0.5x + 7/3")
	require.NoError(t, err)
	assert.Equal(t, "3*x + 4", got)
	for _, text := range []string{"1/5", "0.2"} {
		_, err := expand(t, k, "x", text)
		assert.ErrorContains(t, err, "in characteristic 5", text)
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		limits       limit.Set
		within, past string
	}{
		{limit.Set{Degree: 4}, "x^4", "x^5"},
		{limit.Set{Degree: 4}, "x^2*y^2", "x^2*y^3"},
		{limit.Set{}, "1^9", "1^99999999999"},
		{limit.Set{Rank: 2}, "e2", "e3"},
		{limit.Set{Rank: 2}, "[0, 0]", "[0, 0, 0]"},
		{limit.Set{Nesting: 2}, "[(x)] + [(y)]", "[((x))]"},
		{limit.Set{Terms: 4}, "(x+1)(y+1), (x+1)(y+1)", "(x+y+1)(y+1)"},
		{limit.Set{NumberBits: 40}, "1e+10", "1e+20"},
		{limit.Set{MemoryBytes: 5000}, "x", strings.Repeat("x, ", 100)},
	} {
		_, err := parser(t, field.Q, "x y", c.within, c.limits).All()
		assert.NoError(t, err, c.within)
		_, err = parser(t, field.Q, "x y", c.past, c.limits).All()
		assert.ErrorAs(t, err, new(*poly.LimitError), c.past)
		assert.ErrorAs(t, err, new(*expr.Located), c.past)
	}
}

func TestCommonShape(t *testing.T) {
	for text, want := range map[string]expr.Shape{
		"x, 0":       {},
		"0, e3, e1":  {IsVector: true, Rank: 3},
		"e1; [x, 0]": {IsVector: true, IsList: true, Rank: 2},
	} {
		p := parser(t, field.Q, "x", text, limit.Set{})
		values, err := p.All()
		require.NoError(t, err)
		got, err := p.Common(values)
		require.NoError(t, err)
		assert.Equal(t, want, got, text)
	}
}

func TestListEndsAtALabel(t *testing.T) {
	p := parser(t, field.Q, "x", "x, 1\n more : x", limit.Set{})
	values, err := p.List()
	require.NoError(t, err)
	assert.Len(t, values, 2)
	name, at, found := p.Label()
	require.True(t, found)
	assert.Equal(t, "more", name)
	assert.Equal(t, expr.Place{Line: 2, Column: 2}, at)
}

func TestNamesAreWellFormedAndDistinct(t *testing.T) {
	var names expr.Names
	require.NoError(t, names.Add("x"))
	for _, name := range []string{"x", "", "1x", "x y", "x[", "x[]", "x²", "xⁿ"} {
		assert.Error(t, names.Add(name), name)
	}
	assert.Equal(t, []string{"x"}, names.List())
}

func TestWrapGivesNoPlaceToAContext(t *testing.T) {
	at := expr.Place{Line: 1, Column: 2}
	for _, err := range []error{nil, context.Canceled, context.DeadlineExceeded} {
		assert.Equal(t, err, at.Wrap(err))
	}
	assert.EqualError(t, at.Wrap(io.EOF), "1:2: EOF")
}

func TestShortenCountsCharacters(t *testing.T) {
	assert.Equal(t, "λμν", expr.Shorten("λμν", 3))
	assert.Equal(t, "λμ...", expr.Shorten("λμν", 2))
}
