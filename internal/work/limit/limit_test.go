package limit_test

import (
	"math"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/term"
)

// defaults is the table of docs/formats.md.
var defaults = map[limit.Kind]int64{
	limit.Degree: 1_000_000, limit.Variables: 10_000, limit.Rank: 10_000, limit.Nesting: 1000,
	limit.Codimension: 2_000_000, limit.Terms: 5_000_000, limit.NumberBits: 10_000_000,
	limit.ModulusBits: 8192, limit.FileBytes: 256 << 20, limit.MemoryBytes: min(8<<30, math.MaxInt/2),
}

// with returns the set in which only the field that a kind names has a value.
func with(kind limit.Kind, value int64) (s limit.Set) {
	reflect.ValueOf(&s).Elem().FieldByName(string(kind)).SetInt(value)
	return s
}

func TestEachFieldSetsItsOwnLimit(t *testing.T) {
	require.Len(t, defaults, reflect.TypeFor[limit.Set]().NumField())
	for kind, standard := range defaults {
		assert.Equal(t, standard, with(kind, 0).Max(kind), kind)
		assert.Equal(t, standard, with(kind, -1).Max(kind), kind)
		assert.EqualValues(t, 7, with(kind, 7).Max(kind), kind)
	}
}

func TestPassed(t *testing.T) {
	s := limit.Set{Rank: 7}
	assert.Nil(t, s.Passed(limit.Rank, 7))
	for _, amount := range []float64{7.5, 1e300, math.Inf(1), math.NaN()} {
		assert.Equal(t, &limit.Excess{Limit: "Rank", Max: 7}, s.Passed(limit.Rank, amount), amount)
	}
}

func TestNoLimitRisesPastItsCeiling(t *testing.T) {
	for kind := range defaults {
		excess := with(kind, math.MaxInt64).Passed(kind, math.MaxInt64)
		require.NotNil(t, excess, kind)
		assert.True(t, excess.Fixed, kind)
		assert.False(t, with(kind, excess.Max-1).Passed(kind, math.MaxInt64).Fixed, kind)
	}
	assert.LessOrEqual(t, 4*with(limit.Degree, math.MaxInt64).Max(limit.Degree), int64(term.MaxDegree))
}

func TestMessageNamesTheLimitAndItsValue(t *testing.T) {
	assert.Equal(t, "the number of variables exceeds the limit of 3", limit.Excess{Limit: "Variables", Max: 3}.Message())
}
