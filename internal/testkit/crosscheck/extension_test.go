package crosscheck

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

// withGenerator multiplies most summands of the generators by a power of a. Singular
// needs the variable, to take a constant as a polynomial.
func withGenerator(s families.System, seed int) families.System {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	for i, g := range s.Generators {
		s.Generators[i] = regexp.MustCompile(`[+-]`).ReplaceAllStringFunc(g, func(sign string) string {
			return fmt.Sprintf("%sa^%d*x1^0*", sign, 1+random.IntN(300))
		})
	}
	return s
}

// Singular has its own tables of Conway's polynomials, so this tests the default moduli too.
func TestExtensionFieldsAgainstSingular(t *testing.T) {
	fields := []field.Extension{fixture.Must(field.NewExtension(2, 8, "")), fixture.Must(field.NewExtension(3, 5, ""))}
	againstSingular(t, func(seed int) (script, want string) {
		s := families.Sparse(seed)
		if seed%50 < 2 {
			s = families.Quadrics(5)
		}
		return question(t, fields[seed%2], withGenerator(s, seed), []order.Ordering{order.DegRevLex, order.DegLex, order.Lex}[seed%3])
	})
}

func savesAndLoads[E any](t *testing.T, k, other field.Field[E]) {
	b := fixture.Ideal(k, "x y", "x^2 - a*y - a^300, (a + 1)*y^2 + ax - 1")
	text := string(fixture.Must(json.Marshal(b)))
	var loaded border.Basis[E]
	require.NoError(t, json.Unmarshal([]byte(text), &loaded))
	require.True(t, b.Equal(&loaded))
	require.True(t, b.Equal(fixture.Must(border.ReadJSON(ctx, k, strings.NewReader(text)))))
	for _, wrong := range []field.Field[E]{other, fixture.Wrapped[E]{Field: k}} {
		_, err := border.ReadJSON(ctx, wrong, strings.NewReader(text))
		require.ErrorIs(t, err, poly.ErrMismatch)
	}

	var p poly.Poly[E]
	want := b.At(0).Entries()[0]
	require.NoError(t, json.Unmarshal(fixture.Must(json.Marshal(want)), &p))
	require.True(t, p.Equal(want))
}

func TestResultsOverExtensionFieldsSaveAndLoad(t *testing.T) {
	savesAndLoads(t, fixture.Must(field.NewExtension(2, 8, "")), fixture.Must(field.NewExtension(2, 8, "a^8+a^4+a^3+a+1")))
	savesAndLoads(t, fixture.Must(field.NewExtension(65537, 3, "")), fixture.GF(65537))
	three := fixture.GF(3).Characteristic()
	savesAndLoads(t, fixture.Must(field.NewBigExtension(three, 50, "")), fixture.Must(field.NewBigExtension(three, 50, "b")))
}
