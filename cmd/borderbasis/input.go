package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"strings"

	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/problem"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/stored"
	"github.com/borderbasis/borderbasis/internal/text/textfile"
	"github.com/borderbasis/borderbasis/internal/work"
)

// An input is a file, read as far as its characteristic.
type input struct {
	text           string
	header         *problem.Header // of a problem file; nil for a saved result
	section        string          // of a saved result
	characteristic *big.Int
	place          expr.Place // of the characteristic
}

// A job is a request on an input over one field.
type job[E any] struct {
	*request
	*input
	ctx   context.Context
	run   *work.Run
	field field.Field[E]
	out   *bufio.Writer
}

// execute reads the file, and goes on over the field that it names.
func (r *request) execute(ctx context.Context) error {
	run := rules.Begin(ctx, r.options()...)
	in, err := r.read(run)
	switch {
	case err != nil:
		return err
	case in.characteristic.Sign() == 0:
		return executeOver[*big.Rat](run, r, in)
	case in.characteristic.IsUint64():
		return executeOver[uint64](run, r, in)
	}
	return executeOver[*big.Int](run, r, in)
}

func executeOver[E any](run *work.Run, r *request, in *input) error {
	k, err := builtin.Field[E](in.characteristic)
	if err != nil {
		return in.place.Errorf("%v", err)
	}
	j := &job[E]{r, in, run.Context(), run, k, bufio.NewWriterSize(r.stdout, 1<<16)}
	err = map[string]func() error{"basis": j.basis, "groebner": j.groebner, "reduce": j.reduce, "check": j.check, "solve": j.solve}[r.command]()
	if failed := j.out.Flush(); failed != nil {
		return failed
	}
	return err
}

func (r *request) read(run *work.Run) (*input, error) {
	text, err := r.readText(run)
	if failure := new(fs.PathError); errors.As(err, &failure) {
		return nil, fmt.Errorf("cannot read the file: %w", failure.Err)
	} else if err != nil {
		return nil, err
	}
	if !strings.HasPrefix(strings.TrimSpace(text), "{") {
		h, err := problem.ReadHeader(run, text)
		if err != nil {
			return nil, err
		}
		return &input{header: h, characteristic: h.Characteristic, place: h.Place}, nil
	}
	if r.command == "check" {
		return nil, errors.New("check takes a problem file; a saved result is checked whenever it is loaded")
	}
	d, err := stored.Peek(run, text)
	if err != nil {
		return nil, err
	}
	return &input{text: text, section: d.Section.Key, characteristic: d.Characteristic, place: d.Place("characteristic")}, nil
}

func (r *request) readText(run *work.Run) (string, error) {
	if r.file == "-" {
		return textfile.Read(run, r.stdin)
	}
	file, err := os.Open(r.file)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return textfile.Read(run, file)
}
