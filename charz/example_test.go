package charz_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// prebasis216 returns the prebasis of Example 2.16.
func prebasis216() *border.Prebasis[*big.Rat] {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	free := module.NewFree(ring, 2)
	m, _ := border.ParseOrderModule(free, "x*e1, y*e1, e1, x^2*e2, x*e2, e2")
	vectors, _ := free.ParseList("[x^2-y, 1], [xy, -1], [y^2, -x], [-1, x^3], [-1, x^2y-1], [3, xy], [-x-y-1, y-1]")
	g, _ := border.NewPrebasis(free, m, vectors)
	return g
}

// Example 4.14 of the paper, on the prebasis of Example 2.16.
func ExampleCommutingMatrices() {
	result, err := charz.CommutingMatrices(context.Background(), prebasis216())
	if err != nil {
		log.Fatal(err)
	}
	d := result.Differs
	fmt.Printf("basis: %v; in row %d, column %d, XY has %s and YX has %s\n",
		result.IsBasis, d.Row+1, d.Column+1, d.Left.RatString(), d.Right.RatString())
	// Output:
	// basis: false; in row 1, column 1, XY has 0 and YX has -1
}

// Example 4.23 of the paper, on the prebasis of Example 2.16.
func ExampleBuchberger() {
	result, err := charz.Buchberger(context.Background(), prebasis216())
	if err != nil {
		log.Fatal(err)
	}
	f := result.Failure
	fmt.Printf("SV(G%d, G%d) leaves %v\n", f.I+1, f.J+1, f.Remainder)
	// Output:
	// SV(G1, G2) leaves x*e1 + y*e1 + e1 + e2
}

func ExampleVerify() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	free := module.FromRing(ring)
	m, _ := border.ParseOrderModule(free, "1, x")
	vectors, _ := free.ParseList("x^2 - 1, y - x, x*y - 1")
	g, _ := border.NewPrebasis(free, m, vectors)

	basis, err := charz.Verify(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("a basis of codimension", basis.Codimension())
	// Output:
	// a basis of codimension 2
}
