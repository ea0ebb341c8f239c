package crosscheck

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

func TestImportsRunOneWay(t *testing.T) {
	const root = "github.com/borderbasis/borderbasis/"
	layers := strings.Fields("field term order poly module border divide charz algo quotient subideal solve")
	for i, name := range layers {
		dependencies := strings.Fields(string(fixture.Must(exec.Command("go", "list", "-deps", root+name).Output())))
		require.Contains(t, dependencies, root+name)
		for _, later := range layers[i+1:] {
			assert.NotContains(t, dependencies, root+later, name)
		}
	}
}
