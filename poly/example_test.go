package poly_test

import (
	"errors"
	"fmt"
	"log"
	"math/big"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/poly"
)

func Example() {
	ring, err := poly.NewRing(field.Q, "x", "y")
	if err != nil {
		log.Fatal(err)
	}
	p, err := ring.Parse("(x + y/2)^2 - 0.25")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p)
	fmt.Println(p.Mul(ring.Variable(0)).Degree())
	fmt.Println(p.Evaluate([]*big.Rat{big.NewRat(1, 1), big.NewRat(2, 1)}))
	// Output:
	// x^2 + x*y + 1/4*y^2 - 1/4
	// 3
	// 15/4 <nil>
}

func ExampleRing_Parse_ambiguous() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	_, err := ring.Parse("y + x2")
	var syntax *poly.SyntaxError
	if errors.As(err, &syntax) {
		fmt.Println("column", syntax.Column, "-", syntax.Message)
	}
	// Output:
	// column 5 - unknown variable x2: write x^2 or x*2, or declare it
}
