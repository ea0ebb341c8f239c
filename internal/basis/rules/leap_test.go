package rules_test

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

var ctx = context.Background()

// stepwise is the normal form of t·v, by one variable at a time.
func stepwise[E any](b *border.Basis[E], v module.Vector[E], t term.Term) module.Vector[E] {
	for variable, e := range t.Powers() {
		for range e {
			v = fixture.Must(b.NormalForm(ctx, v.MulTerm(term.Variable(variable))))
		}
	}
	return fixture.Must(b.NormalForm(ctx, v))
}

func leapsAgreeWithSteps[E any](t *testing.T, k field.Field[E], count int) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, b := range fixture.Bases(k, count, 6) {
		var sum, want module.Vector[E]
		for range 2 {
			v, multiplier := fixture.Vector(random, b.Free(), 2), fixture.Term(random, min(2, b.Free().Ring().NumVariables()), 300)
			sum, want = sum.Add(v.MulTerm(multiplier)), want.Add(stepwise(b, v, multiplier))
		}
		require.Equal(t, want.String(), fixture.Must(b.NormalForm(ctx, sum)).String(), b)
	}
}

func TestLeapsAgreeWithSteps(t *testing.T) {
	leapsAgreeWithSteps(t, fixture.GF(2), 20)
	leapsAgreeWithSteps(t, fixture.GF(32003), 20)
	leapsAgreeWithSteps(t, fixture.GF(1<<61-1), 5)
	leapsAgreeWithSteps(t, field.Q, 5)
}

// reduced returns a normal form and the number of rounds that it took.
func reduced[E any](b *border.Basis[E], text string) (normalForm string, rounds int, err error) {
	v, err := b.NormalForm(ctx, fixture.Must(b.Free().Parse(text)), border.WithProgress(func(border.Progress) { rounds++ }))
	return v.String(), rounds, err
}

func TestHighPowersTakeFewRounds(t *testing.T) {
	// The Frobenius map swaps the square roots of a non-square.
	b := fixture.Ideal(fixture.GF(499979), "x y", "x^2 + 1, y - x - 1")
	normalForm, rounds, err := reduced(b, "x^499979*y^499979 + x^499979")
	require.NoError(t, err)
	assert.Equal(t, "-2*y + 1", strings.Replace(normalForm, "499977", "-2", 1))
	assert.Less(t, rounds, 10)

	normalForm, _, err = reduced(fixture.Ideal(field.Q, "x", "(x - 1)^2"), "x^1000000")
	require.NoError(t, err)
	assert.Equal(t, "1000000*x - 999999", normalForm)
}

func TestGrowthIsForeseen(t *testing.T) {
	for _, generator := range []string{"x - 1/3^100", "x^2 - 2^21/3", "x^3 - x - 10^1000"} {
		_, _, err := reduced(fixture.Ideal(field.Q, "x", generator), "x^1000000")
		assert.ErrorContains(t, err, "number of bits", generator)
	}
	// Long numbers that do not grow are no reason.
	normalForm, _, err := reduced(fixture.Ideal(field.Q, "x y", "x^2 + x + 1, y - 10^1000*x"), "x^999999")
	require.NoError(t, err)
	assert.Equal(t, "1", normalForm)
}
