package quotient_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/quotient"
)

// The prebasis of a basis asks S only about terms whose rules agree. In the last
// case they agree modulo U alone.
func TestClassesOfABasisAreThoseOfItsOrderModule(t *testing.T) {
	const generators = "[x^2 - 1, 0], [y^2 - 1, 0], [0, x^2 - 1], [0, y^2 - 1]"
	for relations, merged := range map[string]bool{"x*e1 - y*e2": true, "x^2*e1 - y^2*e1": true, "x^2*e1 - e1": false, "x^9*e1 - x*e1": false} {
		q := modulo(fixture.Plane(), relations)
		b := fixture.Must(quotient.BorderBasis(ctx, q, fixture.Must(q.Free().ParseList(generators))))
		want, g := fixture.Must(quotient.NewOrderModule(ctx, q, b.Characterizing().OrderModule())), fixture.Must(b.Prebasis(ctx))
		assert.Equal(t, fmt.Sprint(want.Border()), fmt.Sprint(g.OrderModule().Border()), relations)
		assert.Equal(t, merged, len(g.Vectors()) < b.Characterizing().Len(), relations)
		assert.True(t, fixture.Must(quotient.Verify(ctx, g)).Characterizing().Equal(b.Characterizing()), relations)
	}
}
