package algo_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"runtime"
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
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

var ctx = context.Background()

type route[E any] func(context.Context, *module.Free[E], []module.Vector[E], ...border.Option) (*border.Basis[E], error)

func routes[E any]() []route[E] {
	return []route[E]{algo.BorderBasis[E], algo.ViaGroebner[E], algo.ModuleBB[E]}
}

func TestExample54(t *testing.T) {
	free := fixture.Plane()
	generators := fixture.Must(free.ParseList(fixture.Generators54))
	for _, compute := range routes[*big.Rat]() {
		b := fixture.Must(compute(ctx, free, generators))
		assert.Equal(t, "{e1, e2}", b.OrderModule().String())
		assert.Equal(t, fixture.Basis54, b.String())
		assert.Equal(t, fixture.Basis54, strings.Join(fixture.Strings(fixture.Must(b.GroebnerBasis())), ",\n"))
	}
	assert.Equal(t, "{e1, e2}", fixture.Must(algo.ComputeOrderModule(ctx, free, 1, generators)).String())
	for _, d := range []int{0, 2} {
		_, err := algo.ComputeOrderModule(ctx, free, d, generators)
		assert.ErrorIs(t, err, algo.ErrNotStable)
	}
}

func TestRemark55(t *testing.T) {
	b := fixture.Basis(fixture.Plane(), "e1 - e2, [x^2-2, 0], [0, y-x]")
	assert.Equal(t, "{y*e2, e2}", b.OrderModule().String())
	assert.Zero(t, b.OrderModule().Ideal(0).Len())
	assert.Equal(t, "e1 - e2", b.At(b.Len()-1).String())
}

func TestDegenerateInput(t *testing.T) {
	for _, c := range []struct {
		variables  string
		rank       int
		generators string
		want       string
	}{
		{"x y", 0, "", ""},
		{"x y", 0, "0, []", ""},
		{"x y", 1, "x, x - 1", "e1"},
		{"x", 1, "0, 2x^2 - 1, 0", "x^2*e1 - 1/2*e1"},
		{"", 2, "[2, 1]", "e1 + 1/2*e2"},
		{"", 1, "", ""},
	} {
		free := module.NewFree(fixture.Ring(field.Q, c.variables), c.rank)
		for _, compute := range routes[*big.Rat]() {
			for _, o := range []order.Ordering{order.DegRevLex, order.Lex} {
				assert.Equal(t, c.want, fixture.Must(compute(ctx, free, fixture.Must(free.ParseList(c.generators)), border.WithOrdering(o))).String(), c)
			}
		}
	}
}

func routesAgree[E any](t *testing.T, k field.Field[E], seeds int) {
	infinite := 0
	for seed := range seeds {
		free, generators := fixture.System(k, families.Sparse(seed))
		option := border.WithOrdering([]order.Ordering{order.DegRevLex, order.DegLex, order.PositionFirst(order.Lex)}[seed%3])
		want, failure := algo.BorderBasis(ctx, free, generators, option)
		if failure != nil {
			infinite++
			require.ErrorAs(t, failure, new(*algo.InfiniteError))
		} else if want.Codimension() > 20 {
			continue
		}
		for _, compute := range routes[E]()[1:] {
			got, err := compute(ctx, free, generators, option)
			require.Equal(t, failure, err, "seed %d", seed)
			if err == nil {
				require.Equal(t, want.String(), got.String(), "seed %d", seed)
			}
		}
	}
	require.True(t, 0 < infinite && infinite < seeds*2/3, infinite)
}

func TestThreeRoutesAgree(t *testing.T) {
	routesAgree(t, field.Q, 40)
	routesAgree(t, fixture.GF(2), 200)
	routesAgree(t, fixture.GF(1<<31-1), 100)
	routesAgree(t, fixture.GF4{}, 30)
	routesAgree(t, fixture.Must(field.NewBigPrime(new(big.Int).SetUint64(1<<61-1))), 40)
}

// Over small fields the standard families are far from generic, which tries the
// falls and the bound on the pivots of a round.
func TestFamiliesAgreeWithBuchberger(t *testing.T) {
	for _, name := range []string{"katsura 5", "cyclic 5", "eco 7", "noon 4", "reimer 4", "quadrics 5", "pencil 3 4 1", "pencil 2 2 3", "box 30"} {
		for _, p := range []uint64{2, 3, 5, 32003} {
			free, generators := fixture.System(fixture.GF(p), fixture.Must(families.Named(name)))
			want, failure := algo.ViaGroebner(ctx, free, generators)
			for _, workers := range []int{1, 4} {
				got, err := algo.BorderBasis(ctx, free, generators, border.WithWorkers(workers))
				require.Equal(t, failure, err, "%s mod %d", name, p)
				require.True(t, err != nil || got.Equal(want), "%s mod %d", name, p)
			}
		}
	}
}

