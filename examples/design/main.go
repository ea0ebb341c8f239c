// Design finds which effects a fractional factorial design can estimate.
//
// A model, that is an order ideal of effects, can be estimated from a design
// exactly if it is independent modulo the ideal of the design's points. The
// border basis for the model then says what every other effect is aliased with.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/poly"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	ctx := context.Background()
	ring := must(poly.NewRing(field.Q, "A", "B", "C", "D", "E"))

	// A quarter of the 32 runs in five factors at two levels: D = AB and E = AC.
	var runs [][]*big.Rat
	for i := range int64(8) {
		a, b, c := i&1*2-1, i&2-1, i&4/2-1
		var run []*big.Rat
		for _, level := range []int64{a, b, c, a * b, a * c} {
			run = append(run, big.NewRat(level, 1))
		}
		runs = append(runs, run)
	}
	design := must(algo.FromPoints(ctx, ring, runs))
	fmt.Println("DegRevLex picks the model", design.OrderModule())

	for _, effects := range []string{"1, A, B, C, D, E, BC, BE", "1, A, B, C, D, E, AB, BC"} {
		model := must(border.ParseOrderModule(design.Free(), effects))
		basis, err := algo.ForOrderModule(ctx, design, model)
		if dependence := new(border.DependenceError[*big.Rat]); errors.As(err, &dependence) {
			fmt.Println(model, "cannot be estimated:", dependence.Witness, "vanishes on the design")
			continue
		} else if err != nil {
			log.Fatal(err)
		}
		fmt.Println(model, "can be estimated, with the aliases")
		for _, effect := range must(ring.ParseList("AB, AC, AD, AE, BD, CD, CE, DE")) {
			fmt.Println(" ", effect, "=", must(basis.NormalFormPoly(ctx, effect)))
		}
	}
}
