package stored

import (
	"context"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/poly"
)

// sample is the example of docs/formats.md, in which x² = 2/3.
const sample = `{"format": 1,
"variables": ["x"],
"characteristic": "0",
"rank": 1,
"ordering": "degrevlex",
"terms": [{"exponents": [1], "position": 1}, {"exponents": [0], "position": 1}],
"basis": [{"border": {"exponents": [2], "position": 1},
"indices": [1], "coefficients": ["2/3"]}]}`

// edited returns the sample with the first occurrence of a text replaced.
func edited(t *testing.T, from, to string) string {
	require.Contains(t, sample, from)
	return strings.Replace(sample, from, to, 1)
}

func load(text string) (*rules.Basis[*big.Rat], error) {
	_, b, err := Load[*big.Rat](testrun.New(context.Background()), nil, strings.NewReader(text))
	return b, err
}

func TestLoadPassesOverLayoutAndUnknownKeys(t *testing.T) {
	for _, text := range []string{
		sample,
		strings.ReplaceAll(sample, " ", "\r\n\t"),
		edited(t, `"x"`, `"\u0078"`),
		edited(t, `"rank"`, `"note": {"rank": [null, "}"]}, "rank"`),
		edited(t, `"position"`, `"weight": 1.5, "position"`),
	} {
		b, err := load(text)
		require.NoError(t, err, text)
		assert.Equal(t, "x^2 - 2/3", b.Table().Element(0).String())
	}
}

func TestLoadIsStrict(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{`"rank"`, `"Rank"`, `1:1: the key "rank" is missing`},
		{`"rank": 1`, `"rank": 1, "rank": 1`, `4:12: the key "rank" is repeated`},
		{`"rank": 1`, `"rank": null`, "4:9: expected an integer"},
		{`"rank": 1`, `"rank": 01`, "4:9: expected an integer"},
		{`"rank": 1`, `"rank": 1.0`, "4:9: expected an integer"},
		{`"rank": 1`, `"rank": -1`, "4:9: expected an integer"},
		{`"rank": 1`, `"rank": 2147483648`, "4:9: expected an integer"},
		{`"rank"`, `"note": nul, "rank"`, "4:9: the value is not valid JSON"},
		{`"rank"`, `"modulo": [], "within": [], "rank"`, "4:25: a result cannot have both"},
		{`["x"]`, `["x",]`, "2:19: expected a string"},
		{`["x"]`, "[\"x\t\"]", "2:16: the string is not valid JSON"},
		{`["x"]`, `["x", "x"]`, "declared twice"},
		{`]}]}`, `]}]}{}`, "8:43: expected the end of the file"},
		{`"0"`, `"7"`, "3:19: no built-in field"},
		{`"degrevlex"`, `"best"`, "5:13: invalid ordering"},
		{`[1], "position": 1`, `[1], "position": 0`, "6:11: a term needs"},
		{`[1], "position": 1`, `[1], "position": 2`, "6:11: a term needs"},
		{`[0]`, `[0, 0]`, "6:46: a term needs"},
		{`[0]`, `[1]`, "6:46: not an order module"},
		{`[2]`, `[3]`, "7:22: not a border prebasis"},
		{`"indices": [1]`, `"indices": [2]`, "7:11: the index 2 is out of range"},
		{`"indices": [1]`, `"indices": []`, "7:11: an entry has 0 indices and 1 coefficients"},
		{`[1], "coefficients": [`, `[1, 1], "coefficients": ["1", `, "7:11: an entry repeats an index"},
		{`"2/3"`, `"4/6"`, "7:11: the coefficient"},
		{`"2/3"`, `"0"`, "7:11: the coefficient"},
	} {
		_, err := load(edited(t, c.from, c.to))
		assert.ErrorContains(t, err, c.want, c.to)
	}
}

func TestEveryTruncationIsASyntaxError(t *testing.T) {
	for end := range len(sample) {
		_, err := load(sample[:end])
		assert.ErrorAs(t, err, new(*poly.SyntaxError), sample[:end])
	}
}

func TestPeekFindsTheFieldAndTheSection(t *testing.T) {
	for members, section := range map[string]string{
		`"terms": "not looked at"`: "",
		`"modulo": ["x"]`:          Modulo,
		`"within": []`:             Within,
		`"note": "within", "more": {"modulo": [], "characteristic": "5"}`: "",
	} {
		d, err := Peek(testrun.New(context.Background()), `{`+members+`, "characteristic": "7", "format": 1}`)
		require.NoError(t, err, members)
		assert.Equal(t, "7", d.Field.Characteristic.String(), members)
		assert.Equal(t, section, d.Section.Key, members)
	}
}

func TestPeekNamesTheFirstFault(t *testing.T) {
	for text, want := range map[string]string{
		``:                                      "1:1: the result is cut short",
		edited(t, `"format": 1`, `"format": 2`): `1:12: the result has format 2, but not its key "field"`,
		edited(t, `"format": 1`, `"format": 3`): "1:12: the result has format 3",
		edited(t, `"format": 1,`, ``):           `1:1: the key "format" is missing`,
		edited(t, `"0"`, `0`):                   "3:19: expected a string",
		edited(t, `"0"`, `"Q"`):                 "3:19: the characteristic",
	} {
		_, err := Peek(testrun.New(context.Background()), text)
		assert.ErrorContains(t, err, want)
	}
}
