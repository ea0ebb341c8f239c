package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestUnderUlimit(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	// The test binary will not do: it links the C library, whose threads take
	// address space of their own.
	binary := filepath.Join(t.TempDir(), "borderbasis")
	log, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary, ".").CombinedOutput()
	require.NoError(t, err, string(log))

	limited := func(stdin, flags string) outcome {
		var stdout, stderr strings.Builder
		child := exec.Command("sh", "-c", `ulimit -v 1500000 && exec "$0" basis -format summary -max-codimension 10000000 `+flags+" -", binary)
		child.Stdin, child.Stdout, child.Stderr = strings.NewReader(stdin), &stdout, &stderr
		err := child.Run()
		require.NotNil(t, child.ProcessState, err)
		return outcome{child.ProcessState.ExitCode(), stdout.String(), stderr.String()}
	}
	for _, flags := range []string{"", "-max-memory 64GiB"} {
		assert.Contains(t, limited("x\n7\nx^2", flags).stdout, "codimension 2,", flags)
		got := limited("x y z\n7\nx^200, y^200, z^200", flags)
		assert.Equal(t, statusLimit, got.status, flags)
		assert.Contains(t, got.stderr, "address space of 1500000 KiB; raise that with ulimit -v", flags)
		assert.NotContains(t, got.stderr, "-max-memory", flags)
	}
}
