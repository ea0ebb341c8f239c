package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/table"
	"github.com/borderbasis/borderbasis/internal/text/expr"
)

// sweep solves a family for each row of a table.
func (j *job[E]) sweep() error {
	solver, err := approx.Parse(j.ctx, j.text, j.options()...)
	if err != nil {
		return err
	}
	t, rows, err := j.instances(solver.Parameters())
	if err != nil {
		return from(j.table, err)
	}
	names := solver.Variables()
	fmt.Fprint(j.out, "row,residual") // the flush reports a failure
	for _, name := range names {
		fmt.Fprintf(j.out, ",%s.re,%[1]s.im", name)
	}
	fmt.Fprintln(j.out)

	workspaces, failures := sync.Pool{New: func() any { return solver.NewWorkspace() }}, make([]error, len(rows))
	err = j.run.Stream(j.out, len(rows), func(text []byte, i int) []byte {
		w := workspaces.Get().(*approx.Workspace)
		defer workspaces.Put(w)
		solutions, err := w.Complex(j.ctx, rows[i])
		if errors.Is(err, approx.ErrDegenerate) {
			failures[i] = err
			return fmt.Appendln(text, strconv.Itoa(i+1)+strings.Repeat(",", 1+2*len(names)))
		}
		for _, s := range solutions {
			if !j.onlyReal || !slices.ContainsFunc(s.Coordinates, func(x complex128) bool { return imag(x) != 0 }) {
				text = appendSolution(text, i+1, s)
			}
		}
		return text
	})
	for i, failure := range failures {
		if failure != nil {
			fmt.Fprintf(j.notes, "%s:%d: warning: row %d: %v\n", j.table, t.Line(i), i+1, failure)
		}
	}
	return cmp.Or(err, j.ctx.Err())
}

func appendSolution(text []byte, row int, s approx.Solution[complex128]) []byte {
	text = strconv.AppendFloat(append(strconv.AppendInt(text, int64(row), 10), ','), s.Residual, 'g', 2, 64)
	for _, x := range s.Coordinates {
		text = strconv.AppendFloat(append(text, ','), real(x), 'g', -1, 64)
		text = strconv.AppendFloat(append(text, ','), imag(x), 'g', -1, 64)
	}
	return append(text, '\n')
}

// instances reads the values of the parameters from the table.
func (j *job[E]) instances(parameters []string) (*table.Table, [][]float64, error) {
	text, err := j.readText(j.run, j.table)
	if err != nil {
		return nil, nil, err
	}
	t, err := table.Read(j.run, text, parameters...)
	if err != nil {
		return nil, nil, err
	}
	columns, err := t.Columns(parameters)
	if err != nil {
		return nil, nil, err
	}
	if !t.HasHeader() {
		fmt.Fprintf(j.notes, "%s: the table has no header, so its columns are %s\n", j.table, expr.Shorten(strings.Join(parameters, ", "), 1000))
	}
	rows, err := t.Floats(columns)
	return t, rows, err
}
