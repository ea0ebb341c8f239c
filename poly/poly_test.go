package poly_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

func ringLaws[E any](t *testing.T, k field.Field[E], scalar E) {
	ring, random := fixture.Ring(k, "x y"), rand.New(rand.NewPCG(1, 1))
	for range 100 {
		p, q := fixture.Poly(random, ring, 3).Scale(scalar), fixture.Poly(random, ring, 3)
		require.True(t, fixture.Must(ring.Parse(p.String())).Equal(p), p)
		require.True(t, p.Add(q).Mul(p.Sub(q)).Equal(p.Mul(p).Sub(q.Mul(q))))

		point := []E{fixture.Element(random, k), scalar}
		at := func(p poly.Poly[E]) E { return fixture.Must(p.Evaluate(point)) }
		require.True(t, field.Equal(k, at(p.Mul(q).Add(q)), k.Add(k.Mul(at(p), at(q)), at(q))))

		n, power := random.IntN(10), ring.One()
		for range n {
			power = power.Mul(p)
		}
		require.True(t, fixture.Must(p.Pow(n)).Equal(power), "(%v)^%d", p, n)
	}
}

func TestRingLaws(t *testing.T) {
	ringLaws(t, field.Q, big.NewRat(-2, 3))
	ringLaws(t, fixture.GF(2), 1)
	ringLaws(t, fixture.GF(3), 2)
	ringLaws(t, fixture.GF4{}, 2)
}

func TestCoefficientsAreCopied(t *testing.T) {
	ring, c := fixture.Ring(field.Q, "x"), big.NewRat(1, 2)
	p := ring.Constant(c).Add(fixture.Must(ring.FromTerms([]term.Term{term.Variable(0)}, []*big.Rat{c})))
	c.SetInt64(9)
	p.Coefficient(term.Term{}).SetInt64(9)
	for _, c := range p.All() {
		c.SetInt64(9)
	}
	_, leading, _ := p.Leading(order.Lex)
	leading.SetInt64(9)
	assert.Equal(t, "1/2*x + 1/2", p.String())
}

func TestMismatch(t *testing.T) {
	ring, other := fixture.Ring(fixture.GF(5), "x"), fixture.Ring(fixture.GF(7), "x")
	assert.Panics(t, func() { ring.One().Add(other.One()) })
	assert.ErrorIs(t, ring.Check(other.One()), poly.ErrMismatch)
	_, err := ring.One().Evaluate([]uint64{1, 2})
	assert.ErrorIs(t, err, poly.ErrMismatch)
	_, err = ring.FromTerms([]term.Term{term.Variable(1)}, []uint64{1})
	assert.ErrorIs(t, err, poly.ErrMismatch)
	assert.Equal(t, "2", poly.Poly[uint64]{}.Add(ring.One()).Add(fixture.Ring(fixture.GF(5), "x").One()).String())
}
