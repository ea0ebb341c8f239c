package crosscheck

import (
	"encoding/json"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/solve"
	"github.com/borderbasis/borderbasis/subideal"
	"github.com/borderbasis/borderbasis/term"
)

// through sends a value through JSON, by value and by pointer.
func through[T any](t *testing.T, value T) (read T) {
	text := fixture.Must(json.Marshal(value))
	require.Equal(t, text, fixture.Must(json.Marshal(&value)))
	require.NoError(t, json.Unmarshal(text, &read), "%s", text)
	require.Equal(t, string(text), string(fixture.Must(json.Marshal(read))))
	require.Error(t, json.Unmarshal([]byte("{}"), new(T)), "%T", value)
	return read
}

func valuesSurvive[E any](t *testing.T, k field.Field[E]) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, b := range fixture.Bases(k, 10, 8) {
		free, g := b.Free(), fixture.Disturbed(random, b.Prebasis(), true)
		p, v := fixture.Poly(random, free.Ring(), 3), fixture.Vector(random, free, 3)
		assert.True(t, through(t, free.Ring()).Equal(free.Ring()))
		assert.True(t, through(t, free).Equal(free))
		assert.True(t, through(t, p).Equal(p))
		assert.True(t, through(t, v).Equal(v))
		assert.Equal(t, g.String(), through(t, g).String())
		assert.Equal(t, g.OrderModule(), through(t, g.OrderModule()))
		assert.Equal(t, g.OrderModule().Ideal(0), through(t, g.OrderModule().Ideal(0)))
		for _, u := range g.OrderModule().Border() {
			assert.Equal(t, u, through(t, u))
			assert.Equal(t, u.Term, through(t, u.Term))
		}
	}
	assert.Nil(t, through(t, poly.Poly[E]{}).Ring())
	assert.Nil(t, through(t, module.Vector[E]{}).Free())
}

func TestValuesSurviveJSON(t *testing.T) {
	wide := fixture.Must(field.NewBigPrime(big.NewInt(1<<61 - 1)))
	valuesSurvive(t, field.Q)
	valuesSurvive(t, through(t, fixture.GF(101)))
	valuesSurvive(t, through(t, wide))
	assert.Equal(t, term.ModuleTerm{}, through(t, term.ModuleTerm{}))
	assert.Equal(t, term.Term{}, through(t, term.Term{}))
	assert.Equal(t, `"weighted(lex,2,3)"`, string(fixture.Must(json.Marshal(fixture.Must(order.Weighted(order.Lex, 2, 3))))))
	for _, text := range []string{"", "x0", "x2*x1", "x1^0", "x1^1", "y", "2", "x1^2147483647*x2", "e1"} {
		assert.Error(t, new(term.Term).UnmarshalText([]byte(text)), text)
	}
}

func TestCoordinatesSurviveJSON(t *testing.T) {
	for _, s := range fixture.Must(solve.OverQ(ctx, fixture.Ideal(field.Q, "x y", "x^3 - 2, 3y - 1"), 40)) {
		for _, c := range s.Coordinates {
			read := through(t, c)
			assert.Equal(t, c.String(), read.String())
			assert.Zero(t, c.Re.Cmp(read.Re))
			assert.Zero(t, c.Im.Cmp(read.Im))
		}
	}
	var c solve.Coordinate
	require.NoError(t, json.Unmarshal([]byte(`{"Re": "1.4142135623730950488016887", "Im": "0", "Value": null}`), &c))
	assert.Equal(t, "1.414213562373095", c.String())
}

func TestOtherValuesRefuseJSON(t *testing.T) {
	own := fixture.Ring(fixture.GF4{}, "x")
	_, err := json.Marshal(own.One())
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	assert.Error(t, json.Unmarshal(fixture.Must(json.Marshal(fixture.Plane().Ring())), new(poly.Ring[uint64])))
	refuses[quotient.Module[byte]](t)
	refuses[quotient.OrderModule[byte]](t)
	refuses[quotient.Prebasis[byte]](t)
	refuses[subideal.Ideal[byte]](t)
	refuses[subideal.OrderIdeal[byte]](t)
	refuses[subideal.Prebasis[byte]](t)
	refuses[approx.Solver](t)
	refuses[approx.Workspace](t)
}

func refuses[T any](t *testing.T) {
	_, err := json.Marshal(new(T))
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	assert.ErrorIs(t, json.Unmarshal([]byte("{}"), new(T)), errors.ErrUnsupported)
}
