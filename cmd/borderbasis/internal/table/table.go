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

// Read finds the separator, the header and the rows of a text. The caller may know the name of
// the only column.
func Read(run *work.Run, text, only string) (*Table, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "").Replace(text)
	separator, err := separatorOf(run, text)
	if err != nil {
		return nil, err
	}
	t, err := arrange(run, text, separator)
	if err != nil || separator != ',' || t.width > 2 || t.width == 2 && t.HasHeader() {
		return t, err
	}

	// These may be the two halves of numbers with decimal commas.
	one, err := arrange(run, text, ';')
	if err != nil || slices.ContainsFunc(one.rows, func(r row) bool { return r.count(isNumber) != 1 }) {
		return t, run.Err()
	}
	whole := slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) == 1 })
	padded := slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cell(1)) > 1 && r.cell(1)[0] == '0' })
	switch named := one.header.cells != nil; {
	case named && (whole || padded || one.header.cells[0] == only):
		return one, nil
	case named && expr.IsName(one.header.cells[0]) || padded:
		return nil, t.rows[0].place(0).Errorf("the rows can be read in two ways, as two columns or as one with decimal commas: name both columns, or write decimal points")
	}
	return t, nil
}

func (r row) place(column int) expr.Place { return expr.Place{Line: r.line, Column: column + 1} }

// usual returns the most frequent of the positive counts of some rows, and the larger in a tie.
func usual(rows []row, count func(row) int) (best int) {
	times := map[int]int{}
	for _, r := range rows {
		if n := count(r); n > 0 {
			if times[n]++; times[n] > times[best] || times[n] == times[best] && n > best {
				best = n
			}
		}
	}
	return best
}

// arrange takes the last row of names before the first usual row of numbers as the header. What
// stands above it is a title, and all below it must be data.
func arrange(run *work.Run, text string, separator rune) (*Table, error) {
	rows, err := split(run, text, separator)
	if err != nil {
		return nil, err
	}
	numbersIn := func(r row) int {
		if r.comment {
			return 0
		}
		return r.count(isNumber)
	}
	numbers := usual(rows, numbersIn)
	if numbers == 0 {
		return nil, noNumbers(rows)
	}
	first := slices.IndexFunc(rows, func(r row) bool { return numbersIn(r) >= numbers })
	t, filled := &Table{run: run, separator: separator}, usual(rows[first:], func(r row) int { return r.count(isFilled) })

	isNames := func(r row) bool { return r.count(isName) == r.count(isFilled) }
	start := first
	for start > 0 && (rows[start-1].comment || !isNames(rows[start-1])) {
		start--
	}
	t.rows = slices.DeleteFunc(slices.Clone(rows[start:]), func(r row) bool { return r.comment })
	switch above := rows[max(0, start-1)]; {
	case start > 0 && (len(above.cells) > 1 || filled == 1) && !strings.HasPrefix(above.cells[0], "sep="):
		t.header = above
		if start > 1 && separator != ' ' && filled > 1 && above.line == rows[start-2].line+1 && isSecondHeader(rows[start-2], above) {
			return nil, above.place(0).Errorf("this line and the one above both name the columns, or it has text for numbers: keep one header, and begin a title with #")
		}
	case first > 0 && rows[first-1].comment && isNames(rows[first-1]) && len(rows[first-1].cells) == len(rows[first].cells):
		t.header = rows[first-1] // as numpy writes it
	}
	if t.width = len(t.header.cells); t.width == 0 {
		t.width = usual(t.rows, func(r row) int { return len(r.cells) })
	}
	return t, nil
}

func isSecondHeader(upper, lower row) bool {
	return !upper.comment && upper.count(expr.IsName) == lower.count(isFilled) && len(upper.cells) == len(lower.cells)
}

func noNumbers(rows []row) error {
	if len(rows) < 2 {
		return expr.Place{Line: 1, Column: 1}.Errorf("the table has no rows of numbers")
	}
	last := rows[len(rows)-1]
	return last.place(0).Errorf("the table has no rows of numbers: %q is none", expr.Excerpt(last.cells[0]))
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
