package crosscheck

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

const root = "github.com/borderbasis/borderbasis/"

// layers lists all packages, each after those that it may import. The map in
// CONTRIBUTING.md follows it.
const layers = `
	internal/seal internal/text/decimal internal/text/record internal/work/limit internal/galois
	field term order
	internal/work internal/lincomb internal/text/expr internal/text/textfile internal/text/builtin internal/text/header
	poly module
	internal/linalg/kernel internal/linalg/limbs internal/linalg internal/linalg/lift
	internal/univariate internal/univariate/roots
	internal/basis/partition internal/basis/queue internal/basis/staircase internal/basis/rules internal/basis/engine internal/basis/reduced internal/basis/groebner
	internal/text/stored
	border internal/basis/bridge internal/basis/mapkernel
	divide charz algo quotient subideal solve approx/internal/template approx render
	cmd/borderbasis/internal/problem cmd/borderbasis/internal/table cmd/borderbasis/internal/answer cmd/borderbasis`

// dependencies names the one package that may import each module of others.
var dependencies = map[string]string{"gonum.org/v1/gonum": "approx", "golang.org/x/sys": "internal/linalg/kernel", "golang.org/x/term": "cmd/borderbasis"}

func TestImportsRunOneWay(t *testing.T) {
	listing := fixture.Must(exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, root+"...").Output())
	order, seen := strings.Fields(layers), 0
	for _, line := range strings.Split(strings.TrimSpace(string(listing)), "\n") {
		imports := strings.Fields(line)
		name, below := strings.CutPrefix(imports[0], root)
		if !below || strings.HasPrefix(name, "examples/") || strings.HasPrefix(name, "internal/testkit/") {
			continue
		}
		place := slices.Index(order, name)
		require.GreaterOrEqual(t, place, 0, "%s has no layer", name)
		for _, path := range imports[1:] {
			if imported, ours := strings.CutPrefix(path, root); ours {
				assert.Contains(t, order[:place], imported, "%s imports it", name)
			} else if first, _, _ := strings.Cut(path, "/"); strings.Contains(first, ".") {
				assert.Equal(t, name, dependencies[strings.Join(strings.Split(path, "/")[:3], "/")], "%s imports %s", name, path)
			}
		}
		seen++
	}
	assert.Len(t, order, seen)
}
