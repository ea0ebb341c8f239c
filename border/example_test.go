package border_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// Example 2.6 of the paper.
func ExampleOrderModule() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	m, err := border.ParseOrderModule(module.NewFree(ring, 2), "x*e1, y*e1, e1, x^2*e2, x*e2, e2")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("border: ", m.FormatTerms(m.Border()))
	fmt.Println("corners:", m.FormatTerms(m.Corners()))
	// Output:
	// border:  {x^3*e2, x^2*y*e2, x^2*e1, x*y*e1, x*y*e2, y^2*e1, y*e2}
	// corners: {x^3*e2, x^2*e1, x*y*e1, y^2*e1, y*e2}
}

// Computing in Q(√2, √3).
func ExampleBasis_NormalFormPoly() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "a", "b")
	generators, _ := ring.ParseList("a^2 - 2, b^2 - 3")
	basis, err := algo.IdealBasis(ctx, ring, generators)
	if err != nil {
		log.Fatal(err)
	}
	p, _ := ring.Parse("(a + b)^3")
	fmt.Println(basis.NormalFormPoly(ctx, p))
	// Output:
	// 11*a + 9*b <nil>
}

func ExampleBasis_WriteJSON() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "x")
	generators, _ := ring.ParseList("3x - 1")
	basis, err := algo.IdealBasis(ctx, ring, generators)
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := basis.WriteJSON(ctx, &file); err != nil {
		log.Fatal(err)
	}
	fmt.Print(file.String())
	fmt.Println(border.ReadJSON(ctx, field.Q, &file))
	// Output:
	// {"format": 1, "variables": ["x"], "characteristic": "0", "rank": 1, "ordering": "degrevlex",
	//  "terms": [
	//   {"exponents": [0], "position": 1}],
	//  "basis": [
	//   {"border": {"exponents": [1], "position": 1}, "indices": [0], "coefficients": ["1/3"]}]}
	// x - 1/3 <nil>
}