func TestInfiniteCodimension(t *testing.T) {
	free := module.NewFree(fixture.Ring(field.Q, "x y z"), 2)
	for generators, want := range map[string][3]int{
		"":                           {3, 0, 0},
		"e1, x*e2, y^2*e2":           {1, 1, 2},
		"x*e1, y*e1, x*y*e2, x*z*e2": {2, 1, 0},
		"x*y*e1, y*z*e1, x*z*e1, e2": {1, 0, 0},
	} {
		_, err := algo.BorderBasis(ctx, free, fixture.Must(free.ParseList(generators)))
		var infinite *algo.InfiniteError
		require.ErrorAs(t, err, &infinite)
		assert.Equal(t, want, [3]int{infinite.Dimension, infinite.Position, infinite.Variable}, generators)
	}
}

func TestLimits(t *testing.T) {
	free := module.FromRing(fixture.Ring(field.Q, "a b c d"))
	for _, c := range []struct {
		generators string
		limits     poly.Limits
		want       string
	}{
		{"a^2, b^2, c^2, d^2", poly.Limits{Codimension: 15}, "Codimension"},
		{"a^1000000, b^1000000, c^1000000, d^1000000", poly.Limits{}, "Codimension"},
		{"a^1000000, b^1000000, c^1000000, d^1000000", poly.Limits{Codimension: math.MaxInt64}, "Codimension"},
		{"a^30, b^30, c^30, d^30", poly.Limits{MemoryBytes: 1 << 20}, "Memory"},
		{"a^9, b, c, d", poly.Limits{Degree: 8}, "Degree"},
		{"a, b, c, d", poly.Limits{Variables: 3}, "Variables"},
		{"a - 3, b - a^2000, c, d", poly.Limits{NumberBits: 500}, "NumberBits"},
	} {
		for _, compute := range routes[*big.Rat]() {
			_, err := compute(ctx, free, fixture.Must(free.ParseList(c.generators)), border.WithLimits(c.limits))
			var past *poly.LimitError
			require.ErrorAs(t, err, &past, c)
			assert.Contains(t, past.Limit, c.want, c)
		}
	}
	assert.Equal(t, 16, fixture.Basis(free, "a^2, b^2, c^2, d^2", border.WithLimits(poly.Limits{Codimension: 16})).Codimension())
}

func TestHighDegreesAndManyVariables(t *testing.T) {
	assert.Equal(t, 40_000, fixture.Ideal(fixture.GF(7), "x y", "x^40000, y").Codimension())
	names := make([]string, 1000)
	for i := range names {
		names[i] = fmt.Sprint("x", i)
	}
	ring := fixture.Must(poly.NewRing(fixture.GF(7), names...)).WithLimits(poly.Limits{MemoryBytes: 32 << 20})
	assert.Equal(t, 1, fixture.Basis(module.FromRing(ring), strings.Join(names, ",")).Codimension())
	_, err := algo.IdealBasis(ctx, ring, fixture.Must(ring.ParseList(strings.Join(names, "^2,"))))
	assert.ErrorAs(t, err, new(*poly.LimitError))
}

func TestMismatchedInput(t *testing.T) {
	free := module.NewFree(fixture.Ring(field.Q, "x"), 2)
	_, err := algo.BorderBasis(ctx, free, []module.Vector[*big.Rat]{fixture.Plane().Unit(0)})
	assert.ErrorIs(t, err, poly.ErrMismatch)
	_, err = algo.BorderBasis(ctx, free, nil, border.WithOrdering(fixture.Must(order.Weighted(order.Lex, 1, 2))))
	assert.ErrorIs(t, err, order.ErrInvalid)
}

func TestSmallProblemsStartNoGoroutine(t *testing.T) {
	before, reports := runtime.NumGoroutine(), 0
	fixture.Basis(fixture.Plane(), fixture.Generators54, border.WithProgress(func(p border.Progress) {
		reports++
		assert.NotEqual(t, "primes", p.Phase)
		assert.LessOrEqual(t, runtime.NumGoroutine(), before)
	}))
	assert.Positive(t, reports)
}

func BenchmarkExample54(b *testing.B) {
	free := fixture.Plane()
	generators := fixture.Must(free.ParseList(fixture.Generators54))
	b.ReportAllocs()
	for range b.N {
		fixture.Must(algo.BorderBasis(ctx, free, generators))
	}
}
