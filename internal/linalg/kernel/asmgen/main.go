// Asmgen writes the assembly of package kernel: that for amd64 to the file of avo's
// flag -out, and that for arm64 to the file of -neon.
//
// Run it by "go generate ./..." in the root of the repository.
package main

import (
	"flag"
	"log"
	"os"

	"github.com/mmcloughlin/avo/build"
)

const tileRows = 6

// Offsets of the fields of kernel.Modulus.
const (
	offsetP = 8 * iota
	offsetInverse
	offsetOne
	offsetHalf
	offsetInterval
	offsetLow
)

// The sizes of kernel.Words and kernel.Sums, and the offsets of the fields of
// kernel.Moduli.
const (
	wordsBytes = 32
	sumsBytes  = 64

	lanesP       = 0 * sumsBytes
	lanesInverse = 1 * sumsBytes
	lanesBound   = 2 * sumsBytes
)

func main() {
	neon := flag.String("neon", "", "the `file` for the assembly for arm64")
	flag.Parse()
	if err := os.WriteFile(*neon, assembleNEON(), 0o644); err != nil {
		log.Fatal(err)
	}
	describeAVX()
	build.Generate()
}
