package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGroebner(t *testing.T) {
	const cubic = "x, y, z\n7\ny - x^2, z - x^3"
	assert.Equal(t, outcome{stdout: "# dimension 1, corners 3\nx, y, z\n7\ny^2 + 6*x*z,\nx*y + 6*z,\nx^2 + 6*y\n"}, command(cubic, "groebner", "-"))
	assert.Equal(t, outcome{stdout: "dimension 1, corners 4\n"}, command(cubic, "groebner", "-ordering", "lex", "-format", "summary", "-certify", "-"))
	assert.Contains(t, command(cubic, "groebner", "-ordering", "lex", "-").stdout, "\nx*z + 6*y^2,\n")
	assert.Contains(t, command(cubic, "groebner", "-ordering", "lex", "-format", "latex", "-").stdout, `&= x z + 6 y^{2} \\`)
	assert.Equal(t, outcome{}, command("x\n0\n0", "groebner", "-format", "latex", "-"))
	assert.Contains(t, command("x, y\n0\nx\nwithin:\ny, x", "groebner", "-").stdout, "\ne2,\nx*e1\n")
}

// The output is a problem file for the same submodule, so it is a fixed point.
func TestGroebnerReadsItsOutput(t *testing.T) {
	for _, file := range []string{"x\n0\n0", "x\n0\n[x, 0, 0]", "x\n0\n[x, 1]", "x\n0\n[0, 0]", "e1\n5\n[e1, 0]", "x\n0\n[]", testdata("paper/example-6.15.ms")} {
		first := command(file, "groebner", "-")
		assert.Equal(t, outcome{stdout: first.stdout}, command(first.stdout, "groebner", "-"), file)
	}
	for _, name := range []string{"paper/example-6.15.ms", "paper/example-7.5.ms", "saved/example-5.4.json", "saved/example-7.5.json"} {
		assert.Equal(t, command(testdata("paper/example-5.4.ms"), "groebner", "-"), command(testdata(name), "groebner", "-"), name)
	}
}
