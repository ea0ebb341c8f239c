package quotient_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/quotient"
)

func TestCountingOnRemark612(t *testing.T) {
	free := fixture.Plane()
	q := fixture.Must(quotient.New(free, fixture.Must(free.ParseList("x*e1 - y*e2"))))
	m := fixture.Must(quotient.NewOrderModule(ctx, q, fixture.Must(border.ParseOrderModule(free, fixture.Terms612))))
	vectors := fixture.Must(free.ParseList(fixture.Basis612))
	require.NoError(t, quotient.CheckBasis(ctx, m, vectors))
	assert.ErrorIs(t, quotient.CheckBasis(ctx, m, vectors[1:]), border.ErrNotPrebasis)

	// The basis is unique (Proposition 6.5).
	for _, v := range fixture.Must(quotient.ForOrderModule(ctx, fixture.Must(quotient.BorderBasis(ctx, q, vectors)), m)) {
		assert.True(t, slices.ContainsFunc(vectors, func(w module.Vector[*big.Rat]) bool { return fixture.Must(q.SameClass(ctx, v, w)) }), v)
	}

	larger := append(slices.Clone(vectors), free.Unit(0))
	var dependence *border.DependenceError[*big.Rat]
	require.ErrorAs(t, quotient.CheckBasisOf(ctx, m, vectors, larger), &dependence)
	assert.True(t, fixture.Must(fixture.Must(quotient.BorderBasis(ctx, q, larger)).Contains(ctx, dependence.Witness)))
	assert.False(t, fixture.Must(q.SameClass(ctx, dependence.Witness, free.Zero())))
	assert.ErrorContains(t, quotient.CheckBasisOf(ctx, m, vectors, fixture.Must(free.ParseList("[x^9, 0], [y^9, 0], [0, x^9]"))), "does not lie in the submodule")
}

// Where there is a characterizing order module, counting agrees with Theorem 6.10.
func TestCountingAgreesWithTheCriteria(t *testing.T) {
	random, outcomes := rand.New(rand.NewPCG(1, 1)), map[bool]int{}
	free := module.FromRing(fixture.Ring(fixture.GF(2), "x y"))
	for range 300 {
		relation := []string{"x - y", "x^2 - y", "x*y - 1", "x^2 - x*y"}[random.IntN(4)]
		terms := fixture.Must(border.ParseOrderModule(free, []string{"1, x, y", "1, x", "1, x, y, xy"}[random.IntN(3)]))
		m := fixture.Must(quotient.NewOrderModule(ctx, fixture.Must(quotient.New(free, fixture.Must(free.ParseList(relation)))), terms))
		var vectors []module.Vector[uint64]
		for _, class := range m.Border() {
			v := free.Term(class[0])
			for _, u := range terms.Terms() {
				v = v.Add(free.Term(u).Scale(random.Uint64N(2)))
			}
			vectors = append(vectors, v)
		}
		g, err := quotient.NewPrebasis(ctx, m, vectors)
		if errors.Is(err, quotient.ErrNoCharacterizing) {
			continue
		}
		isBasis := fixture.Must(quotient.Test(ctx, fixture.Must(g, err), charz.ByMatrices)).IsBasis
		require.Equal(t, isBasis, quotient.CheckBasis(ctx, m, vectors) == nil, "%v modulo %s", vectors, relation)
		outcomes[isBasis]++
	}
	assert.Greater(t, min(outcomes[true], outcomes[false]), 20)
}
