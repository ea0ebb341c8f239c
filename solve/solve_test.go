package solve_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/solve"
)

var ctx = context.Background()

func solved(b *border.Basis[*big.Rat], digits int) (lines []string) {
	for _, s := range fixture.Must(solve.OverQ(ctx, b, digits)) {
		lines = append(lines, fmt.Sprintf("%d: %s", s.Multiplicity, strings.Join(fixture.Strings(s.Coordinates), ", ")))
	}
	return lines
}

func TestKnownSolutions(t *testing.T) {
	tiny := "1/1" + strings.Repeat("0", 40)
	for _, c := range []struct {
		variables, generators string
		want                  []string
	}{
		{"u v", "(u-2)^2*(u-5)^2, v-u-1", []string{"2: 2, 3", "2: 5, 6"}},
		{"u v", "(u-1)^2, (v+2)^2", []string{"4: 1, -2"}},
		{"a b c", "(a-1)(b-2)(c-6), (a-3)(b-5)(c-1), (a-7)(b-4)(c-2)", []string{"1: 1, 4, 1", "1: 1, 5, 2", "1: 3, 2, 2", "1: 3, 4, 6", "1: 7, 2, 1", "1: 7, 5, 6"}},
		{"w b m", "w^2-9w+20, b-7, m+1", []string{"1: 4, 7, -1", "1: 5, 7, -1"}},
		{"u v", "(u-3v)^2-v^3, 10^40*v-1", []string{
			"1: 2" + strings.Repeat("9", 20) + "/1" + strings.Repeat("0", 60) + ", " + tiny,
			"1: 3" + strings.Repeat("0", 19) + "1/1" + strings.Repeat("0", 60) + ", " + tiny,
		}},
		{"u v", "u^5-4u+2, v-u^2", []string{
			"1: -1.5185, 2.3059", "1: 0.5085, 0.25857", "1: 1.2436, 1.5465",
			"1: -0.11679 - 1.4384i, -2.0555 + 0.336i", "1: -0.11679 + 1.4384i, -2.0555 - 0.336i",
		}},
		{"u v", "u, u-1", nil},
		{"u v", "u, v", []string{"1: 0, 0"}},
		{"", "", []string{"1: "}},
		{"u v w", "u^2+1, v^2-2, 3w-1", []string{"1: -i, -1.4142, 1/3", "1: -i, 1.4142, 1/3", "1: i, -1.4142, 1/3", "1: i, 1.4142, 1/3"}},
		{"u", "(u-1)^2 + 10^80/10^180", []string{"1: 1 - 1e-50i", "1: 1 + 1e-50i"}},
		{"u", "(u^2-2)^3*(u^2-3)*u^2", []string{"1: -1.7321", "3: -1.4142", "2: 0", "3: 1.4142", "1: 1.7321"}},
		{"u", "(u^2 - 2*10^800)(u^2 - 2/10^800)", []string{"1: -1.4142e+400", "1: -1.4142e-400", "1: 1.4142e-400", "1: 1.4142e+400"}},
	} {
		assert.Equal(t, c.want, solved(fixture.Ideal(field.Q, c.variables, c.generators), 5), c.generators)
	}
}

func TestDigits(t *testing.T) {
	b := fixture.Ideal(field.Q, "u", "(u-1)^2 - 2/10^60")
	assert.Equal(t, []string{"1: 0.999999999999999999999999999998585786437627", "1: 1.00000000000000000000000000000141421356237"}, solved(b, 42))
	assert.Equal(t, []string{"1: 1", "1: 1"}, solved(b, 10))
	_, err := solve.OverQ(ctx, b, 0)
	assert.ErrorIs(t, err, solve.ErrDigits)
	_, err = solve.OverQ(ctx, b, 200, border.WithLimits(poly.Limits{NumberBits: 700}))
	assert.ErrorAs(t, err, new(*poly.LimitError))
}

func TestOrderDoesNotDependOnDigits(t *testing.T) {
	b := fixture.Ideal(field.Q, "x", "(x^2+1)*((x-1/10^60)^2+4)")
	imaginary := func(digits int) (parts []string) {
		for _, s := range fixture.Must(solve.OverQ(ctx, b, digits)) {
			parts = append(parts, s.Coordinates[0].Im.Text('g', 3))
		}
		return parts
	}
	assert.Equal(t, imaginary(5), imaginary(200))
}

func TestHighMultiplicityInLittleMemory(t *testing.T) {
	solutions := fixture.Must(solve.OverQ(ctx, fixture.Ideal(field.Q, "x", "x^1500"), 5, border.WithLimits(poly.Limits{MemoryBytes: 16 << 20})))
	require.Len(t, solutions, 1)
	assert.Equal(t, 1500, solutions[0].Multiplicity)
}

func TestSupportOfAModule(t *testing.T) {
	assert.Equal(t, []string{"1: -1, 1", "1: 0, 1"}, solved(fixture.Basis(fixture.Plane(), fixture.Generators54), 5))
	b := fixture.Basis(fixture.Plane(), "x(x-1)e1, y*e1, x*e2, y^2*e2")
	assert.Equal(t, []string{"3: 0, 0", "1: 1, 0"}, solved(b, 5))
	x := b.Free().Ring().Variable(0)
	assert.Equal(t, "t^2 - t", fixture.Must(solve.MinimalPolynomial(ctx, b, x)).String())
	assert.Equal(t, "t^4 - t^3", fixture.Must(solve.CharacteristicPolynomial(ctx, b, x)).String())
}

