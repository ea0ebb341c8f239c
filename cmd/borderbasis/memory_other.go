//go:build !linux

package main

// heapRoom returns 0, since no limit on the heap is known on this system.
func heapRoom() int64 { return 0 }
