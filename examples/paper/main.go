// Paper goes through the examples of Kriegl's "Module Border Bases" in their order.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"
	"strings"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/divide"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/subideal"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

var (
	ctx  = context.Background()
	ring = must(poly.NewRing(field.Q, "x", "y"))
	free = module.NewFree(ring, 2)
)

func vectors(text string) []module.Vector[*big.Rat] { return must(free.ParseList(text)) }

func main() {
	characterize(borders())
	compute()
	quotients()
	subideals()
}

// borders is Section 2.
func borders() *border.Prebasis[*big.Rat] {
	m := must(border.ParseOrderModule(free, "x*e1, y*e1, e1, x^2*e2, x*e2, e2"))
	fmt.Println("2.6   border", m.FormatTerms(m.Border()))
	fmt.Println("      second border", m.FormatTerms(must(m.KthBorder(ctx, 2))))
	fmt.Println("2.11  index", must(border.VectorIndex(m, vectors("[x, x^2y^2]")[0])))

	g := must(border.NewPrebasis(free, m, vectors("[x^2-y, 1], [xy, -1], [y^2, -x], [-1, x^3], [-1, x^2y-1], [3, xy], [-x-y-1, y-1]")))
	division := must(divide.Divide(ctx, g, vectors("[x^3 + xy, x^3y]")[0]))
	fmt.Println("2.16  quotients", division.Quotients, "remainder", division.Remainder)
	return g
}

// characterize is Section 4.
func characterize(g *border.Prebasis[*big.Rat]) {
	for variable, name := range []string{"X", "Y"} {
		fmt.Println("4.10 ", name, strings.ReplaceAll(fmt.Sprint(must(g.MultiplicationMatrix(ctx, variable))), "/1", ""))
	}
	fmt.Println("4.14  XY = YX:", must(charz.CommutingMatrices(ctx, g)).IsBasis)
	for n := range g.OrderModule().Neighbors() {
		fmt.Printf("4.17  b%d and b%d, next door: %v\n", n.I+1, n.J+1, n.NextDoor())
	}
	fmt.Println("4.23  SV(G1, G2) leaves", must(divide.NormalRemainder(ctx, g, charz.SVector(g, 0, 1))))
}

// compute is Section 5.
func compute() {
	basis := must(algo.ModuleBB(ctx, free, vectors("[-2, 3x-1], [3x+4, 2], [0, y-1], [y-1, 0], [x+y+1, -x+y]")))
	fmt.Println("5.4  ", basis.OrderModule(), must(basis.GroebnerBasis()))
	basis = must(algo.ModuleBB(ctx, free, vectors("e1 - e2, x*e2, y*e2")))
	fmt.Println("5.5   the first order ideal is", basis.OrderModule().Ideal(0))
}

// quotients is Section 6.
func quotients() {
	q := must(quotient.New(free, vectors("x*e1 - y*e2")))
	image := func(terms string) *quotient.OrderModule[*big.Rat] {
		return must(quotient.NewOrderModule(ctx, q, must(border.ParseOrderModule(free, terms))))
	}
	m := image("x*e1, y*e1, e1, x*e2, e2")
	fmt.Println("6.2  ", m.Len(), "classes, and", len(m.Border()), "on the border")
	g := must(quotient.NewPrebasis(ctx, m, vectors("[xy-y, 0], [y^2-1, -1], [1, x^2], [-x, xy+1], [0, y-1]")))
	fmt.Println("6.8   G6 =", g.Characterizing().At(5))

	s := must(quotient.New(free, vectors("[x+y+1, -x+y]")))
	units := must(quotient.NewOrderModule(ctx, s, must(border.ParseOrderModule(free, "e1, e2"))))
	g = must(quotient.NewPrebasis(ctx, units, vectors("[x + 4/3, 2/3], [-2/3, x - 1/3], [y-1, 0], [0, y-1]")))
	fmt.Println("6.11  a basis:", must(quotient.Test(ctx, g, charz.ByBuchberger)).IsBasis)

	_, err := image("x^2*e1, x*e1, e1, y^2*e2, y*e2, e2").Characterizing(ctx)
	fmt.Println("6.12  no characterizing order module:", errors.Is(err, quotient.ErrNoCharacterizing))

	basis := must(quotient.BorderBasis(ctx, s, vectors("[-2, 3x-1], [3x+4, 2], [0, y-1], [y-1, 0]")))
	fmt.Println("6.15 ", must(basis.Prebasis(ctx)).Vectors())
}

// subideals is Section 7.
func subideals() {
	j := must(subideal.New(ring, must(ring.ParseList("x - y, x + y + 1"))))
	fmt.Println("7.5   syzygy", must(j.Syzygies(ctx))[0].Entries())
	basis := must(subideal.BorderBasis(ctx, j, must(ring.ParseList("x^2 + xy, y - 1"))))
	for k, g := range basis.All() {
		fmt.Println("     ", basis.Characterizing().At(k), "↦", g)
	}
}
