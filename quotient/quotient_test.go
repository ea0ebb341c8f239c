package quotient_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/quotient"
)

var ctx = context.Background()

func modulo(free *module.Free[*big.Rat], relations string) *quotient.Module[*big.Rat] {
	return fixture.Must(quotient.New(free, fixture.Must(free.ParseList(relations))))
}

func image(q *quotient.Module[*big.Rat], terms string) *quotient.OrderModule[*big.Rat] {
	return fixture.Must(quotient.NewOrderModule(ctx, q, fixture.Must(border.ParseOrderModule(q.Free(), terms))))
}

func prebasis(q *quotient.Module[*big.Rat], terms, vectors string) (*quotient.Prebasis[*big.Rat], error) {
	return quotient.NewPrebasis(ctx, image(q, terms), fixture.Must(q.Free().ParseList(vectors)))
}

const (
	terms62   = "x*e1, y*e1, e1, x*e2, e2"
	vectors68 = "x*y*e1 - y*e1, y^2*e1 - e1 - e2, x^2*e2 + e1, x*y*e2 - x*e1 + e2, y*e2 - e2"
)

func TestExample62(t *testing.T) {
	free := fixture.Plane()
	q := modulo(free, "x*e1 - y*e2")
	m := image(q, terms62)
	assert.Equal(t, "[[x1*e1] [x2*e1] [e1] [x1*e2] [e2]]", fmt.Sprint(m.Terms()))
	assert.Equal(t, "[[x1^2*e1 x1*x2*e2] [x1^2*e2] [x1*x2*e1] [x2^2*e1] [x2*e2]]", fmt.Sprint(m.Border()))
	v := fixture.Must(free.ParseList("x*e1, y*e2, y*e1"))
	assert.True(t, fixture.Must(q.SameClass(ctx, v[0], v[1])))
	assert.False(t, fixture.Must(q.SameClass(ctx, v[0], v[2])))
}

func TestExample68(t *testing.T) {
	q := modulo(fixture.Plane(), "x*e1 - y*e2")
	g := fixture.Must(prebasis(q, terms62, vectors68))
	assert.Len(t, g.Vectors(), 5)
	assert.Equal(t, "{"+terms62+"}", g.Characterizing().OrderModule().String())
	assert.Equal(t, strings.ReplaceAll(vectors68+", x^2*e1 - x*e1 + e2", ", ", ",\n"), g.Characterizing().String())

	random := rand.New(rand.NewPCG(1, 1))
	for range 20 { // Remark 6.13
		v := fixture.Vector(random, q.Free(), 3)
		r := fixture.Must(quotient.Divide(ctx, g, v))
		require.Len(t, r.Quotients, 5)
		require.True(t, fixture.Must(q.SameClass(ctx, v, fixture.Combine(r.Quotients, g.Vectors()).Add(r.Remainder))))
	}

	for vectors, want := range map[string]string{
		strings.TrimSuffix(vectors68, ", y*e2 - e2"): "no vector has the border term y*e2",
		vectors68 + ", y*e2":                         "y*e2 is repeated",
		vectors68 + ", y^9*e1":                       "y^9*e1 in vector 6 is no border term",
	} {
		_, err := prebasis(q, terms62, vectors)
		assert.ErrorIs(t, err, border.ErrNotPrebasis)
		assert.ErrorContains(t, err, want)
	}
}

