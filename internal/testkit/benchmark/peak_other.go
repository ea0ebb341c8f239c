//go:build !unix

package main

import "os"

// peakBytes returns 0, since the peak is not known on this system.
func peakBytes(*os.ProcessState) float64 { return 0 }
