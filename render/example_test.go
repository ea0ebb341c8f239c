package render_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/render"
)

func ExampleLaTeX() {
	ring, _ := poly.NewRing(field.Q, "x", "λ")
	system, _ := ring.ParseList("2x - λ, λ^2 - 3")
	basis, _ := algo.IdealBasis(context.Background(), ring, system)
	if err := render.LaTeX(context.Background(), os.Stdout, basis); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {\allowdisplaybreaks
	// \begin{align*}
	// \mathcal{O} &= \{ \lambda, 1 \} \\
	// g_{1} &= x \lambda - \tfrac{3}{2} \\
	// g_{2} &= \lambda^{2} - 3 \\
	// g_{3} &= x - \tfrac{1}{2} \lambda
	// \end{align*}}
}

func ExampleSVG() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	m, _ := border.ParseOrderModule(module.FromRing(ring), "1, x, y, x^2")
	var picture strings.Builder
	if err := render.SVG(context.Background(), &picture, m); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Split(picture.String(), "\n")[1])
	// Output: <title>An order module of 4 terms in x, y, with its border and corners</title>
}
