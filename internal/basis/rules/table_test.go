package rules_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// drawTable returns a sparse prebasis over GF(3), so that some are bases. Its
// order module is listed in no particular order.
func drawTable(random *rand.Rand) *rules.Table[uint64] {
	free := module.NewFree(fixture.Ring(fixture.GF(3), "x y z"), 2)
	shapes := []string{"e1, e2", "e1, x*e1, y*e1", "e1, x*e1, y*e1, x*y*e1", "e1, z*e1, z^2*e1, e2, x*e2"}
	terms := fixture.Must(free.ParseTerms(shapes[random.IntN(len(shapes))]))
	random.Shuffle(len(terms), reflect.Swapper(terms))
	stairs := fixture.Must(staircase.Listed(testrun.New(ctx), staircase.NotationOf(free), terms))
	rows, rarity := make([]*linalg.Row[uint64], len(stairs.Border())), 1+random.IntN(30)
	for j := range rows {
		v := free.Zero()
		for _, u := range terms {
			if random.IntN(rarity) == 0 {
				v = v.Add(free.Term(u).Scale(1 + random.Uint64N(2)))
			}
		}
		rows[j] = rules.Inner(linalg.For(free.Ring().Field()), stairs, v)
	}
	return rules.NewTable(free, stairs, rows)
}

// rewritten subtracts from v the multiple of each G_j that removes its border term.
func rewritten(g *rules.Table[uint64], v module.Vector[uint64]) module.Vector[uint64] {
	for j, b := range g.Stairs().Border() {
		v = v.Sub(g.Element(j).Scale(v.Coefficient(b)))
	}
	return v
}

// times applies the formal multiplication matrix of a variable.
func times(g *rules.Table[uint64], v module.Vector[uint64], variable int) module.Vector[uint64] {
	return rewritten(g, v.MulTerm(term.Variable(variable)))
}

func TestMultiplyAgreesWithVectors(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 60 {
		g, variable := drawTable(random), i%3
		m, rows := g.Machine(testrun.New(ctx)), g.Rows()
		products := fixture.Must(g.Multiply(m, rows, variable, nil))
		differences := fixture.Must(g.Multiply(m, rows[1:], variable, rows[:len(rows)-1]))
		for j := 1; j < len(rows); j++ {
			want := times(g, g.Vector(rows[j]), variable)
			require.Equal(t, want.String(), g.Vector(products[j]).String())
			require.Equal(t, want.Sub(g.Vector(rows[j-1])).String(), g.Vector(differences[j-1]).String())
		}
	}
}

func TestRewriteAgreesWithVectors(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 60 {
		g := drawTable(random)
		var combinations []*rules.Combination[uint64]
		var want []string
		for extra := range 3 {
			c, v := &rules.Combination[uint64]{Rows: g.Rows()[:extra]}, g.Free().Zero()
			for _, r := range c.Rows {
				v = v.Add(g.Vector(r))
			}
			for _, p := range g.Stairs().Ascending() {
				if value := random.Uint64N(3); value != 0 {
					c.Places, c.Values = append(c.Places, p), append(c.Values, value)
					v = v.Add(g.Free().Term(g.Stairs().Term(p)).Scale(value))
				}
			}
			combinations, want = append(combinations, c), append(want, rewritten(g, v).String())
		}
		rows := fixture.Must(g.Rewrite(g.Machine(testrun.New(ctx)), combinations))
		for i := range want {
			require.Equal(t, want[i], g.Vector(rows[i]).String())
		}
	}
}

func TestLedByAgreesWithLeadingTerms(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(3, 3)), map[bool]int{}
	for range 200 {
		g := drawTable(random)
		for _, o := range []order.Ordering{order.DegRevLex, order.Lex, order.PositionFirst(order.DegLex)} {
			want := true
			for j, b := range g.Stairs().Border() {
				lead, _, _ := g.Element(j).Leading(o)
				want = want && lead == b
			}
			require.Equal(t, want, g.LedBy(o))
			seen[want]++
		}
		require.False(t, g.LedBy(fixture.Must(order.Weighted(order.Lex, 1, 2))), "it is for two variables")
	}
	assert.Greater(t, min(seen[true], seen[false]), 50)
}

func commutes(g *rules.Table[uint64]) bool {
	for _, u := range g.Stairs().Terms() {
		for j := range 3 {
			v, k := g.Free().Term(u), (j+1)%3
			if !times(g, times(g, v, j), k).Equal(times(g, times(g, v, k), j)) {
				return false
			}
		}
	}
	return true
}

func TestVerifyAgreesWithCommutingMatrices(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(4, 4)), map[[2]bool]int{}
	for range 500 {
		g := drawTable(random)
		b, conflict, err := g.Verify(testrun.New(ctx))
		require.NoError(t, err)
		want := commutes(g)
		require.Equal(t, want, b != nil)
		require.Equal(t, want, conflict == nil)
		require.True(t, want || !conflict.Difference.IsZero())
		seen[[2]bool{want, g.FindOrdering(order.DegRevLex) != nil}]++
	}
	assert.Len(t, seen, 4, "bases and others, with and without an ordering")
}
