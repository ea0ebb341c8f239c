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
	"github.com/borderbasis/borderbasis/internal/families"
	"github.com/borderbasis/borderbasis/internal/fixture"
	"github.com/borderbasis/borderbasis/module"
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

// printed is Algorithm 5 as printed. The syzygies of (f_1, ..., f_r, h_1, ...),
// cut after r entries, write generators of I ∩ J in the f_k.
func printed[E any](j *subideal.Ideal[E], h []poly.Poly[E]) *border.Basis[E] {
	both := fixture.Must(subideal.New(j.Free().Ring(), append(j.Generators(), h...)))
	var generators []module.Vector[E]
	for _, s := range fixture.Must(both.Syzygies(ctx)) {
		generators = append(generators, fixture.Must(j.Free().Vector(s.Entries()[:j.Free().Rank()]...)))
	}
	return fixture.Must(quotient.BorderBasis(ctx, fixture.Must(j.Quotient(ctx)), generators)).Characterizing()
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
		require.True(t, b.Characterizing().Equal(printed(j, h)), seed)
		i := fixture.Must(algo.IdealBasis(ctx, ring, h))
		for _, p := range fixture.Must(b.Intersection(ctx)) {
			require.True(t, fixture.Must(i.ContainsPoly(ctx, p)))
			require.True(t, fixture.Must(j.Expand(fixture.Must(j.Represent(ctx, p)))).Equal(p))
		}

		g, p := fixture.Must(b.Prebasis(ctx)), fixture.Must(j.Expand(fixture.Vector(random, j.Free(), 2)))
		require.True(t, fixture.Must(subideal.Test(ctx, g, charz.Criteria()[count%6])).IsBasis)
		require.True(t, fixture.Must(subideal.Verify(ctx, g)).Characterizing().Equal(b.Characterizing()))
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
