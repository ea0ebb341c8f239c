package roots

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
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

func TestRefineIsolatesKnownRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range 40 {
		roots := randomRoots(random)
		s := NewIsolator(testrun.New(context.Background()), withRoots(randomExact(random, 30).re, roots))
		for _, precision := range []uint{64, 128, 512} {
			balls, err := s.Refine(precision)
			require.NoError(t, err)
			if balls != nil || precision == 512 {
				requireIsolated(t, balls, roots)
			}
		}
	}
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
		balls, err := s.enclose(NewPoly(withRoots(randomExact(random, 30).re, roots), precision))
		require.NoError(t, err)
		if balls == nil {
			refused++
			continue
		}
		proved++
		requireIsolated(t, balls, roots)
	}
	assert.Greater(t, proved, 50)
	assert.Greater(t, refused, 10)
}
