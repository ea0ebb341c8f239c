package groebner_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/groebner"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

func TestKnownBases(t *testing.T) {
	ring := module.FromRing(fixture.Ring(field.Q, "x y"))
	for _, c := range []struct {
		free                                 *module.Free[*big.Rat]
		ordering                             order.Ordering
		generators, leads, vector, remainder string
	}{
		{ring, order.DegRevLex, "0", "", "x + 1", "x + 1"},
		{ring, order.DegRevLex, "xy - 1, x", "1", "y + 1", "0"},
		{ring, order.DegRevLex, "2x - y^2", "y^2", "y^3", "2xy"},
		{ring, order.Lex, "2x - y^2", "x", "xy", "y^3/2"},
		{ring, order.Lex, "x^2 - y, xy - 1", "x, y^3", "x^2 + x", "y^2 + y"},
		// In a module, coprime leading terms do need their pair.
		{fixture.Plane(), order.DegRevLex, "[x, 1], [y, 0]", "x*e1, y*e1, y*e2", "[x, y]", "-e2"},
		{fixture.Plane(), order.DegRevLex, fixture.Generators54, "x*e1, x*e2, y*e1, y*e2", "[3x, y]", "[-4, -1]"},
	} {
		run := testrun.New(context.Background(), func(s *work.Settings) { s.Ordering = c.ordering })
		b := fixture.Must(groebner.New(run, c.free, fixture.Must(c.free.ParseList(c.generators))))
		assert.ElementsMatch(t, fixture.Must(c.free.ParseTerms(c.leads)), b.Leads(), c.generators)
		assert.Equal(t, fixture.Must(c.free.Parse(c.remainder)).String(), fixture.Must(b.NormalForm(run, fixture.Must(c.free.Parse(c.vector)))).String())
	}
}

func TestRemainderIsReducedAndDependsOnlyOnTheClass(t *testing.T) {
	random, ring := rand.New(rand.NewPCG(1, 1)), fixture.Ring(fixture.GF(101), "x y z")
	for i := range 120 {
		ordering := []order.Ordering{order.DegRevLex, order.Lex, order.PositionFirst(order.DegLex)}[i%3]
		run, free := testrun.New(context.Background(), func(s *work.Settings) { s.Ordering = ordering }), module.NewFree(ring, 1+i%2)
		v, member := fixture.Vector(random, free, 2), free.Zero()
		generators := make([]module.Vector[uint64], 3)
		for j := range generators {
			generators[j] = fixture.Vector(random, free, 1)
			member = member.Add(generators[j].Mul(fixture.Poly(random, ring, 2)))
		}
		b := fixture.Must(groebner.New(run, free, generators))
		r := fixture.Must(b.NormalForm(run, v))
		require.Equal(t, r.String(), fixture.Must(b.NormalForm(run, v.Add(member))).String(), generators)
		for j, lead := range b.Leads() {
			for u := range r.All() {
				require.False(t, lead.Divides(u), generators)
			}
			for k, other := range b.Leads() {
				require.Equal(t, j == k, lead.Divides(other), generators)
			}
		}
	}
}

func TestNewStopsAtALimitOrWhenCancelled(t *testing.T) {
	free := module.FromRing(fixture.Ring(field.Q, "x y"))
	generators := fixture.Must(free.ParseList("x - y^3, x^3 - 1")) // they give y^9 − 1
	_, err := groebner.New(testrun.New(context.Background(), func(s *work.Settings) { s.Ordering, s.Limits.Degree = order.Lex, 8 }), free, generators)
	assert.Equal(t, &poly.LimitError{Limit: "Degree", Max: 8}, err)

	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	_, err = groebner.New(testrun.New(ctx), free, generators)
	assert.ErrorIs(t, err, context.Canceled)
}
