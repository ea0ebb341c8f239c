package answer_test

import (
	"context"
	"encoding/json"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/answer"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/problem"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/text/header"
	"github.com/borderbasis/borderbasis/internal/text/stored"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/solve"
)

var run = testrun.New(context.Background())

func inJSON(t *testing.T, a answer.Answer) string {
	var text strings.Builder
	require.NoError(t, answer.JSON(&text, a))
	return text.String()
}

func TestTextIsAProblemFile(t *testing.T) {
	var text strings.Builder
	b := fixture.Ideal(fixture.GF(7), "x y", "x^2 + 3, y")
	require.NoError(t, answer.Text(run, &text, b, stored.Section{Key: stored.Modulo, Items: []string{"y", "y^2"}}))
	assert.Equal(t, `# codimension 2, border 3, corners 2, coefficients 1
x, y
7
x^2 + 3,
x*y,
y
modulo:
y,
y^2
terms:
x, 1
`, text.String())
}

func TestTextReadsBack(t *testing.T) {
	for _, b := range []*border.Basis[*big.Rat]{
		fixture.Basis(fixture.Plane(), fixture.Generators54),
		fixture.Basis(module.NewFree(fixture.Ring(field.Q, "e1"), 2), "[e1, 1], [0, e1]"),
		fixture.Ideal(field.Q, "x y", "x^4 - y/2, y^4 - 1"), // two full lines of terms
		fixture.Ideal(field.Q, "x", "1"),
	} {
		var basis, classes strings.Builder
		vectors := fixture.Vectors(b.Prebasis())
		require.NoError(t, answer.Text(run, &basis, b, stored.Section{}))
		require.NoError(t, answer.Classes(run, &classes, b.Free(), b.OrderModule(), vectors, stored.Section{}))
		for _, text := range []string{basis.String(), classes.String()} {
			p, err := problem.Read(run, fixture.Must(header.Read(run, text)), field.Q, problem.Prebasis)
			require.NoError(t, err, text)
			assert.Equal(t, fixture.Strings(vectors), fixture.Strings(p.Vectors))
			assert.Equal(t, b.OrderModule().Terms(), p.Terms.Terms())
		}
	}
}

func TestCheck(t *testing.T) {
	verdicts := slices.Repeat([]quotient.Verdict[*big.Rat]{{IsBasis: true}}, 6)
	c := answer.NewCheck(verdicts)
	assert.Regexp(t, `^(\w+ +holds\n){6}a border basis\n$`, c.Text())
	assert.JSONEq(t, `{"basis": true, "criteria":
		{"generation": true, "form": true, "rewrite": true, "matrices": true, "liftings": true, "buchberger": true}}`, inJSON(t, c))

	verdicts[1] = quotient.Verdict[*big.Rat]{Witness: fixture.Plane().Unit(1)}
	c = answer.NewCheck(verdicts)
	assert.Regexp(t, `^generation +holds\nform +fails, with the witness e2\n(\w+ +holds\n){4}not a border basis\n$`, c.Text())
	assert.JSONEq(t, `{"basis": false, "failure": "basis", "witnesses": {"form": "e2"}, "criteria":
		{"generation": true, "form": false, "rewrite": true, "matrices": true, "liftings": true, "buchberger": true}}`, inJSON(t, c))

	verdicts[1].Failure = quotient.NotContained
	c = answer.NewCheck(verdicts)
	assert.Equal(t, "containment", c.Failure)
	assert.Contains(t, c.Text(), "does not contain S")
}

func TestCounted(t *testing.T) {
	assert.Regexp(t, `do not apply.*\ncount +holds\na border basis\n$`, answer.Counted(fixture.Plane().Zero()).Text())

	c := answer.Counted(fixture.Plane().Unit(0))
	assert.Regexp(t, `do not apply.*\ncount +fails, with the witness e1\nnot a border basis\n$`, c.Text())
	assert.JSONEq(t, `{"basis": false, "criteria": {}, "failure": "basis", "witnesses": {"count": "e1"}, "note": "`+c.Note+`"}`, inJSON(t, c))
}

func TestSolutions(t *testing.T) {
	names := []string{"x", "y"}
	var overQ []solve.Coordinate
	require.NoError(t, json.Unmarshal([]byte(`[{"re": "0.5", "im": "0", "value": "1/2", "digits": 3}, {"re": "1", "im": "-1.41421", "digits": 3}]`), &overQ))
	for _, c := range []struct {
		answer     answer.Solutions
		text, list string
	}{
		{answer.Points[uint64]("GF(7)", names, nil, nil, 0), "0 solutions in GF(7)\n", `[]`},
		{
			answer.Points("GF(7)", names, []solve.Point[uint64]{{Coordinates: []uint64{0, 3}, Multiplicity: 2}}, fixture.GF(7).Format, 0),
			"1 solution in GF(7)\nx = 0, y = 3  (multiplicity 2)\n",
			`[{"multiplicity": 2, "coordinates": [{"value": "0"}, {"value": "3"}]}]`,
		},
		{
			answer.Complex(names, []solve.Solution{{Coordinates: overQ, Multiplicity: 1}}, false),
			"1 solution in C\nx = 1/2, y ≈ 1 - 1.41i\n",
			`[{"multiplicity": 1, "coordinates": [{"re": "0.5", "im": "0", "value": "1/2"}, {"re": "1", "im": "-1.41"}]}]`,
		},
	} {
		assert.Equal(t, c.text, c.answer.Text())
		assert.JSONEq(t, `{"variables": ["x", "y"], "solutions": `+c.list+`}`, inJSON(t, c.answer))
	}
}
