// Borderbasis computes module border bases, and reduces, checks and solves with
// them. It also finds the relations among measured points, and solves a family of
// systems for each row of a table.
//
// Usage:
//
//	borderbasis basis    [-ordering NAME] [-format text|summary|json|latex|svg] [-certify] FILE
//	borderbasis groebner [-ordering NAME] [-format text|summary|latex] [-certify] FILE
//	borderbasis reduce   [-ordering NAME] [-certify] FILE VECTOR...
//	borderbasis check    [-format text|json] FILE
//	borderbasis solve    [-real] [-digits N] [-format text|json] [-certify] FILE
//	borderbasis points   [-tolerance E [-degree D]] [-within POLYNOMIALS] [-characteristic P] [-format ...] TABLE
//	borderbasis sweep    [-real] FILE TABLE
//	borderbasis version
//
// FILE holds equations, and TABLE numbers in columns. Either may be - for
// standard input. "borderbasis COMMAND -h" lists the flags, and docs/formats.md
// in the repository describes the files and the exit statuses.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"
)

func main() {
	tuneHeap()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	status := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// run is the whole command. It returns the exit status.
func run(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) int {
	r, err := parseArguments(arguments)
	if errors.Is(err, flag.ErrHelp) {
		r.printUsage(stdout)
		return statusDone
	}
	if err != nil {
		fmt.Fprintf(stderr, "borderbasis: %v\n", err)
		r.printUsage(stderr)
		return statusUsage
	}
	if size, taken := addressSpace(); size > 0 {
		r.fitMemory(size, taken)
	}
	if r.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.timeout)
		defer cancel()
	}
	meter := newMeter(stderr)
	r.stdin, r.stdout, r.notes, r.progress = stdin, &output{stdout, meter}, stderr, meter.show

	// The library stops by itself when the context is done. A blocked read or
	// write does not, and neither does one operation on numbers of millions of
	// bits, so the command waits only a moment for them.
	const grace = 200 * time.Millisecond
	done := make(chan error, 1)
	go func() { done <- r.serve(ctx) }()
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(grace):
			err = ctx.Err()
		}
	}
	meter.stop()
	status, message := r.explain(err)
	if message != "" {
		fmt.Fprintln(stderr, message)
	}
	return status
}

// serve prints the version, or runs a command on its file.
func (r *request) serve(ctx context.Context) error {
	if r.command == "version" {
		return printVersion(r.stdout)
	}
	return r.execute(ctx)
}
