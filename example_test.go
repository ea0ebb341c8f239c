package borderbasis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/solve"
)

// Where a circle meets a hyperbola.
func Example() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "x", "y")
	system, _ := ring.ParseList("x^2 + y^2 - 5, x*y - 2")

	basis, err := algo.IdealBasis(ctx, ring, system)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis.OrderModule())

	solutions, err := solve.OverQ(ctx, basis, 20)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range solutions {
		fmt.Println(s.Coordinates)
	}
	// Output:
	// {y^2, x, y, 1}
	// [-2 -1]
	// [-1 -2]
	// [1 2]
	// [2 1]
}
