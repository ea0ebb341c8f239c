package main

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

type outcome struct {
	status         int
	stdout, stderr string
}

// command runs the command on some standard input.
func command(stdin string, arguments ...string) outcome {
	var stdout, stderr strings.Builder
	status := run(context.Background(), arguments, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

func testdata(name string) string {
	return string(fixture.Must(os.ReadFile(filepath.Join("..", "..", "testdata", name))))
}

func TestBasis(t *testing.T) {
	file := testdata("paper/example-5.4.ms")
	const summary = "codimension 2, border 4, corners 4, coefficients 6\n"
	assert.Equal(t, outcome{stdout: summary}, command(file, "basis", "-format", "summary", "-certify", "-"))
	assert.Equal(t, outcome{stdout: "# " + summary + "x, y\n0\n" + fixture.Basis54 + "\nterms:\ne1, e2\n"}, command(file, "basis", "-"))
	assert.Equal(t, outcome{stdout: testdata("saved/example-5.4.json")}, command(file, "basis", "-", "-format", "json"))
	assert.Contains(t, command(file, "basis", "-format", "latex", "-").stdout, `\mathcal{G}_{1} &= x \mathbf{e}_{1} + \tfrac{4}{3} \mathbf{e}_{1} + \tfrac{2}{3} \mathbf{e}_{2} \\`)
}

func TestNamesStayText(t *testing.T) {
	const file = "a_b_, x1, x_1\n0\na_b_^2, x1 - 1, x_1^2"
	assert.Contains(t, command(file, "basis", "-format", "latex", "-").stdout, `\textit{a\_b\_}^{2} \cdot \textit{x\_1}`)
	assert.Contains(t, command("λ, x[2]\n0\nλ^2, x[2]", "basis", "-format", "latex", "-").stdout, `\lambda x_{2}`)
	for _, file := range []string{file, "x\n0\nx^3", testdata("staircase.ms"), "x y\n7\nx^90, y^40", "x y z\n7\nx^20, y^2, z", "x y\n0\n[]", "x y\n0\n1"} {
		picture := command(file, "basis", "-format", "svg", "-")
		require.NoError(t, xml.Unmarshal([]byte(picture.stdout), new(struct{})), file)
		assert.NotContains(t, picture.stdout, "NaN")
	}
	assert.Equal(t, testdata("../docs/staircase.svg"), command(testdata("staircase.ms"), "basis", "-format", "svg", "-").stdout)
}

// What basis prints as text is a problem file that check accepts.
func TestCheckAcceptsResults(t *testing.T) {
	for _, name := range []string{"paper/example-5.4.ms", "paper/example-6.15.ms", "paper/example-7.5.ms", "edge/subideal-repeated.ms", "edge/subideal-inside-ideal.ms", "edge/unit-ideal.ms", "staircase.ms"} {
		for _, ordering := range []string{"degrevlex", "lex"} {
			checked := command(command(testdata(name), "basis", "-ordering", ordering, "-").stdout, "check", "-")
			assert.Equal(t, outcome{stdout: checked.stdout}, checked, name)
			assert.Equal(t, 6, strings.Count(checked.stdout, "holds"), name)
		}
	}
}

func TestCheckRefutes(t *testing.T) {
	for _, name := range []string{"paper/example-2.16.ms", "paper/example-6.8.ms"} {
		checked := command(testdata(name), "check", "-format", "json", "-")
		var answer struct {
			Basis    *bool
			Criteria map[string]bool
		}
		require.NoError(t, json.Unmarshal([]byte(checked.stdout), &answer))
		assert.Equal(t, statusNotBasis, checked.status)
		assert.False(t, *answer.Basis)
		assert.Equal(t, map[string]bool{"generation": false, "form": false, "rewrite": false, "matrices": false, "liftings": false, "buchberger": false}, answer.Criteria)
	}
	assert.Contains(t, command(testdata("paper/example-2.16.ms"), "check", "-").stderr, "x*e1 + y*e1 + e1 + e2")
}

func TestReduce(t *testing.T) {
	for _, name := range []string{"paper/example-5.4.ms", "paper/example-6.15.ms", "saved/example-5.4.json", "saved/example-6.15.json", "saved/example-7.5.json"} {
		assert.Equal(t, outcome{stdout: "4/3*e1 + 2/3*e2\n0\n"}, command(testdata(name), "reduce", "-", "-x*y*e1", "[y-1, 0]"), name)
	}
	assert.Equal(t, outcome{stdout: "-4/3*e1 - 2/3*e2\n"}, command(testdata("paper/example-7.5.ms"), "reduce", "-", "x^2 - x*y"))
	const file = "x y\n0\nx^2 - y, y^2 - 2"
	for _, input := range []string{file, command(file, "basis", "-format", "json", "-").stdout} {
		assert.Equal(t, "y\n", command(input, "reduce", "-", "x^2").stdout)
		assert.Equal(t, "x^2\n", command(input, "reduce", "-ordering", "weighted(lex,1,3)", "-", "y").stdout)
	}
}

func TestSolve(t *testing.T) {
	const file = "x y\n0\nx^2 - 2, (3y - 1)^2"
	assert.Equal(t, "2 solutions in C\nx ≈ -1.414, y = 1/3  (multiplicity 2)\nx ≈ 1.414, y = 1/3  (multiplicity 2)\n", command(file, "solve", "-digits", "4", "-").stdout)
	assert.JSONEq(t, `{"variables": ["x", "y"], "solutions": [{"multiplicity": 1, "coordinates": [{"re": "0", "im": "-1.41"}, {"re": "0.333", "im": "0", "value": "1/3"}]},
		{"multiplicity": 1, "coordinates": [{"re": "0", "im": "1.41"}, {"re": "0.333", "im": "0", "value": "1/3"}]}]}`,
		command("x y\n0\nx^2 + 2, 3y - 1", "solve", "-digits", "3", "-format", "json", "-").stdout)
	assert.JSONEq(t, `{"variables": ["x"], "solutions": [{"multiplicity": 2, "coordinates": [{"value": "0"}]}]}`, command("x\nGF(7)\nx^2", "solve", "-format", "json", "-").stdout)
	assert.Equal(t, "1 solution in GF(7)\nx = 0\n4 more, counted with multiplicity, lie in extension fields\n", command("x\n7\nx(x^2+1)^2", "solve", "-").stdout)
	assert.JSONEq(t, `{"variables": ["x"], "solutions": [], "in_extensions": 2}`, command("x\n7\nx^2+1", "solve", "-format", "json", "-").stdout)
	for _, file := range []string{"x\n0\nx^3 + x", "x\n0\n[x^3 + x, 0], [0, 1]"} {
		assert.Equal(t, "3 solutions in C\nx = 0\nx ≈ -i\nx ≈ i\n", command(file, "solve", "-certify", "-").stdout)
		assert.Equal(t, "1 solution in R\nx = 0\n", command(file, "solve", "-real", "-").stdout)
	}
	assert.Equal(t, statusUsage, command("x\n7\nx", "solve", "-real", "-").status)
	assert.JSONEq(t, `{"variables": ["x"], "solutions": []}`, command("x\n0\n1", "solve", "-format", "json", "-").stdout)
	assert.Equal(t, "2 solutions in C\nx = -1, y = 1\nx = 0, y = 1\n", command(testdata("saved/example-5.4.json"), "solve", "-").stdout)
}

func TestExtensionField(t *testing.T) {
	const solutions = "2 solutions in GF(2^8, t^8 + t^4 + t^3 + t + 1)\nx = t, y = t^7 + t^3 + t^2 + 1\nx = t + 1, y = t^7 + t^6 + t^5 + t^4 + t^2 + t\n" // AES has 1/2 = 0x8d and 1/3 = 0xf6
	file, saved := testdata("edge/aes-field.ms"), testdata("saved/aes-field.json")
	assert.Equal(t, outcome{stdout: saved}, command(file, "basis", "-format", "json", "-"))
	for _, text := range []string{file, saved, command(saved, "basis", "-").stdout, command(saved, "groebner", "-").stdout} {
		assert.Equal(t, outcome{stdout: solutions}, command(text, "solve", "-"))
	}
	assert.Equal(t, outcome{stdout: "t\n"}, command(saved, "reduce", "-", "t*x*y"))
}

func TestFailures(t *testing.T) {
	for _, c := range []struct {
		arguments, stdin string
		status           int
		message          string
	}{
		{"", "", statusUsage, "no command"},
		{"basis", "", statusUsage, "needs a FILE"},
		{"basis a b", "", statusUsage, "one FILE"},
		{"basis -format pdf -", "", statusUsage, "the formats are"},
		{"basis -ordering best -", "", statusUsage, "invalid ordering"},
		{"basis -ordering weighted(lex,1,2) -", "x\n0\nx", statusUsage, "weights is 2"},
		{"basis -format svg -", "a b c d\n0\n1", statusUsage, "three variables"},
		{"reduce -", "", statusUsage, "needs a VECTOR"},
		{"reduce - x -ordering lex", "", statusUsage, "must stand before the FILE"},
		{"basis -ordering weighted(lex,1,2) -", "x\n0\nx\nterms: 1", statusUsage, "weights is 2"},
		{"basis -", "x\n0\nx - 1/3^2000000 - 1/5^2000000 - 1/7^2000000", statusLimit, "-max-bits"},
		{"basis -", "x\n0\nx - 1" + strings.Repeat("*3^1000", 7000), statusLimit, "-max-bits"},
		{"solve -", `{"variables": [` + strings.Repeat(`"",`, 20_000), statusLimit, "-max-variables"},
		{"solve -digits 0 -", "", statusUsage, "positive"},
		{"basis no-such-file", "", statusInvalid, "no-such-file:1:1: cannot read"},
		{"basis -", "", statusInvalid, "-:1:1: the file is empty"},
		{"basis -", "x,, y\n0\n", statusInvalid, "-:1:3: expected the name"},
		{"basis -", "x\nx^2-1\n", statusInvalid, "-:2:1: the characteristic"},
		{"basis -", "x\n 4\nx", statusInvalid, "-:2:2: the characteristic 4 is not a prime"},
		{"basis -", "x\n GF(6)\nx", statusInvalid, "-:2:2: the size 6 is not a prime or a power of one"},
		{"solve -", "x\n GF(4, t^2 + 1)\nx", statusInvalid, "-:2:2: the modulus t^2 + 1 is reducible"},
		{"basis -", "x, y\nGF(4)\nx", statusInfinite, "add x^4 - x"},
		{"basis -", "x\nGF(0)\nx", statusInvalid, "-:2:1: GF(0)"},
		{"basis -", "x\n0\nx\xe9", statusInvalid, "-:3:2: the byte 0xE9 is not UTF-8"},
		{"basis -", "x\x00\n\x00", statusInvalid, "UTF-16 without"},
		{"basis -", "\xff\xfex\x00\n", statusInvalid, "cut short"},
		{"basis -", "x\n0\nx,,x", statusInvalid, "-:3:3: expected"},
		{"basis -", "x\n0\n[x, 0],\n2e1", statusInvalid, "-:4:1: 2e1 can be read in two ways"},
		{"basis -", "x\n0\nx\nmod: x", statusInvalid, "-:4:1: unknown section"},
		{"basis -", "x\n0\nx\nwithin: x\nmodulo: x", statusInvalid, "-:5:1: modulo: and within:"},
		{"basis -", "x\n0\nx^2\nterms: 1, x^2", statusInvalid, "-:4:11: not an order module: x^2"},
		{"basis -", "x\n0\nx^2\nterms: 1, 2x", statusInvalid, "-:4:11: expected a single term"},
		{"check -", "x\n0\nx", statusInvalid, "terms: is missing"},
		{"check -", "x\n0\nx,\nx - 1\nterms: 1", statusInvalid, "-:4:1: not a border prebasis: the border term x is repeated"},
		{"reduce - x y", "x\n0\nx", statusInvalid, "vector2:1:1: unknown variable y"},
		{"reduce - 1", "x\n0\nx^2\nwithin: x", statusInvalid, "does not lie in the ideal J"},
		{"solve -", `{"format": 1}`, statusInvalid, `-:1:1: the key "variables" is missing`},
		{"basis -", "x y\n0\nx", statusInfinite, "dimension 1, so it is not zero-dimensional; the powers of y are unbounded in position 1"},
		{"basis -max-codimension 3 -", "x\n0\nx^4", statusLimit, "limit of 3; raise it with -max-codimension"},
		{"basis -max-file 1KiB -", strings.Repeat(" ", 1025), statusLimit, "-max-file"},
		{"basis -", "x\n0\n" + strings.Repeat("(", 100_000), statusLimit, "-:3:1001: the nesting"},
		{"basis -", "x\n" + strings.Repeat("7", 9000), statusLimit, "-max-modulus-bits"},
		{"basis -timeout 1ns -", "x\n0\nx", statusLimit, "time limit of 1ns is reached; raise it with -timeout"},
		{"basis -", "x\n0\nx^2\nterms: 1", statusNotBasis, "has size 1, but the codimension is 2"},
		{"basis -", "x y\n0\nx - 1, y^2\nterms: 1, x", statusNotBasis, "the submodule holds x - 1"},
	} {
		got := command(c.stdin, strings.Fields(c.arguments)...)
		assert.Equal(t, c.status, got.status, c.message)
		assert.Contains(t, got.stderr, c.message)
		assert.Empty(t, got.stdout)
	}
	assert.Contains(t, command("", "basis", "-h").stdout, "-max-memory")
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestFailedWrite(t *testing.T) {
	for _, arguments := range []string{"basis -", "basis -format json -", "basis -format svg -", "basis -format latex -", "basis -format summary -", "reduce - x", "check -", "solve -"} {
		var stderr strings.Builder
		status := run(context.Background(), strings.Fields(arguments), strings.NewReader("x\n0\nx\nterms: 1"), fullDisk{}, &stderr)
		assert.Equal(t, outcome{statusInvalid, "", "borderbasis: cannot write the result: disk full\n"}, outcome{status, "", stderr.String()}, arguments)
	}
}

func TestInterruptWhileReading(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	blocked, _ := io.Pipe()
	defer blocked.Close()
	assert.Equal(t, statusInterrupted, run(ctx, []string{"basis", "-"}, blocked, io.Discard, io.Discard))
}

func TestMeter(t *testing.T) {
	var terminal strings.Builder
	m := &meter{terminal: &terminal, start: time.Now()}
	m.show(border.Progress{Phase: "corners", Degree: 3, Done: 12})
	m.stop()
	m.show(border.Progress{Phase: "border"})
	assert.Regexp(t, `^\r[0-9.]+s  corners: 12, at degree 3\r +\r$`, terminal.String())
}

func TestMeterFitsTheTerminal(t *testing.T) {
	var terminal strings.Builder
	m := &meter{terminal: &terminal, start: time.Now(), columns: 12}
	m.show(border.Progress{Phase: "corners", Degree: 3, Done: 12})
	assert.Len(t, terminal.String(), 12)

	device := fixture.Must(os.Open(os.DevNull))
	defer device.Close()
	assert.Nil(t, newMeter(device).terminal)
}
