// Package table reads numbers in columns, as people and spreadsheets save them. docs/approx.md
// has the forms. What can be read in two ways is an error.
//
// The place of a fault is its line, and the number of its column.
package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Table is rows of cells, which have not all been looked at yet.
type Table struct {
	run       *work.Run
	separator rune
	header    row // with no cells if there is none
	rows      []row
	width     int
}

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Line returns that of a row.
func (t *Table) Line(i int) int { return t.rows[i].line }

// HasHeader reports whether the table names its columns.
func (t *Table) HasHeader() bool { return t.header.cells != nil }

// used returns the columns that hold anything.
func (t *Table) used() (columns []int) {
	for c := range t.width {
		if t.header.cell(c) != "" || slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(c) != "" }) {
			columns = append(columns, c)
		}
	}
	return columns
}

// Variables returns all columns, with a variable for each: its name, in which all that a variable
// cannot have becomes _, or else x, y, z or x1, x2, ...
func (t *Table) Variables() (columns []int, names []string, err error) {
	if err := t.run.Check(limit.Variables, float64(t.width)); err != nil {
		return nil, nil, err
	}
	columns, all := t.used(), new(expr.Names)
	for i, c := range columns {
		name := t.header.cell(c)
		switch {
		case !t.HasHeader() && len(columns) > 3:
			name = "x" + strconv.Itoa(i+1)
		case !t.HasHeader():
			name = "xyz"[i : i+1]
		case name == "":
			return nil, nil, t.header.place(c).Errorf("column %d has no name: give it one, or delete it if it only numbers the rows", c+1)
		case !expr.IsName(name):
			name = strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !expr.IsName("_" + string(r)) }), "_")
		}
		if err := all.Add(name); err != nil {
			return nil, nil, t.header.place(c).Errorf("in the header, %v", err)
		}
	}
	return columns, all.List(), nil
}

// Columns returns those of some names. Without a header, they are all in their order.
func (t *Table) Columns(names []string) (columns []int, err error) {
	if !t.HasHeader() {
		if columns = t.used(); len(columns) != len(names) {
			return nil, t.rows[0].place(0).Errorf("the table has no header, and %d columns for %d parameters", len(columns), len(names))
		}
		return columns, nil
	}
	for _, name := range names {
		c := slices.Index(t.header.cells, name)
		switch {
		case c < 0:
			return nil, t.header.place(0).Errorf("the header has no column %s: it has %s", expr.Excerpt(name), expr.Shorten(strings.Join(t.header.cells, ", "), 200))
		case slices.Contains(t.header.cells[c+1:], name):
			return nil, t.header.place(c).Errorf("the header has the column %s twice", expr.Excerpt(name))
		}
		columns = append(columns, c)
	}
	return columns, nil
}
