package bridge_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

func TestWrappedValuesOpenToWhatTheyHold(t *testing.T) {
	free := module.FromRing(fixture.Ring(field.Q, "x"))
	g := fixture.Prebasis(free, "x, 1", "x^2 - 2")
	table := bridge.Table(g)
	held := rules.Trust(table, order.Lex)

	b, err := bridge.Basis(held, io.EOF)
	assert.Equal(t, io.EOF, err)
	assert.Same(t, held, bridge.Rules(b))
	assert.Same(t, table, bridge.Table(b.Prebasis()))
	assert.Same(t, table.Stairs(), bridge.Stairs(b.OrderModule()))
	assert.Equal(t, "x^2 - 2", b.At(0).String())

	m, err := bridge.OrderModule(table.Stairs(), io.EOF)
	assert.Equal(t, io.EOF, err)
	assert.Same(t, table.Stairs(), bridge.Stairs(m))
}

func TestFaultsBecomePublic(t *testing.T) {
	x, at := term.Variable(0).At(1), expr.Place{Line: 2, Column: 3}
	fault := staircase.Faultf(staircase.ErrNotPrebasis, 4, x, "the cause")
	b, ofBasis := bridge.Basis[uint64](nil, fault)
	m, ofModule := bridge.OrderModule(nil, at.Wrap(fault))
	assert.Nil(t, b)
	assert.Nil(t, m)
	assert.EqualError(t, ofBasis, "not a border prebasis: the cause")
	assert.EqualError(t, ofModule, "2:3: not a border prebasis: the cause")
	for _, err := range []error{ofBasis, ofModule} {
		var public *border.TermError
		require.ErrorAs(t, err, &public)
		assert.ErrorIs(t, err, border.ErrNotPrebasis)
		assert.Equal(t, x, public.Term)
		assert.Equal(t, 4, public.Index)
	}
}

func TestOtherErrorsPassUnchanged(t *testing.T) {
	assert.NoError(t, bridge.Error(nil))
	assert.Equal(t, io.EOF, bridge.Error(io.EOF))
}
