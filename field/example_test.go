package field_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/borderbasis/borderbasis/field"
)

func Example() {
	fmt.Println(field.Q.Add(big.NewRat(1, 2), big.NewRat(1, 3)))

	k, err := field.NewPrime(7)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(k, k.Inv(3))

	_, err = field.NewPrime(91)
	fmt.Println(err)
	// Output:
	// 5/6
	// GF(7) 5
	// 91 is not a prime
}
