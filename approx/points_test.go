package approx_test

import (
	"encoding/json"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/subideal"
	"github.com/borderbasis/borderbasis/term"
)

var plane, space = fixture.Ring(field.Q, "x y"), fixture.Ring(field.Q, "x y z")

type shape func(random *rand.Rand, i int) []float64

func circle(random *rand.Rand, _ int) []float64 {
	sin, cos := math.Sincos(2 * math.Pi * random.Float64())
	return []float64{cos, sin}
}

func torus(random *rand.Rand, i int) []float64 {
	u, v := circle(random, i), circle(random, i)
	return []float64{(2 + v[0]) * u[0], (2 + v[0]) * u[1], v[1]}
}

func twistedCubic(random *rand.Rand, _ int) []float64 {
	t := 3*random.Float64() - 1.5
	return []float64{t, t * t, t * t * t}
}

var centres = [][]float64{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {0, 1}, {1, 1}, {0, 2}}

func clusters(_ *rand.Rand, i int) []float64 { return slices.Clone(centres[i%len(centres)]) }

func measure(s shape, count int, noise float64) (points [][]float64) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range count {
		point := s(random, i)
		floats.AddScaled(point, noise, gaussian(random, len(point)))
		points = append(points, point)
	}
	return points
}

func moved(points [][]float64, factor, offset float64) (images [][]float64) {
	for _, point := range points {
		image := make([]float64, len(point))
		for j, x := range point {
			image[j] = factor*x + offset*float64(j+1)
		}
		images = append(images, image)
	}
	return images
}

func rational(point []float64) (exact []*big.Rat) {
	for _, x := range point {
		exact = append(exact, new(big.Rat).SetFloat64(x))
	}
	return exact
}

// at returns the value of g and the square of its gradient, computed exactly.
func at(g poly.Poly[*big.Rat], point []float64) (value, slope float64) {
	x := rational(point)
	value, _ = fixture.Must(g.Evaluate(x)).Float64()
	for j := range point {
		derivative, _ := fixture.Must(g.Derivative(j).Evaluate(x)).Float64()
		slope += derivative * derivative
	}
	return value, slope
}

func distance(g poly.Poly[*big.Rat], points [][]float64) float64 {
	var values, slopes float64
	for _, point := range points {
		value, slope := at(g, point)
		values, slopes = values+value*value, slopes+slope
	}
	return math.Sqrt(values / slopes)
}

func monomial(t term.ModuleTerm) poly.Poly[*big.Rat] {
	return fixture.Must(plane.Parse(plane.FormatTerm(t.Term)))
}

func corners(b *approx.Basis, ring *poly.Ring[*big.Rat]) (names []string) {
	for _, r := range b.Relations() {
		names = append(names, ring.FormatTerm(r.Corner().Term))
	}
	return names
}

func TestExactPointsGiveTheExactOrderIdeal(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for i := range 150 {
		ring, ordering := []*poly.Ring[*big.Rat]{plane, space}[i%2], border.WithOrdering([]order.Ordering{order.DegRevLex, order.DegLex, order.Lex}[i%3])
		var points [][]float64
		var exact [][]*big.Rat
		for range 1 + random.IntN(20) {
			point := make([]float64, ring.NumVariables())
			for j := range point {
				point[j] = float64(random.IntN(2+i%5)) / 4
			}
			points, exact = append(points, point), append(exact, rational(point))
		}
		want, got := fixture.Must(algo.FromPoints(ctx, ring, exact, ordering)), fixture.Must(approx.FromPoints(ctx, ring, points, 1e-9, 0, ordering))
		require.Equal(t, approx.Complete, got.End())
		require.ElementsMatch(t, want.OrderModule().Terms(), got.OrderModule().Terms(), points)
		assert.Len(t, got.Relations(), len(want.OrderModule().Corners()))
		assert.Less(t, fixture.Must(got.Commutator(ctx)), 1e-9)
	}
}

func TestMovingAndScalingChangeNothing(t *testing.T) {
	for _, c := range []struct {
		ring    *poly.Ring[*big.Rat]
		points  [][]float64
		degree  int
		corners []string
	}{
		{plane, measure(circle, 60, 0.003), 4, []string{"x^2"}},
		{plane, measure(clusters, 70, 0.003), 0, []string{"y^3", "x*y^2", "x^2*y", "x^4"}},
		{space, measure(twistedCubic, 60, 0.003), 2, []string{"y^2", "x*y", "x^2"}},
	} {
		first := fixture.Must(approx.FromPoints(ctx, c.ring, c.points, 0.009, c.degree))
		for _, change := range [][2]float64{{1, 0}, {1000, 5e4}, {1, -1e7}, {1e-30, 1e-27}, {-1e30, 0}} {
			points, scale := moved(c.points, change[0], change[1]), math.Abs(change[0])
			b := fixture.Must(approx.FromPoints(ctx, c.ring, points, 0.009*scale, c.degree))
			require.Equal(t, c.corners, corners(b, c.ring), change)
			assert.Equal(t, first.OrderModule(), b.OrderModule())
			for i, r := range b.Relations() {
				assert.InEpsilon(t, first.Relations()[i].Distance()*scale, r.Distance(), 1e-5, change)
				assert.InEpsilon(t, distance(r.Poly(), points), r.Distance(), 1e-6, change)
				assert.InEpsilon(t, distance(fixture.Must(c.ring.Parse(r.String())), points), r.Distance(), 0.01, change)
			}
		}
	}
}

