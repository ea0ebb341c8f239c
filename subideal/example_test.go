package subideal_test

import (
	"context"
	"fmt"
	"log"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/subideal"
)

// Example 7.5 of the paper.
func ExampleBorderBasis() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	f, _ := ring.ParseList("x - y, x + y + 1")
	j, _ := subideal.New(ring, f)

	i, _ := ring.ParseList("x^2 + x*y, y - 1")
	basis, err := subideal.BorderBasis(context.Background(), j, i)
	if err != nil {
		log.Fatal(err)
	}
	for k, g := range basis.All() {
		fmt.Println(basis.Characterizing().At(k), "↦", g)
	}
	// Output:
	// x*e1 + 4/3*e1 + 2/3*e2 ↦ x^2 - x*y + 2*x - 2/3*y + 2/3
	// x*e2 - 2/3*e1 - 1/3*e2 ↦ x^2 + x*y + 1/3*y - 1/3
	// y*e1 - e1 ↦ x*y - y^2 - x + y
	// y*e2 - e2 ↦ x*y + y^2 - x - 1
}
