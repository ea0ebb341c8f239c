package border_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

var ctx = context.Background()

func terms(text string) []term.ModuleTerm { return fixture.Must(fixture.Plane().ParseTerms(text)) }

func example26() *border.OrderModule {
	return fixture.Must(border.ParseOrderModule(fixture.Plane(), fixture.Terms26))
}

func TestExample26(t *testing.T) {
	m := example26()
	assert.Equal(t, "{"+fixture.Terms26+"}", m.String())
	assert.True(t, m.Equal(fixture.Must(border.ParseOrderModule(fixture.Plane(), m.String()))))
	assert.ElementsMatch(t, terms("x^2*e1, x*y*e1, y^2*e1, x^3*e2, x^2*y*e2, x*y*e2, y*e2"), m.Border())
	assert.ElementsMatch(t, terms("x^3*e1, x^2*y*e1, x*y^2*e1, y^3*e1, x^4*e2, x^3*y*e2, x^2*y^2*e2, x*y^2*e2, y^2*e2"), fixture.Must(m.KthBorder(ctx, 2)))
	assert.ElementsMatch(t, terms("x^2*e1, x*y*e1, y^2*e1, x^3*e2, y*e2"), m.Corners())

	o := m.Ideal(1)
	assert.Equal(t, "{x^2, x, 1}", o.String())
	assert.Equal(t, "[x1^3 x1^2*x2 x1*x2 x2]", fmt.Sprint(o.Border()))
	assert.Equal(t, "[x1^4 x1^3*x2 x1^2*x2^2 x1*x2^2 x2^2]", fmt.Sprint(fixture.Must(o.KthBorder(ctx, 2))))
	assert.Equal(t, "[x1^3 x2]", fmt.Sprint(o.Corners()))
}

func TestExample211(t *testing.T) {
	m, both := example26(), terms("x*e1, x^2*y^2*e2")
	assert.Equal(t, 0, m.Index(both[0]))
	assert.Equal(t, 2, m.Index(both[1]))
	assert.Equal(t, 2, fixture.Must(border.VectorIndex(m, fixture.Must(fixture.Plane().Parse("x*e1 + x^2*y^2*e2")))))
	assert.Equal(t, -1, m.Index(term.Variable(2).At(0)))
}

func TestExample417(t *testing.T) {
	m := fixture.Prebasis(fixture.Plane(), fixture.Terms26, fixture.Vectors216).OrderModule()
	x, y, one := term.Variable(0), term.Variable(1), term.Term{}
	pair := func(i, j int, timesI, timesJ term.Term) border.Neighbor {
		return border.Neighbor{I: i - 1, J: j - 1, TimesI: timesI, TimesJ: timesJ}
	}
	assert.ElementsMatch(t, []border.Neighbor{pair(6, 5, x, one), pair(7, 6, x, one), pair(1, 2, y, x), pair(2, 3, y, x), pair(4, 5, y, x)}, slices.Collect(m.Neighbors()))
}

func TestEmptyOrderIdeal(t *testing.T) {
	o := fixture.Must(border.NewOrderIdeal(fixture.Ring(field.Q, "x y"), nil))
	assert.Equal(t, []term.Term{{}}, o.Border())
	assert.Equal(t, 6, o.Index(fixture.Must(term.New(2, 3))))
	assert.Equal(t, "{x, y, 1}", fixture.Must(o.Closure(ctx, 2)).String())
}

// Propositions 2.7 and 2.12, against the inductive definition of the borders.
func TestBordersAndIndex(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, b := range fixture.Bases(fixture.GF(2), 25, 20) {
		m, free, n := b.OrderModule(), b.Free(), b.Free().Ring().NumVariables()
		closure := m
		for k := 1; k <= 3; k++ {
			kth := closure.Border()
			require.ElementsMatch(t, kth, fixture.Must(m.KthBorder(ctx, k)))
			closure = fixture.Must(border.NewOrderModule(free, append(closure.Terms(), kth...))) // disjoint, or an error
			require.True(t, closure.Equal(fixture.Must(m.Closure(ctx, k))))
			for _, u := range kth {
				least := math.MaxInt
				for _, head := range m.Border() {
					if quotient, ok := u.Div(head); ok {
						least = min(least, quotient.Degree()+1)
					}
				}
				require.Equal(t, k, m.Index(u))
				require.Equal(t, k, least)
			}
		}
		index := func(v module.Vector[uint64]) int { return fixture.Must(border.VectorIndex(m, v)) }
		for range 20 {
			v, w, p := fixture.Vector(random, free, 5), fixture.Vector(random, free, 5), fixture.Poly(random, free.Ring(), 2)
			u := fixture.Term(random, n, 5).At(random.IntN(free.Rank()))
			require.Equal(t, !m.Contains(u), slices.ContainsFunc(m.Border(), func(head term.ModuleTerm) bool { return head.Divides(u) }))
			require.LessOrEqual(t, index(v.Add(w)), max(index(v), index(w)))
			require.LessOrEqual(t, index(v.Mul(p)), max(p.Degree(), 0)+max(index(v), 0))
		}
	}
}

func TestNotAnOrderModule(t *testing.T) {
	for list, want := range map[string]string{"e1, x*y*e1, x*e1": "x*y*e1 is listed, but its divisor y*e1 is not", "e2, e2": "e2 is listed twice"} {
		_, err := border.ParseOrderModule(fixture.Plane(), list)
		var fault *border.TermError
		require.ErrorAs(t, err, &fault)
		assert.ErrorIs(t, err, border.ErrNotOrderModule)
		assert.ErrorContains(t, err, want)
		assert.Equal(t, terms(list)[1], fault.Term)
	}
	_, err := border.NewOrderModule(fixture.Plane(), []term.ModuleTerm{{Position: -1}})
	assert.ErrorIs(t, err, border.ErrNotOrderModule)
}
