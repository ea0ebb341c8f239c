package approx_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/poly"
)

// One of the views of six points has a solution near 10¹¹, which no single plan finds beside the others.
func TestCamerasFindThePlantedMotion(t *testing.T) {
	for points, count := range map[int]int{5: 10, 6: 15} {
		s, random := fixture.Must(approx.Parse(ctx, twoViews(points))), rand.New(rand.NewPCG(1, 1))
		require.Equal(t, count, s.Len())
		w := s.NewWorkspace()
		for range 500 {
			values, planted := plantView(random, points)
			found := fixture.Must(w.Real(ctx, values))
			assert.Equal(t, count%2, len(found)%2, "the others are conjugate")
			assert.True(t, slices.ContainsFunc(found, func(s approx.Solution[float64]) bool {
				return floats.EqualApprox(s.Coordinates, planted, 1e-7)
			}), "%v is not among %v", planted, found)
		}
	}
}

func TestFivePointsHaveTheSmallestTemplate(t *testing.T) {
	rows, columns := fixture.Must(approx.Parse(ctx, twoViews(5))).Template()
	assert.Equal(t, [2]int{10, 20}, [2]int{rows, columns})
}

func TestResidualIsAsDefined(t *testing.T) {
	s, random, inexact := solverOf(families["quartic"]), rand.New(rand.NewPCG(5, 6)), 0
	for range 100 {
		c := gaussian(random, 5)
		for _, solution := range fixture.Must(s.Complex(ctx, c)) {
			x, sum, sizes := solution.Coordinates[0], complex128(0), 0.0
			for _, coefficient := range c {
				sum, sizes = sum*x+complex(coefficient, 0), sizes*cmplx.Abs(x)+math.Abs(coefficient)
			}
			assert.InDelta(t, cmplx.Abs(sum)/sizes, solution.Residual, 1e-15)
			if solution.Residual > 0 {
				inexact++
			}
		}
	}
	assert.Greater(t, inexact, 100)
}

// The solutions of the circle and the line are ±(3, 4) in any units.
func TestUnitsDoNotMatter(t *testing.T) {
	s := solverOf("x, y\n0\n(x/a)^2 + (y/b)^2 = 25, 4*x/a = 3*y/b")
	for _, units := range [][]float64{{1, 1}, {1e9, 1e9}, {1e-9, 1e-9}, {1e12, 1e-12}, {1e-20, 1}} {
		found := fixture.Must(s.Real(ctx, units))
		require.Len(t, found, 2)
		assert.InEpsilonSlice(t, []float64{3 * units[0], 4 * units[1]}, found[1].Coordinates, 1e-14)
	}
}

func TestTangentIsARealDoubleSolution(t *testing.T) {
	found := fixture.Must(solverOf(families["line, circle"]).Real(ctx, []float64{1, 0, 1}))
	require.Len(t, found, 2)
	for _, s := range found {
		assert.InDeltaSlice(t, []float64{0, 1}, s.Coordinates, 1e-15)
	}
}

func TestDoubleSolutionAtZero(t *testing.T) {
	var points [][]float64
	for _, s := range fixture.Must(solverOf(families["symmetric"]).Real(ctx, []float64{0, 4})) {
		points = append(points, s.Coordinates)
	}
	assert.Equal(t, [][]float64{{0, -2}, {0, -2}, {0, 2}, {0, 2}}, points)
}

