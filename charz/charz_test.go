package charz_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/divide"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

var ctx = context.Background()

func product[E any](k field.Field[E], a, b [][]E) [][]E {
	c := make([][]E, len(a))
	for i := range a {
		for l := range a {
			sum := k.Zero()
			for m := range a {
				sum = k.Add(sum, k.Mul(a[i][m], b[m][l]))
			}
			c[i] = append(c[i], sum)
		}
	}
	return c
}

func TestExamples414And423(t *testing.T) {
	g := fixture.Prebasis(fixture.Plane(), fixture.Terms26, fixture.Vectors216)
	x, y := fixture.Must(g.MultiplicationMatrix(ctx, 0)), fixture.Must(g.MultiplicationMatrix(ctx, 1))
	text := func(m [][]*big.Rat) string { return strings.ReplaceAll(fmt.Sprint(m), "/1", "") }
	assert.Equal(t, "[[0 0 0 1 -3 1] [0 0 0 0 0 1] [0 0 0 0 0 0] [0 1 0 0 0 0] [1 0 0 1 0 1] [0 0 1 0 0 0]]", text(product(field.Q, x, y)))
	assert.Equal(t, "[[-1 1 0 0 0 0] [-1 1 0 1 0 0] [-1 1 0 0 1 -3] [0 0 0 0 0 0] [1 0 0 0 0 0] [-1 1 1 0 1 0]]", text(product(field.Q, y, x)))
	assert.Equal(t, "{0 1 0 0 0/1 -1/1}", fmt.Sprint(*fixture.Must(charz.CommutingMatrices(ctx, g)).Differs))

	failure := fixture.Must(charz.Buchberger(ctx, g)).Failure
	assert.Equal(t, charz.Pair{I: 0, J: 1}, failure.Pair)
	assert.Equal(t, "x*e1 + y*e1 + e1 + e2", failure.Remainder.String())
	assert.True(t, charz.SVector(g, 0, 1).Equal(g.At(0).MulTerm(term.Variable(1)).Sub(g.At(1).MulTerm(term.Variable(0)))))
}

// An auditor checks evidence with nothing but the arithmetic of vectors.
type auditor[E any] struct {
	*testing.T
	g       *border.Prebasis[E]
	vectors []module.Vector[E]
	isBasis bool
	pairs   int // of neighbors
}

func (a auditor[E]) combine(p module.Vector[E]) module.Vector[E] {
	return fixture.Combine(p.Entries(), a.vectors)
}

func (a auditor[E]) index(v module.Vector[E]) int {
	return fixture.Must(border.VectorIndex(a.g.OrderModule(), v))
}

func (a auditor[E]) verdict(v charz.Verdict[E], evidence int) {
	require.Equal(a, a.isBasis, v.IsBasis)
	if v.IsBasis {
		require.Equal(a, a.pairs, evidence)
		return
	}
	require.Equal(a, 0, a.index(v.Witness))
	require.True(a, a.combine(v.Cofactors).Equal(v.Witness))
	require.True(a, fixture.Must(charz.Combine(ctx, a.g, v.Cofactors)).Equal(v.Witness))
}

func (a auditor[E]) representation(r charz.Representation[E]) {
	require.True(a, a.combine(r.Cofactors).Equal(r.Vector))
	require.Equal(a, max(a.index(r.Vector)-1, -1), r.Bound)
	require.Equal(a, r.Bound, r.Cofactors.Degree())
}

func (a auditor[E]) generationAndForms() {
	generation := fixture.Must(charz.SpecialGeneration(ctx, a.g))
	a.verdict(generation.Verdict, len(generation.Representations))
	for _, r := range generation.Representations {
		a.representation(r)
	}
	forms := fixture.Must(charz.BorderForms(ctx, a.g))
	a.verdict(forms.Verdict, a.pairs)
	require.Equal(a, a.isBasis, len(forms.Generators) == a.g.Len())
	for j, generator := range forms.Generators {
		require.True(a, fixture.Must(charz.BorderForm(a.g.OrderModule(), a.vectors[j])).Equal(generator))
	}
}

