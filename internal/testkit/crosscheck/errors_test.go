package crosscheck

import (
	"encoding/json"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/subideal"
	"github.com/borderbasis/borderbasis/term"
)

func second[T any](_ T, err error) error { return err }

// Internal packages find these faults, and each way out has to give them their
// public types.
func TestErrorsHaveTheirPublicTypes(t *testing.T) {
	free := fixture.Plane()
	ring, m := free.Ring(), fixture.Must(border.ParseOrderModule(free, "e1"))
	for _, err := range []error{
		second(ring.Parse("x +")), second(ring.ParseList("x +")), second(free.Parse("x +")), second(free.ParseList("x +")),
		second(free.ParseTerms("2*e1")), second(border.ParseOrderModule(free, "x +")),
		second(border.ReadJSON(ctx, field.Q, strings.NewReader("{"))), second(quotient.ReadJSON(ctx, field.Q, strings.NewReader("\xff"))),
		second(subideal.ReadJSON(ctx, field.Q, strings.NewReader(string(fixture.Must(json.Marshal(fixture.Basis(free, fixture.Generators54))))))),
	} {
		require.IsType(t, &poly.SyntaxError{Line: 0, Column: 0, Message: ""}, err)
	}

	tight := border.WithLimits(poly.Limits{Codimension: 1})
	for _, err := range []error{second(algo.BorderBasis(ctx, free, fixture.Must(free.ParseList(fixture.Generators54)), tight)), second(m.Closure(ctx, 1, tight))} {
		assert.Equal(t, &poly.LimitError{Limit: "Codimension", Max: 1, Fixed: false}, err)
	}
	assert.IsType(t, &poly.LimitError{}, second(ring.Variable(0).Pow(1<<30)))
	assert.ErrorAs(t, second(free.Parse("x^99999999999*e1")), new(*poly.LimitError))

	classes := fixture.Must(quotient.NewOrderModule(ctx, fixture.Must(quotient.New(free, nil)), m))
	zero := []module.Vector[*big.Rat]{{}}
	for _, err := range []error{
		second(border.ParseOrderModule(free, "x*e1")), second(border.NewPrebasis(free, m, nil)), second(border.NewPrebasis(free, m, zero)),
		second(quotient.NewPrebasis(ctx, classes, nil)), quotient.CheckBasis(ctx, classes, zero),
	} {
		require.IsType(t, &border.TermError{Err: nil, Term: term.ModuleTerm{}, Index: 0}, err)
		assert.ErrorIs(t, err, err.(*border.TermError).Err)
	}
	const unclosed = `{"format": 1, "variables": ["x"], "characteristic": "0", "rank": 1, "ordering": "lex", "terms": [{"exponents": [1], "position": 1}], "basis": []}`
	assert.ErrorAs(t, second(border.ReadJSON(ctx, field.Q, strings.NewReader(unclosed))), new(*border.TermError))
	assert.ErrorAs(t, second(quotient.ReadJSON(ctx, field.Q, strings.NewReader(unclosed))), new(*border.TermError))
	assert.ErrorAs(t, second(subideal.ReadJSON(ctx, field.Q, strings.NewReader(unclosed))), new(*border.TermError))
}
