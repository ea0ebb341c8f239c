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

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/header"
	"github.com/borderbasis/borderbasis/internal/text/stored"
	"github.com/borderbasis/borderbasis/internal/text/textfile"
	"github.com/borderbasis/borderbasis/internal/work"
)

// An input is a file, read as far as its field.
type input struct {
	text    string
	header  *header.Header // of a problem file; nil for a saved result
	section string         // of a saved result
	name    builtin.Name   // of the field
	place   expr.Place     // of the name
}

// A job is a request on an input over one field.
type job[E any] struct {
	*request
	*input
	ctx        context.Context
	run        *work.Run
	field      field.Field[E]
	out        *bufio.Writer
	generators int // how many were read
}

// execute reads the file, and goes on over the field that it names.
func (r *request) execute(ctx context.Context) error {
	run := rules.Begin(ctx, r.options()...)
	in, err := r.read(run)
	switch {
	case err != nil:
		return err
	case !in.name.IsFinite():
		return executeOver[*big.Rat](run, r, in)
	case in.name.FitsWord():
		return executeOver[uint64](run, r, in)
	}
	return executeOver[*big.Int](run, r, in)
}

func executeOver[E any](run *work.Run, r *request, in *input) error {
	k, err := builtin.Field[E](in.name)
	if err != nil && r.command == "points" {
		return usageError{errCharacteristic}
	}
	if err != nil {
		return in.place.Errorf("%v", err)
	}
	j := &job[E]{request: r, input: in, ctx: run.Context(), run: run, field: k, out: bufio.NewWriterSize(r.stdout, 1<<16)}
	err = map[string]func() error{
		"basis": j.basis, "groebner": j.groebner, "reduce": j.reduce, "check": j.check,
		"solve": j.solve, "points": j.points, "sweep": j.sweep,
	}[r.command]()
	if failed := j.out.Flush(); failed != nil {
		return failed
	}
	if errors.As(err, new(*algo.InfiniteError)) && in.header != nil {
		return j.advise(err)
	}
	return err
}

// advise adds to the error for infinite codimension what was read, and the ways on.
func (j *job[E]) advise(err error) error {
	ways := "borderbasis groebner gives a basis in any dimension, and for solve, p != 0 cuts away the solutions with p = 0"
	if j.name.IsFinite() {
		ways += fmt.Sprintf(". For only the points in %v, add x^%v - x for each variable x", j.field, expr.Excerpt(j.name.Size().String()))
	}
	return fmt.Errorf("%w.\nThe file has %s in %s. %s", err, counted(j.generators, "generator"), counted(len(j.header.Names.List()), "variable"), ways)
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func (r *request) read(run *work.Run) (*input, error) {
	text, err := r.readText(run, r.file)
	switch {
	case err != nil:
		return nil, err
	case r.command == "points":
		name, err := builtin.ParseCharacteristic(run, r.characteristic, expr.Place{Line: 1, Column: 1})
		return &input{text: text, name: name}, from("-characteristic", err)
	case r.command == "sweep":
		return &input{text: text, name: builtin.Rationals()}, nil
	case !isSaved(text) && expr.IsFamily(text):
		return nil, errors.New("the file has the section parameters:, which only borderbasis sweep takes")
	}
	if !isSaved(text) {
		h, err := header.Read(run, text)
		if err != nil {
			return nil, err
		}
		if !h.Declared {
			fmt.Fprintf(r.notes, "%s: no variables are declared, so they are %s, over Q\n", r.file, expr.Shorten(strings.Join(h.Names.List(), ", "), 1000))
		}
		return &input{text: text, header: h, name: h.Field, place: h.Place}, nil
	}
	if r.command == "check" {
		return nil, errors.New("check takes a problem file; a saved result is checked whenever it is loaded")
	}
	d, err := stored.Peek(run, text)
	if err != nil {
		return nil, err
	}
	return &input{text: text, section: d.Section.Key, name: d.Field, place: d.FieldPlace()}, nil
}

// isSaved tells a JSON object from equations in braces.
func isSaved(text string) bool {
	inside, braced := strings.CutPrefix(strings.TrimSpace(text), "{")
	inside = strings.TrimSpace(inside)
	return braced && (inside == "" || inside[0] == '"' || inside[0] == '}')
}

func (r *request) readText(run *work.Run, path string) (text string, err error) {
	source := r.stdin
	if path != "-" {
		var file *os.File
		if file, err = os.Open(path); err == nil {
			defer file.Close()
		}
		source = file
	}
	if err == nil {
		text, err = textfile.Read(run, source)
	}
	if failure := new(fs.PathError); errors.As(err, &failure) {
		return "", fmt.Errorf("cannot read the file: %w", failure.Err)
	}
	return text, err
}
