package module_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

func TestSpellings(t *testing.T) {
	free := fixture.Plane()
	for _, text := range []string{"[x-1, 2y]", "(x-1, 2y)", "(x-1)*e1 + 2y e2", "xe1 - e1 + 2ye2", "x*[1, 0] - [1, -2y] + 0", "[x-1, 0.2e1*y]"} {
		v, err := free.Parse(text)
		if assert.NoError(t, err, text) {
			assert.Equal(t, "x*e1 + 2*y*e2 - e1", v.String(), text)
		}
	}
	for text, want := range map[string]string{
		"2e1 + x*e2": "write 2*e1 or 2*10^1", "2e1": "two ways", "2e1*e2": "two ways", "e3": "rank 2", "[x]": "rank 2", "x": "found a polynomial",
		"e0": "no unit vector", "e1 + 1": "polynomial stands among vectors", "e1*e2": "cannot be multiplied", "[e1, 0]": "must be a polynomial", "e1^2": "no powers",
	} {
		_, err := free.Parse(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, free := range []*module.Free[*big.Rat]{
		fixture.Plane(), module.FromRing(fixture.Ring(field.Q, "x e1")), module.NewFree(fixture.Ring(field.Q, "e1 e2"), 3),
		module.NewFree(fixture.Ring(field.Q, "e x"), 1), module.NewFree(fixture.Ring(field.Q, "e2"), 1),
	} {
		for range 50 {
			v, p := fixture.Vector(random, free, 2), fixture.Poly(random, free.Ring(), 2)
			require.True(t, fixture.Must(free.Parse(v.String())).Equal(v), v)
			entries := v.Entries()
			for k := range entries {
				entries[k] = entries[k].Mul(p)
			}
			require.True(t, fixture.Must(free.Vector(entries...)).Equal(v.Mul(p)))
			for u := range v.All() {
				require.Equal(t, []term.ModuleTerm{u}, fixture.Must(free.ParseTerms(free.FormatTerm(u))))
			}
		}
	}
	assert.True(t, fixture.Must(module.NewFree(fixture.Ring(field.Q, "x"), 0).Parse("[]")).IsZero())
}

func TestEvaluate(t *testing.T) {
	free := module.NewFree(fixture.Ring(fixture.GF(7), "x y"), 3)
	assert.Equal(t, []uint64{6, 0, 2}, fixture.Must(fixture.Must(free.Parse("[x*y, 0, y^2]")).Evaluate([]uint64{2, 3})))
}

// FuzzParse checks that any text gives an error with a place, or vectors that
// print to what reads back as them.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"[x^2-1/2, 3y], (1.5e1, (x+y)**2);", "x²e1 − λ[1] e2", "{1/2}*e2 # c\n+ xy*e1", "2e1"} {
		f.Add(seed)
	}
	limits := poly.Limits{Degree: 1000, Terms: 2000, NumberBits: 4000}
	free := module.NewFree(fixture.Ring(field.Q, "x y λ[1] yx1").WithLimits(limits), 2)
	wide := module.NewFree(free.Ring().WithLimits(poly.Limits{}), 2)
	f.Fuzz(func(t *testing.T, text string) {
		vectors, err := free.ParseList(text)
		if err != nil {
			require.Regexp(t, `^[1-9][0-9]*:[1-9][0-9]*: `, err.Error())
		}
		for _, v := range vectors {
			require.True(t, fixture.Must(wide.Parse(v.String())).Equal(v))
		}
	})
}
