// Camera finds how a calibrated camera moved between two pictures, from five
// points that show in both.
//
// A point at p in the first camera's frame is at R·p + t in the second's. Its two
// rays then satisfy secondᵀ·E·first = 0 for the essential matrix E = [t]×·R. Five
// points leave E = x·A + y·B + z·C + D, and ten cubics in x, y and z say that such
// a matrix is essential. That is one family, with the entries of A to D as its
// parameters. It is learned once, and then solved for any five points.
//
// Five points allow up to ten motions, and further points choose among them. With
// false matches, repeat this on random fives and keep the motion that most agree with.
package main

import (
	"context"
	"fmt"
	"log"
	"math"
)

// A match is the rays to one point. For a pixel (u, v), the ray is
// ((u − cu)/f, (v − cv)/f, 1), with the centre c and the focal length f in pixels.
type match struct{ first, second vector }

// The camera turned by 10° about (2, 6, 3)/7, and moved along (0.8, −0.36, 0.48).
// The rays are rounded to five decimals.
var matches = []match{
	{vector{-0.37500, 0.25000, 1}, vector{-0.03123, 0.07281, 1}},
	{vector{0.22222, 0.28889, 1}, vector{0.48924, 0.16803, 1}},
	{vector{-0.40000, -0.24000, 1}, vector{-0.05912, -0.34214, 1}},
	{vector{0.11429, -0.28571, 1}, vector{0.46894, -0.38686, 1}},
	{vector{0.30000, -0.08000, 1}, vector{0.59142, -0.16643, 1}},
	{vector{-0.05000, 0.03333, 1}, vector{0.21580, -0.06941, 1}},
	{vector{-0.28571, 0.17143, 1}, vector{0.07263, 0.00129, 1}},
}

func main() {
	ctx := context.Background()
	solver, err := fivePointSolver(ctx)
	if err != nil {
		log.Fatal(err)
	}
	motions, err := motionsOf(ctx, solver.NewWorkspace(), [5]match(matches))
	if err != nil { // for approx.ErrDegenerate, take five other points
		log.Fatal(err)
	}
	if len(motions) == 0 {
		log.Fatal("no motion puts the five points in front of both cameras")
	}

	best := motions[0]
	for _, m := range motions {
		if m.misfit(matches[5:]) < best.misfit(matches[5:]) {
			best = m
		}
	}
	r := best.rotation
	angle := math.Acos(min(1, (r[0][0]+r[1][1]+r[2][2]-1)/2))
	axis := vector{r[2][1] - r[1][2], r[0][2] - r[2][0], r[1][0] - r[0][1]}.unit()
	fmt.Printf("five points allow %d motions\n", len(motions))
	fmt.Printf("the others choose a turn by %.1f° about %.2f\n", angle*180/math.Pi, axis)
	fmt.Printf("and a move along %.2f\n", best.direction)
}
