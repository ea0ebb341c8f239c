// Arm finds all joint angles that bring the hand of a robot arm to a point.
//
// The arm turns about the vertical axis, and has a shoulder at the origin and an
// elbow. With a cosine and a sine for each joint, the hand's position is a
// polynomial. Complex solutions are poses that no real arm takes, and a double
// one is a singular pose.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/solve"
)

const upperArm, forearm = 4, 3

func main() {
	for _, target := range [][3]int{{3, 4, 2}, {2, 3, 6}, {6, 6, 1}, {0, 0, 5}} {
		fmt.Println("target", target)
		if err := reach(target); err != nil {
			log.Fatal(err)
		}
	}
}

func reach(target [3]int) error {
	ring, err := poly.NewRing(field.Q, "c1", "s1", "c2", "s2", "c3", "s3")
	if err != nil {
		return err
	}
	// The hand lies so far from the axis, and so high.
	out := fmt.Sprintf("(%d c2 + %d (c2 c3 - s2 s3))", upperArm, forearm)
	up := fmt.Sprintf("(%d s2 + %d (s2 c3 + c2 s3))", upperArm, forearm)
	equations, err := ring.ParseList(fmt.Sprintf(`
		c1^2 + s1^2 - 1, c2^2 + s2^2 - 1, c3^2 + s3^2 - 1,
		c1 * %s - %d, s1 * %s - %d, %s - %d`, out, target[0], out, target[1], up, target[2]))
	if err != nil {
		return err
	}

	ctx := context.Background()
	basis, err := algo.IdealBasis(ctx, ring, equations)
	if infinite := new(algo.InfiniteError); errors.As(err, &infinite) {
		fmt.Println("  a family of poses, of dimension", infinite.Dimension)
		return nil
	} else if err != nil {
		return err
	}
	solutions, err := solve.OverQ(ctx, basis, 10)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(solutions, solve.Solution.IsReal) {
		fmt.Printf("  out of reach: all %d solutions are complex\n", len(solutions))
	}
	for _, s := range solutions {
		if s.IsReal() {
			fmt.Printf("  base %7.2f°  shoulder %7.2f°  elbow %7.2f°  multiplicity %d\n", angle(s, 0), angle(s, 1), angle(s, 2), s.Multiplicity)
		}
	}
	return nil
}

// angle returns the angle of a joint in degrees.
func angle(s solve.Solution, joint int) float64 {
	cos, _ := s.Coordinates[2*joint].Re.Float64()
	sin, _ := s.Coordinates[2*joint+1].Re.Float64()
	return math.Atan2(sin, cos) * 180 / math.Pi
}
