package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/order"
)

// A bench is a folder to work in, and the command built there.
type bench struct{ folder, binary string }

// file writes a problem and returns its path.
func (b bench) file(p problem) (string, error) {
	s, err := p.system()
	if err != nil {
		return "", err
	}
	path := filepath.Join(b.folder, "problem.ms")
	return path, os.WriteFile(path, []byte(s.File(p.characteristic)), 0o600)
}

// process times a whole process and returns its output.
func process(command *exec.Cmd) (measurement, string, error) {
	command.WaitDelay = time.Second
	start := time.Now()
	output, err := command.CombinedOutput()
	if err != nil {
		return measurement{}, "", fmt.Errorf("%w: %.300s", err, output)
	}
	return measurement{seconds: time.Since(start).Seconds(), bytes: peakBytes(command.ProcessState)}, string(output), nil
}

// command runs borderbasis on two workers, and finds the size in its output by a
// regular expression.
func (b bench) command(name string, p problem, godebug, size string, arguments ...string) side {
	return side{name: name, run: func(ctx context.Context) (measurement, error) {
		path, err := b.file(p)
		if err != nil {
			return measurement{}, err
		}
		command := exec.CommandContext(ctx, b.binary, slices.Concat(arguments[:1], []string{"-workers", "2"}, arguments[1:], []string{path})...)
		if godebug != "" {
			command.Env = append(os.Environ(), "GODEBUG="+godebug)
		}
		m, output, err := process(command)
		if err != nil {
			return m, err
		}
		match := regexp.MustCompile(size).FindStringSubmatch(output)
		if match == nil {
			return m, fmt.Errorf("no size in %.100q", output)
		}
		m.size, err = strconv.Atoi(match[1])
		return m, err
	}}
}

func (b bench) variant(name string, p problem, godebug string, flags ...string) side {
	return b.command(name, p, godebug, `codimension (\d+)`, append([]string{"basis", "-format", "summary"}, flags...)...)
}

func (b bench) basis(p problem) side { return b.variant("", p, "") }

func (b bench) solve(p problem) side {
	return b.command("", p, "", `(\d+) solution`, "solve")
}

func primeField() field.Prime { return fixture.GF(fixture.Must(strconv.ParseUint(prime, 10, 64))) }

// convertToLex times only the conversion, in this process.
func convertToLex(p problem) side {
	return side{run: func(ctx context.Context) (measurement, error) {
		s, err := p.system()
		if err != nil {
			return measurement{}, err
		}
		b, start := fixture.Solved(primeField(), s), time.Now()
		if b, err = algo.Convert(ctx, b, order.Lex, border.WithWorkers(2)); err != nil {
			return measurement{}, err
		}
		return measurement{seconds: time.Since(start).Seconds(), size: b.Codimension()}, nil
	}}
}

func randomPoints(count int) [][]uint64 {
	random, points, p := rand.New(rand.NewPCG(1, 1)), make([][]uint64, count), primeField().Modulus()
	for i := range points {
		points[i] = []uint64{random.Uint64N(p), random.Uint64N(p), random.Uint64N(p)}
	}
	return points
}

// idealOfPoints runs in this process, since the command takes no points.
func idealOfPoints(count int) side {
	points := randomPoints(count)
	return inProcess(func(ctx context.Context) (int, error) {
		b, err := algo.FromPoints(ctx, fixture.Ring(primeField(), "x y z"), points, border.WithWorkers(2))
		if err != nil {
			return 0, err
		}
		return b.Codimension(), nil
	})
}
