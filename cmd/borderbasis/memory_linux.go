package main

import (
	"fmt"
	"os"
	"syscall"
)

// addressSpace returns the limit on the address space, as ulimit -v sets it,
// and how much of it is taken, in bytes. Both are 0 if there is no limit to
// speak of.
func addressSpace() (size, taken int64) {
	var space syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &space); err != nil || space.Cur > 1<<40 {
		return 0, 0
	}
	return int64(space.Cur), mappedBytes()
}

// mappedBytes returns the virtual size of the process or, without /proc, what
// the runtime usually reserves at its start.
func mappedBytes() int64 {
	const usual = 1210 << 20
	sizes, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		return usual
	}
	var pages int64
	if _, err := fmt.Sscan(string(sizes), &pages); err != nil {
		return usual
	}
	return pages * int64(os.Getpagesize())
}
