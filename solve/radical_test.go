package solve_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/solve"
)

func radicalIs[E any](t *testing.T, k field.Field[E], generators, want string) {
	t.Helper()
	assert.Equal(t, fixture.Ideal(k, "x y", want).String(), fixture.Must(solve.Radical(ctx, fixture.Ideal(k, "x y", generators))).String(), generators)
}

func TestRadical(t *testing.T) {
	radicalIs(t, field.Q, "(x^2-2)^3*(x-1), (y-x)^2", "(x^2-2)(x-1), y-x")
	radicalIs(t, field.Q, "x^2-y, y^2-3", "x^2-y, y^2-3")
	radicalIs(t, field.Q, "1", "1")
	// The derivative misses the exponents that the characteristic divides.
	radicalIs(t, fixture.GF(3), "(x^2+1)^9*x^4*(x-1)^3, y^6-x^6", "(x^2+1)*x*(x-1), y^2-x^2, (x^2+1)(x-1)y")
	radicalIs(t, fixture.GF4{}, "x^2 + {a}, y^4 + y^2", "x + {a+1}, y^2 + y")

	module := fixture.Basis(fixture.Plane(), "x(x-1)e1, y*e1, x*e2, y^2*e2")
	assert.Equal(t, fixture.Ideal(field.Q, "x y", "x^2-x, y").String(), fixture.Must(solve.Radical(ctx, module)).String())
}

func TestSaturate(t *testing.T) {
	b := fixture.Ideal(field.Q, "x y", "x^40*(x-1)^2*(x-2), y^2-y")
	for by, want := range map[string]string{
		"x": "(x-1)^2*(x-2), y^2-y", "x(x-2), y": "x^40*(x-1)^2*(x-2), y^2-y, (y-1)(x-1)^2", "1": "x^40*(x-1)^2*(x-2), y^2-y", "0": "1",
	} {
		saturated := fixture.Must(algo.Saturate(ctx, b, fixture.Must(b.Free().Ring().ParseList(by))))
		assert.Equal(t, fixture.Ideal(field.Q, "x y", want).String(), saturated.String(), by)
	}
	module := fixture.Basis(fixture.Plane(), "x^3(x-1)e1, y*e1, x*e2, y^2*e2")
	saturated := fixture.Must(algo.Saturate(ctx, module, fixture.Must(module.Free().Ring().ParseList("x"))))
	assert.Equal(t, fixture.Basis(fixture.Plane(), "(x-1)e1, y*e1, e2").String(), saturated.String())
}