func TestExamples611And615(t *testing.T) {
	free := fixture.Plane()
	q := modulo(free, "[x+y+1, -x+y]")
	b := fixture.Must(quotient.BorderBasis(ctx, q, fixture.Must(free.ParseList("[-2, 3x-1], [3x+4, 2], [0, y-1], [y-1, 0]"))))
	assert.Equal(t, fixture.Basis54, b.Characterizing().String())
	assert.True(t, fixture.Must(b.Contains(ctx, q.Relations()[0])))
	assert.Equal(t, "-4/3*e1 - 2/3*e2", fixture.Must(b.NormalForm(ctx, fixture.Must(free.Parse("x*y*e1")))).String())

	for _, g := range []*quotient.Prebasis[*big.Rat]{fixture.Must(prebasis(q, "e1, e2", fixture.Basis54)), fixture.Must(b.Prebasis(ctx))} {
		for _, c := range charz.Criteria() {
			assert.Equal(t, quotient.Verdict[*big.Rat]{IsBasis: true}, fixture.Must(quotient.Test(ctx, g, c)))
		}
		assert.True(t, fixture.Must(quotient.Verify(ctx, g)).Characterizing().Equal(b.Characterizing()))
	}
}

func TestWhichHalfFails(t *testing.T) {
	q := modulo(fixture.Plane(), "x*e1 - y*e2")
	notBasis, notContained := fixture.Must(prebasis(q, terms62, vectors68)), fixture.Must(prebasis(q, "e1, e2", fixture.Basis54))
	for _, c := range charz.Criteria() {
		assert.Equal(t, quotient.NotBasis, fixture.Must(quotient.Test(ctx, notBasis, c)).Failure)
		verdict := fixture.Must(quotient.Test(ctx, notContained, c))
		assert.Equal(t, quotient.NotContained, verdict.Failure)
		assert.Equal(t, "x*e1 - y*e2 and -4/3*e1 - 5/3*e2", fmt.Sprint(verdict.Outside, " and ", verdict.Witness))
	}
	for _, g := range []*quotient.Prebasis[*big.Rat]{notBasis, notContained} {
		_, err := quotient.Verify(ctx, g)
		assert.ErrorIs(t, err, border.ErrNotBasis)
	}
}

func TestRemark612(t *testing.T) {
	m := image(modulo(fixture.Plane(), "x*e1 - y*e2"), "x^2*e1, x*e1, e1, y^2*e2, y*e2, e2")
	assert.Equal(t, 5, m.Len())
	_, err := m.Characterizing(ctx)
	assert.ErrorIs(t, err, quotient.ErrNoCharacterizing)
}

func TestCharacterizingMayLeaveTheGivenTerms(t *testing.T) {
	// x²·e1 needs x·e1, and y²·e2 needs y·e2; only x·y·e2 stands in for x²·e1.
	m := image(modulo(fixture.Plane(), "x*e1 - y*e2"), "x^2*e1, x*e1, e1, y^2*e2, y*e2, x*e2, e2")
	assert.Equal(t, "{x*y*e2, y*e2, e1, y^2*e2, x*e2, e2}", fixture.Must(m.Characterizing(ctx)).String())

	q := modulo(module.FromRing(fixture.Ring(field.Q, "x y")), "x - y")
	for vectors, isBasis := range map[string]bool{"x^2 - 2y": true, "x^2 - 2y, y^2 - 2x": true, "x^2 - 2y, y^2 - 3x": false} {
		g := fixture.Must(prebasis(q, "1, x, y", vectors))
		assert.Equal(t, isBasis, fixture.Must(quotient.Test(ctx, g, charz.ByBuchberger)).IsBasis, vectors)
	}
}

func TestJSON(t *testing.T) {
	text := string(fixture.Must(os.ReadFile("../testdata/saved/example-6.15.json")))
	b, written := fixture.Must(quotient.ReadJSON(ctx, field.Q, strings.NewReader(text))), new(strings.Builder)
	require.NoError(t, b.WriteJSON(ctx, written))
	assert.Equal(t, text, written.String())
	var decoded quotient.Basis[*big.Rat]
	require.NoError(t, json.Unmarshal([]byte(text), &decoded))
	assert.JSONEq(t, text, string(fixture.Must(json.Marshal(decoded))))
	_, err := quotient.ReadJSON(ctx, field.Q, strings.NewReader(strings.Replace(text, "x*e1", "2*x*e1", 1)))
	assert.ErrorIs(t, err, border.ErrNotBasis)
}
