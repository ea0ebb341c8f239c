package crosscheck

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/singular"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
)

// groebnerQuestion asks Singular for the dimension, the size of its reduced basis,
// and how many vectors are wrong: of our basis, of a normal form, of our syzygies
// as generators of its own, and of its own as generators of ours. Every path of the
// engine must give the same results.
func groebnerQuestion[E any](t *testing.T, k field.Field[E], s families.System, o order.Ordering, seed int) (script, want string) {
	free, generators := fixture.System(k, s)
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	v, member := fixture.Vector(random, free, 2), free.Zero()
	for _, g := range generators {
		member = member.Add(g.Mul(fixture.Poly(random, free.Ring(), 1)))
	}
	var g *algo.GroebnerBasis[E]
	var normalForm module.Vector[E]
	var syzygies []module.Vector[E]
	var results []string
	for _, path := range fixture.Paths() {
		options := []border.Option{path, border.WithOrdering(o)}
		g, syzygies = fixture.Must(algo.Groebner(ctx, free, generators, options...)), fixture.Must(algo.Syzygies(ctx, free, generators, options...))
		normalForm = fixture.Must(g.NormalForm(ctx, v.Add(member), options...))
		cofactors := fixture.Must(algo.Cofactors(ctx, free, generators, member, options...))
		require.True(t, member.Equal(fixture.Combine(cofactors, generators)), "seed %d", seed)
		results = append(results, fmt.Sprint(g, normalForm, syzygies, cofactors))
		require.Equal(t, results[0], results[len(results)-1], "seed %d", seed)
	}

	list := func(vectors ...module.Vector[E]) string { return singular.List(fixture.Strings(vectors)) }
	script = singular.Ring(s.Variables, k.Characteristic().String(), o.String()) + fmt.Sprintf(`int r = %d;
		module U = %s; U = U[2..ncols(U)]; module G = simplify(std(U), 3); module B = %s; module V = %s; module N = %s; module S = %s;
		matrix L[r][ncols(G)] = matrix(lead(G), r, ncols(G)); int d = -1;
		for (int k = 1; k <= r; k++) { d = max(d, dim(std(ideal(L[k, 1..ncols(G)])))); }
		module both = G, B; attrib(G, "isSB", 1); module Z = syz(U);
		string(d, " ", size(G), " ", size(simplify(both, 4)) - size(G), " ", reduce(V[2], G) != N[2], " ", size(reduce(Z, std(S))), " ", size(reduce(S, std(Z))));
		`, free.Rank(), list(generators...), list(g.Vectors()...), list(v), list(normalForm), list(syzygies...))
	return script, fmt.Sprint(fixture.Must(g.Dimension(ctx)), " ", g.Len(), " 0 0 0 0")
}

func TestGroebnerBasesAgainstSingular(t *testing.T) {
	dimensions := map[string]bool{}
	againstSingular(t, func(seed int) (script, want string) {
		s, o := families.Sparse(seed), []order.Ordering{order.DegRevLex, order.DegLex, order.DegRevLex, order.DegLex, order.Lex}[seed%5]
		s.Generators, s.Modulo, s.Within = s.Generators[:max(1, len(s.Generators)-seed%3)], nil, nil
		if len(s.Variables)*s.Rank > 4 && o == order.Lex {
			o = order.DegLex // both sides would take minutes
		}
		switch p := []uint64{0, 2, 3, 101, 32003, 1<<61 - 1, 1<<31 - 1}[seed%7]; {
		case p == 0 && len(s.Variables)*s.Rank <= 4:
			script, want = groebnerQuestion(t, field.Q, s, o, seed)
		case p == 0 || p > 1<<31: // Singular has no wide primes, so the plain algebra gets a narrow one
			script, want = groebnerQuestion[uint64](t, fixture.Wrapped[uint64]{Field: fixture.GF(65521)}, s, o, seed)
		default:
			script, want = groebnerQuestion(t, fixture.GF(p), s, o, seed)
		}
		dimensions[strings.Fields(want)[0]] = true
		return script, want
	})
	for _, d := range []string{"-1", "0", "1", "2"} {
		require.True(t, dimensions[d], "no system of dimension %s", d)
	}
}
