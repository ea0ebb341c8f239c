package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEveryCommandReadsEquations(t *testing.T) {
	const declared, note = "x, y\n0\nx^2 - 1/4, y - x", "-: no variables are declared, so they are x, y, over Q\n"
	for _, arguments := range [][]string{{"basis", "-"}, {"groebner", "-"}, {"reduce", "-", "y^3"}, {"solve", "-"}} {
		want := command(declared, arguments...)
		assert.Equal(t, want, command("x y\nQQ\n{x^2 == 2^-2, y == x}", arguments...))
		want.stderr = note
		for _, text := range []string{"x^2 = 1//4\r\n-x + y\r\n", "{x^2 = 0.25, y = x}", "2\nx^2 - 0.25;\ny - x;\nTITLE : it's two"} {
			assert.Equal(t, want, command(text, arguments...), text)
		}
	}
}

func TestOnlySolveHidesVariables(t *testing.T) {
	for _, text := range []string{"1/x = 2", "x = sqrt(2)", "x = I", "x^2 = 1, x > 0", "x^2 = x, x != 0"} {
		assert.Equal(t, statusDone, command(text, "solve", "-").status, text)
		for _, refused := range []outcome{command(text, "basis", "-"), command(text+"\nterms: 1", "solve", "-")} {
			assert.Equal(t, statusInvalid, refused.status, text)
			assert.Contains(t, refused.stderr, "only for solving", text)
		}
	}
}

func TestInfiniteCodimensionNamesTheWaysOn(t *testing.T) {
	for _, name := range []string{"basis", "solve"} {
		assert.Regexp(t, `(?s)dimension 1.*1 generator in 2 variables.*groebner.*!=.*x\^7 - x`, command("x, y\n7\nx*y = 1", name, "-").stderr)
	}
}
