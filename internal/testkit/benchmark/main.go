// Benchmark times the library side by side with whichever of msolve and Singular
// are on the PATH, and prints a Markdown table.
//
// Usage, from the root of the repository:
//
//	go run ./internal/testkit/benchmark [-runs N] [-only PATTERN] [-timeout D]
//	go run ./internal/testkit/benchmark [-characteristic P] "katsura 10" "pencil 3 9 1" system.ms ...
//
// A system is one of package families, or a file in msolve's format, which keeps its
// own characteristic. Without systems it runs the table of docs/performance.md. The two sides of a
// row take turns on the same input, and must agree on the size of the answer.
// Nothing else should run on the machine meanwhile.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

func main() {
	runs := flag.Int("runs", 5, "how often to run each side")
	only := flag.String("only", "", "run only the rows whose work matches this regular expression")
	timeout := flag.Duration("timeout", 10*time.Minute, "the time after which one run is given up")
	characteristic := flag.String("characteristic", prime, "for the systems named as arguments")
	flag.Parse()
	if err := run(*only, max(1, *runs), *timeout, *characteristic, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func run(only string, runs int, timeout time.Duration, characteristic string, systems []string) error {
	pattern, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "borderbasis-benchmark")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	b := bench{folder, filepath.Join(folder, "borderbasis.exe")}
	if output, err := exec.Command("go", "build", "-o", b.binary, "github.com/borderbasis/borderbasis/cmd/borderbasis").CombinedOutput(); err != nil {
		return fmt.Errorf("building the command: %w\n%s", err, output)
	}

	rows := b.table()
	if len(systems) > 0 {
		rows = nil
		for _, name := range systems {
			more, err := b.rowsFor(problem{name, characteristic}, timeout)
			if err != nil {
				return err
			}
			rows = append(rows, more...)
		}
	}
	fmt.Println("| Work | Size | Time (s) | Peak (MiB) | Against | Time (s) | Peak (MiB) | Ratio |\n|---|--:|--:|--:|---|--:|--:|--:|")
	for _, r := range rows {
		if !pattern.MatchString(r.work) {
			continue
		}
		line, err := r.measure(runs, timeout)
		if err != nil {
			return fmt.Errorf("%s: %w", r.work, err)
		}
		fmt.Println(line)
	}
	return nil
}

// A measurement is one run.
type measurement struct {
	seconds float64
	bytes   float64 // the peak of resident memory, or 0 if unknown
	size    int     // the codimension, or the number of corners or of solutions
}

// A side is one way to do some work. The zero side is none.
type side struct {
	name string
	run  func(context.Context) (measurement, error)
	// otherWork says that the side solves a different problem, of another size.
	otherWork bool
}

type row struct {
	work       string
	ours, peer side
}

// measure returns the line of the table, with medians. A peer that takes over
// 20 seconds runs only once.
func (r row) measure(runs int, timeout time.Duration) (string, error) {
	once := func(s side) (measurement, error) {
		ctx, cancel := context.WithTimeout(context.Background(), timeout)
		defer cancel()
		m, err := s.run(ctx)
		return m, cmp.Or(ctx.Err(), err)
	}
	var ours, theirs []measurement
	peer, against := r.peer, "| | | |"
	for range runs {
		own, err := once(r.ours)
		if err != nil {
			return "", err
		}
		if ours = append(ours, own); peer.run == nil {
			continue
		}
		other, err := once(peer)
		switch {
		case errors.Is(err, context.DeadlineExceeded):
			peer, against = side{}, fmt.Sprintf("%s | > %.0f | | < %.2g |", peer.name, timeout.Seconds(), own.seconds/timeout.Seconds())
		case err != nil:
			return "", fmt.Errorf("%s: %w", peer.name, err)
		case other.size != own.size && !peer.otherWork:
			return "", fmt.Errorf("the size is %d, but %s has %d", own.size, peer.name, other.size)
		default:
			if theirs = append(theirs, other); other.seconds > 20 {
				peer = side{}
			}
		}
	}
	own := median(ours)
	if len(theirs) > 0 {
		other := median(theirs)
		against = fmt.Sprintf("%s | %v | %.3g |", r.peer.name, other, own.seconds/other.seconds)
	}
	return fmt.Sprintf("| %s | %d | %v | %s", r.work, own.size, own, against), nil
}

// median returns the run with the median time, and the highest peak of all.
func median(runs []measurement) measurement {
	slices.SortFunc(runs, func(a, b measurement) int { return cmp.Compare(a.seconds, b.seconds) })
	m := runs[len(runs)/2]
	for _, other := range runs {
		m.bytes = max(m.bytes, other.bytes)
	}
	return m
}

func (m measurement) String() string {
	if m.bytes == 0 {
		return fmt.Sprintf("%.3g |", m.seconds)
	}
	return fmt.Sprintf("%.3g | %.0f", m.seconds, m.bytes/(1<<20))
}
