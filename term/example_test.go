package term_test

import (
	"fmt"
	"log"

	"github.com/borderbasis/borderbasis/term"
)

func Example() {
	t, err := term.New(2, 0, 1)
	if err != nil {
		log.Fatal(err)
	}
	u := t.Mul(term.Variable(1))
	fmt.Println(u, "has degree", u.Degree())
	fmt.Println(u.At(1).Text([]string{"x", "y", "z"}))
	// Output:
	// x1^2*x2*x3 has degree 4
	// x^2*y*z*e2
}
