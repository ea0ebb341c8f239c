package template

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/module"
)

// A script gives some words, and then those of a source.
type script struct {
	words []uint64
	rand.Source
}

func (s *script) Uint64() uint64 {
	if len(s.words) == 0 {
		return s.Source.Uint64()
	}
	word := s.words[0]
	s.words = s.words[1:]
	return word
}

// The first instance has the prime 2^61 + 15 and a = 0, and so lacks a solution.
func TestOneUnluckyInstanceIsNotLearned(t *testing.T) {
	ring := fixture.Ring(field.Q, "x a")
	equation := lincomb.Over(field.Q).Of(fixture.Must(module.FromRing(ring).Parse("a*x^2 + x - 1")).All())
	l := &learner{
		Family: NewFamily(ring.Variables(), []string{"a"}, []lincomb.Sum[*big.Rat]{equation}),
		random: rand.New(&script{[]uint64{15 << 3, 1}, rand.NewPCG(1, 1)}),
	}
	require.NoError(t, l.confirm(testrun.New(context.Background())))
	assert.Equal(t, 2, l.basis.Codimension())
}
