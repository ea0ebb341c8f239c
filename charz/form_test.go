package charz_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

// For the order module of Example 2.6, the index of a term is the least degree
// of a factor that takes a term of the order module to it.
func TestBorderFormKeepsTheHighestIndex(t *testing.T) {
	free := fixture.Plane()
	m := fixture.Must(border.ParseOrderModule(free, fixture.Terms26))
	for vector, form := range map[string]string{
		"0":                              "0",
		"2*x^2*e2 - e1":                  "2*x^2*e2 - e1",
		"3*y*e2 + x^2*e2":                "3*y*e2",
		"x^3*e1 + x^2*e1 + e1":           "x^3*e1",
		"x^3*e2 - 5*y^2*e2":              "-5*y^2*e2",
		"x^2*y^2*e1 + 2*y^3*e2 + x^4*e2": "x^2*y^2*e1 + 2*y^3*e2",
	} {
		got := fixture.Must(charz.BorderForm(m, fixture.Must(free.Parse(vector))))
		assert.True(t, got.Equal(fixture.Must(free.Parse(form))), "%s gives %v", vector, got)
	}
}

// Definition 4.2: all terms of the form have the index of the vector, and the
// rest has a lower one.
func TestBorderFormSplitsAVector(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 2))
	for _, b := range fixture.Bases(fixture.GF(101), 10, 30) {
		m := b.OrderModule()
		for range 20 {
			v := fixture.Vector(random, b.Free(), 5)
			form, index := fixture.Must(charz.BorderForm(m, v)), fixture.Must(border.VectorIndex(m, v))
			for u := range form.All() {
				require.Equal(t, index, m.Index(u), v)
			}
			for u := range v.Sub(form).All() {
				require.Less(t, m.Index(u), index, v)
			}
		}
	}
}
