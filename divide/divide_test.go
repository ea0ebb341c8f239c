package divide_test

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/divide"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

var ctx = context.Background()

func TestExample216(t *testing.T) {
	free := fixture.Plane()
	g, v := fixture.Prebasis(free, fixture.Terms26, fixture.Vectors216), fixture.Must(free.Parse("[x^3 + x*y, x^3*y]"))
	result := fixture.Must(divide.Divide(ctx, g, v))
	require.Len(t, result.Steps, 3)
	for i, want := range []struct {
		term                     string
		j                        int
		multiplier, factor, left string
	}{
		{"x^3*y*e2", 4, "x2", "1", "[x^3 + x*y + y, 0]"},
		{"x^3*e1", 1, "x1", "1", "[2x*y + y, -x]"},
		{"x*y*e1", 2, "1", "2", "[y, -x + 2]"},
	} {
		step := result.Steps[i]
		v = fixture.Must(divide.Apply(g, v, step))
		assert.Equal(t, []string{want.term, want.multiplier, want.factor}, []string{free.FormatTerm(step.Term), step.Multiplier.String(), step.Coefficient.RatString()})
		assert.Equal(t, want.j, step.Rule+1)
		assert.True(t, v.Equal(fixture.Must(free.Parse(want.left))))
	}
	assert.Equal(t, "[x 2 0 y 0 0 0]", fmt.Sprint(result.Quotients))
	assert.Equal(t, "[0/1 1/1 0/1 0/1 -1/1 2/1]", fmt.Sprint(result.Coordinates))
	assert.True(t, result.Remainder.Equal(v))
}

// divisionLaws is Theorem 2.14 and the rule of the smallest j.
func divisionLaws[E any](t *testing.T, k field.Field[E]) {
	random := rand.New(rand.NewPCG(1, 1))
	for i, b := range fixture.Bases(k, 16, 12) {
		g := fixture.Disturbed(random, b.Prebasis(), i%2 == 0)
		m := g.OrderModule()
		for range 3 {
			v := fixture.Vector(random, g.Free(), 3)
			result, index := fixture.Must(divide.Divide(ctx, g, v)), fixture.Must(border.VectorIndex(m, v))
			require.True(t, fixture.Combine(result.Quotients, fixture.Vectors(g)).Add(result.Remainder).Equal(v))
			require.True(t, divide.Irreducible(g, result.Remainder))
			require.True(t, fixture.Must(divide.Apply(g, v, result.Steps...)).Equal(result.Remainder))
			require.True(t, fixture.Must(divide.NormalRemainder(ctx, g, v)).Equal(result.Remainder))
			require.True(t, i%2 == 0 || fixture.Must(b.NormalForm(ctx, v)).Equal(result.Remainder))
			for _, p := range result.Quotients {
				require.True(t, p.IsZero() || p.Degree() < index)
			}
			for _, step := range result.Steps {
				require.Equal(t, step.Rule, slices.IndexFunc(m.Border(), func(head term.ModuleTerm) bool {
					return head.Divides(step.Term) && step.Term.Degree()-head.Degree() == m.Index(step.Term)-1
				}))
			}
		}
	}
}

func TestDivision(t *testing.T) {
	divisionLaws(t, field.Q)
	divisionLaws(t, fixture.GF(2))
	divisionLaws(t, fixture.GF(1<<61-1))
}

// With x*y rewritten to x^2 + y^2, the term x^2*y comes back for ever (Remark 4.7).
func TestRewritingNeedNotTerminate(t *testing.T) {
	free := module.FromRing(fixture.Ring(field.Q, "x y"))
	g, v := fixture.Prebasis(free, "1, x, y, x^2, y^2", "x*y - x^2 - y^2, x^3, x^2*y, x*y^2, y^3"), fixture.Must(free.Parse("x^2*y"))
	_, steps, err := divide.Rewrite(ctx, g, v, 50, nil)
	assert.ErrorIs(t, err, divide.ErrStepBound)
	assert.Len(t, steps, 50)

	end, steps, err := divide.Rewrite(ctx, g, v, 50, func(steps iter.Seq[divide.Step[*big.Rat]]) divide.Step[*big.Rat] {
		return slices.Collect(steps)[1]
	})
	require.NoError(t, err)
	assert.True(t, end.IsZero() && len(steps) == 1)

	assert.False(t, divide.Irreducible(g, fixture.Plane().Unit(0)))
	for _, step := range []divide.Step[*big.Rat]{{}, {Rule: 99}, steps[0]} {
		_, err = divide.Apply(g, v.Neg(), step)
		assert.ErrorIs(t, err, divide.ErrNoStep)
	}
}

func BenchmarkDivide(b *testing.B) {
	g := fixture.Solved(fixture.GF(1073741827), families.Katsura(5)).Prebasis()
	v := fixture.Must(g.Free().Parse("(x1 + x3 + x6 + 1)^6"))
	b.ResetTimer()
	for range b.N {
		fixture.Must(divide.Divide(ctx, g, v))
	}
}
