package algo_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/groebner"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

func conversionLaws[E any](t *testing.T, k field.Field[E]) {
	random, chosen, refused := rand.New(rand.NewPCG(1, 1)), 0, 0
	for _, b := range fixture.Bases(k, 25, 10) {
		free, n := b.Free(), b.Free().Ring().NumVariables()
		for _, o := range []order.Ordering{
			order.Lex, order.PositionFirst(order.DegLex),
			fixture.Must(order.Weighted(order.Lex, random.Perm(n)...)), fixture.Must(order.Shifted(order.DegRevLex, random.Perm(free.Rank())...)),
		} {
			converted := fixture.Must(algo.Convert(ctx, b, o))
			require.Equal(t, b.String(), fixture.Must(algo.Convert(ctx, converted, order.DegRevLex)).String())
			run := testrun.New(ctx, border.WithOrdering(o))
			require.ElementsMatch(t, fixture.Must(groebner.New(run, free, fixture.Vectors(b.Prebasis()))).Leads(), converted.OrderModule().Corners())
		}

		m := fixture.Must(border.NewOrderModule(free, nil))
		for m.Len() < b.Codimension() {
			corners := m.Corners()
			m = fixture.Must(border.NewOrderModule(free, append(m.Terms(), corners[random.IntN(len(corners))])))
		}
		onTerms, err := algo.ForOrderModule(ctx, b, m)
		if dependence := new(border.DependenceError[E]); errors.As(err, &dependence) {
			refused++
			require.Equal(t, 0, fixture.Must(border.VectorIndex(m, dependence.Witness)))
			require.True(t, fixture.Must(b.Contains(ctx, dependence.Witness)))
			continue
		}
		chosen++
		require.Equal(t, m.Terms(), onTerms.OrderModule().Terms())
		require.True(t, fixture.Must(charz.Verify(ctx, onTerms.Prebasis())).Equal(onTerms))
		require.True(t, fixture.Must(algo.ForOrderModule(ctx, onTerms, b.OrderModule())).Equal(b))
		require.True(t, fixture.Must(algo.Sum(ctx, onTerms, onTerms)).Equal(b))
	}
	require.True(t, chosen > 0 && refused > 0)
}

func TestConvertingThereAndBack(t *testing.T) {
	conversionLaws(t, field.Q)
	conversionLaws(t, fixture.GF(2))
	conversionLaws(t, fixture.GF(32003))
}

func TestOrderModuleOfTheWrongSize(t *testing.T) {
	b := fixture.Basis(fixture.Plane(), fixture.Generators54)
	_, err := algo.ForOrderModule(ctx, b, fixture.Must(border.ParseOrderModule(b.Free(), "e1")))
	assert.Equal(t, &algo.SizeError{Terms: 1, Codimension: 2}, err)
	assert.ErrorIs(t, err, border.ErrNotBasis)
}

func TestSumIntersectionAndColon(t *testing.T) {
	ideal := func(generators string) *border.Basis[*big.Rat] { return fixture.Ideal(field.Q, "x y", generators) }
	u, v := ideal("x^3, y^2"), ideal("x, y^4")
	ring := u.Free().Ring()
	assert.True(t, fixture.Must(algo.Sum(ctx, u, v)).Equal(ideal("x, y^2")))
	assert.True(t, fixture.Must(algo.Intersect(ctx, u, v)).Equal(ideal("x^3, x*y^2, y^4")))
	assert.True(t, fixture.Must(algo.Colon(ctx, u, fixture.Must(ring.ParseList("x, y")))).Equal(ideal("x^3, x^2*y, y^2")))
	assert.True(t, fixture.Must(algo.Colon(ctx, u, nil)).Equal(ideal("1")))

	free := fixture.Plane()
	b := fixture.Basis(free, fixture.Generators54)
	assert.True(t, fixture.Must(algo.Annihilator(ctx, b, []module.Vector[*big.Rat]{free.Unit(0), free.Unit(1)})).Equal(ideal("x^2 + x, y - 1")))
	_, err := algo.Intersect(ctx, u, b)
	assert.ErrorIs(t, err, poly.ErrMismatch)

	// dim P^r/(U ∩ V) + dim P^r/(U + V) = dim P^r/U + dim P^r/V
	bases := fixture.Bases(fixture.GF(3), 40, 20)
	for _, u := range bases {
		for _, v := range bases {
			if u.Free().Equal(v.Free()) {
				meet := fixture.Must(algo.Intersect(ctx, u, v))
				require.Equal(t, u.Codimension()+v.Codimension(), meet.Codimension()+fixture.Must(algo.Sum(ctx, u, v)).Codimension())
				require.True(t, fixture.Must(algo.Sum(ctx, meet, v)).Equal(v))
			}
		}
	}
}