func (a auditor[E]) rewriting() {
	r := fixture.Must(charz.Rewriting(ctx, a.g))
	a.verdict(r.Verdict, len(r.Joined))
	if !a.isBasis {
		r.Joined = append(r.Joined, *r.Fork)
	}
	for _, pair := range r.Joined {
		for _, chain := range []charz.Chain[E]{pair.Left, pair.Right} {
			require.True(a, fixture.Must(divide.Apply(a.g, pair.Start, chain.Steps...)).Equal(chain.End))
			require.LessOrEqual(a, a.index(chain.End), 0)
		}
		require.Equal(a, pair.Pair, charz.Pair{I: pair.Left.Steps[0].Rule, J: pair.Right.Steps[0].Rule})
		require.Equal(a, a.isBasis, pair.Left.End.Equal(pair.Right.End))
	}
}

func (a auditor[E]) matrices() {
	r, k := fixture.Must(charz.CommutingMatrices(ctx, a.g)), a.g.Free().Ring().Field()
	a.verdict(r.Verdict, a.pairs)
	entry := func(s, u, row, column int) E {
		return product(k, fixture.Must(a.g.MultiplicationMatrix(ctx, s)), fixture.Must(a.g.MultiplicationMatrix(ctx, u)))[row][column]
	}
	if d := r.Differs; !a.isBasis {
		require.True(a, field.Equal(k, d.Left, entry(d.S, d.U, d.Row, d.Column)) && field.Equal(k, d.Right, entry(d.U, d.S, d.Row, d.Column)))
		require.False(a, field.Equal(k, d.Left, d.Right))
	}
	for _, e := range r.Equations[:min(3, len(r.Equations))] {
		require.True(a, e.Left.Equal(e.Right))
		require.True(a, field.Equal(k, entry(e.S, e.U, 0, e.Column), e.Left.Coefficient(a.g.OrderModule().Terms()[0])))
	}
}

func (a auditor[E]) lifting(syzygy, lifted module.Vector[E]) {
	require.True(a, a.combine(lifted).IsZero())
	require.LessOrEqual(a, lifted.Sub(syzygy).Degree(), max(a.index(a.combine(syzygy))-1, -1))
}

func (a auditor[E]) liftings(random *rand.Rand) {
	r := fixture.Must(charz.Liftings(ctx, a.g))
	a.verdict(r.Verdict, len(r.Liftings))
	if !a.isBasis {
		_, err := charz.Lift(ctx, a.g, r.Stuck)
		require.ErrorIs(a, err, border.ErrNotBasis)
		return
	}
	for _, l := range r.Liftings {
		a.lifting(l.Syzygy, l.Lifted)
	}
	var mixed module.Vector[E]
	for _, syzygy := range charz.NeighborSyzygies(a.g) {
		mixed = mixed.Add(syzygy.Mul(fixture.Poly(random, a.g.Free().Ring(), 1)))
	}
	a.lifting(mixed, fixture.Must(charz.Lift(ctx, a.g, mixed)))
}

func (a auditor[E]) buchberger() {
	r, all := fixture.Must(charz.Buchberger(ctx, a.g)), fixture.Must(charz.BuchbergerAllPairs(ctx, a.g))
	a.verdict(r.Verdict, len(r.Reductions))
	a.verdict(all.Verdict, len(all.Reductions)+a.pairs-a.g.Len()*(a.g.Len()-1)/2)
	if !a.isBasis {
		r.Reductions = append(r.Reductions, *r.Failure)
	}
	for _, d := range r.Reductions {
		require.True(a, a.combine(d.Quotients).Add(d.Remainder).Equal(charz.SVector(a.g, d.I, d.J)))
		require.Equal(a, a.isBasis, d.Remainder.IsZero())
	}
}

