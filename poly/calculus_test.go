package poly_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/poly"
)

func TestChainRuleAndEvaluation(t *testing.T) {
	random, k := rand.New(rand.NewPCG(1, 1)), fixture.GF(5)
	from, to := fixture.Ring(k, "x y"), fixture.Ring(k, "a b c")
	for range 200 {
		p, images := fixture.Poly(random, from, 6), []poly.Poly[uint64]{fixture.Poly(random, to, 1), fixture.Poly(random, to, 2)}
		q, point := fixture.Must(p.Substitute(images)), []uint64{random.Uint64N(5), random.Uint64N(5), random.Uint64N(5)}
		derivative, values := to.Zero(), make([]uint64, 2)
		for i, image := range images {
			derivative = derivative.Add(fixture.Must(p.Derivative(i).Substitute(images)).Mul(image.Derivative(2)))
			values[i] = fixture.Must(image.Evaluate(point))
		}
		require.True(t, q.Derivative(2).Equal(derivative))
		require.Equal(t, fixture.Must(p.Evaluate(values)), fixture.Must(q.Evaluate(point)))
	}
	assert.Equal(t, "4", from.Int(-1).String())
	assert.Equal(t, "3*x^2", fixture.Must(from.Parse("x^5 + x^3 + y")).Derivative(0).String())
}

func TestSubstituteRefuses(t *testing.T) {
	ring := fixture.Ring(fixture.GF(5), "x y")
	p, x, other := fixture.Must(ring.Parse("x^2000*y")), ring.Variable(0), fixture.Ring(fixture.GF(7), "x y").Variable(0)
	for _, images := range [][]poly.Poly[uint64]{{x}, {x, other}, {other, other}} {
		_, err := p.Substitute(images)
		assert.ErrorIs(t, err, poly.ErrMismatch)
	}
	_, err := p.Substitute([]poly.Poly[uint64]{p, x})
	assert.ErrorAs(t, err, new(*poly.LimitError))
	assert.True(t, fixture.Must(p.Substitute([]poly.Poly[uint64]{x, {}})).IsZero())
}
