package module_test

import (
	"fmt"
	"log"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

func Example() {
	ring, _ := poly.NewRing(field.Q, "x", "y")
	free := module.NewFree(ring, 2)
	v, err := free.Parse("[x + 1, -y]")
	if err != nil {
		log.Fatal(err)
	}
	w := v.Mul(ring.Variable(1)).Add(free.Unit(1))
	fmt.Println(w)
	fmt.Println(w.Entries())
	// Output:
	// x*y*e1 - y^2*e2 + y*e1 + e2
	// [x*y + y -y^2 + 1]
}
