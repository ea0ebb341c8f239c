package main

import "syscall"

// heapRoom returns how far the heap can grow under a limit on the address
// space, as ulimit -v sets it, or 0 if there is none to speak of.
func heapRoom() int64 {
	const runtimeReserves, least = 1200 << 20, 64 << 20
	var space syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &space); err != nil || space.Cur > 1<<40 {
		return 0
	}
	return max(int64(space.Cur)-runtimeReserves, least)
}
