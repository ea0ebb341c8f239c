package builtin_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/poly"
)

func TestParseCharacteristic(t *testing.T) {
	run := testrun.New(context.Background(), func(s *work.Settings) { s.Limits.ModulusBits = 16 })
	at := expr.Place{Line: 2, Column: 3}
	for digits, want := range map[string]string{"0": "0", "007": "7", "65521": "65521"} {
		p, err := builtin.ParseCharacteristic(run, digits, at)
		require.NoError(t, err)
		assert.Equal(t, want, p.Characteristic.String())
	}
	for _, text := range []string{"", "-7", "7.0", "Q"} {
		_, err := builtin.ParseCharacteristic(run, text, at)
		assert.EqualError(t, err, fmt.Sprintf("2:3: the characteristic %q is not 0 or a prime", text))
	}
	_, err := builtin.ParseCharacteristic(run, "100003", at)
	assert.Equal(t, at.Wrap(&poly.LimitError{Limit: "ModulusBits", Max: 16}), err)
}

// outcome says what Field makes of a characteristic.
func outcome[E any](t *testing.T, p *big.Int) string {
	k, err := builtin.Field[E](builtin.Name{Characteristic: p, Degree: 1})
	switch {
	case errors.Is(err, field.ErrNotPrime):
		return "no prime"
	case err != nil:
		return "none"
	}
	assert.Zero(t, p.Cmp(k.Characteristic()))
	assert.True(t, builtin.Is(k))
	return "field"
}

func TestFieldDependsOnTheTypeOfElements(t *testing.T) {
	for digits, want := range map[string][]string{ // for *big.Rat, uint64, *big.Int and byte
		"0":                    {"field", "none", "none", "none"},
		"1":                    {"none", "no prime", "no prime", "none"},
		"7":                    {"none", "field", "field", "none"},
		"91":                   {"none", "no prime", "no prime", "none"},
		"18446744073709551629": {"none", "none", "field", "none"}, // 2^64 + 13
	} {
		p, _ := new(big.Int).SetString(digits, 10)
		assert.Equal(t, want, []string{outcome[*big.Rat](t, p), outcome[uint64](t, p), outcome[*big.Int](t, p), outcome[byte](t, p)}, digits)
	}
}

func TestFieldOfACallerIsNotBuiltIn(t *testing.T) {
	assert.False(t, builtin.Is(struct{ field.Rationals }{}))
}
