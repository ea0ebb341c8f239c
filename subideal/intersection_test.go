package subideal_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/subideal"
)

// The expected generators are from Singular's intersect.
func TestIntersectionGeneratesTheMeet(t *testing.T) {
	assertGenerates := func(generators, members []poly.Poly[*big.Rat]) {
		ideal := fixture.Must(subideal.New(ring, generators))
		for _, p := range members {
			_, err := ideal.Represent(ctx, p)
			assert.NoError(t, err, "%v in %v", p, generators)
		}
	}
	for _, c := range []struct{ j, i, meet string }{
		{"x - y, x + y + 1", "x^2 + x*y, y - 1", "2*y^2 - y - 1, 2*x*y - 2*x + y - 1, 6*x^2 + 6*x - y + 1"},
		{"x", "x^2, y^3", "x^2, x*y^3"},
		{"x*y, y^2", "x^2 - y, y^2 - x", "y^3 - x*y, x^2*y - y^2"},
		{"x - 1, x - 1, 0", "x^2 - 1, y", "x*y - y, x^2 - 1"},
		{"x^2 - 1", "x^2 - 1, y", "x^2 - 1"},
		{"1", "x^2 - 2, y^2 - x", "y^2 - x, x^2 - 2"},
		{"x + y, y^2", "1", "x + y, y^2"},
		{"0", "x, y", "0"},
	} {
		got := fixture.Must(within(c.j, c.i).Intersection(ctx))
		assertGenerates(got, polys(c.meet))
		assertGenerates(polys(c.meet), got)
		assert.NotContains(t, fixture.Strings(got), "0")
	}
}
