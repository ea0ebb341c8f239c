package solve

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/univariate"
)

// About half of all residues belong to a fraction of the second size, so that one prime
// would say nothing about it.
func TestOnlySmallFractionsSkipTheLifting(t *testing.T) {
	k := univariate.Ring[uint64]{Field: fixture.GF(1073741827), Run: testrun.New(context.Background())}
	for f, want := range map[fraction][]smallPoint{{3, 2}: {{[]fraction{{3, 2}}, 1}}, {9973, 9967}: nil} {
		root := k.Mul(uint64(f.numerator), k.Inv(uint64(f.denominator)))
		e := elimination[uint64]{k.Linear(root), univariate.Poly[uint64]{1}, []univariate.Poly[uint64]{{root}}}
		assert.Equal(t, want, smallPoints(k, e, []uint64{root}))
	}
}
