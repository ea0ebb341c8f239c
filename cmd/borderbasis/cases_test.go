package main

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

type jsonTerm struct {
	Exponents []int
	Position  int
}

func (t jsonTerm) key() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(append(t.Exponents, t.Position)), "[]"), " ", ",")
}

// digest returns μ, ν and a hash of a result that does not depend on the order
// of its lists.
func digest(t *testing.T, text string) string {
	var result struct {
		Terms []jsonTerm
		Basis []struct {
			Border       jsonTerm
			Indices      []int
			Coefficients []string
		}
	}
	require.NoError(t, json.Unmarshal([]byte(text), &result))
	var terms, rules []string
	for _, u := range result.Terms {
		terms = append(terms, u.key())
	}
	for _, g := range result.Basis {
		for i, index := range g.Indices {
			g.Coefficients[i] = terms[index] + ":" + g.Coefficients[i]
		}
		slices.Sort(g.Coefficients)
		rules = append(rules, g.Border.key()+"="+strings.Join(g.Coefficients, " "))
	}
	slices.Sort(terms)
	slices.Sort(rules)
	return fmt.Sprintf("%d %d %.8x", len(terms), len(rules), sha256.Sum256([]byte(strings.Join(append(terms, rules...), "\n"))))
}

func TestCases(t *testing.T) {
	for _, line := range strings.Split(strings.TrimSpace(testdata("expected.tsv")), "\n") {
		fields := strings.Split(line, "\t")
		t.Run(fields[0], func(t *testing.T) {
			got := command(testdata(fields[0]), "basis", "-format", "json", "-ordering", fields[1], "-")
			switch kind, number, _ := strings.Cut(fields[2], " "); kind {
			case "invalid":
				assert.True(t, got.status == statusInvalid && strings.HasPrefix(got.stderr, "-:"+number+":"), got)
			case "infinite":
				assert.True(t, got.status == statusInfinite && strings.Contains(got.stderr, "dimension "+number+","), got)
			case "limit":
				assert.Equal(t, statusLimit, got.status, got)
			default:
				assert.Equal(t, fields[2], digest(t, got.stdout))
			}
		})
	}
}

func inUTF16(order binary.AppendByteOrder) func(string) string {
	return func(text string) string {
		var data []byte
		for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
			data = order.AppendUint16(data, unit)
		}
		return string(data)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, name := range []string{"paper/example-6.15.ms", "paper/example-7.5.ms", "typed/subscripted-names.ms", "typed/pasted-from-pdf.ms", "typed/comments-blank-lines.ms"} {
		want := command(testdata(name), "basis", "-")
		require.Zero(t, want.status)
		variants := []func(string) string{inUTF16(binary.LittleEndian), inUTF16(binary.BigEndian), strings.TrimSpace}
		for _, lineEnd := range []string{"\r", "\r\n", "\r\r\n", "\u0085", "\u2028", " \t\n\n\u00a0", " # λ, y;\n\f"} {
			variants = append(variants, strings.NewReplacer("\n", lineEnd).Replace)
		}
		variants = append(variants, strings.NewReplacer(" ", "\u2009", ",", "\t,\u200b", "-", " − ").Replace, strings.NewReplacer(",\n", ";\n").Replace)
		for i, variant := range variants {
			assert.Equal(t, want, command(variant(testdata(name)), "basis", "-"), "%s, variant %d", name, i)
		}
	}
}

// FuzzProblem checks that any file gives a result or an explained failure, and
// that check accepts the result.
func FuzzProblem(f *testing.F) {
	for _, path := range fixture.Must(filepath.Glob("../../testdata/[ptr]*/*.ms")) {
		f.Add(string(fixture.Must(os.ReadFile(path))))
	}
	for _, text := range []string{"x^2 = 2^-1\n-x + y ~ \\\n 1//3", "x, y\nF7\n{x == y, y^2 == 1};", "2 2\nx - 1;\ny*x;\nTITLE :"} {
		f.Add(text)
	}
	limits := strings.Fields("-max-degree 12 -max-rank 5 -max-variables 4 -max-codimension 20 -max-terms 500 -max-bits 2000 -timeout 2s -")
	f.Fuzz(func(t *testing.T, text string) {
		command(text, append([]string{"check"}, limits...)...)
		switch got := command(text, append([]string{"basis"}, limits...)...); got.status {
		case statusDone:
			if !strings.HasPrefix(got.stdout, "# codimension 0, border 0,") { // rank 0 leaves no trace in the text
				require.Contains(t, []int{statusDone, statusLimit}, command(got.stdout, "check", "-timeout", "2s", "-").status)
			}
		case statusInvalid:
			require.Regexp(t, `(?m)^-:[0-9]+:[0-9]+: `, got.stderr)
		default:
			require.Contains(t, []int{statusInfinite, statusLimit, statusNotBasis}, got.status)
		}
	})
}
