package algo_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

func TestNilNumbersAreNamed(t *testing.T) {
	ring, one, nan := fixture.Ring(field.Q, "x"), big.NewRat(1, 1), new(big.Rat).SetFloat64(math.NaN())
	free := module.FromRing(ring)
	refused := func(place string) func(*border.Basis[*big.Rat], error) {
		return func(_ *border.Basis[*big.Rat], err error) {
			assert.ErrorIs(t, err, poly.ErrMismatch)
			assert.ErrorContains(t, err, place)
		}
	}
	refused("coordinate 1 of point 2")(algo.FromPoints(ctx, ring, [][]*big.Rat{{one}, {nan}}))
	refused("weight 1 of condition 1")(algo.FromConditions(ctx, free, []algo.Condition[*big.Rat]{{Point: []*big.Rat{one}, Weights: []*big.Rat{nan}}}))
	refused("matrix 1 is nil in row 1, column 1")(algo.FromMatrices(ctx, free, [][][]*big.Rat{{{nan}}}, [][]*big.Rat{{one}}))
	refused("entry 1 of vector 1")(algo.FromMatrices(ctx, free, [][][]*big.Rat{{{one}}}, [][]*big.Rat{{nan}}))
	_, err := ring.One().Evaluate([]*big.Rat{nan})
	refused("coordinate 1")(nil, err)
	_, err = ring.FromTerms([]term.Term{{}}, []*big.Rat{nan})
	refused("coefficient 1")(nil, err)
}
