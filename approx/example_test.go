package approx_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/subideal"
)

// Ten points of a circle of radius 5, measured to two decimals.
func ExampleFromPoints() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	points := [][]float64{
		{4.98, 0.50}, {3.73, 3.33}, {1.06, 4.89}, {-2.01, 4.58}, {-4.32, 2.52},
		{-4.98, -0.50}, {-3.48, -3.59}, {-0.56, -4.97}, {2.34, -4.42}, {4.43, -2.32},
	}
	basis, err := approx.FromPoints(context.Background(), ring, points, 0.01, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis)

	_, distance, _ := basis.Relations()[0].Evaluate([]float64{3, 4.1})
	fmt.Printf("(3, 4.1) lies %.2f off\n", distance)
	// Output:
	// {1, y, x, y^2, x*y}
	// x^2 - 0.000057*x*y + 1.000716*y^2 + 0.000096*x - 0.001189*y - 25.02899  (distance 0.0016)
	// (3, 4.1) lies 0.08 off
}

// Nothing flows through a valve that is shut, so a model must lie in ⟨opening, flow⟩.
func ExampleFromPointsWithin() {
	ring, _ := poly.NewRing(field.Q, "opening", "flow")
	generators, _ := ring.ParseList("opening, flow")
	j, _ := subideal.New(ring, generators)
	points := [][]float64{{1, 2.01}, {2, 3.98}, {3, 6.02}, {4, 7.99}}

	basis, err := approx.FromPointsWithin(context.Background(), j, points, 0.05, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis.Relations())
	// Output:
	// [opening - 0.50008*flow]
}

// Six measurements of three points.
func ExampleBasis_MultiplicationMatrix() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "x", "y")
	points := [][]float64{{1.01, 0}, {0.99, 0.01}, {2, 3.01}, {2.01, 2.99}, {4, 1}, {3.99, 1.01}}
	basis, _ := approx.FromPoints(ctx, ring, points, 0.05, 0)

	m, err := basis.MultiplicationMatrix(ctx, 0)
	if err != nil {
		log.Fatal(err)
	}
	var eigen mat.Eigen
	eigen.Factorize(m, mat.EigenNone)
	var xs []float64
	for _, value := range eigen.Values(nil) {
		xs = append(xs, real(value))
	}
	slices.Sort(xs)
	fmt.Printf("%v: x is near %.1f\n", basis.OrderModule(), xs)
	// Output:
	// {1, y, x}: x is near [1.0 2.0 4.0]
}

// Where a line meets a circle.
func ExampleParse() {
	ctx := context.Background()
	solver, err := approx.Parse(ctx, `
		x^2 + y^2 = r^2, y = m*x + c
		parameters: r, m, c`)
	if err != nil {
		log.Fatal(err)
	}
	solutions, err := solver.Real(ctx, []float64{5, 1, 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range solutions {
		fmt.Printf("%v = %.6g\n", solver.Variables(), s.Coordinates)
	}
	// Output:
	// [x y] = [-4 -3]
	// [x y] = [3 4]
}

// A workspace solves many instances in the same memory. A degenerate one does not stop the others.
func ExampleWorkspace() {
	ctx := context.Background()
	ring, _ := poly.NewRing(field.Q, "x", "a", "b")
	equations, _ := ring.ParseList("a*x^2 + 2*x + b")
	solver, err := approx.NewSolver(ctx, ring, equations, []string{"a", "b"})
	if err != nil {
		log.Fatal(err)
	}
	w := solver.NewWorkspace()
	for _, values := range [][]float64{{1, -3}, {0, 1}, {1, 5}} {
		solutions, err := w.Complex(ctx, values)
		if errors.Is(err, approx.ErrDegenerate) {
			fmt.Println(values, "is degenerate")
		}
		for _, s := range solutions {
			fmt.Printf("%v has %.3g\n", values, s.Coordinates[0])
		}
	}
	// Output:
	// [1 -3] has (-3+0i)
	// [1 -3] has (1+0i)
	// [0 1] is degenerate
	// [1 5] has (-1-2i)
	// [1 5] has (-1+2i)
}
