package solve_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/primes"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/solve"
)

func ExampleSystem_Points() {
	ctx := context.Background()
	system, _ := solve.Parse(ctx, "x, y \n GF(8) \n x^3 + x + 1 = 0, x*y = a")
	points, _, _ := system.Points(ctx)
	for _, p := range points {
		fmt.Printf("x = %s, y = %s\n", system.Format(p.Coordinates[0]), system.Format(p.Coordinates[1]))
	}
	// Output:
	// x = a, y = 1
	// x = a^2, y = a^2 + 1
	// x = a^2 + a, y = a^2 + a
}

// findsPlanted draws coordinates from a few values, so that no variable separates the points.
// The values include conjugates, which no constant of the prime field tells apart.
func findsPlanted[E any](t *testing.T, k field.Field[E]) {
	ctx, random := context.Background(), rand.New(rand.NewPCG(1, 1))
	finite, _ := builtin.AsFinite(k)
	values := []E{k.Zero()}
	for range 4 {
		n := new(big.Int).Lsh(big.NewInt(random.Int64()), 200)
		a, conjugate := finite.Element(n.Mod(n.Add(n, big.NewInt(random.Int64())), finite.Size)), k.One()
		for bit := k.Characteristic().BitLen() - 1; bit >= 0; bit-- {
			if conjugate = k.Mul(conjugate, conjugate); k.Characteristic().Bit(bit) == 1 {
				conjugate = k.Mul(conjugate, a)
			}
		}
		values = append(values, a, conjugate)
	}
	compare := func(p, q []E) int {
		return slices.CompareFunc(p, q, func(a, b E) int { return finite.Number(a).Cmp(finite.Number(b)) })
	}
	var planted [][]E
	for range 14 {
		planted = append(planted, []E{values[random.IntN(len(values))], values[random.IntN(len(values))]})
	}
	slices.SortFunc(planted, compare)
	planted = slices.CompactFunc(planted, func(p, q []E) bool { return compare(p, q) == 0 })
	found := fixture.Must(solve.OverFiniteField(ctx, fixture.Must(algo.FromPoints(ctx, fixture.Ring(k, "x y"), planted))))
	require.Len(t, found, len(planted), "%v", k)
	for i, p := range found {
		require.True(t, compare(planted[i], p.Coordinates) == 0 && p.Multiplicity == 1, "%v", k)
	}
}

func TestPointsOverEveryFiniteField(t *testing.T) {
	for _, size := range [][2]int{{2, 2}, {2, 8}, {2, 64}, {3, 2}, {3, 5}, {65537, 2}} {
		findsPlanted(t, fixture.Must(field.NewExtension(uint64(size[0]), size[1], "t")))
	}
	findsPlanted(t, fixture.GF(2))
	findsPlanted(t, fixture.GF(3))
	findsPlanted(t, fixture.GF(primes.Goldilocks))
	findsPlanted(t, fixture.Must(field.NewBigPrime(primes.BN254())))
	findsPlanted(t, fixture.Must(field.NewBigExtension(big.NewInt(2), 65, "")))
	findsPlanted(t, fixture.Must(field.NewBigExtension(primes.Above(40), 2, "")))
}

func TestExtensionFieldInTheOtherFunctions(t *testing.T) {
	ctx, k := context.Background(), fixture.Must(field.NewExtension(2, 2, "t"))
	b := fixture.Ideal(k, "x", "(x + t)^4*(x^2 + x + t)")
	assert.Equal(t, []solve.Point[uint64]{{Coordinates: []uint64{2}, Multiplicity: 4}}, fixture.Must(solve.OverFiniteField(ctx, b)))
	radical := fixture.Must(solve.Radical(ctx, b))
	assert.Equal(t, "T^3 + (t + 1)*T^2 + (t + 1)", fixture.Must(solve.MinimalPolynomial(ctx, radical, b.Free().Ring().Variable(0))).String())
	_, err := solve.OverPrimeField(ctx, b)
	assert.ErrorIs(t, err, solve.ErrField)
	_, err = poly.NewRing(k, "x", "t")
	assert.ErrorIs(t, err, poly.ErrInvalidRing)
}
