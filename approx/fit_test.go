package approx

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/floats"
)

// What is left of values that the kept ones nearly span is orthogonal to those for its own size.
func TestProjectLeavesNoRoundingErrors(t *testing.T) {
	q := column{1.0 / 3, 2.0 / 3, 2.0 / 3}
	values := []float64{0.7 + 2e-12, 1.4 - 1e-12, 1.4}
	(&fit{count: 3, columns: []column{q}}).project(values)
	assert.InDelta(t, 0, floats.Dot(q, values)/floats.Norm(values, 2), 1e-14)
}
