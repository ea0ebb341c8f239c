package main

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
)

func printVersion(w io.Writer) error {
	info, _ := debug.ReadBuildInfo()
	_, err := fmt.Fprintf(w, "borderbasis %s %s %s/%s\n", moduleVersion(info), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return err
}

// moduleVersion returns the version that the go command recorded in a build.
// Before Go 1.24 a build in a clone has none, and its commit stands in.
func moduleVersion(info *debug.BuildInfo) string {
	const none = "(devel)"
	if info == nil {
		return none
	}
	if version := cmp.Or(info.Main.Version, none); version != none {
		return version
	}
	settings := map[string]string{}
	for _, s := range info.Settings {
		settings[s.Key] = s.Value
	}
	commit := fmt.Sprintf("%.12s", settings["vcs.revision"])
	if settings["vcs.modified"] == "true" {
		commit += "+dirty"
	}
	return cmp.Or(commit, none)
}
