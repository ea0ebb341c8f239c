package roots

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/work"
)

// withRoots returns lead·Π (t − root), for roots that come with their conjugates.
func withRoots(lead *big.Rat, roots []exact) (coefficients []*big.Rat) {
	product := []exact{{lead, new(big.Rat)}}
	for _, root := range roots {
		product = append([]exact{fraction(0, 0, 1)}, product...)
		for i, c := range product[1:] {
			product[i] = product[i].sub(c.mul(root))
		}
	}
	for _, c := range product {
		coefficients = append(coefficients, c.re)
	}
	return coefficients
}

// randomRoots returns roots with their conjugates, now and then in a cluster.
func randomRoots(random *rand.Rand) (roots []exact) {
	var z exact
	for i := range 1 + random.IntN(5) {
		if i > 0 && random.IntN(3) == 0 {
			z = z.mul(fraction(1<<30+1, 0, 1<<30))
		} else {
			z = randomExact(random, 8)
		}
		roots = append(roots, z)
		if z.im.Sign() != 0 {
			roots = append(roots, z.conjugate())
		}
	}
	return roots
}

// requireIsolated checks that each ball holds one root, and each root has one ball.
func requireIsolated(t *testing.T, balls []Ball, roots []exact) {
	t.Helper()
	require.Len(t, balls, len(roots))
	taken := map[int]bool{}
	for _, b := range balls {
		var inside []int
		for i, root := range roots {
			if holds(b, root) {
				inside = append(inside, i)
			}
		}
		require.Len(t, inside, 1, "roots in the ball around %v", b.rough)
		taken[inside[0]] = true
	}
	require.Len(t, taken, len(roots))
}

func TestIsolateAndRefineKnownRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for trial := range 40 {
		roots := randomRoots(random)
		if trial%4 == 0 {
			roots = append(roots, fraction(0, 0, 1))
		}
		s, err := Isolate(testrun.New(context.Background()), polyOf(withRoots(randomExact(random, 30).re, roots)))
		require.NoError(t, err)
		requireIsolated(t, s.Balls, roots)
		var leading []int
		for i, b := range s.Balls {
			root := roots[slices.IndexFunc(roots, func(z exact) bool { return holds(b, z) })]
			require.True(t, holds(s.Balls[s.Conjugates[i]], root.conjugate()))
			if s.Conjugates[i] >= i {
				leading = append(leading, i)
			}
		}
		for _, precision := range []uint{128, 600} {
			require.NoError(t, s.Refine(leading, precision))
			requireIsolated(t, s.Balls, roots)
			for _, b := range s.Balls {
				require.Less(t, b.Radius, max(b.Size(), 0)+1-float64(precision))
			}
		}
	}
}

// Its terms cancel in some hundred bits, but its roots are far apart.
func TestWilkinsonNeedsOnlyTheSecularForm(t *testing.T) {
	var roots []exact
	for i := range int64(60) {
		roots = append(roots, fraction(i+1, 0, 3))
	}
	run := testrun.New(context.Background(), func(s *work.Settings) { s.Limits.NumberBits = 100 })
	s, err := Isolate(run, polyOf(withRoots(big.NewRat(1, 1), roots)))
	require.NoError(t, err)
	requireIsolated(t, s.Balls, roots)
}

// Once the iteration has converged, the bound on the rounding makes the disks
// far wider than they need be. Points that are off by a known amount leave no
// such slack.
func TestEncloseProvesRoughPoints(t *testing.T) {
	const precision = 512
	random := rand.New(rand.NewPCG(7, 7))
	proved, refused := 0, 0
	for range 150 {
		roots := randomRoots(random)
		s, offset := &Isolator{run: testrun.New(context.Background())}, powerOfTwo(-float64(random.IntN(50)))
		for _, root := range roots {
			point := root.add(root.mul(offset).mul(randomExact(random, 2)))
			s.points = append(s.points, newBall(point.rounded(precision), 0))
		}
		s.p = polyOf(withRoots(randomExact(random, 30).re, roots))
		small, err := s.enclose(precision)
		require.NoError(t, err)
		if !small {
			refused++
			continue
		}
		proved++
		requireIsolated(t, s.Balls, roots)

		// So does the first ball of Newton's method, which is still around the point.
		s.derivative = s.p.Derivative()
		for i, b := range s.Balls {
			s.Balls[i] = s.newton(i, b.Radius-0.01)
		}
		requireIsolated(t, s.Balls, roots)
	}
	assert.Greater(t, proved, 50)
	assert.Greater(t, refused, 10)
}

// The bound of Newton's method holds only near the root's own point. Here it starts at
// the other root, where the value is as small.
func TestNewtonProvesNoOtherRoot(t *testing.T) {
	roots := []exact{fraction(1, 0, 1), fraction(2, 0, 1)}
	s, err := Isolate(testrun.New(context.Background()), polyOf(withRoots(big.NewRat(1, 1), roots)))
	require.NoError(t, err)
	i := slices.IndexFunc(s.Balls, func(b Ball) bool { return holds(b, roots[0]) })
	s.Balls[i] = newBall(roots[1].rounded(64), 1)
	assert.True(t, holds(s.newton(i, -100), roots[0]))
}
