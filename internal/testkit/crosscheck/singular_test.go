package crosscheck

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"strconv"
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
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/subideal"
)

var (
	ctx   = context.Background()
	seeds = flag.Int("seeds", 300, "how many random problems to compare with Singular")
)

func computed[E any](k field.Field[E], s families.System, options ...border.Option) (*border.Basis[E], error) {
	free, generators := fixture.System(k, s)
	ring := free.Ring()
	switch split := len(s.Generators); {
	case s.Modulo != nil:
		b, err := quotient.BorderBasis(ctx, fixture.Must(quotient.New(free, generators[split:])), generators[:split], options...)
		if err != nil {
			return nil, err
		}
		return b.Characterizing(), nil
	case s.Within != nil:
		polys := func(texts []string) []poly.Poly[E] { return fixture.Must(ring.ParseList(strings.Join(texts, ","))) }
		b, err := subideal.BorderBasis(ctx, fixture.Must(subideal.New(ring, polys(s.Within))), polys(s.Generators), options...)
		if err != nil {
			return nil, err
		}
		return b.Characterizing(), nil
	}
	return algo.BorderBasis(ctx, free, generators, options...)
}

// question returns a script for Singular, and what it prints if it agrees.
//
// It agrees with a basis if the codimensions are equal, each vector lies in U,
// and the vectors at the corners have the corners as their leading terms: the
// border basis with those properties is unique.
func question[E any](t *testing.T, k field.Field[E], s families.System, o order.Ordering) (script, want string) {
	script = singular.Ring(s.Variables, singular.Field(k), "degrevlex")
	b, err := computed(k, s, border.WithOrdering(o))
	for _, path := range fixture.Paths()[1:] {
		other, failure := computed(k, s, border.WithOrdering(o), path)
		require.Equal(t, err, failure)
		require.True(t, err != nil || b.Equal(other))
	}
	if infinite := new(algo.InfiniteError); errors.As(err, &infinite) {
		s.Within = nil // the error is about I
		// Singular's dim of a module can miss a position that leads no vector.
		return script + singular.Module(s) + `module G = lead(std(U)); matrix L[r][ncols(G)] = matrix(G, r, ncols(G)); int d = 0;
			for (int k = 1; k <= r; k++) { d = max(d, dim(std(ideal(L[k, 1..ncols(G)])))); } d;` + "\n", strconv.Itoa(infinite.Dimension)
	}
	require.NoError(t, err)
	if o == order.Lex && k.Characteristic().Sign() == 0 && b.Codimension() > 20 {
		return question(t, k, s, order.DegLex) // Singular would take minutes
	}
	var corners []module.Vector[E]
	for _, c := range b.OrderModule().Corners() {
		corners = append(corners, b.Free().Term(c))
	}
	script += singular.Module(s) + fmt.Sprintf(`module G = std(U); int size1 = vdim(G); module B = %s; int outside = size(reduce(B, G)); kill R;
		%s module H = %s; module C = %s; string(size1, " ", outside, " ", size(module(matrix(lead(H)) - matrix(C))));`+"\n",
		singular.List(fixture.Strings(fixture.Vectors(b.Prebasis()))), singular.Ring(s.Variables, singular.Field(k), o.String()),
		singular.List(fixture.Strings(fixture.Must(b.GroebnerBasis()))), singular.List(fixture.Strings(corners)))
	return script, fmt.Sprint(b.Codimension(), " 0 0")
}

func TestBorderBasesAgainstSingular(t *testing.T) {
	againstSingular(t, func(seed int) (script, want string) {
		s, o := families.Sparse(seed), []order.Ordering{order.DegRevLex, order.DegLex, order.Lex}[seed%3]
		if p := []uint64{0, 2, 3, 101, 32003, 0, 1<<31 - 1}[seed%7]; p > 0 {
			return question(t, fixture.GF(p), s, o)
		}
		return question(t, field.Q, s, o)
	})
}

// againstSingular asks a question for each seed.
func againstSingular(t *testing.T, ask func(seed int) (script, want string)) {
	if !singular.Installed() || testing.Short() {
		t.Skip("needs Singular, and no -short")
	}
	const together = 50
	for from := 0; from < *seeds; from += together {
		var scripts strings.Builder
		var wanted []string
		for seed := from; seed < min(from+together, *seeds); seed++ {
			script, want := ask(seed)
			scripts.WriteString(script + "kill R;\n")
			wanted = append(wanted, want)
		}
		output := string(fixture.Must(singular.Command(ctx, scripts.String()).Output()))
		require.NoError(t, singular.Check(output))
		require.Equal(t, wanted, strings.Split(strings.TrimSpace(output), "\n"), "seeds from %d", from)
	}
}
