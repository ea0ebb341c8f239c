package quotient_test

import (
	"context"
	"fmt"
	"log"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
)

// Example 6.15 of the paper.
func ExampleBorderBasis() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	free := module.NewFree(ring, 2)
	relations, _ := free.ParseList("[x+y+1, -x+y]")
	q, _ := quotient.New(free, relations)

	generators, _ := free.ParseList("[-2, 3x-1], [3x+4, 2], [0, y-1], [y-1, 0]")
	basis, err := quotient.BorderBasis(context.Background(), q, generators)
	if err != nil {
		log.Fatal(err)
	}
	for _, g := range basis.Characterizing().All() {
		fmt.Println(g, "+ S")
	}
	// Output:
	// x*e1 + 4/3*e1 + 2/3*e2 + S
	// x*e2 - 2/3*e1 - 1/3*e2 + S
	// y*e1 - e1 + S
	// y*e2 - e2 + S
}

// Examples 6.2 and 6.8 of the paper: five classes need six vectors.
func ExamplePrebasis_Characterizing() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "x", "y")
	free := module.NewFree(ring, 2)
	relations, _ := free.ParseList("x*e1 - y*e2")
	q, _ := quotient.New(free, relations)

	terms, _ := border.ParseOrderModule(free, "x*e1, y*e1, e1, x*e2, e2")
	m, _ := quotient.NewOrderModule(ctx, q, terms)
	fmt.Println(len(m.Border()), "classes on the border, the first being", terms.FormatTerms(m.Border()[0]))

	vectors, _ := free.ParseList("x*y*e1 - y*e1, y^2*e1 - e1 - e2, x^2*e2 + e1, x*y*e2 - x*e1 + e2, y*e2 - e2")
	g, err := quotient.NewPrebasis(ctx, m, vectors)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("G6 =", g.Characterizing().At(5))
	// Output:
	// 5 classes on the border, the first being {x^2*e1, x*y*e2}
	// G6 = x^2*e1 - x*e1 + e2
}