// No change of one coefficient brings a relation nearer, and it is found at any tolerance above
// its distance, and at none below.
func TestRelationIsTheNearest(t *testing.T) {
	points := measure(circle, 40, 0.05)
	b := fixture.Must(approx.FromPoints(ctx, plane, points, 0.15, 2))
	r := b.Relations()[0]
	for _, kept := range b.OrderModule().Terms() {
		for _, step := range []int64{-1e4, 1e4} {
			assert.Greater(t, distance(r.Poly().Add(monomial(kept).Scale(big.NewRat(1, step))), points), r.Distance())
		}
	}
	assert.Len(t, fixture.Must(approx.FromPoints(ctx, plane, points, r.Distance()*(1+1e-9), 2)).Relations(), 1)
	assert.Empty(t, fixture.Must(approx.FromPoints(ctx, plane, points, r.Distance()*(1-1e-9), 2)).Relations())
}

func TestEvaluate(t *testing.T) {
	points := moved(measure(twistedCubic, 50, 0.001), 10, 1e6)
	for _, r := range fixture.Must(approx.FromPoints(ctx, space, points, 0.03, 2)).Relations() {
		for _, point := range moved(measure(torus, 5, 0), 10, 1e6) {
			want, slope := at(r.Poly(), point)
			value, far, err := r.Evaluate(point)
			require.NoError(t, err)
			assert.InEpsilon(t, want, value, 1e-11)
			assert.InEpsilon(t, math.Abs(want)/math.Sqrt(slope), far, 1e-11)
		}
		for _, point := range [][]float64{{1, 2}, {1, math.NaN(), 2}, {1e300, 1e300, 1e300}} {
			_, _, err := r.Evaluate(point)
			assert.ErrorIs(t, err, approx.ErrData)
		}
	}
}

func within(generators string) *subideal.Ideal[*big.Rat] {
	return fixture.Must(subideal.New(plane, fixture.Must(plane.ParseList(generators))))
}

// The circle misses the origin, so within ⟨x, y⟩ its equation comes times x and times y. The
// syzygy y·x − x·y is a corner, but no relation.
func TestWithinASubideal(t *testing.T) {
	points, j := measure(circle, 80, 0.003), within("x, y")
	b := fixture.Must(approx.FromPointsWithin(ctx, j, points, 0.009, 3))
	require.Len(t, b.Relations(), 2)
	assert.Equal(t, 2+3+2, b.OrderModule().Len())
	for _, r := range b.Relations() {
		assert.Equal(t, 3, r.Poly().Degree())
		assert.InEpsilon(t, distance(r.Poly(), points), r.Distance(), 1e-6)
		assert.InEpsilon(t, distance(fixture.Must(j.Expand(r.Vector())), points), r.Distance(), 1e-6)
		value, _ := at(r.Poly(), []float64{0, 0})
		assert.Zero(t, value)
	}
}

// Far from the origin, x·y and y·x agree only to a few digits of what is left of them.
func TestSyzygyFarFromTheOrigin(t *testing.T) {
	for _, offset := range []float64{100, 1000, 3000} {
		b := fixture.Must(approx.FromPointsWithin(ctx, within("x, y"), moved(measure(circle, 50, 0.003), 1, offset), 0.009, 2))
		assert.Equal(t, approx.AtDegree, b.End(), offset)
	}
}

// Where a generator vanishes, a point does not count.
func TestWithinAgreesWithTheExactCount(t *testing.T) {
	var exact [][]*big.Rat
	for _, point := range centres {
		exact = append(exact, rational(point))
	}
	for _, generators := range []string{"x, y", "y", "x^2 - x, y - 1/3", "x + 5, x + 5, 0", "1000*x*y, x/1000"} {
		b := fixture.Must(approx.FromPointsWithin(ctx, within(generators), centres, 1e-9, 0))
		assert.Equal(t, approx.Complete, b.End())
		assert.Equal(t, fixture.Must(subideal.FromPoints(ctx, within(generators), exact)).Characterizing().Codimension(), b.OrderModule().Len(), generators)
	}
}

