package main

import (
	"os"
	"runtime"
	"syscall"
)

// preferHugePages asks the kernel to back the start of the heap with huge pages,
// which many systems give only on request. Faults on small pages otherwise take up
// to a third of a short run. The runtime has no setting for this, so the heap grows
// by blocks that are never touched, and keeps the advice when they are freed. They
// are small because the runtime clears any that overlaps used memory.
func preferHugePages() {
	const blockBytes, count = 8 << 20, 48
	if limit, _ := addressSpace(); limit > 0 || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	trial, err := syscall.Mmap(-1, 0, 2*count*blockBytes, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil || syscall.Munmap(trial) != nil {
		return // the runtime would crash where the kernel refuses
	}
	var blocks [count][]byte
	for i := range blocks {
		blocks[i] = make([]byte, blockBytes)
		if syscall.Madvise(blocks[i], syscall.MADV_HUGEPAGE) != nil {
			break
		}
	}
	runtime.KeepAlive(&blocks)
	runtime.GC()
}
