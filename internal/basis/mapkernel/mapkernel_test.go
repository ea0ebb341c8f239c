package mapkernel_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/mapkernel"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

var run = testrun.New(context.Background())

// evaluation returns the map that takes a vector to its weighted entries at a point.
func evaluation[E any](k field.Field[E], point, weights []E) mapkernel.Map[E] {
	row := func(c E) *linalg.Row[E] { return linalg.Pack(linalg.For(k), []int32{0}, []E{c}) }
	var matrices [][]*linalg.Row[E]
	for _, c := range point {
		matrices = append(matrices, []*linalg.Row[E]{row(c)})
	}
	f := mapkernel.Map[E]{Action: mapkernel.FromRows(1, matrices)}
	for _, c := range weights {
		f.Images = append(f.Images, row(c))
	}
	return f
}

// A prebasis that vanishes at n distinct points, on n terms, is the basis of the kernel.
func kernelOfPoints[E any](t *testing.T, k field.Field[E], sizes ...int) {
	random, free := rand.New(rand.NewPCG(1, 1)), module.NewFree(fixture.Ring(k, "x y"), 2)
	for _, n := range sizes {
		var maps []mapkernel.Map[E]
		var points, weights [][]E
		for i, cell := range random.Perm(49)[:n] {
			points = append(points, []E{k.FromInt(big.NewInt(int64(cell / 7))), k.FromInt(big.NewInt(int64(cell % 7)))})
			weights = append(weights, []E{fixture.Element(random, k), k.One()})
			maps = append(maps, evaluation(k, points[i], weights[i]))
		}
		maps = append(maps, maps[:n/2]...) // so that the map is not onto
		for _, o := range []order.Ordering{order.DegRevLex, order.Lex, order.PositionFirst(order.DegLex)} {
			g := fixture.Must(mapkernel.Kernel(run.With(func(s *work.Settings) { s.Ordering = o }), free, maps...)).Table()
			require.Len(t, g.Stairs().Terms(), n)
			for j, b := range g.Stairs().Border() {
				v := g.Element(j)
				lead, _, _ := v.Leading(o)
				require.Equal(t, b, lead)
				for i, point := range points {
					values := fixture.Must(v.Evaluate(point))
					require.True(t, k.IsZero(k.Add(k.Mul(weights[i][0], values[0]), values[1])))
				}
			}
		}
	}
}

func TestKernelOfPoints(t *testing.T) {
	kernelOfPoints(t, fixture.GF(7), 0, 1, 2, 9, 30)
	kernelOfPoints(t, field.Q, 1, 3, 10)
}

// parabola returns the basis of the points (0, 0), (1, 1) and (−1, 1), and the map
// onto its quotient.
func parabola() (*rules.Table[*big.Rat], mapkernel.Map[*big.Rat]) {
	free := module.FromRing(fixture.Ring(field.Q, "x y"))
	g := bridge.Table(fixture.Prebasis(free, "x, y, 1", "x^2 - y, xy - x, y^2 - y"))
	one := rules.Inner(g.Algebra(), g.Stairs(), free.Unit(0))
	return g, mapkernel.Map[*big.Rat]{Action: mapkernel.Quotient(g), Images: []*linalg.Row[*big.Rat]{one}}
}

func TestKernelKeepsToTheCodimensionLimit(t *testing.T) {
	g, f := parabola()
	_, err := mapkernel.Kernel(run.With(func(s *work.Settings) { s.Limits.Codimension = 2 }), g.Free(), f)
	assert.Equal(t, &poly.LimitError{Limit: "Codimension", Max: 2}, err)
}

func TestOnTerms(t *testing.T) {
	g, f := parabola()
	onTerms := func(terms string) (*rules.Basis[*big.Rat], string) {
		b, witness, err := mapkernel.OnTerms(run, g.Free(), f, bridge.Stairs(fixture.Must(border.ParseOrderModule(g.Free(), terms))))
		require.NoError(t, err)
		return b, witness.String()
	}
	b, witness := onTerms("x, 1, x^2")
	require.Equal(t, "0", witness)
	var vectors []string
	for j := range b.Table().Rows() {
		vectors = append(vectors, b.Table().Element(j).String())
	}
	assert.ElementsMatch(t, []string{"x^3 - x", "x^2*y - x^2", "x*y - x", "-x^2 + y"}, vectors)

	b, witness = onTerms("1, y, y^2")
	assert.Nil(t, b)
	assert.Equal(t, "y^2 - y", witness)
}

func TestAmong(t *testing.T) {
	g, _ := parabola()
	vectors := fixture.Must(g.Free().ParseList("2x + y - 3, x^2 - y"))
	got, err := mapkernel.Among(run, g, fixture.Must(g.Free().ParseTerms("x^3, 1, y^2")), vectors)
	require.NoError(t, err)
	assert.Equal(t, []string{"2*x^3 + y^2 - 3", "0"}, fixture.Strings(got))

	_, err = mapkernel.Among(run, g, fixture.Must(g.Free().ParseTerms("x, 1, x^3, y")), vectors)
	var dependence *border.DependenceError[*big.Rat]
	require.ErrorAs(t, err, &dependence)
	assert.Equal(t, "x^3 - x", dependence.Witness.String())
}

func TestCount(t *testing.T) {
	g, _ := parabola()
	count := func(terms, prebasis string) error {
		return mapkernel.Count(run, g, fixture.Must(g.Free().ParseTerms(terms)), fixture.Must(g.Free().ParseList(prebasis)))
	}
	assert.NoError(t, count("1, x, y", "x^2 - y, xy - x, y^2 - y"))
	assert.ErrorContains(t, count("1, x, y", "x^2 - 1, xy - x, y^2 - y"), "vector 1 does not lie in the submodule, as it has the normal form y - 1")
	assert.ErrorIs(t, count("1, x, y, xy", "x^2 - y, y^2 - y, x^2*y - y, xy^2 - x"), border.ErrNotBasis)
}
