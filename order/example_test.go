package order_test

import (
	"fmt"

	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

func Example() {
	x, y := term.Variable(0), term.Variable(1)
	fmt.Println(order.DegRevLex.CompareTerms(x, y.Mul(y)), order.Lex.CompareTerms(x, y.Mul(y)))

	// σPos looks at the terms first, and Posσ at the positions.
	a, b := y.At(0), x.At(1)
	fmt.Println(order.DegRevLex.Compare(a, b), order.PositionFirst(order.DegRevLex).Compare(a, b))
	// Output:
	// -1 1
	// -1 1
}
