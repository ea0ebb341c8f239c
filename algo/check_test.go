package algo_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

func TestCheckBasisOf(t *testing.T) {
	free := fixture.Plane()
	g := fixture.Prebasis(free, "e1, e2", fixture.Basis54)
	check := func(generators string) error {
		return algo.CheckBasisOf(ctx, g, fixture.Must(free.ParseList(generators)))
	}
	assert.NoError(t, check(fixture.Generators54))
	assert.ErrorContains(t, check("[x, 0], [y, 0], [0, x], [0, y]"), "vector 1 does not lie in the submodule")
	assert.ErrorAs(t, check("[x, 0]"), new(*algo.InfiniteError))
	var dependence *border.DependenceError[*big.Rat]
	require.ErrorAs(t, check(fixture.Generators54+", [2, 1]"), &dependence)
	assert.Equal(t, "2*e1 + e2", dependence.Witness.String())
}