// Multiplied out, these equations lose all the digits that tell their solutions apart.
func TestFarFromTheOrigin(t *testing.T) {
	circles := solverOf("x, y\n0\n(x-a)^2 + (y-b)^2 = r^2, (x-c)^2 + (y-b)^2 = r^2")
	assert.Empty(t, fixture.Must(circles.Real(ctx, []float64{500000.1, 5400000.1, 500002.2, 1})))
	found := fixture.Must(circles.Real(ctx, []float64{500000.1, 5400000.1, 500000.16, 0.05}))
	require.Len(t, found, 2)
	assert.InDeltaSlice(t, []float64{500000.13, 5400000.14}, found[1].Coordinates, 1e-8)

	for family, c := range map[string]struct{ values, want []float64 }{
		"(x - a)^2 = b":       {[]float64{17e8, 4}, []float64{17e8 - 2, 17e8 + 2}},
		"(x - a)^4 = b":       {[]float64{1e4, 1}, []float64{9999, 10001}},
		"x^2 = (a - b)^2 - c": {[]float64{5400000.1, 5400000.15, 0.0016}, []float64{-0.03, 0.03}},
	} {
		var got []float64
		for _, s := range fixture.Must(solverOf(family).Real(ctx, c.values)) {
			got = append(got, s.Coordinates[0])
		}
		require.Len(t, got, 2, family)
		assert.InDeltaSlice(t, c.want, got, 1e-9, family)
	}
}

// In float64, 0.1 + 0.2 − 0.3 is not 0.
func TestRoundingErrorsAreNoCoefficient(t *testing.T) {
	for _, family := range []string{"(a + b - c)*x = 1", "x = 1/(a + b - c)", "(a + b - c)*x^2 + x = 1"} {
		_, err := solverOf(family).Complex(ctx, []float64{0.1, 0.2, 0.3})
		assert.ErrorIs(t, err, approx.ErrDegenerate, family)
	}
}

func TestBadInstancesDoNotSpoilAWorkspace(t *testing.T) {
	w := solverOf("x, y\n0\na*x^2 + b*x - c, y = c^2*x").NewWorkspace()
	for _, c := range []struct {
		values []float64
		kind   error
		text   string
	}{
		{[]float64{1, math.NaN(), 1}, approx.ErrData, "b is NaN"},
		{[]float64{1, 1, math.Inf(-1)}, approx.ErrData, "c is -Inf"},
		{[]float64{1, 1}, approx.ErrData, "values is 2, and must be 3"},
		{[]float64{1, 1, 1e200}, approx.ErrDegenerate, "past the range"},
		{[]float64{0, 1, 1}, approx.ErrDegenerate, ""}, // one solution
		{[]float64{0, 0, 1}, approx.ErrDegenerate, ""}, // none
		{[]float64{0, 0, 0}, approx.ErrDegenerate, ""}, // a line
	} {
		_, err := w.Real(ctx, c.values)
		require.ErrorIs(t, err, c.kind, c.values)
		assert.ErrorContains(t, err, c.text)
		assert.InDeltaSlice(t, []float64{1, 4}, fixture.Must(w.Real(ctx, []float64{1, 1, 2}))[1].Coordinates, 1e-14)
	}
}

