package solve_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/solve"
)

func TestCoordinatesAsNumbers(t *testing.T) {
	c := fixture.Must(solve.OverQ(ctx, fixture.Ideal(field.Q, "x y z", "x^2 - x + 1, 3y - 1, z^2 - 2"), 12))[1].Coordinates
	assert.Equal(t, complex(0.5, -math.Sqrt(3)/2), c[0].Complex128())
	assert.Equal(t, complex(1.0/3, 0), c[1].Complex128())
	z, isReal := c[2].Float64()
	assert.True(t, z == math.Sqrt2 && isReal)
	for format, want := range map[string]string{
		"%v":      "[0.5 - 0.866025403784i 1/3 1.41421356237]",
		"%5s":     "[0.5 - 0.866025403784i   1/3 1.41421356237]",
		"%.3f":    "[0.500 - 0.866i 0.333 1.414]",
		"%+14.1f": "[   +0.5 - 0.9i           +0.3           +1.4]",
		"%.1e":    "[5.0e-01 - 8.7e-01i 3.3e-01 1.4e+00]",
		"%g":      "[0.5 - 0.866025403784i 0.333333333333 1.41421356237]",
	} {
		assert.Equal(t, want, fmt.Sprintf(format, c))
	}
	assert.Equal(t, "0."+strings.Repeat("3", 40), fmt.Sprintf("%.40f", c[1]))
}
