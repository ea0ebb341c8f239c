package main

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

func TestNoCharacterizingOrderModule(t *testing.T) {
	file := testdata("paper/remark-6.12-basis.ms")
	const note = "the six criteria do not apply, as no order module characterizes the classes of the terms"
	accepted := outcome{stdout: note + "\ncount       holds\na border basis\n"}
	assert.Equal(t, accepted, command(file, "check", "-"))
	assert.Equal(t, accepted, command(command(file, "basis", "-").stdout, "check", "-"))
	assert.JSONEq(t, `{"basis": true, "criteria": {}, "note": "`+note+`"}`, command(file, "check", "-format", "json", "-").stdout)
	assert.Contains(t, command(file, "solve", "-").stdout, "solutions in C")
	assert.Contains(t, command(file, "basis", "-format", "json", "-").stderr, "only basis -format text")

	refuted := command(strings.Replace(file, "e1*x*y - e2*y^2", "e1*x*y - e2", 1), "check", "-")
	assert.Equal(t, statusNotBasis, refuted.status)
	assert.Contains(t, refuted.stdout, "count       fails, with the witness")
}

func TestCheckAndBasisCountClasses(t *testing.T) {
	const file = "x y\n0\nx^2 - 2y\nmodulo: x - y\nterms: 1, x, y"
	assert.Equal(t, statusDone, command(file, "check", "-").status)
	assert.Contains(t, command(file, "basis", "-format", "summary", "-").stdout, "codimension 2,")
	assert.Equal(t, statusDone, command(command(file, "basis", "-").stdout, "check", "-").status)
	assert.Contains(t, command(strings.Replace(file, "x^2", "x^3", 1), "basis", "-").stderr, "has size 2, but the codimension is 3")
}

// The phases show whether a lifted result was proved.
func TestCertifyProves(t *testing.T) {
	for _, certify := range []bool{false, true} {
		r := fixture.Must(parseArguments([]string{"basis", "-format", "summary", fmt.Sprint("-certify=", certify), "-"}))
		system, phases := families.Katsura(5), map[string]bool{}
		r.stdin = strings.NewReader(strings.Join(system.Variables, ",") + "\n0\n" + strings.Join(system.Generators, ","))
		r.stdout, r.progress = io.Discard, func(p border.Progress) { phases[p.Phase] = true }
		require.NoError(t, r.execute(context.Background()))
		require.True(t, phases["primes"])
		assert.Equal(t, certify, phases["proof"])
	}
}
