//go:build !linux

package main

// addressSpace returns zeros, since no limit on it is known on this system.
func addressSpace() (size, taken int64) { return 0, 0 }

func preferHugePages() {}
