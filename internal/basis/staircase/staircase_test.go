package staircase_test

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

var (
	run   = testrun.New(context.Background())
	space = lincomb.Notation{Names: []string{"x", "y", "z"}, Rank: 2}
	line  = lincomb.Notation{Names: []string{"x"}, Rank: 1, Scalar: true}
)

func at(position int, exponents ...int) term.ModuleTerm {
	t, _ := term.New(exponents...)
	return t.At(position)
}

// powers returns terms of the line.
func powers(exponents ...int) (terms []term.ModuleTerm) {
	for _, e := range exponents {
		terms = append(terms, at(0, e))
	}
	return terms
}

// box returns the terms of the space with exponents below 5 that have a property,
// descending by an ordering.
func box(o order.Ordering, has func(term.ModuleTerm) bool) (terms []term.ModuleTerm) {
	for i := range 2 * 125 {
		if u := at(i/125, i%5, i/5%5, i/25%5); has(u) {
			terms = append(terms, u)
		}
	}
	slices.SortFunc(terms, func(a, b term.ModuleTerm) int { return o.Compare(b, a) })
	return terms
}

func multipleOf(divisors []term.ModuleTerm, u term.ModuleTerm) bool {
	return slices.ContainsFunc(divisors, func(d term.ModuleTerm) bool { return d.Divides(u) })
}

// drawCorners returns terms that leave only exponents below 3.
func drawCorners(random *rand.Rand) (corners []term.ModuleTerm) {
	for k := range 2 {
		corners = append(corners, at(k, 1+random.IntN(3)), at(k, 0, 1+random.IntN(3)), at(k, 0, 0, 1+random.IntN(3)))
		for range random.IntN(4) {
			corners = append(corners, at(k, random.IntN(3), random.IntN(3), random.IntN(2)))
		}
	}
	return corners
}

// index is the least degree of a multiplier that leads to u from a term inside, or
// from one step before a unit vector.
func index(inside []term.ModuleTerm, u term.ModuleTerm) int {
	least := u.Degree() + 1
	for _, d := range inside {
		if d.Divides(u) {
			least = min(least, u.Degree()-d.Degree())
		}
	}
	return least
}

// requireConsistent checks all look-ups against the two lists of a staircase.
func requireConsistent(t *testing.T, s *staircase.Staircase) {
	for i, u := range s.Terms() {
		p := staircase.Place(i)
		require.Equal(t, p, s.PlaceOf(s.Column(p)))
		for variable := range 3 {
			product := u.Mul(term.Variable(variable))
			require.Equal(t, product, s.Term(s.Next(p, variable)))
			want := ^slices.Index(s.Border(), product)
			if k := slices.Index(s.Terms(), product); k >= 0 {
				want = len(s.Terms()) - 1 - k
			}
			require.EqualValues(t, want, s.Target(s.Column(p), variable))
		}
	}
	for _, u := range box(order.Lex, func(term.ModuleTerm) bool { return true }) {
		want := index(s.Terms(), u)
		p, found := s.Locate(u)
		require.Equal(t, want <= 1, found)
		require.True(t, !found || s.Term(p) == u)
		require.Equal(t, want == 0, s.Contains(u))

		got, j := s.Index(u)
		require.Equal(t, want, got)
		require.Equal(t, slices.IndexFunc(s.Border(), func(b term.ModuleTerm) bool {
			return b.Divides(u) && u.Degree()-b.Degree() == want-1
		}), j)
	}
}

func TestFromCornersAgreesWithABox(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 24 {
		o, corners := []order.Ordering{order.DegRevLex, order.Lex}[i%2], drawCorners(random)
		s, err := staircase.FromCorners(run.With(func(s *work.Settings) { s.Ordering = o }), space, corners)
		require.NoError(t, err)
		inside := box(o, func(u term.ModuleTerm) bool { return !multipleOf(corners, u) })
		require.Equal(t, space.Set(inside), space.Set(s.Terms()))
		require.Equal(t, box(o, func(u term.ModuleTerm) bool { return index(inside, u) == 1 }), s.Border())
		for j, b := range s.Border() {
			others := slices.Delete(slices.Clone(s.Border()), j, j+1)
			require.Equal(t, !multipleOf(others, b), slices.Contains(s.Corners(), j))
		}
		requireConsistent(t, s)
	}
}

func TestListsKeepTheGivenOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	shuffled := func(terms []term.ModuleTerm) []term.ModuleTerm {
		terms = slices.Clone(terms)
		random.Shuffle(len(terms), reflect.Swapper(terms))
		return terms
	}
	for range 10 {
		corners := drawCorners(random)
		terms := shuffled(box(order.Lex, func(u term.ModuleTerm) bool { return !multipleOf(corners, u) }))
		s, err := staircase.Listed(run, space, terms)
		require.NoError(t, err)
		border := shuffled(s.Border())
		s, err = s.WithBorder(border)
		require.NoError(t, err)
		require.Equal(t, space.Set(terms), space.Set(s.Terms()))
		require.Equal(t, border, s.Border())
		requireConsistent(t, s)
	}
}

func TestFaultsNameTheItem(t *testing.T) {
	for _, c := range []struct {
		terms, border []term.ModuleTerm
		kind          error
		index, power  int
	}{
		{powers(0, 1, 0), nil, staircase.ErrNotOrderModule, 2, 0},
		{powers(0, 2), nil, staircase.ErrNotOrderModule, 1, 2},
		{powers(0), powers(0), staircase.ErrNotPrebasis, 0, 0},
		{powers(0), powers(1, 2), staircase.ErrNotPrebasis, 1, 2},
		{powers(0), powers(1, 1), staircase.ErrNotPrebasis, 1, 1},
		{powers(0), nil, staircase.ErrNotPrebasis, -1, 1},
	} {
		s, err := staircase.Listed(run, line, c.terms)
		if err == nil {
			_, err = s.WithBorder(c.border)
		}
		var fault *staircase.Fault
		require.ErrorAs(t, err, &fault, c)
		assert.Equal(t, staircase.Fault{Err: c.kind, Term: at(0, c.power), Index: c.index, Text: fault.Text}, *fault)
	}
	for _, foreign := range []term.ModuleTerm{at(1), at(-1), at(0, 0, 1)} {
		_, err := staircase.Listed(run, line, append(powers(0), foreign))
		assert.ErrorIs(t, err, staircase.ErrNotOrderModule, foreign)
	}
}

func TestCodimensionLimitIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 30 {
		corners := drawCorners(random)
		size := int64(len(box(order.Lex, func(u term.ModuleTerm) bool { return !multipleOf(corners, u) })))
		for most := max(1, size-1); most <= size; most++ {
			_, err := staircase.FromCorners(run.With(func(s *work.Settings) { s.Limits.Codimension = most }), space, corners)
			require.Equal(t, most < size, errors.As(err, new(*poly.LimitError)), corners)
		}
	}
}

func TestTermsAreCountedBeforeTheyAreListed(t *testing.T) {
	assert.Less(t, testing.AllocsPerRun(1, func() {
		_, err := staircase.FromCorners(run.With(func(s *work.Settings) { s.Limits.Codimension = 9999 }), line, powers(10_000))
		assert.ErrorAs(t, err, new(*poly.LimitError))
	}), 100.0)
}

// The dimension is the size of a largest set of variables in which no corner lies.
func TestDimensionAgreesWithAllSubsets(t *testing.T) {
	const n = 6
	random, notation := rand.New(rand.NewPCG(4, 4)), lincomb.Notation{Names: make([]string, n), Rank: 2}
	for range 200 {
		var corners []term.ModuleTerm
		var dimensions [2]int
		var supports [2][]uint
		for range random.IntN(80) {
			k, i, j := random.IntN(2), random.IntN(n), random.IntN(n)
			corners, supports[k] = append(corners, term.Variable(i).Mul(term.Variable(j)).At(k)), append(supports[k], 1<<i|1<<j)
		}
		for k := range 2 {
			for set := range uint(1 << n) {
				if !slices.ContainsFunc(supports[k], func(support uint) bool { return support&^set == 0 }) {
					dimensions[k] = max(dimensions[k], bits.OnesCount(set))
				}
			}
		}
		want := max(dimensions[0], dimensions[1])
		require.Equal(t, want == 0, staircase.Finite(notation, corners))
		if want > 0 {
			dimension, position, variable, err := staircase.Dimension(run, notation, corners)
			require.NoError(t, err)
			require.Equal(t, want, dimension)
			require.Equal(t, want, dimensions[position])
			require.NotContains(t, supports[position], uint(1)<<variable)
		}
	}
}
