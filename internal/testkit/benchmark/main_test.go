package main

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

func fixed(name string, size int, seconds ...float64) side {
	return side{name: name, run: func(context.Context) (m measurement, _ error) {
		m, seconds = measurement{seconds: seconds[0], bytes: 1 << 20, size: size}, seconds[1:]
		return m, nil
	}}
}

func TestRowsTakeMediansAndCompareSizes(t *testing.T) {
	line, err := row{"work", fixed("", 8, 3, 1, 2), fixed("peer", 8, 4, 9, 8)}.measure(3, time.Minute)
	require.NoError(t, err)
	assert.Equal(t, "| work | 8 | 2 | 1 | peer | 8 | 1 | 0.25 |", line)
	_, err = row{"work", fixed("", 8, 1), fixed("peer", 7, 1)}.measure(1, time.Minute)
	assert.ErrorContains(t, err, "the size is 8, but peer has 7")
}

func TestReadingMsolve(t *testing.T) {
	for _, output := range []string{"#Leading ideal\n[x1^2,\nx1^1*x2^1,\nx2^3]:\n", "#Basis\n[2*x1^2+x2^1,\n-7*x1^1*x2^1-1,\nx2^3-x1^1]:\n"} {
		assert.Equal(t, 4, fixture.Must(leadingCodimension(context.Background(), []string{"x1", "x2"}, output)))
	}
}
