package border_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

func roundTrip[E any](t *testing.T, k field.Field[E], b *border.Basis[E]) {
	var text bytes.Buffer
	require.NoError(t, b.WriteJSON(ctx, &text))
	require.True(t, json.Valid(text.Bytes()))
	read, err := border.ReadJSON(ctx, k, &text)
	require.NoError(t, err)
	require.True(t, read.Equal(b))
	require.Equal(t, b.OrderModule().Terms(), read.OrderModule().Terms())
	require.Equal(t, b.OrderModule().Border(), read.OrderModule().Border())
	require.Equal(t, fmt.Sprint(b.Ordering()), fmt.Sprint(read.Ordering()))
}

func TestJSONRoundTrip(t *testing.T) {
	for _, b := range fixture.Bases(field.Q, 10, 20) {
		roundTrip(t, nil, b)
		roundTrip(t, nil, fixture.Must(algo.Convert(ctx, b, order.PositionFirst(order.Lex))))
	}
	roundTrip(t, nil, fixture.Ideal(fixture.GF(7), "λ x[1]", "λ^2 - 3, x[1] - λ"))
	roundTrip(t, nil, fixture.Ideal(fixture.Must(field.NewBigPrime(big.NewInt(7))), "x", "1"))
	roundTrip(t, nil, fixture.Basis(module.NewFree(fixture.Ring(field.Q, "x"), 0), ""))
	roundTrip(t, fixture.GF4{}, fixture.Ideal(fixture.GF4{}, "x y", "x^2 + {a}y, y^2 + {a+1}"))

	var decoded struct{ Basis *border.Basis[*big.Rat] }
	decoded.Basis = fixture.Basis(fixture.Plane(), fixture.Generators54)
	text := fixture.Must(json.Marshal(decoded))
	decoded.Basis = nil
	require.NoError(t, json.Unmarshal(text, &decoded))
	assert.Equal(t, fixture.Basis54, decoded.Basis.String())
}

func saved(name string) string {
	return string(fixture.Must(os.ReadFile(filepath.Join("..", "testdata", "saved", name+".json"))))
}

func TestFormat1Loads(t *testing.T) {
	for _, name := range []string{"example-5.4", "example-6.15", "example-7.5"} {
		assert.Equal(t, fixture.Basis54, fixture.Must(border.ReadJSON(ctx, field.Q, strings.NewReader(saved(name)))).String())
	}
	b := fixture.Must(border.ReadJSON[uint64](ctx, nil, strings.NewReader(saved("chosen-terms"))))
	assert.Equal(t, "{x*y, x, y, 1}", b.OrderModule().String())
	assert.True(t, fixture.Must(b.Contains(ctx, fixture.Must(b.Free().Parse("x^2 - y^2 + 3")))))
	_, err := b.GroebnerBasis()
	assert.ErrorIs(t, err, border.ErrNoOrdering)
}

func TestDamagedJSONIsRefused(t *testing.T) {
	text := saved("example-5.4")
	for _, edit := range [][3]string{
		{`"format": 1`, `"format": 2`, "has format 2"},
		{`"format": 1,`, ``, `"format" is missing`},
		{`"rank": 2`, `"rank": 2, "rank": 2`, "repeated"},
		{`"rank": 2`, `"Rank": 2`, `"rank" is missing`},
		{`"rank": 2`, `"rank": 3`, "no vector has the border term e3"},
		{`"rank": 2`, `"rank": 2000000000`, "limit"},
		{`"rank": 2`, `"rank": null`, "expected an integer"},
		{`"0"`, `"7"`, "characteristic"},
		{`"y"`, `"x"`, "declared twice"},
		{`"degrevlex"`, `"best"`, "invalid ordering"},
		{`"degrevlex"`, `"positionfirst(lex)"`, "not the leading terms"},
		{`"-4/3"`, `"-8/6"`, "lowest terms"},
		{`"-4/3"`, `"0"`, "non-zero"},
		{`"-4/3"`, `"1/0"`, "coefficient"},
		{`"-4/3", `, ``, "2 indices and 1 coefficients"},
		{`["1"]`, `["2"]`, "not a border basis"},
		{`[0, 1], "coeff`, `[0, 0], "coeff`, "repeats an index"},
		{`[0, 1], "coeff`, `[0, 2], "coeff`, "out of range"},
		{`[0, 0], "position": 2`, `[0, 1], "position": 2`, "not an order module"},
		{`[0, 0], "position": 2`, `[0], "position": 2`, "needs 2 exponents"},
		{`[1, 0], "position": 2`, `[1, 0], "position": 1`, "repeated"},
		{`[1, 0]`, `[-1, 0]`, "expected an integer"},
		{"]}\n", "]} {}", "end of the file"},
	} {
		require.Contains(t, text, edit[0])
		_, err := border.ReadJSON(ctx, field.Q, strings.NewReader(strings.Replace(text, edit[0], edit[1], 1)))
		assert.ErrorContains(t, err, edit[2], edit)
	}
	for length := range len(text) - 1 {
		_, err := border.ReadJSON(ctx, field.Q, strings.NewReader(text[:length]))
		require.Error(t, err)
	}
}

// FuzzReadJSON checks that whatever loads is valid JSON and passes a test that
// the loader does not use.
func FuzzReadJSON(f *testing.F) {
	f.Add(saved("example-5.4"))
	f.Add(strings.Replace(saved("chosen-terms"), `"7"`, `"0"`, 1))
	f.Add(string(fixture.Must(fixture.Ideal(field.Q, "x y", "x^2 - y, y^2 - 1/2").MarshalJSON())))
	f.Fuzz(func(t *testing.T, text string) {
		b, err := border.ReadJSON(ctx, field.Q, strings.NewReader(text), border.WithLimits(poly.Limits{Rank: 50}))
		if err != nil {
			return
		}
		require.True(t, json.Valid([]byte(text)) || !strings.HasPrefix(text, "{"))
		require.True(t, fixture.Must(charz.Test(ctx, b.Prebasis(), charz.ByBuchberger)).IsBasis)
		roundTrip(t, field.Q, b)
	})
}