func sixTestsAgree[E any](t *testing.T, k field.Field[E]) {
	random, refuted := rand.New(rand.NewPCG(1, 1)), 0
	for _, b := range fixture.Bases(k, 14, 9) {
		for _, change := range []bool{false, true} {
			g := fixture.Disturbed(random, b.Prebasis(), change)
			a := auditor[E]{t, g, fixture.Vectors(g), false, len(slices.Collect(g.OrderModule().Neighbors()))}
			a.isBasis = fixture.Must(algo.ViaGroebner(ctx, g.Free(), a.vectors)).Codimension() == b.Codimension()
			a.generationAndForms()
			a.rewriting()
			a.matrices()
			a.liftings(random)
			a.buchberger()
			for _, c := range charz.Criteria() {
				a.verdict(fixture.Must(charz.Test(ctx, g, c)), a.pairs)
			}
			verified, err := charz.Verify(ctx, g)
			if dependence := new(border.DependenceError[E]); errors.As(err, &dependence) {
				require.True(t, !a.isBasis && a.index(dependence.Witness) == 0)
				refuted++
				continue
			}
			require.True(t, a.isBasis)
			a.representation(fixture.Must(charz.Represent(ctx, verified, a.vectors[0].Mul(fixture.Poly(random, g.Free().Ring(), 2)))))
		}
	}
	require.GreaterOrEqual(t, refuted, 4)
}

func TestSixTestsAgree(t *testing.T) {
	sixTestsAgree(t, field.Q)
	sixTestsAgree(t, fixture.GF(2))
	sixTestsAgree(t, fixture.GF(1<<31-1))
}

// Verify leaves out products if a term ordering leads the prebasis. Sparse
// prebases over GF(2) often fail in just one place, which it must not miss.
func TestVerifyMissesNothing(t *testing.T) {
	random, bases := rand.New(rand.NewPCG(2, 2)), 0
	free := module.FromRing(fixture.Ring(fixture.GF(2), "x y z"))
	for range 1500 {
		corners := "x^3, y^3, z^2"
		for range 3 {
			corners += ", " + fixture.Term(random, 3, 1).Mul(term.Variable(random.IntN(3))).Text(free.Ring().Variables())
		}
		g := fixture.Basis(free, corners).Prebasis()
		for range 1 + random.IntN(3) {
			g = fixture.Disturbed(random, g, true)
		}
		_, err := charz.Verify(ctx, g)
		if require.Equal(t, fixture.Must(charz.Test(ctx, g, charz.ByMatrices)).IsBasis, err == nil, g); err == nil {
			bases++
		}
	}
	require.True(t, 50 < bases && bases < 1400, bases)
}

func TestRefusals(t *testing.T) {
	b := fixture.Basis(fixture.Plane(), fixture.Generators54)
	_, err := charz.Represent(ctx, b, b.Free().Unit(0))
	assert.ErrorIs(t, err, charz.ErrNotMember)
	_, err = charz.Lift(ctx, b.Prebasis(), module.NewFree(b.Free().Ring(), 4).Unit(0))
	assert.ErrorIs(t, err, charz.ErrNotSyzygy)
	_, err = charz.Lift(ctx, b.Prebasis(), b.Free().Unit(0))
	assert.ErrorIs(t, err, poly.ErrMismatch)
}

// BenchmarkKatsura9 sets verifying a basis beside computing it.
func BenchmarkKatsura9(b *testing.B) {
	free, generators := fixture.System(fixture.GF(1073741827), families.Katsura(9))
	g := fixture.Must(algo.BorderBasis(ctx, free, generators)).Prebasis()
	b.Run("compute", func(b *testing.B) {
		for range b.N {
			fixture.Must(algo.BorderBasis(ctx, free, generators))
		}
	})
	b.Run("verify", func(b *testing.B) {
		for range b.N {
			fixture.Must(charz.Verify(ctx, g))
		}
	})
}
