package border_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/groebner"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

func TestExample410(t *testing.T) {
	g := fixture.Prebasis(fixture.Plane(), fixture.Terms26, fixture.Vectors216)
	for variable, want := range []string{
		"[[0 0 1 0 0 0] [1 0 0 0 0 0] [0 0 0 1 0 0] [0 0 0 0 1 0] [0 0 0 0 0 1] [-1 1 0 0 0 0]]",
		"[[0 0 0 0 0 1] [0 0 1 0 0 1] [0 0 0 1 -3 1] [0 0 0 0 0 0] [0 1 0 0 0 0] [1 0 0 1 0 1]]",
	} {
		assert.Equal(t, want, strings.ReplaceAll(fmt.Sprint(fixture.Must(g.MultiplicationMatrix(ctx, variable))), "/1", ""))
	}
}

func TestNotAPrebasis(t *testing.T) {
	free := module.FromRing(fixture.Ring(field.Q, "x y"))
	m := fixture.Must(border.ParseOrderModule(free, "1"))
	for vectors, want := range map[string]string{
		"x - 1":       "no vector has the border term y",
		"x, y, x - 1": "the border term x is repeated in vector 3",
		"x - y^2, y":  "vector 1 has, beside x, the term y^2 outside the order module",
		"x, 2y":       "vector 2 has the coefficient 2 at y",
		"x, y^2":      "y^2 in vector 2 is no border term",
		"x, y, 1":     "vector 3 has no border term",
		"x, y, 0":     "vector 3 is zero",
	} {
		_, err := border.NewPrebasis(free, m, fixture.Must(free.ParseList(vectors)))
		assert.ErrorIs(t, err, border.ErrNotPrebasis, vectors)
		assert.ErrorContains(t, err, want)
	}
	_, err := border.NewPrebasis(fixture.Plane(), m, nil)
	assert.ErrorIs(t, err, poly.ErrMismatch)
}

// normalFormLaws is Proposition 2.23.
func normalFormLaws[E any](t *testing.T, k field.Field[E]) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, b := range fixture.Bases(k, 15, 20) {
		free := b.Free()
		nf := func(v module.Vector[E]) module.Vector[E] { return fixture.Must(b.NormalForm(ctx, v)) }
		run := testrun.New(ctx)
		h := fixture.Must(groebner.New(run, free, fixture.Must(b.GroebnerBasis())))
		for range 4 {
			v, w, c, p := fixture.Vector(random, free, 3), fixture.Vector(random, free, 3), fixture.Element(random, k), fixture.Poly(random, free.Ring(), 2)
			remainder, err := h.NormalForm(run, v)
			require.NoError(t, err)
			require.True(t, nf(v).Equal(remainder))
			require.True(t, nf(v.Scale(c).Add(w)).Equal(nf(v).Scale(c).Add(nf(w))))
			require.True(t, nf(nf(v)).Equal(nf(v)))
			require.True(t, nf(v.Mul(p)).Equal(nf(nf(v).Mul(p))))
			require.True(t, fixture.Must(b.Contains(ctx, v.Sub(nf(v)))))
			require.Equal(t, nf(v).IsZero(), fixture.Must(b.Contains(ctx, v)))
			require.True(t, fixture.Must(free.FromTerms(b.OrderModule().Terms(), fixture.Must(b.Coordinates(ctx, v)))).Equal(nf(v)))
		}
	}
}

func TestNormalForms(t *testing.T) {
	normalFormLaws(t, field.Q)
	normalFormLaws(t, fixture.GF(2))
	normalFormLaws(t, fixture.GF(1<<31-1))
}

func TestIdealsTakePolynomials(t *testing.T) {
	b := fixture.Ideal(field.Q, "x y", "x^2 - 1, y - x")
	ring := b.Free().Ring()
	assert.Equal(t, "[x*y - 1 y^2 - 1 x - y]", fmt.Sprint(fixture.Must(b.Polys())))
	assert.Equal(t, "[y^2 - 1 x - y]", fmt.Sprint(fixture.Must(b.GroebnerPolys())))
	assert.Equal(t, "y", fixture.Must(b.NormalFormPoly(ctx, fixture.Must(ring.Parse("x^20001")))).String())
	assert.True(t, fixture.Must(b.ContainsPoly(ctx, fixture.Must(ring.Parse("x*y^3 - 1")))))

	_, err := fixture.Basis(fixture.Plane(), fixture.Generators54).Polys()
	assert.ErrorIs(t, err, poly.ErrMismatch)
	_, err = b.NormalForm(ctx, fixture.Plane().Unit(0))
	assert.ErrorIs(t, err, poly.ErrMismatch)
}

func TestResultsAreCopies(t *testing.T) {
	b := fixture.Basis(fixture.Plane(), fixture.Generators54)
	_, coefficients := b.Rule(0)
	coefficients[0].SetInt64(9)
	fixture.Must(b.MultiplicationMatrix(ctx, 0))[0][0].SetInt64(9)
	clear(b.OrderModule().Terms())
	clear(b.OrderModule().Border())
	assert.Equal(t, fixture.Basis54, b.String())
}

func BenchmarkNormalForm(b *testing.B) {
	basis := fixture.Solved(fixture.GF(1073741827), families.Katsura(8))
	v := fixture.Must(basis.Free().Parse("(x1 + x5 + x9 + 1)^9"))
	b.ResetTimer()
	for range b.N {
		fixture.Must(basis.NormalForm(ctx, v))
	}
}
