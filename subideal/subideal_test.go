package subideal_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/subideal"
)

var (
	ctx  = context.Background()
	ring = fixture.Ring(field.Q, "x y")
)

func polys(text string) []poly.Poly[*big.Rat] { return fixture.Must(ring.ParseList(text)) }

func within(f, i string) *subideal.Basis[*big.Rat] {
	return fixture.Must(subideal.BorderBasis(ctx, fixture.Must(subideal.New(ring, polys(f))), polys(i)))
}

func TestExample75(t *testing.T) {
	b := within("x - y, x + y + 1", "x^2 + x*y, y - 1")
	j := b.Ideal()
	assert.Equal(t, fixture.Basis54, b.Characterizing().String())
	assert.Equal(t, "[x - y x + y + 1]", fmt.Sprint(b.Terms()))
	want := polys("x(x-y) + 4/3*(x-y) + 2/3*(x+y+1), x(x+y+1) - 2/3*(x-y) - 1/3*(x+y+1), (y-1)(x-y), (y-1)(x+y+1)")
	for i, g := range b.All() {
		assert.True(t, g.Equal(want[i]))
	}
	syzygies := fixture.Must(j.Syzygies(ctx))
	require.Len(t, syzygies, 1)
	assert.Equal(t, "[x + y + 1 -x + y]", fmt.Sprint(syzygies[0].Entries()))

	assert.Equal(t, "-2*x + 2/3*y - 2/3", fixture.Must(b.NormalForm(ctx, polys("x^2 - x*y")[0])).String())
	assert.True(t, fixture.Must(b.Contains(ctx, want[0])))
	assert.False(t, fixture.Must(b.Contains(ctx, polys("y - 1")[0])))
	_, err := b.NormalForm(ctx, ring.One())
	assert.ErrorIs(t, err, subideal.ErrNotInIdeal)
}

func TestValuesPrint(t *testing.T) {
	b := within("x, y", "x^2 - 1, y")
	g := fixture.Must(b.Prebasis(ctx))
	assert.Equal(t, "⟨x, y⟩ {x^2, x}", fmt.Sprint(b.Ideal(), g.OrderIdeal()))
	assert.Equal(t, "x^3 - x,\nx^2*y,\nx*y,\ny", fmt.Sprint(b))
	assert.Equal(t, fmt.Sprint(b), fmt.Sprint(g))
	assert.Equal(t, "x^2*e1 - e1,\nx*y*e1,\ny*e1,\ne2", fmt.Sprint(g.Quotient()))
	assert.Equal(t, fmt.Sprint(g.Quotient()), fmt.Sprint(fixture.Must(quotient.Verify(ctx, g.Quotient()))))
	o := fixture.Must(subideal.NewOrderIdeal(ctx, b.Ideal(), fixture.Must(border.ParseOrderModule(b.Ideal().Free(), "y*e1, e1, x*e2, e2")))).Quotient()
	assert.Equal(t, "{y*e1 = x*e2, e1, e2} in Q[x, y]^2 / ⟨x*e2 - y*e1⟩", fmt.Sprintf("%v in %v", o, o.Module()))
}

func TestOrdinaryCorners(t *testing.T) {
	assert.Equal(t, "[x - 1]", fmt.Sprint(within("x - 1, x - 1", "x^2 - 1, y").Terms()))
	assert.Empty(t, within("x^2 - 1, 0", "x^2 - 1, y").Terms())
	assert.Equal(t, "[x 1]", fmt.Sprint(within("1", "x^2 - 1, y").Terms()))
	assert.Zero(t, within("", "x, y").Characterizing().Len())
	_, err := subideal.BorderBasis(ctx, fixture.Must(subideal.New(ring, polys("x"))), polys("x*y"))
	assert.ErrorContains(t, err, "not zero-dimensional")

	points := [][]*big.Rat{{big.NewRat(0, 1), big.NewRat(1, 1)}, {big.NewRat(-1, 1), big.NewRat(1, 1)}}
	j := fixture.Must(subideal.New(ring, polys("x - y, x + y + 1")))
	assert.Equal(t, fixture.Basis54, fixture.Must(subideal.FromPoints(ctx, j, points)).Characterizing().String())
}

