package order_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
)

func TestOrderings(t *testing.T) {
	free := module.NewFree(fixture.Ring(field.Q, "x y z"), 2)
	for name, descending := range map[string]string{
		"degrevlex":                        "y^2*e2, x*z*e1, x*e1, x*e2, y*e1, e1, e2",
		"deglex":                           "x*z*e2, y^2*e1, x*e1, x*e2, e1",
		"lex":                              "x*e1, x*e2, y^5*e1, z^9*e1, e1",
		"weighted(lex,1,3,0)":              "y*e1, x^2*z*e1, x^2*e1, z*e1, e1",
		"positionfirst(degrevlex)":         "x*e1, e1, x^5*e2, e2",
		"shifted(degrevlex,0,2)":           "x^3*e1, y*e2, x^2*e1, e2, x*e1",
		"shifted(weighted(lex,1,3,1),0,2)": "y*e1, e2, x*e1",
	} {
		o, terms := fixture.Must(order.Parse(name)), fixture.Must(free.ParseTerms(descending))
		assert.Equal(t, name, o.String())
		assert.NoError(t, o.Check(3, 2))
		for i := 1; i < len(terms); i++ {
			assert.Equal(t, +1, o.Compare(terms[i-1], terms[i]), "%s at %d", name, i)
		}
		random := rand.New(rand.NewPCG(1, 1))
		for range 300 {
			a, b, u := fixture.Term(random, 3, 2).At(random.IntN(2)), fixture.Term(random, 3, 2).At(random.IntN(2)), fixture.Term(random, 3, 2)
			require.Equal(t, o.Compare(a, b), o.Compare(a.Mul(u), b.Mul(u)))
			require.Equal(t, o.Compare(a, b), -o.Compare(b, a))
			require.Equal(t, a == b, o.Compare(a, b) == 0)
			require.GreaterOrEqual(t, o.Compare(a.Mul(u), a), 0)
			require.Equal(t, o.Compare(a, u.At(a.Position)), o.CompareTerms(a.Term, u))
		}
	}
}

func TestInvalid(t *testing.T) {
	for _, name := range []string{"", "grevlex", "weighted(lex,-1)", "weighted(lex,x)", "weighted(lex", "positionfirst(lex,1)", "lex(lex)", strings.Repeat("positionfirst(", 5000)} {
		_, err := order.Parse(name)
		assert.ErrorIs(t, err, order.ErrInvalid, name)
	}
	assert.ErrorIs(t, fixture.Must(order.Weighted(order.Lex, 1, 2)).Check(3, 1), order.ErrInvalid)
	assert.ErrorIs(t, order.PositionFirst(fixture.Must(order.Shifted(order.Lex, 1))).Check(3, 2), order.ErrInvalid)
	assert.ErrorIs(t, order.Standard(7).Check(1, 1), order.ErrInvalid)
}
