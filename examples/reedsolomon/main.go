// Reedsolomon decodes a Reed-Solomon code through an interpolation module of
// rank 2, over a field that it defines itself.
//
// A message of k bytes is a polynomial f of degree below k, sent as its values
// at n points. The vectors (N, E) with N(a) = y·E(a) for each received value y
// at a form a submodule. If at most (n − k)/2 values are wrong, its least vector,
// with the degree of E shifted by k − 1, has N = f·E, and E vanishes where they
// are (Welch and Berlekamp).
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

const (
	message = "border bases"
	length  = 24
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	ring := must(poly.NewRing(gf256{}, "x"))
	powers := make([]term.Term, len(message))
	for i := range powers {
		powers[i] = must(term.New(i))
	}
	f := must(ring.FromTerms(powers, []byte(message)))

	received := make([]byte, length)
	for a := range received {
		received[a] = must(f.Evaluate([]byte{byte(a)}))
	}
	for _, a := range []int{1, 5, 6, 13, 20, 23} {
		received[a] ^= 0x5a
	}

	decoded, locator := decode(ring, received, len(message))
	var wrong, text []byte
	for a := range byte(length) {
		if must(locator.Evaluate([]byte{a})) == 0 {
			wrong = append(wrong, a)
		}
	}
	for _, t := range powers {
		text = append(text, decoded.Coefficient(t))
	}
	fmt.Printf("errors at %v\nmessage %q\n", wrong, text)
}

// decode returns f and E.
func decode(ring *poly.Ring[byte], received []byte, k int) (f, locator poly.Poly[byte]) {
	conditions := make([]algo.Condition[byte], len(received))
	for a, y := range received {
		conditions[a] = algo.Condition[byte]{Point: []byte{byte(a)}, Weights: []byte{1, y}} // −y is y
	}
	shifted := must(order.Shifted(order.DegRevLex, 0, k-1))
	basis := must(algo.FromConditions(context.Background(), module.NewFree(ring, 2), conditions, border.WithOrdering(shifted)))
	least := basis.At(basis.Len() - 1).Entries()

	// Long division of N by E.
	rest, locator := least[0], least[1]
	lead, c, _ := locator.Leading(order.Lex)
	for !rest.IsZero() {
		t, a, _ := rest.Leading(order.Lex)
		factor, divides := t.Div(lead)
		if !divides || locator.IsZero() {
			log.Fatal("too many errors")
		}
		step := ring.Constant(ring.Field().Mul(a, ring.Field().Inv(c))).MulTerm(factor)
		f, rest = f.Add(step), rest.Sub(step.Mul(locator))
	}
	return f, locator
}