func TestBadFamilies(t *testing.T) {
	_, err := approx.Parse(ctx, "x + y = a\nparameters: a")
	assert.ErrorAs(t, err, new(*algo.InfiniteError))
	_, err = approx.Parse(ctx, "x = a, x = b\nparameters: a, b")
	assert.ErrorIs(t, err, approx.ErrNoSolutions)
	_, err = approx.Parse(ctx, "(x - a)^2, (y - a)^2\nparameters: a")
	assert.ErrorIs(t, err, approx.ErrDegenerate)
	_, err = approx.Parse(ctx, "x^9 = a, y^9 = x + 1\nparameters: a", border.WithLimits(poly.Limits{Terms: 1000}))
	assert.ErrorAs(t, err, new(*poly.LimitError))
	assert.ErrorContains(t, err, "template")

	for text, want := range map[string]string{
		"x = a":                              "1:1: the section parameters: is missing",
		"x = a\nparameters: a, a":            "2:16: the parameter a is listed twice",
		"x = a\nparameters: a, 2":            "2:16: expected the name of a parameter",
		"x\n7\nx = a\nparameters: a":         "2:1: a family needs the characteristic 0",
		"x\n0\nx = b\nparameters: a":         "3:5: ",
		"x = a, x > 0\nparameters: a":        "no inequality",
		"x = a\nterms: 1\nparameters: a":     "2:1: a family can have no section",
		"x\n0\n[x, a]\nparameters: a":        "3:1: ",
		"x\n0\nx = sqrt(2)*a\nparameters: a": "sqrt",
	} {
		_, err := approx.Parse(ctx, text)
		assert.ErrorAs(t, err, new(*poly.SyntaxError), text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestLargeTemplateIsRefusedBeforeTheSearch(t *testing.T) {
	_, err := approx.Parse(ctx, "u^2 = v, v^2 = w, w^2 = x, x^2 = y, y^2 = z, z^2 = a\nparameters: a", border.WithLimits(poly.Limits{Terms: 5000}),
		border.WithProgress(func(p border.Progress) { assert.NotEqual(t, "template", p.Phase) }))
	assert.ErrorContains(t, err, "the template is too large")
}

// The double solution sends it to the exact solver, and the cube of the third overflows.
func TestExactSolutionPastTheRange(t *testing.T) {
	_, err := solverOf("(x - a)^2*(b*x - 1)").Complex(ctx, []float64{1, 1e-120})
	assert.ErrorIs(t, err, approx.ErrDegenerate)
	assert.ErrorContains(t, err, "past the range")
}

func TestParametersMayHaveAnyName(t *testing.T) {
	s := fixture.Must(approx.Parse(ctx, "x = pi*I + exp\nparameters: pi, I, exp"))
	assert.Equal(t, []float64{7}, fixture.Must(s.Real(ctx, []float64{3, 2, 1}))[0].Coordinates)
}

func TestNewSolverTakesParametersInTheirOrder(t *testing.T) {
	ring := fixture.Ring(field.Q, "a x b")
	equations := fixture.Must(ring.ParseList("a*x - b"))
	s := fixture.Must(approx.NewSolver(ctx, ring, equations, []string{"b", "a"}))
	assert.Equal(t, []string{"x"}, s.Variables())
	assert.Equal(t, []float64{3}, fixture.Must(s.Real(ctx, []float64{6, 2}))[0].Coordinates)

	for _, parameters := range [][]string{{"a", "a"}, {"c"}, {"a", "x", "b"}} {
		_, err := approx.NewSolver(ctx, ring, equations, parameters)
		assert.ErrorIs(t, err, poly.ErrMismatch, parameters)
	}
	_, err := approx.NewSolver(ctx, ring, []poly.Poly[*big.Rat]{fixture.Ring(field.Q, "y").One()}, nil)
	assert.ErrorIs(t, err, poly.ErrMismatch)
}

func TestWorkspaceReusesItsMemory(t *testing.T) {
	w := fixture.Must(approx.Parse(ctx, twoViews(5))).NewWorkspace()
	values, _ := plantView(rand.New(rand.NewPCG(7, 8)), 5)
	first := &fixture.Must(w.Real(ctx, values))[0].Coordinates[0]
	assert.Same(t, first, &fixture.Must(w.Real(ctx, values))[0].Coordinates[0])
	assert.LessOrEqual(t, testing.AllocsPerRun(10, func() { fixture.Must(w.Real(ctx, values)) }), 2.0*10)
}

func TestGoroutinesShareASolver(t *testing.T) {
	s := solverOf(families["three points"])
	instance := func(i int) []float64 { return gaussian(rand.New(rand.NewPCG(uint64(i), 9)), 6) }
	got := make([][]approx.Solution[complex128], 32)
	var group sync.WaitGroup
	for i := range got {
		group.Add(1)
		go func() {
			defer group.Done()
			got[i] = fixture.Must(s.Complex(ctx, instance(i)))
		}()
	}
	group.Wait()
	w := s.NewWorkspace()
	for i := range got {
		assert.Equal(t, fixture.Must(w.Complex(ctx, instance(i))), got[i])
	}
}
