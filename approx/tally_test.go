package approx

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTally(t *testing.T) {
	simple := func(x complex128, radius float64) candidate {
		return candidate{point: []complex128{x}, radii: []float64{radius}, residual: perfect, regularity: 0.1}
	}
	singular := func(x complex128) candidate {
		return candidate{point: []complex128{x}, radii: []float64{1}, residual: perfect, regularity: perfect}
	}
	far := simple(1, 1e-3)
	far.residual = 2 * acceptable

	for name, c := range map[string]struct {
		candidates []candidate
		points     []complex128
		crowded    bool
	}{
		"apart":               {[]candidate{simple(1, 1e-12), simple(1+1e-9, 1e-12)}, []complex128{1, 1 + 1e-9}, false},
		"a pair":              {[]candidate{simple(1i, 1e-12)}, []complex128{1i, -1i}, false},
		"found twice":         {[]candidate{simple(1, 1e-12), simple(1+1e-15, 1e-12)}, []complex128{1}, false},
		"real, from a pair":   {[]candidate{simple(1+1e-20i, 1e-12)}, []complex128{1}, false},
		"too close":           {[]candidate{simple(1, 1e-5), simple(1+1e-8, 1e-5)}, []complex128{1}, true},
		"multiple":            {[]candidate{singular(1), singular(1.001)}, nil, true},
		"beside a simple one": {[]candidate{simple(1, 1e-5), singular(1.001)}, []complex128{1}, true},
		"on a curve":          {[]candidate{singular(1), singular(2)}, nil, false},
		"a large residual":    {[]candidate{far}, nil, false},
		"overflowed":          {[]candidate{simple(complex(math.Inf(1), 0), 1)}, nil, false},
	} {
		var got tally
		for _, one := range c.candidates {
			got.add(one, imag(one.point[0]) != 0)
		}
		assert.Equal(t, c.points, got.points, name)
		assert.Equal(t, c.crowded, got.crowded, name)
	}
}