// The values of the terms at a point are a left eigenvector of each matrix.
func TestMatricesHaveThePointsAsEigenvalues(t *testing.T) {
	var commutators []float64
	for _, noise := range []float64{1e-12, 1e-3} {
		b := fixture.Must(approx.FromPoints(ctx, plane, measure(clusters, 140, noise), 5*noise, 0))
		for j := range 2 {
			m := fixture.Must(b.MultiplicationMatrix(ctx, j))
			for _, centre := range centres {
				var values []float64
				for _, kept := range b.OrderModule().Terms() {
					value, _ := at(monomial(kept), centre)
					values = append(values, value)
				}
				var image mat.VecDense
				image.MulVec(m.T(), mat.NewVecDense(len(values), values))
				floats.Scale(centre[j], values)
				assert.InDeltaSlice(t, values, image.RawVector().Data, 100*noise)
			}
		}
		commutators = append(commutators, fixture.Must(b.Commutator(ctx)))
	}
	assert.Less(t, commutators[0], 1e-10)
	assert.True(t, commutators[1] > 1e-7 && commutators[1] < 1e-2, commutators)

	b := fixture.Must(approx.FromPoints(ctx, plane, centres, 0.001, 2))
	assert.Equal(t, approx.AtDegree, b.End())
	_, err := b.MultiplicationMatrix(ctx, 0)
	assert.ErrorIs(t, err, approx.ErrIncomplete)
	_, err = b.Commutator(ctx)
	assert.ErrorIs(t, err, approx.ErrIncomplete)
}

func TestMatrixPastTheRange(t *testing.T) {
	_, err := fixture.Must(approx.FromPoints(ctx, plane, moved(centres, 1e200, 0), 1e195, 0)).MultiplicationMatrix(ctx, 0)
	assert.ErrorIs(t, err, approx.ErrData)
}

// However far off the points lie, no term is lost as a syzygy.
func TestNoiseIsNoSyzygy(t *testing.T) {
	for _, generators := range []string{"x, y", "x^2, x*y, y^2", "1, x", "x, x^2, y"} {
		for offset := 10.0; offset < 1e15; offset *= 3 {
			b := fixture.Must(approx.FromPointsWithin(ctx, within(generators), moved(centres, 1, offset), 1e-9, 0))
			if b.End() != approx.IllConditioned {
				assert.Equal(t, len(centres), b.OrderModule().Len(), "%s at %g", generators, offset)
			}
		}
	}
}

func TestRoundingErrorsNeverDecide(t *testing.T) {
	b := fixture.Must(approx.FromPoints(ctx, plane, measure(circle, 50, 0), 1e-30, 0))
	assert.Equal(t, approx.IllConditioned, b.End())
	assert.Equal(t, 5, b.OrderModule().Len())
	assert.Empty(t, b.Relations())
	assert.Contains(t, string(fixture.Must(json.Marshal(b))), `"complete":false,"note":"stopped where rounding`)
}

// However small the tolerance, a relation is within it.
func TestNoRelationRestsOnRoundingErrors(t *testing.T) {
	for tolerance := 1e-13; tolerance > 1e-18; tolerance /= 2 {
		for _, r := range fixture.Must(approx.FromPoints(ctx, plane, centres, tolerance, 0)).Relations() {
			assert.LessOrEqual(t, r.Distance(), tolerance)
			assert.LessOrEqual(t, distance(r.Poly(), centres), tolerance)
		}
	}
}

// Powers up to degree 29 are far from orthogonal on points with even gaps.
func TestManyPointsOnALine(t *testing.T) {
	var points [][]float64
	for i := range 30 {
		points = append(points, []float64{float64(i)})
	}
	b := fixture.Must(approx.FromPoints(ctx, fixture.Ring(field.Q, "x"), points, 1e-12, 0))
	assert.Equal(t, approx.Complete, b.End())
	assert.Equal(t, 30, b.OrderModule().Len())
}

func TestBadPoints(t *testing.T) {
	for _, c := range []struct {
		points    [][]float64
		tolerance float64
		degree    int
		want      string
	}{
		{nil, 1, 0, "no points"},
		{[][]float64{{1, 2}, {3}}, 1, 0, "in point 2, the number of values is 1"},
		{[][]float64{{1, 2}, {3, math.NaN()}}, 1, 0, "in point 2, y is NaN"},
		{[][]float64{{math.Inf(1), 2}}, 1, 0, "in point 1, x is +Inf"},
		{centres, 0, 0, "the tolerance is 0"},
		{centres, -1, 0, "the tolerance is -1"},
		{centres, math.NaN(), 0, "the tolerance is NaN"},
		{centres, math.Inf(1), 0, "the tolerance is +Inf"},
		{centres, 1, -1, "the degree -1"},
	} {
		_, err := approx.FromPoints(ctx, plane, c.points, c.tolerance, c.degree)
		assert.ErrorIs(t, err, approx.ErrData)
		assert.ErrorContains(t, err, c.want)
	}
	for _, limits := range []poly.Limits{{Codimension: 3}, {MemoryBytes: 1000}} {
		_, err := approx.FromPoints(ctx, plane, centres, 0.001, 0, border.WithLimits(limits))
		assert.ErrorAs(t, err, new(*poly.LimitError))
	}
}
