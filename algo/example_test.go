package algo_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

// Example 5.4 of the paper.
func ExampleBorderBasis() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	free := module.NewFree(ring, 2)
	generators, _ := free.ParseList("[-2, 3x-1], [3x+4, 2], [0, y-1], [y-1, 0], [x+y+1, -x+y]")

	basis, err := algo.BorderBasis(context.Background(), free, generators)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis.OrderModule())
	for _, g := range basis.All() {
		fmt.Println(g)
	}
	// Output:
	// {e1, e2}
	// x*e1 + 4/3*e1 + 2/3*e2
	// x*e2 - 2/3*e1 - 1/3*e2
	// y*e1 - e1
	// y*e2 - e2
}

func ExampleIdealBasis() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	generators, _ := ring.ParseList("x^2 + y^2 - 5, x*y - 2")

	basis, err := algo.IdealBasis(context.Background(), ring, generators, border.WithOrdering(order.Lex))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis.OrderModule())
	fmt.Println(basis.GroebnerPolys())
	// Output:
	// {y^3, y^2, y, 1}
	// [1/2*y^3 + x - 5/2*y y^4 - 5*y^2 + 4] <nil>
}

func ExampleInfiniteError() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	circle, _ := ring.ParseList("x^2 + y^2 - 1")

	_, err := algo.IdealBasis(context.Background(), ring, circle)
	var infinite *algo.InfiniteError
	if errors.As(err, &infinite) {
		fmt.Println("dimension", infinite.Dimension)
	}
	// Output:
	// dimension 1
}

// Two symmetric conics. No term ordering gives the symmetric order ideal
// {1, x, y, xy}, since xy would have to lie below both x² and y².
func ExampleForOrderModule() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "x", "y")
	conics, _ := ring.ParseList("x^2 + x*y/4 - 1, y^2 + x*y/4 - 1")
	basis, _ := algo.IdealBasis(ctx, ring, conics)
	fmt.Println(basis.OrderModule())

	square, _ := border.ParseOrderModule(basis.Free(), "1, x, y, x*y")
	basis, err := algo.ForOrderModule(ctx, basis, square)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis)
	// Output:
	// {y^2, x, y, 1}
	// x^2*y + 4/15*x - 16/15*y,
	// x*y^2 - 16/15*x + 4/15*y,
	// x^2 + 1/4*x*y - 1,
	// 1/4*x*y + y^2 - 1
}

func ExampleFromPoints() {
	k, _ := field.NewPrime(7)
	ring, _ := poly.NewRing(k, "x", "y")
	basis, err := algo.FromPoints(context.Background(), ring, [][]uint64{{0, 0}, {1, 0}, {0, 1}, {0, 0}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis.OrderModule())
	fmt.Println(basis.Polys())
	// Output:
	// {x, y, 1}
	// [x^2 + 6*x x*y y^2 + 6*y] <nil>
}

// The twisted cubic is a curve, so it has a Gröbner basis but no border basis.
func ExampleIdealGroebner() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "x", "y", "z")
	curve, _ := ring.ParseList("y - x^2, z - x^3")
	g, _ := algo.IdealGroebner(ctx, ring, curve)
	fmt.Println(g)

	p, _ := ring.Parse("y^3 - z^2")
	dimension, _ := g.Dimension(ctx)
	member, _ := g.ContainsPoly(ctx, p)
	fmt.Println(dimension, member)
	// Output:
	// y^2 - x*z,
	// x*y - z,
	// x^2 - y
	// 1 true
}

func ExampleIdealSyzygies() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	generators, _ := ring.ParseList("x^2, x*y, y^2")
	syzygies, _ := algo.IdealSyzygies(context.Background(), ring, generators)
	fmt.Println(syzygies)
	// Output: [x*e3 - y*e2 x*e2 - y*e1]
}

// A system has no solution if 1 is a combination of its equations.
func ExampleIdealCofactors() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	generators, _ := ring.ParseList("x*y - 1, x^2")
	cofactors, _ := algo.IdealCofactors(context.Background(), ring, generators, ring.Int(1))
	fmt.Println(cofactors[0], "and", cofactors[1])
	// Output: -x*y - 1 and y^2
}
