package main

import (
	"context"
	"io"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestVersion(t *testing.T) {
	for _, spelling := range []string{"version", "-version", "--version"} {
		got := command("", spelling)
		assert.Equal(t, outcome{stdout: got.stdout}, got)
		assert.Regexp(t, `^borderbasis \S+ .+ \w+/\w+\n$`, got.stdout)
		assert.Contains(t, got.stdout, runtime.Version())
	}
	assert.Contains(t, command("", "version", "-h").stdout, "borderbasis version\n")
	assert.Equal(t, statusUsage, command("", "version", "file").status)
	assert.Equal(t, statusInvalid, run(context.Background(), []string{"version"}, nil, fullDisk{}, io.Discard))
}

func TestModuleVersion(t *testing.T) {
	build := func(version, modified string) *debug.BuildInfo {
		return &debug.BuildInfo{
			Main:     debug.Module{Version: version},
			Settings: []debug.BuildSetting{{Key: "vcs.revision", Value: "0123456789abcdef"}, {Key: "vcs.modified", Value: modified}},
		}
	}
	assert.Equal(t, "v1.2.3", moduleVersion(build("v1.2.3", "false")))
	assert.Equal(t, "0123456789ab", moduleVersion(build("(devel)", "false")))
	assert.Equal(t, "0123456789ab+dirty", moduleVersion(build("", "true")))
	assert.Equal(t, "(devel)", moduleVersion(&debug.BuildInfo{}))
	assert.Equal(t, "(devel)", moduleVersion(nil))
}
