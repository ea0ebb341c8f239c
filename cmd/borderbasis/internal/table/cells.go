package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Floats returns the numbers of each row in some columns.
func (t *Table) Floats(columns []int) ([][]float64, error) {
	return read(t, columns, func(number string) (float64, error) {
		x, err := strconv.ParseFloat(number, 64)
		if strings.Contains(number, "/") {
			var exact *big.Rat
			if exact, err = field.Q.Parse(number); err != nil {
				return 0, err
			}
			x, _ = exact.Float64()
		}
		if math.IsInf(x, 0) {
			return 0, fmt.Errorf("%s is past the range of floating point", expr.Excerpt(number))
		}
		return x, err
	})
}

// Exact is Floats for elements of a field.
func Exact[E any](t *Table, k field.Field[E], columns []int) ([][]E, error) {
	return read(t, columns, func(number string) (value E, err error) {
		if n, ok := decimal.Split(strings.TrimPrefix(number, "-")); ok {
			err = t.run.Check(limit.NumberBits, n.Bits())
		}
		if err != nil {
			return value, err
		}
		return k.Parse(number)
	})
}

func (t *Table) fault(i, column int, err error) error {
	name := strconv.Itoa(column + 1)
	if t.header.cell(column) != "" {
		name += " (" + expr.Excerpt(t.header.cell(column)) + ")"
	}
	return t.rows[i].place(column).Wrap(fmt.Errorf("row %d, column %s: %w", i+1, name, err))
}

func read[T any](t *Table, columns []int, convert func(number string) (T, error)) ([][]T, error) {
	values := make([][]T, len(t.rows))
	for i, r := range t.rows {
		if len(r.cells) > t.width || t.separator == ' ' && len(r.cells) < t.width {
			return nil, t.fault(i, min(t.width, len(r.cells)), t.ragged(r))
		}
		values[i] = make([]T, len(columns))
		for j, c := range columns {
			number, ok := plain(r.cell(c))
			var err error
			switch {
			case number == "":
				err = errors.New("the cell is empty")
			case !ok:
				err = fmt.Errorf("%q is no number: write only digits, with no unit and nothing between the thousands", expr.Excerpt(r.cell(c)))
			default:
				values[i][j], err = convert(number)
			}
			if err = cmp.Or(t.run.Err(), err); err != nil {
				return nil, t.fault(i, c, err)
			}
		}
	}
	return values, t.checkMarks(columns)
}

func (t *Table) ragged(r row) error {
	if t.HasHeader() {
		return fmt.Errorf("the row has %d cells, and the header in line %d has %d", len(r.cells), t.header.line, t.width)
	}
	return fmt.Errorf("the row has %d cells, and most have %d", len(r.cells), t.width)
}

// checkMarks refuses numbers whose points or commas may not be decimal ones. Between semicolons a
// comma is the usual one, and otherwise a point.
func (t *Table) checkMarks(columns []int) error {
	var doubtful error
	mark, certain := "", false
	for i, r := range t.rows {
		for _, c := range columns {
			at := strings.IndexAny(r.cells[c], ".,")
			switch {
			case at < 0:
				continue
			case mark == "":
				mark = r.cells[c][at : at+1]
				doubtful = t.fault(i, c, fmt.Errorf("%s can be read in two ways, since every %q in the table stands before three digits: if it sets off thousands, leave it out, and else add a 0 to one number", r.cells[c], mark))
			case mark != r.cells[c][at:at+1]:
				return t.fault(i, c, fmt.Errorf("%s stands among numbers with %q: write all with the same decimal mark, and nothing between the thousands", expr.Excerpt(r.cells[c]), mark))
			}
			certain = certain || !isGrouped(r.cells[c])
		}
	}
	usual := "."
	if t.separator == ';' {
		usual = ","
	}
	if certain || mark == usual {
		return nil
	}
	return doubtful
}