func subidealLaws[E any](t *testing.T, k field.Field[E], count int) {
	random := rand.New(rand.NewPCG(1, 1))
	for seed := 0; count > 0; seed++ {
		s := families.Sparse(seed)
		if s.Within == nil || len(s.Variables) > 2 {
			continue
		}
		ring := fixture.Must(poly.NewRing(k, s.Variables...))
		h, j := fixture.Must(ring.ParseList(strings.Join(s.Generators, ","))), fixture.Must(subideal.New(ring, fixture.Must(ring.ParseList(strings.Join(s.Within, ",")))))
		b, err := subideal.BorderBasis(ctx, j, h)
		if errors.As(err, new(*algo.InfiniteError)) {
			continue
		}
		count--
		require.True(t, b.Characterizing().Equal(fixture.Must(subideal.SubidealBB(ctx, j, h)).Characterizing()), seed)
		i := fixture.Must(algo.IdealBasis(ctx, ring, h))
		for _, p := range fixture.Must(b.Intersection(ctx)) {
			require.True(t, fixture.Must(i.ContainsPoly(ctx, p)))
			require.True(t, fixture.Must(j.Expand(fixture.Must(j.Represent(ctx, p)))).Equal(p))
		}

		g, p := fixture.Must(b.Prebasis(ctx)), fixture.Must(j.Expand(fixture.Vector(random, j.Free(), 2)))
		require.True(t, fixture.Must(subideal.Test(ctx, g, charz.Criteria()[count%6])).IsBasis)
		require.True(t, fixture.Must(subideal.Verify(ctx, g)).Characterizing().Equal(b.Characterizing()))
		require.NoError(t, subideal.CheckBasisOf(ctx, g.OrderIdeal(), g.Quotient().Vectors(), h))
		result := fixture.Must(subideal.Divide(ctx, g, p))
		require.True(t, result.Remainder.Equal(fixture.Must(b.NormalForm(ctx, p))))
		for n, element := range g.Polys() {
			p = p.Sub(element.Mul(result.Quotients[n]))
		}
		require.True(t, p.Equal(result.Remainder))
	}
}

func TestAgreesWithAlgorithm5AsPrinted(t *testing.T) {
	subidealLaws(t, field.Q, 10)
	subidealLaws(t, fixture.GF(2), 30)
	subidealLaws(t, fixture.GF(32003), 30)
}

// Example 5.4 is a basis in P², but not within other polynomials.
func TestSyzygiesMustBeContained(t *testing.T) {
	j := fixture.Must(subideal.New(ring, polys("x, y")))
	o := fixture.Must(subideal.NewOrderIdeal(ctx, j, fixture.Must(border.ParseOrderModule(j.Free(), "e1, e2"))))
	assert.Equal(t, "[x y] [x^2 x*y y^2]", fmt.Sprint(o.Terms(), o.Border()))
	g := fixture.Must(subideal.NewPrebasis(ctx, o, fixture.Must(j.Free().ParseList(fixture.Basis54))))
	for _, c := range charz.Criteria() {
		assert.Equal(t, quotient.NotContained, fixture.Must(subideal.Test(ctx, g, c)).Failure)
	}
}

// J/(I ∩ J) can be finite although P/I is not.
func TestAnyDimension(t *testing.T) {
	j, h := fixture.Must(subideal.New(ring, polys("x"))), polys("x^2 - x, x*y")
	b := fixture.Must(subideal.SubidealBB(ctx, j, h))
	assert.Equal(t, "x*e1 - e1,\ny*e1", b.Characterizing().String())
	g := fixture.Must(b.Prebasis(ctx))
	o, vectors := g.OrderIdeal(), g.Quotient().Vectors()
	assert.NoError(t, subideal.CheckBasisOf(ctx, o, vectors, h))
	assert.ErrorIs(t, subideal.CheckBasisOf(ctx, o, vectors, polys("x^2 + x, x*y")), border.ErrNotBasis)
	assert.ErrorAs(t, subideal.CheckBasisOf(ctx, o, vectors, polys("x, y")), new(*border.DependenceError[*big.Rat]))
}

// With f_1 = y and f_2 = x, the syzygy is that of Remark 6.12.
func TestNoCharacterizingOrderModule(t *testing.T) {
	j := fixture.Must(subideal.New(ring, polys("y, x")))
	o := fixture.Must(subideal.NewOrderIdeal(ctx, j, fixture.Must(border.ParseOrderModule(j.Free(), fixture.Terms612))))
	vectors := fixture.Must(j.Free().ParseList(fixture.Basis612))
	_, err := subideal.NewPrebasis(ctx, o, vectors)
	assert.ErrorIs(t, err, quotient.ErrNoCharacterizing)
	assert.NoError(t, subideal.CheckBasis(ctx, o, vectors))
	vectors[0] = vectors[0].Add(j.Free().Unit(0))
	assert.ErrorIs(t, subideal.CheckBasis(ctx, o, vectors), border.ErrNotBasis)
}

func TestJSON(t *testing.T) {
	text := string(fixture.Must(os.ReadFile("../testdata/saved/example-7.5.json")))
	b, written := fixture.Must(subideal.ReadJSON(ctx, field.Q, strings.NewReader(text))), new(strings.Builder)
	require.NoError(t, b.WriteJSON(ctx, written))
	assert.Equal(t, text, written.String())
	var decoded subideal.Basis[*big.Rat]
	require.NoError(t, json.Unmarshal([]byte(text), &decoded))
	assert.JSONEq(t, text, string(fixture.Must(json.Marshal(decoded))))
	_, err := subideal.ReadJSON(ctx, field.Q, strings.NewReader(strings.Replace(text, "x - y", "x + y", 1)))
	assert.ErrorIs(t, err, border.ErrNotBasis)
}
