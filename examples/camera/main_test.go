package main

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/approx"
)

func Example() {
	main()
	// Output:
	// five points allow 3 motions
	// the others choose a turn by 10.0° about [0.29 0.86 0.43]
	// and a move along [0.80 -0.36 0.48]
}

func TestFindsAPlantedMotion(t *testing.T) {
	ctx, random := context.Background(), rand.New(rand.NewPCG(1, 1))
	solver, err := fivePointSolver(ctx)
	require.NoError(t, err)
	draw := func() vector { return vector{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()} }
	near := func(a, b vector) bool { return math.Abs(a[0]-b[0])+math.Abs(a[1]-b[1])+math.Abs(a[2]-b[2]) < 1e-6 }
	w := solver.NewWorkspace()
	for i := range 200 {
		forward := draw().plus(vector{0, 0, 4}).unit()
		right := draw().cross(forward).unit()
		want := motion{matrix{right, forward.cross(right), forward}, draw().unit()}
		if i < 3 { // straight along an axis
			want = motion{rotation: matrix{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}
			want.direction[i] = 1
		}
		var five [5]match
		for k := range five {
			p := draw().plus(vector{0, 0, 6})
			five[k] = match{p, want.rotation.apply(p).plus(want.direction)}
		}
		motions, err := motionsOf(ctx, w, five)
		require.NoError(t, err)
		assert.True(t, slices.ContainsFunc(motions, func(m motion) bool {
			return near(m.direction, want.direction) && near(m.rotation[0], want.rotation[0]) && near(m.rotation[2], want.rotation[2])
		}), "%v is not among %v", want, motions)

		five[4] = five[0]
		_, err = motionsOf(ctx, w, five)
		assert.ErrorIs(t, err, approx.ErrDegenerate)
	}
}
