package solve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/solve"
)

func ExampleParse() {
	ctx := context.Background()
	system, err := solve.Parse(ctx, "1/r + 1/s = sqrt(2), r*s = 8, r > s")
	if err != nil {
		log.Fatal(err)
	}
	solutions, err := system.Real(ctx, 6)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(system.Variables(), solutions[0].Coordinates)
	// Output: [r s] [10.5558 0.757875]
}

func ExampleReal() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	equations, _ := ring.ParseList("x^2 + y^2 - 1, y - x^2")

	solutions, err := solve.Real(context.Background(), ring, equations, 6)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range solutions {
		fmt.Println(s.Coordinates)
	}
	// Output:
	// [-0.786151 0.618034]
	// [0.786151 0.618034]
}

// The four solutions are (2/t, t) for t = ±1, ±2.
func ExampleRepresent() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	equations, _ := ring.ParseList("x^2 + y^2 - 5, x*y - 2")

	r, _ := solve.Represent(context.Background(), ring, equations)
	fmt.Printf("t = %v is a root of %v\n", r.Form, r.Eliminant)
	fmt.Printf("x = (%v)/(%v)\n", r.Numerators[0], r.Denominator)
	// Output:
	// t = y is a root of t^4 - 5*t^2 + 4
	// x = (8*t^2 - 20)/(4*t^3 - 10*t)
}

func ExampleRadical() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "x", "y")
	system, _ := ring.ParseList("x^3 - x^2, (y - x)^2")
	basis, _ := algo.IdealBasis(ctx, ring, system)

	radical, _ := solve.Radical(ctx, basis)
	fmt.Println(radical.GroebnerPolys())
	// Output: [y^2 - y x - y] <nil>
}

func ExampleOverQ() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "x", "y")
	system, _ := ring.ParseList("(x - 1/2)^2 * (x^3 - 2), y - 2x")
	basis, _ := algo.IdealBasis(ctx, ring, system)

	solutions, err := solve.OverQ(ctx, basis, 6)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range solutions {
		fmt.Printf("x = %v, y = %v, multiplicity %d\n", s.Coordinates[0], s.Coordinates[1], s.Multiplicity)
	}
	// Output:
	// x = 1/2, y = 1, multiplicity 2
	// x = 1.25992, y = 2.51984, multiplicity 1
	// x = -0.629961 - 1.09112i, y = -1.25992 - 2.18225i, multiplicity 1
	// x = -0.629961 + 1.09112i, y = -1.25992 + 2.18225i, multiplicity 1
}

func ExampleOverPrimeField() {
	ctx := context.Background()
	k, _ := field.NewPrime(7)
	ring, _ := poly.NewRing(k, "u", "v")
	system, _ := ring.ParseList("u^3 - 1, v - 4")
	basis, _ := algo.IdealBasis(ctx, ring, system)

	points, err := solve.OverPrimeField(ctx, basis)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range points {
		fmt.Println(p.Coordinates)
	}
	// Output:
	// [1 4]
	// [2 4]
	// [4 4]
}

// The minimal polynomial of √2 + √3.
func ExampleMinimalPolynomial() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "a", "b")
	system, _ := ring.ParseList("a^2 - 2, b^2 - 3")
	basis, _ := algo.IdealBasis(ctx, ring, system)

	fmt.Println(solve.MinimalPolynomial(ctx, basis, ring.Variable(0).Add(ring.Variable(1))))
	// Output:
	// t^4 - 10*t^2 + 1 <nil>
}
