package divide_test

import (
	"context"
	"fmt"
	"log"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/divide"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// Example 2.16 of the paper, step by step.
func ExampleDivide() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	free := module.NewFree(ring, 2)
	m, _ := border.ParseOrderModule(free, "x*e1, y*e1, e1, x^2*e2, x*e2, e2")
	vectors, _ := free.ParseList("[x^2-y, 1], [xy, -1], [y^2, -x], [-1, x^3], [-1, x^2y-1], [3, xy], [-x-y-1, y-1]")
	g, err := border.NewPrebasis(free, m, vectors)
	if err != nil {
		log.Fatal(err)
	}

	v, _ := free.Parse("[x^3 + xy, x^3y]")
	result, err := divide.Divide(context.Background(), g, v)
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range result.Steps {
		v, _ = divide.Apply(g, v, step)
		fmt.Printf("G%d removes %s and leaves %v\n", step.Rule+1, free.FormatTerm(step.Term), v.Entries())
	}
	fmt.Println("quotients:", result.Quotients)
	fmt.Println("remainder:", result.Remainder)
	// Output:
	// G4 removes x^3*y*e2 and leaves [x^3 + x*y + y 0]
	// G1 removes x^3*e1 and leaves [2*x*y + y -x]
	// G2 removes x*y*e1 and leaves [y -x + 2]
	// quotients: [x 2 0 y 0 0 0]
	// remainder: -x*e2 + y*e1 + 2*e2
}
