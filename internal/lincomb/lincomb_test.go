package lincomb_test

import (
	"context"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

type sum = lincomb.Sum[uint64]

func expansion[E any](k field.Field[E], limits limit.Set) *lincomb.Expansion[E] {
	run := testrun.New(context.Background(), func(s *work.Settings) { s.Limits = limits })
	return &lincomb.Expansion[E]{Arithmetic: lincomb.Over(k), Run: run}
}

func monomial[E any](c E, position int, exponents ...int) lincomb.Monomial[E] {
	t, _ := term.New(exponents...)
	return lincomb.Monomial[E]{Term: t.At(position), Coefficient: c}
}

// draw returns a few monomials in two variables, often with like terms or zeros.
func draw(random *rand.Rand, k field.Prime, rank int) (monomials sum) {
	for range random.IntN(7) {
		monomials = append(monomials, monomial(random.Uint64N(k.Modulus()), random.IntN(rank), random.IntN(3), random.IntN(3)))
	}
	return monomials
}

// requireTotal checks that s has the form of a Sum, and is the total of the monomials.
func requireTotal(t *testing.T, a lincomb.Arithmetic[uint64], monomials, s sum) {
	t.Helper()
	want := map[term.ModuleTerm]uint64{}
	for _, m := range monomials {
		want[m.Term] = a.Field.Add(want[m.Term], m.Coefficient)
	}
	for i, m := range s {
		require.NotZero(t, m.Coefficient)
		require.Equal(t, want[m.Term], m.Coefficient)
		require.True(t, i == 0 || a.Ordering.Compare(s[i-1].Term, m.Term) > 0)
	}
	for u, c := range want {
		require.Equal(t, c, a.Coefficient(s, u))
	}
}

func products(k field.Prime, p, s sum) (monomials sum) {
	for _, m := range p {
		for _, n := range s {
			monomials = append(monomials, lincomb.Monomial[uint64]{Term: n.Term.Mul(m.Term.Term), Coefficient: k.Mul(m.Coefficient, n.Coefficient)})
		}
	}
	return monomials
}

func TestArithmeticAgreesWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	k, _ := field.NewPrime(5)
	for _, a := range []lincomb.Arithmetic[uint64]{lincomb.Over(k), {Field: k, Ordering: order.Lex}} {
		for range 200 {
			monomials := draw(random, k, 2)
			s, u, p := a.Collect(slices.Clone(monomials)), a.Collect(draw(random, k, 2)), a.Collect(draw(random, k, 1))
			requireTotal(t, a, monomials, s)
			requireTotal(t, a, slices.Concat(s, u), a.Add(s, u))
			requireTotal(t, a, products(k, p, s), a.Mul(p, s))
			require.Empty(t, a.Add(s, a.Neg(s)))
			require.Empty(t, a.Scale(s, 0, term.Term{}))
			require.Equal(t, len(u) == 0, a.Equal(s, a.Add(s, u)))
		}
	}
}

func TestLongFactorIsMultipliedInPieces(t *testing.T) {
	k, _ := field.NewPrime(5)
	a, p, s := lincomb.Over(k), sum{monomial[uint64](2, 0, 1)}, sum{}
	for e := 5000; e >= 0; e-- {
		s = append(s, monomial[uint64](3, 0, e))
	}
	requireTotal(t, a, products(k, p, s), a.Mul(p, s))
}

// In a small characteristic, binomial coefficients vanish and come back.
func TestPowerIsRepeatedProduct(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, q := range []uint64{2, 3, 7, 101} {
		k, _ := field.NewPrime(q)
		for range 10 {
			x := expansion(k, limit.Set{})
			p, want := x.Collect(draw(random, k, 1)), sum{monomial[uint64](1, 0)}
			for n := range 10 {
				got, err := x.Power(p, n)
				require.NoError(t, err)
				requireTotal(t, x.Arithmetic, want, got)
				want = x.Mul(p, want)
			}
		}
	}
}

func TestPowerOfANumber(t *testing.T) {
	for _, c := range []*big.Rat{big.NewRat(-2, 3), big.NewRat(5, 1), new(big.Rat)} {
		want := big.NewRat(1, 1)
		for n := range 9 {
			assert.Equal(t, want.String(), lincomb.Power(field.Q, c, n).String())
			want.Mul(want, c)
		}
	}
}