func pointLaws[E any](t *testing.T, k field.Field[E], count int) {
	random, ring := rand.New(rand.NewPCG(2, 2)), fixture.Ring(k, "x y z")
	for _, o := range []order.Ordering{order.DegRevLex, order.Lex} {
		points, distinct := make([][]E, count), map[string]bool{}
		for i := range points {
			if points[i] = []E{fixture.Element(random, k), fixture.Element(random, k), fixture.Element(random, k)}; i%7 == 6 {
				points[i] = points[i/2]
			}
			distinct[fmt.Sprint(points[i])] = true
		}
		b := fixture.Must(algo.FromPoints(ctx, ring, points, border.WithOrdering(o)))
		require.Equal(t, len(distinct), b.Codimension())
		fixture.Must(charz.Verify(ctx, b.Prebasis()))
		for _, p := range fixture.Must(b.GroebnerPolys()) {
			for _, point := range points {
				require.True(t, k.IsZero(fixture.Must(p.Evaluate(point))))
			}
		}
	}
}

func TestIdealsOfPoints(t *testing.T) {
	pointLaws(t, field.Q, 0)
	pointLaws(t, field.Q, 25)
	pointLaws(t, fixture.GF(2), 12)
	pointLaws(t, fixture.GF(32003), 150)
	_, err := algo.FromPoints(ctx, fixture.Ring(fixture.GF(5), "x y"), [][]uint64{{1, 2}, {3}})
	assert.ErrorIs(t, err, poly.ErrMismatch)
	assert.ErrorContains(t, err, "point 2 has 1 coordinates")
}

func TestPointsWithinRespectLimits(t *testing.T) {
	ring := fixture.Ring(field.Q, "x")
	f, points := fixture.Must(ring.ParseList("x^1000000")), [][]*big.Rat{{big.NewRat(997, 89)}}
	_, err := algo.FromPointsWithin(ctx, ring, points, f)
	assert.ErrorAs(t, err, new(*poly.LimitError))
}

func TestConditions(t *testing.T) {
	// The fractions p/q that take the values 1, 1/2 and 1/3 at 0, 1 and 2.
	free := module.NewFree(fixture.Ring(fixture.GF(7), "x"), 2)
	conditions := []algo.Condition[uint64]{{Point: []uint64{0}, Weights: []uint64{1, 6}}, {Point: []uint64{1}, Weights: []uint64{2, 6}}, {Point: []uint64{2}, Weights: []uint64{3, 6}}}
	assert.True(t, fixture.Must(algo.FromConditions(ctx, free, conditions)).Equal(fixture.Basis(free, "[1, x+1], [0, x(x-1)(x-2)]")))
	conditions[1].Weights = nil
	_, err := algo.FromConditions(ctx, free, conditions)
	assert.ErrorIs(t, err, poly.ErrMismatch)
}

func TestMatrices(t *testing.T) {
	matricesOf := func(g *border.Prebasis[*big.Rat]) (matrices [][][]*big.Rat) {
		for j := range g.Free().Ring().NumVariables() {
			matrices = append(matrices, fixture.Must(g.MultiplicationMatrix(ctx, j)))
		}
		return matrices
	}
	for _, b := range fixture.Bases(field.Q, 15, 15) {
		var vectors [][]*big.Rat
		for k := range b.Free().Rank() {
			vectors = append(vectors, fixture.Must(b.Coordinates(ctx, b.Free().Unit(k))))
		}
		require.True(t, fixture.Must(algo.FromMatrices(ctx, b.Free(), matricesOf(b.Prebasis()), vectors)).Equal(b))
	}
	matrices := matricesOf(fixture.Prebasis(fixture.Plane(), fixture.Terms26, fixture.Vectors216))
	_, err := algo.FromMatrices(ctx, fixture.Plane(), matrices, matrices[0][:2])
	assert.ErrorIs(t, err, algo.ErrNotCommuting)
	assert.ErrorContains(t, err, "x and y differ in row 1, column 1")
	matrices[1][5] = nil
	_, err = algo.FromMatrices(ctx, fixture.Plane(), matrices, matrices[0][:2])
	assert.ErrorIs(t, err, poly.ErrMismatch)
}
