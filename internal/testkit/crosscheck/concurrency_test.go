package crosscheck

import (
	"fmt"
	"math/big"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/solve"
	"github.com/borderbasis/borderbasis/subideal"
)

func TestSixtyFourGoroutines(t *testing.T) {
	shared := fixture.Solved(field.Q, families.Katsura(3))
	ring := shared.Free().Ring()
	f := fixture.Must(ring.Parse("(x1 + x4)^5"))
	use := func(i int, j *subideal.Ideal[*big.Rat]) string {
		var own fmt.Stringer
		switch s := families.Katsura(5); i % 4 {
		case 0:
			own = fixture.Solved(field.Q, families.Katsura(4))
		case 1:
			own = fixture.Solved(fixture.GF([]uint64{32003, 1<<31 - 1, 1<<61 - 1}[i%3]), s)
		case 2:
			own = fixture.Solved(fixture.Must(field.NewBigPrime(big.NewInt(101))), families.Katsura(3))
		case 3:
			own = fixture.Ideal(fixture.GF4{}, "x y", "x^3 + {a}y, y^3 + x*y + 1")
		}
		return fmt.Sprint(own, fixture.Must(shared.NormalFormPoly(ctx, f)), fixture.Must(algo.Convert(ctx, shared, order.Lex)),
			fixture.Must(charz.Verify(ctx, shared.Prebasis())), fixture.Must(shared.MarshalJSON()),
			fixture.Must(solve.MinimalPolynomial(ctx, shared, f)), fixture.Must(j.Syzygies(ctx)))
	}
	ideal := func() *subideal.Ideal[*big.Rat] {
		return fixture.Must(subideal.New(ring, fixture.Must(ring.ParseList("x1^2 - x2, x1*x3"))))
	}

	got, j := make([]string, 64), ideal()
	var group sync.WaitGroup
	for i := range got {
		group.Add(1)
		go func() {
			defer group.Done()
			got[i] = use(i, j)
		}()
	}
	group.Wait()
	for i := range 12 {
		for k, want := i, use(i, ideal()); k < len(got); k += 12 {
			require.Equal(t, want, got[k])
		}
	}
}