// The power sums of a variable over the solutions, with multiplicity, are the
// traces of its powers. That fails if a solution is lost, doubled or permuted.
func TestPowerSumsAreTraces(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, b := range append(fixture.Bases(field.Q, 30, 16), fixture.Solved(field.Q, families.Cyclic(5))) {
		solutions, ring := fixture.Must(solve.OverQ(ctx, b, 20)), b.Free().Ring()
		for range 4 {
			u, trace := fixture.Term(random, ring.NumVariables(), 1), new(big.Rat)
			for i, row := range fixture.Must(solve.MultiplicationMatrix(ctx, b, ring.One().MulTerm(u))) {
				trace.Add(trace, row[i])
			}
			sum, size := complex128(0), 1.0
			for _, s := range solutions {
				value := complex(float64(s.Multiplicity), 0)
				for j := range u.Powers() {
					re, _ := s.Coordinates[j].Re.Float64()
					im, _ := s.Coordinates[j].Im.Float64()
					value *= complex(re, im)
				}
				sum, size = sum+value, size+math.Hypot(real(value), imag(value))
			}
			want, _ := trace.Float64()
			require.InDelta(t, want, real(sum), 1e-12*size)
			require.InDelta(t, 0, imag(sum), 1e-12*size)
		}
	}
}

func TestKnownPoints(t *testing.T) {
	points := func(p uint64, generators string) string {
		return fmt.Sprint(fixture.Must(solve.OverPrimeField(ctx, fixture.Ideal(fixture.GF(p), "u v", generators))))
	}
	assert.Equal(t, "[{[1 4] 1} {[2 4] 1} {[4 4] 1}]", points(7, "u^3-1, v-4"))
	assert.Equal(t, "[]", points(7, "1"))
	assert.Equal(t, "[]", points(7, "u^2+1, v"))
	assert.Equal(t, "[{[0 0] 2} {[0 1] 2} {[1 0] 1} {[1 1] 1}]", points(2, "u^2(u+1)(u^2+u+1), v^2+v"))
	assert.Equal(t, "[{[2 18446744073709551556] 3}]", points(1<<64-59, "(u-2)^3, v+1"))

	wide := fixture.Must(field.NewBigPrime(new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))))
	assert.Equal(t, "[{[3] 1} {[5] 2}]", fmt.Sprint(fixture.Must(solve.OverPrimeField(ctx, fixture.Ideal(wide, "u", "(u-5)^2(u-3)(u^2+1)")))))
	_, err := solve.OverPrimeField(ctx, fixture.Ideal(fixture.GF4{}, "u", "u"))
	assert.ErrorIs(t, err, solve.ErrField)
}

// The multiplicity of a point is the codimension of U plus high powers of its
// coordinates' differences.
func TestPointsAgreeWithTryingAll(t *testing.T) {
	for _, p := range []uint64{2, 3, 5} {
		for _, b := range fixture.Bases(fixture.GF(p), 15, 12) {
			free, ring, want := b.Free(), b.Free().Ring(), []solve.Point[uint64](nil)
			for code := range uint64(math.Pow(float64(p), float64(ring.NumVariables()))) {
				point, generators := make([]uint64, ring.NumVariables()), fixture.Vectors(b.Prebasis())
				for j := len(point) - 1; j >= 0; j, code = j-1, code/p {
					point[j] = code % p
					for k := range free.Rank() {
						generators = append(generators, free.Unit(k).Mul(fixture.Must(ring.Variable(j).Sub(ring.Constant(point[j])).Pow(b.Codimension()))))
					}
				}
				if local := fixture.Must(algo.BorderBasis(ctx, free, generators)).Codimension(); local > 0 {
					want = append(want, solve.Point[uint64]{Coordinates: point, Multiplicity: local})
				}
			}
			require.Equal(t, want, fixture.Must(solve.OverPrimeField(ctx, b)))
		}
	}
}

func polynomialLaws[E any](t *testing.T, k field.Field[E]) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, b := range append(fixture.Bases(k, 15, 10), fixture.Ideal(k, "x", "1")) {
		ring := b.Free().Ring()
		f := fixture.Poly(random, ring, 1)
		minimal, characteristic := fixture.Must(solve.MinimalPolynomial(ctx, b, f)), fixture.Must(solve.CharacteristicPolynomial(ctx, b, f))
		require.Equal(t, b.Codimension(), characteristic.Degree())

		// The minimal polynomial generates the annihilator of the quotient as a
		// module over K[t]; it divides the characteristic one, and that a power of it.
		line, matrix := module.NewFree(minimal.Ring(), b.Codimension()), fixture.Must(solve.MultiplicationMatrix(ctx, b, f))
		units, coordinates := make([]module.Vector[E], line.Rank()), make([][]E, line.Rank())
		for i, u := range b.OrderModule().Terms() {
			units[i], coordinates[i] = line.Unit(i), fixture.Must(b.Coordinates(ctx, b.Free().Term(u)))
		}
		annihilator := fixture.Must(algo.Annihilator(ctx, fixture.Must(algo.FromMatrices(ctx, line, [][][]E{matrix}, coordinates)), units))
		require.Equal(t, minimal.String(), annihilator.String())
		require.True(t, fixture.Must(annihilator.ContainsPoly(ctx, characteristic)))
		multiples := fixture.Must(algo.IdealBasis(ctx, minimal.Ring(), []poly.Poly[E]{characteristic}))
		require.True(t, fixture.Must(multiples.ContainsPoly(ctx, fixture.Must(minimal.Pow(b.Codimension())))))
	}
}

func TestMinimalAndCharacteristicPolynomials(t *testing.T) {
	polynomialLaws(t, field.Q)
	polynomialLaws(t, fixture.GF(2))
	polynomialLaws(t, fixture.GF4{})
}