func TestSubstituteCommutesWithEvaluate(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	k, _ := field.NewPrime(101)
	x := expansion(k, limit.Set{})
	value := func(p sum, point ...uint64) uint64 {
		terms := map[term.Term]uint64{}
		for _, m := range p {
			terms[m.Term.Term] = m.Coefficient
		}
		v, err := x.Evaluate(maps.All(terms), point)
		require.NoError(t, err)
		return v
	}
	require.EqualValues(t, 5*2*2*3+7, value(sum{monomial[uint64](5, 0, 2, 1), monomial[uint64](7, 0)}, 2, 3))
	for range 50 {
		p, f, g := x.Collect(draw(random, k, 1)), x.Collect(draw(random, k, 1)), x.Collect(draw(random, k, 1))
		composed, err := x.Substitute(p, []sum{f, g})
		require.NoError(t, err)
		require.Equal(t, value(p, value(f, 2, 3), value(g, 2, 3)), value(composed, 2, 3))
	}
}

func TestExpansionRefusesWhatWouldPassALimit(t *testing.T) {
	p := lincomb.Sum[*big.Rat]{monomial(big.NewRat(1, 1000), 0, 2), monomial(big.NewRat(1, 1), 0)}
	for kind, limits := range map[string]limit.Set{
		"Degree": {Degree: 3}, "Terms": {Terms: 2}, "NumberBits": {NumberBits: 15}, "MemoryBytes": {MemoryBytes: 100},
	} {
		_, ofProduct := expansion(field.Q, limits).Product(p, p)
		_, ofPower := expansion(field.Q, limits).Power(p, 2)
		for _, err := range []error{ofProduct, ofPower} {
			var excess *poly.LimitError
			require.ErrorAs(t, err, &excess, kind)
			assert.Equal(t, kind, excess.Limit)
		}
	}
}

func TestTermsAreCountedUntilRestart(t *testing.T) {
	k, _ := field.NewPrime(5)
	x, p := expansion(k, limit.Set{Terms: 4}), sum{monomial[uint64](1, 0, 1), monomial[uint64](1, 0)}
	for range 2 {
		_, err := x.Product(p, p)
		assert.NoError(t, err)
		_, err = x.Product(p, p)
		assert.Error(t, err)
		x.Restart()
	}
}

func TestTotalBoundsTheDenominatorsOfLikeTerms(t *testing.T) {
	x, c := expansion(field.Q, limit.Set{NumberBits: 150}), lincomb.Power(field.Q, big.NewRat(1, 2), 100)
	_, err := x.Total(lincomb.Sum[*big.Rat]{monomial(c, 0), monomial(c, 1)})
	assert.NoError(t, err)
	_, err = x.Total(lincomb.Sum[*big.Rat]{monomial(c, 0), monomial(c, 0)})
	assert.ErrorAs(t, err, new(*poly.LimitError))
}

func TestFormat(t *testing.T) {
	s := lincomb.Sum[*big.Rat]{monomial(big.NewRat(-1, 1), 0, 2), monomial(big.NewRat(2, 3), 0, 1), monomial(big.NewRat(-1, 1), 0)}
	for _, c := range []struct {
		notation        lincomb.Notation
		sum, zero, term string
	}{
		{lincomb.Notation{Names: []string{"x"}, Rank: 1, Scalar: true}, "-x^2 + 2/3*x - 1", "0", "x^2"},
		{lincomb.Notation{Names: []string{"x"}, Rank: 2}, "-x^2*e1 + 2/3*x*e1 - e1", "0", "x^2*e1"},
		{lincomb.Notation{Names: []string{"e1"}, Rank: 2}, "[-e1^2 + 2/3*e1 - 1, 0]", "[0, 0]", "[e1^2, 0]"},
	} {
		assert.Equal(t, c.sum, lincomb.Format(field.Q, c.notation, s))
		assert.Equal(t, c.zero, lincomb.Format(field.Q, c.notation, nil))
		assert.Equal(t, c.term, c.notation.Term(s[0].Term))
	}
	own := struct{ field.Rationals }{}
	assert.Equal(t, "-x^2 + {2/3}*x - 1", lincomb.Format(own, lincomb.Notation{Names: []string{"x"}, Rank: 1, Scalar: true}, s))
}
