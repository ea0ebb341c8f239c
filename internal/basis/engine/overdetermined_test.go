package engine_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/basis/engine"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/module"
)

// cornersOf runs the engine on some generators.
func cornersOf(t *testing.T, free *module.Free[uint64], generators string) (corners []string) {
	run, vectors := testrun.New(context.Background()), fixture.Must(free.ParseList(generators))
	problem, rows, err := engine.Pack(run, free, vectors, nil)
	require.NoError(t, err)
	shape, _, err := engine.Border[uint64](problem)(linalg.NewMachine(run, linalg.For(free.Ring().Field())), rows)
	require.NoError(t, err)
	for _, corner := range shape.Corners {
		corners = append(corners, free.Term(corner).String())
	}
	return corners
}

// With more than n + r generators, the count for generic ones can exceed the
// true codimension, and a round that ended on it would lose a corner. In each
// system the leading terms of the essential generators are coprime or in
// different positions, so they are the corners, however many combinations of
// them are added.
func TestRedundantGeneratorsLoseNoCorner(t *testing.T) {
	for _, c := range []struct {
		variables            string
		rank                 int
		essential, redundant string
		corners              string
	}{
		{"x y z", 1, "x - 1, y - 2, z^2 - 3", "x - 1 + %d*(y - 2)", "x y z^2"},
		{"x y z", 1, "x^2 - z, y^2 - x, z^4 - y", "x^2 - z + %d*(y^2 - x)", "x^2 y^2 z^4"},
		{"x y", 2, "[x - 1, 0], [y, 0], [0, x], [0, y^3 - 2]", "[x - 1, %d*x]", "x*e1 y*e1 x*e2 y^3*e2"},
	} {
		free, generators := module.NewFree(fixture.Ring(fixture.GF(32003), c.variables), c.rank), c.essential
		var want []string
		for _, corner := range strings.Fields(c.corners) {
			want = append(want, fixture.Must(free.Parse(corner)).String())
		}
		for added := range 16 {
			assert.ElementsMatch(t, want, cornersOf(t, free, generators), "%s and %d more", c.essential, added)
			generators += ", " + fmt.Sprintf(c.redundant, added+1)
		}
	}
}
