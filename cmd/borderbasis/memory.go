package main

import (
	"os"
	"runtime/debug"

	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// fitMemory keeps the request within an address space, whatever -max-memory
// asks for: a limit with a message is better than the runtime's crash. Live data
// get half of the room for the heap, and the rest is for garbage.
func (r *request) fitMemory(size, taken int64) {
	room := heapRoom(size - taken)
	if limit.Set(r.limits).Max(limit.MemoryBytes) >= room/2 {
		r.limits.MemoryBytes, r.addressSpace = room/2, size
	}
	// The collector would run all the time for a goal near the runtime's own needs.
	const leastGoal = 16 << 20
	current := debug.SetMemoryLimit(-1) // as GOMEMLIMIT sets it
	debug.SetMemoryLimit(min(current, max(room/4*3, leastGoal)))
}

// heapRoom returns how far the heap can grow with so many bytes of address
// space free. The runtime takes whole arenas, and a little for its records of
// them. It starts at a random place in the first, so only one chunk of that is
// certain.
func heapRoom(free int64) int64 {
	const arena, chunk = 64 << 20, 4 << 20
	return chunk + max(free-free/16, 0)/arena*arena
}

// tuneHeap suits the runtime to a long computation. Unless GOGC says otherwise, it
// trades collections for memory, as most of that holds no pointers. The ballast,
// which is never touched, keeps them rare while the heap is small.
func tuneHeap() {
	percent := debug.SetGCPercent(-1) // while the heap is set up
	if os.Getenv("GOGC") == "" {
		percent = 30
		if limit, _ := addressSpace(); limit == 0 {
			ballast = make([]byte, 16<<20)
		}
	}
	preferHugePages()
	debug.SetGCPercent(percent)
}

//lint:ignore U1000 it serves by being there
var ballast []byte
