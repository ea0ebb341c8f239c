package rules_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

// The products of variables and border terms would take 160 MB here.
func TestVerifyStoresNoProducts(t *testing.T) {
	const n = 1000
	names, generators := make([]string, n), make([]string, n)
	for i := range n {
		names[i], generators[i] = fmt.Sprint("x", i), fmt.Sprintf("x%d - %d", i, i)
	}
	g := fixture.Ideal(fixture.GF(32003), strings.Join(names, " "), strings.Join(generators, ",")).Prebasis()
	assert.Less(t, testing.AllocsPerRun(1, func() { fixture.Must(charz.Verify(ctx, g)) }), 10.0*n)
}

// In a module, coprime leading terms do need their comparison.
func TestVerifyComparesCoprimeTermsOfAModule(t *testing.T) {
	g := fixture.Prebasis(fixture.Plane(), "e1, e2", "x*e1 - e2, y*e1, x*e2, y*e2 - e1")
	_, err := charz.Verify(ctx, g)
	assert.ErrorIs(t, err, border.ErrNotBasis)
}
