package table

import (
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
)

// A table is a title, a header and data, of which only the last is certain to be there. No line
// that could be data or the header is passed over as a title: that is an error, which a # or an
// empty line settles.

// Read finds the separator, the header and the rows of a text. The caller may expect some names.
func Read(run *work.Run, text string, expected ...string) (*Table, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "").Replace(text)
	separator, err := separatorOf(run, text)
	if err != nil {
		return nil, err
	}
	t, err := arrange(run, text, separator)
	if err != nil || separator != ',' && separator != ' ' || t.HasHeader() && t.width > 1 {
		return t, err
	}

	// Commas and spaces also stand within numbers.
	one, err := arrange(run, text, ';')
	if err != nil || slices.ContainsFunc(one.rows, func(r row) bool { return r.count(isNumber) != 1 }) {
		return t, run.Err() // so it is no single column
	}
	uncut := slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) == 1 })
	leadingZero := slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cell(1)) > 1 && r.cell(1)[0] == '0' && decimal.IsDigits(r.cell(1)) })
	switch {
	case one.HasHeader() && (uncut || leadingZero || slices.Equal(one.header.cells, expected)):
		one.separator = separator
		return one, nil
	case t.width > 1 && (one.HasHeader() || leadingZero):
		return nil, t.rows[0].place(0).Errorf("the rows can be read in two ways, as several columns or as one: name each column, or write decimal points and nothing between the thousands")
	}
	return t, nil
}

// usual returns the most frequent of the positive counts of some rows, and the larger in a tie.
func usual(rows []row, is func(cell string) bool) (best int) {
	times := map[int]int{}
	for _, r := range rows {
		if n := r.count(is); n > 0 && !r.comment {
			times[n]++
			if times[n] > times[best] || times[n] == times[best] && n > best {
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
	if i := slices.IndexFunc(rows, func(r row) bool { return r.unclosed }); i >= 0 {
		return nil, rows[i].place(len(rows[i].cells) - 1).Errorf("a quote opens in this line, and is not closed")
	}
	numbers := usual(rows, isNumber)
	if numbers == 0 {
		return nil, noNumbers(rows)
	}
	first := slices.IndexFunc(rows, func(r row) bool { return !r.comment && r.count(isNumber) >= numbers })
	filled := usual(rows[first:], isFilled)
	if plain := slices.IndexFunc(rows, func(r row) bool { return !r.comment && r.count(isNumber) >= numbers && r.count(isFilled) <= filled }); plain >= 0 {
		first = plain // the others have more text, as a title may
	}
	start := first
	for start > 0 && (rows[start-1].comment || !rows[start-1].isNames()) {
		start--
	}

	t := &Table{run: run, separator: separator, rows: slices.DeleteFunc(slices.Clone(rows[start:]), func(r row) bool { return r.comment })}
	above := rows[max(0, start-1)]
	if start > 0 && (len(above.cells) > 1 || filled == 1) && !strings.HasPrefix(above.cells[0], "sep=") {
		t.header, t.width = above, len(above.cells)
		return t, t.checkTitle(rows[:start-1])
	}
	t.width = usual(t.rows, func(string) bool { return true })
	if first > 0 {
		err = t.readAbove(rows[first-1], rows[first])
	}
	return t, err
}

// checkTitle refuses what may be a header or data, in the lines right above the header.
func (t *Table) checkTitle(title []row) error {
	isLabel := func(cell string) bool {
		return expr.IsName(cell) || t.width > 1 && t.separator != ' ' && isName(cell) && strings.Count(cell, " ") <= 1
	}
	line := t.header.line
	for _, r := range slices.Backward(title) {
		if line--; r.line != line {
			break
		}
		isHeader := len(r.cells) == t.width && r.count(isLabel) == t.header.count(isFilled)
		if !r.comment && (isHeader || r.count(isName) == 0 && r.count(isNumber) > 0) {
			return t.header.place(0).Errorf("this line is a second header after line %d, or has text for numbers: keep one header, and leave an empty line after a title", r.line)
		}
	}
	return nil
}

// readAbove looks at the line above the data of a table with no header. It may have a name for each
// column all the same: in a comment, as numpy writes it, or with another separator.
func (t *Table) readAbove(above, data row) error {
	names := strings.FieldsFunc(strings.Join(above.cells, " "), func(r rune) bool { return strings.ContainsRune(separators, r) })
	if above.comment && t.separator != ' ' && len(above.cells) > 1 && above.isNames() {
		names = above.cells
	} else if slices.ContainsFunc(names, func(name string) bool { return !expr.IsName(name) }) {
		return nil
	}
	switch {
	case len(names) != len(data.cells):
	case above.comment:
		t.header, t.width = row{line: above.line, cells: names}, len(names)
	case above.line == data.line-1 && above.isNames():
		return above.place(0).Errorf("this line may be a title, or a header with another separator than the rows: write the same, or leave an empty line after a title")
	}
	return nil
}

func noNumbers(rows []row) error {
	if len(rows) < 2 {
		return expr.Place{Line: 1, Column: 1}.Errorf("the table has no rows of numbers")
	}
	last := rows[len(rows)-1]
	return last.place(0).Errorf("the table has no rows of numbers: %q is none", expr.Excerpt(last.cells[0]))
}
