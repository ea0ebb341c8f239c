package main

import (
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExactPoints(t *testing.T) {
	const table = "u;v\n0;0\n0,5;0\n0;1\n"
	for _, format := range []string{"text", "summary", "json", "latex"} {
		assert.Equal(t, command("u, v\n0\n2u^2 - u, u*v, v^2 - v", "basis", "-format", format, "-"), command(table, "points", "-format", format, "-"))
	}
	assert.Equal(t, command("u, v\n7\n2u^2 - u, u*v, v^2 - v", "basis", "-ordering", "lex", "-"), command(table, "points", "-characteristic", "7", "-ordering", "lex", "-"))

	within := command(table, "points", "-within", "u, v", "-")
	assert.Contains(t, within.stdout, "# codimension 2,")
	assert.Zero(t, command(within.stdout, "check", "-").status)
}

func TestMeasuredPoints(t *testing.T) {
	circle := testdata("circle.csv")
	var answer struct {
		Variables, Terms []string
		Complete         bool
		Relations        []struct {
			Polynomial, Vector string
			Distance           float64
		}
	}
	require.NoError(t, json.Unmarshal([]byte(command(circle, "points", "-tolerance", "0.01", "-degree", "2", "-format", "json", "-").stdout), &answer))
	assert.Equal(t, []string{"x", "y"}, answer.Variables)
	assert.Equal(t, []string{"1", "y", "x", "y^2", "x*y"}, answer.Terms)
	assert.False(t, answer.Complete)
	require.Len(t, answer.Relations, 1)
	assert.Regexp(t, `^x\^2 .* (1\.00|0\.99)\d{10,}\*y\^2 .* - (25\.0|24\.9)\d{10,}$`, answer.Relations[0].Polynomial)
	assert.InDelta(t, 0.003, answer.Relations[0].Distance, 0.001, "rounding to 0.01 leaves 0.01/√12")

	require.NoError(t, json.Unmarshal([]byte(command(circle, "points", "-tolerance", "0.01", "-degree", "3", "-within", "x, y", "-format", "json", "-").stdout), &answer))
	require.Len(t, answer.Relations, 2)
	assert.Contains(t, answer.Relations[0].Vector, "*e2")

	assert.Equal(t, outcome{stdout: "5 terms, 1 relation, stopped at the degree\n"}, command(circle, "points", "-tolerance", "0.01", "-degree", "2", "-format", "summary", "-"))
	assert.Contains(t, command("1\n1.001\n3", "points", "-tolerance", "0.01", "-").stdout, "2 terms, 1 relation, complete, commutator 0\n{1, x}\nx^2 - 4.000")
	assert.Contains(t, command(circle, "points", "-tolerance", "1e-30", "-").stderr, "rounding errors")
	assert.Contains(t, command("0\n1\n2\n3\n4\n5\n6\n7\n1000", "points", "-tolerance", "0.001", "-").stderr, "outliers")
}

func TestPointsAreDrawn(t *testing.T) {
	for _, flags := range [][]string{{"-tolerance", "0.01", "-degree", "2"}, {}, {"-within", "x, y"}} {
		var picture struct {
			Dots   []struct{} `xml:"circle"`
			Curves []struct{} `xml:"path"`
		}
		require.NoError(t, xml.Unmarshal([]byte(command(testdata("circle.csv"), append([]string{"points", "-format", "svg", "-"}, flags...)...).stdout), &picture))
		assert.Len(t, picture.Dots, 20)
		assert.NotEmpty(t, picture.Curves)
	}
}

func TestPointsFaults(t *testing.T) {
	for flags, status := range map[string]int{
		"-tolerance 0": statusUsage, "-tolerance -1": statusUsage, "-tolerance NaN": statusUsage, "-tolerance inf": statusUsage,
		"-degree 2": statusUsage, "-tolerance 1 -degree 0": statusUsage, "-tolerance 1 -characteristic 7": statusUsage,
		"-characteristic 8": statusUsage, "-tolerance 1 -format latex": statusUsage, "-tolerance 1 -format svg": statusUsage,
		"-within w": statusInvalid, "-tolerance 0.1 -max-codimension 1": statusLimit,
	} {
		got := command("1 2 3\n4 5 6\n7 8 0", append([]string{"points", "-"}, strings.Fields(flags)...)...)
		assert.Equal(t, outcome{status: status, stderr: got.stderr}, got, flags)
	}
	assert.Equal(t, outcome{status: statusInvalid, stderr: "-:3:2: row 2, column 2 (y): the cell is empty\n"}, command("x,y\n1,2\n3,\n4,5", "points", "-"))
}

func sweep(t *testing.T, family, table string, flags ...string) outcome {
	path := filepath.Join(t.TempDir(), "family.ms")
	require.NoError(t, os.WriteFile(path, []byte(family), 0o600))
	return command(table, append([]string{"sweep", path, "-"}, flags...)...)
}

func TestSweep(t *testing.T) {
	const family, table = "a*x^2 = b\nparameters: a, b", "b,note,a\n4,two real,1\n1,none,0\n\n-1,,4\n"
	got := sweep(t, family, table)
	assert.Equal(t, outcome{stdout: "row,residual,x.re,x.im\n1,0,-2,0\n1,0,2,0\n2,,,\n3,0,0,-0.5\n3,0,0,0.5\n", stderr: got.stderr}, got)
	assert.Regexp(t, "^-:3: warning: row 2: the instance is degenerate.*\n$", got.stderr)
	assert.Equal(t, "row,residual,x.re,x.im\n1,0,-2,0\n1,0,2,0\n2,,,\n", sweep(t, family, table, "-real").stdout)

	long := "a,b\n" + strings.Repeat("1,2\n3,4\n0,1\n", 1000)
	assert.Equal(t, sweep(t, family, long, "-workers", "1"), sweep(t, family, long, "-workers", "4"))
}

func TestSweepFaults(t *testing.T) {
	for _, c := range []struct {
		family, table string
		status        int
		want          string
	}{
		{"x = a\nparameters: a", "b\n1", statusInvalid, "-:1:1: the header has no column a"},
		{"x = a\nparameters: a", "a\n1\nNaN\n2", statusInvalid, "-:3:1: row 2, column 1 (a)"},
		{"x = a", "a\n1", statusInvalid, "family.ms:1:1: the section parameters: is missing"},
		{"x = a, x = 1\nparameters: a", "a\n1", statusInvalid, "family.ms:1:1: the family has no solutions"},
		{"x + y = a\nparameters: a", "a\n1", statusInfinite, "family.ms"},
		{"x^3000 = a\nparameters: a", "a\n1", statusLimit, "template"},
	} {
		got := sweep(t, c.family, c.table)
		assert.Equal(t, outcome{status: c.status, stderr: got.stderr}, got, c.family)
		assert.Contains(t, got.stderr, c.want)
	}
	assert.Equal(t, statusUsage, command("", "sweep", "-", "-").status)
	assert.Contains(t, command("x = a\nparameters: a", "solve", "-").stderr, "only borderbasis sweep")
}
