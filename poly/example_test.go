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

func ExamplePoly_Derivative() {
	ring, _ := poly.NewRing(field.Q, "x0", "x1")
	p := ring.Variable(0).Mul(ring.Variable(1).Add(ring.Int(-3))).Mul(ring.Variable(1))
	leading, _, _ := p.Derivative(0).Leading(nil)
	fmt.Println(p.Derivative(0), "is led by", ring.FormatTerm(leading))
	// Output: x1^2 - 3*x1 is led by x1^2
}

func ExamplePoly_Substitute() {
	plane, _ := poly.NewRing(field.Q, "x", "y")
	line, _ := poly.NewRing(field.Q, "t")
	circle, _ := plane.Parse("x^2 + y^2 - 1")
	chord, _ := line.ParseList("1 - t, t/2")
	fmt.Println(circle.Substitute(chord))
	// Output: 5/4*t^2 - 2*t <nil>
}
