package algo_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/groebner"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/subideal"
)

func TestKnownGroebnerBases(t *testing.T) {
	for _, c := range []struct {
		rank             int
		ordering         order.Ordering
		generators, want string
		dimension        int
	}{
		{0, nil, "", "", -1},
		{1, nil, "0", "", 3},
		{1, nil, "xy - 1, x", "e1", -1},
		{1, order.DegLex, "2y - 2x^2, z - x^3", "x*z*e1 - y^2*e1,\nx*y*e1 - z*e1,\nx^2*e1 - y*e1,\ny^3*e1 - z^2*e1", 1},
		{1, order.Lex, "x - y^2, z", "z*e1,\nx*e1 - y^2*e1", 1},
		{1, order.Lex, "x - y^2, x^2 - 2, z", "z*e1,\ny^4*e1 - 2*e1,\nx*e1 - y^2*e1", 0},
		{1, order.Lex, "x^100000, y^100000, z", "z*e1,\ny^100000*e1,\nx^100000*e1", 0},
		{2, nil, "[x, 1], [y, 0]", "y*e2,\ny*e1,\nx*e1 + e2", 2},
	} {
		free := module.NewFree(fixture.Ring(field.Q, "x y z"), c.rank)
		g := fixture.Must(algo.Groebner(ctx, free, fixture.Must(free.ParseList(c.generators)), border.WithOrdering(c.ordering)))
		assert.Equal(t, c.want, g.String())
		assert.Equal(t, c.dimension, fixture.Must(g.Dimension(ctx)), c.generators)
		for _, v := range fixture.Must(free.ParseList(c.generators)) {
			assert.True(t, fixture.Must(g.Contains(ctx, v)), c.generators)
		}
	}
}

// These systems are large enough for falls that remove corners, for keys of
// several words, and for the engine to change its way between rounds.
func TestAllPathsReachThePlainBasis(t *testing.T) {
	for _, name := range []string{"cyclic 5", "reimer 4", "eco 6", "noon 4", "box 70", "midpoints 7", "pencil 2 3 2"} {
		free, generators := fixture.System(fixture.GF(32003), fixture.Must(families.Named(name)))
		for _, given := range [][]module.Vector[uint64]{generators, generators[1:]} {
			plain := fixture.Must(groebner.New(testrun.New(ctx), free, given))
			for i, path := range fixture.Paths() {
				g := fixture.Must(algo.Groebner(ctx, free, given, path))
				require.Equal(t, plain.Leads(), g.Corners(), "%s on path %d", name, i)
				for j, v := range g.Vectors() {
					lead := free.Term(g.Corners()[j])
					require.True(t, lead.Sub(v).Equal(fixture.Must(plain.NormalForm(testrun.New(ctx), lead))), "%s on path %d", name, i)
				}
			}
		}
	}
}

// The triangle of these powers would hold all terms in x, y and z below them.
func TestHighPowersAreClimbed(t *testing.T) {
	ring := fixture.Ring(fixture.GF(32003), "a b c d x y z").WithLimits(poly.Limits{MemoryBytes: 64 << 20})
	dense := "(x+2y+3z+1)^2 - x, (x-y+5z)^2 - y - 2, (3x+y-z-1)^2 - 7z"
	g := fixture.Must(algo.IdealGroebner(ctx, ring, fixture.Must(ring.ParseList(dense+", a - x^400*y^400*z^400"))))
	assert.Equal(t, 3, fixture.Must(g.Dimension(ctx)))
	assert.True(t, fixture.Must(g.ContainsPoly(ctx, fixture.Must(ring.Parse("b*a^2 - b*(x*y*z)^800")))))
}

// The basis is y and x^72, by many falls, and the cofactors of y are huge. Singular finds
// three short syzygies.
func TestSyzygiesStayShortAfterFalls(t *testing.T) {
	ring := fixture.Ring(fixture.GF(32003), "x y").WithLimits(poly.Limits{MemoryBytes: 8 << 20})
	generators := fixture.Must(ring.ParseList("3y + 2x^37*y, 5y^35 + 4x^61*y + 2x*y^12, x^72, y^70 + 4y"))
	syzygies := fixture.Must(algo.IdealSyzygies(ctx, ring, generators))
	assert.Less(t, len(fmt.Sprint(syzygies)), 1000)
}

func TestCofactorsOfAVectorOutside(t *testing.T) {
	ring := fixture.Ring(field.Q, "x y")
	_, err := algo.IdealCofactors(ctx, ring, fixture.Must(ring.ParseList("x^2, 0, y")), fixture.Must(ring.Parse("x^3 + x + y")))
	assert.ErrorIs(t, err, algo.ErrNotMember)
	assert.ErrorContains(t, err, "remainder x")
	_, err = algo.IdealCofactors(ctx, ring, nil, fixture.Must(ring.Parse("x")))
	assert.ErrorIs(t, err, algo.ErrNotMember)
	assert.Empty(t, fixture.Must(algo.IdealCofactors(ctx, ring, nil, ring.Zero())))
	assert.Equal(t, "[e2]", fmt.Sprint(fixture.Must(algo.IdealSyzygies(ctx, ring, fixture.Must(ring.ParseList("x, 0"))))))
}

// The two generators are equal modulo all the primes that come first. Each result
// is wrong without a proof, and right with one, even if the wrong one was kept.
func TestProofsOfGroebnerBases(t *testing.T) {
	primes, product := somePrimes(40)
	ring := fixture.Ring(field.Q, "u v")
	free := module.FromRing(ring)
	polys := fixture.Must(ring.ParseList(strings.ReplaceAll("u + v, u + (1 + N)v", "N", product.String())))
	vectors, u := fixture.Must(free.FromPolys(polys)), fixture.Must(free.Parse("u"))
	q, j := fixture.Must(quotient.New(free, vectors)), fixture.Must(subideal.New(ring, polys))
	first := fixture.Must(algo.Groebner(ctx, free, vectors[:1]))
	for name, right := range map[string]func(...border.Option) bool{
		"basis":  func(o ...border.Option) bool { return fixture.Must(algo.Groebner(ctx, free, vectors, o...)).Len() == 2 },
		"member": func(o ...border.Option) bool { return !fixture.Must(first.Contains(ctx, vectors[1], o...)) },
		"syzygies": func(o ...border.Option) bool {
			return fixture.Must(algo.Syzygies(ctx, free, vectors, o...))[0].Degree() == 1
		},
		"class":    func(o ...border.Option) bool { return fixture.Must(q.Representative(ctx, u, o...)).IsZero() },
		"subideal": func(o ...border.Option) bool { return fixture.Must(j.Syzygies(ctx, o...))[0].Degree() == 1 },
		"cofactors": func(o ...border.Option) bool {
			_, err := algo.Cofactors(ctx, free, vectors, u, o...)
			return err == nil
		},
	} {
		option, _ := withPrimes(primes...)
		assert.False(t, right(option), name)
		option, _ = withPrimes(primes...)
		assert.True(t, right(option, border.WithProof()), name)
	}
}
