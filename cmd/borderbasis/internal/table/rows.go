package table

import (
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
)

// A row is a line of cells, without empty ones at its end.
type row struct {
	line  int
	cells []string
	// comment says that it began with #, which is cut off.
	comment bool
	// unclosed says that a quote in it took in the lines that follow, and never ended.
	unclosed bool
}

func (r row) count(is func(string) bool) (count int) {
	for _, cell := range r.cells {
		if is(cell) {
			count++
		}
	}
	return count
}

func (r row) isNames() bool { return r.count(isName) == r.count(isFilled) }

func (r row) place(column int) expr.Place { return expr.Place{Line: r.line, Column: column + 1} }

func isFilled(cell string) bool { return cell != "" }

func (r row) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// separators are in the order in which they win a tie.
const separators = "\t;,| "

// separatorOf returns the one under which the last lines have the most numbers, less the other
// cells, unless a first line such as "sep=;" gives it.
func separatorOf(run *work.Run, text string) (best rune, err error) {
	if declared, found := strings.CutPrefix(strings.TrimPrefix(text, `"`), "sep="); found && declared != "" && strings.ContainsRune(separators, rune(declared[0])) {
		return rune(declared[0]), nil
	}
	const sampled = 200
	from := len(strings.TrimRight(text, separators+"\n\"")) // past which all rows are empty
	sample := text
	for range sampled {
		from = max(0, strings.LastIndexByte(text[:from], '\n'))
		sample = text[from:]
	}
	most := 0
	for _, separator := range separators {
		rows, err := split(run, sample, separator)
		if err != nil {
			return 0, err
		}
		score := 0
		for _, r := range rows {
			if numbers := r.count(isNumber); numbers > 0 && !r.comment {
				score += 4*numbers - r.count(isFilled)
			}
		}
		if best == 0 || score > most {
			best, most = separator, score
		}
	}
	return best, nil
}

func newReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, separator != '\t'
	return reader
}

// split returns the rows that are not empty.
func split(run *work.Run, text string, separator rune) (rows []row, err error) {
	if separator == ' ' {
		text = strings.ReplaceAll(text, "\t", " ")
	}
	reader, memory := newReader(text, separator), run.Account()
	reader.LazyQuotes = true // as in 5" for inches
	defer memory.Close()
	for {
		from := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if err = cmp.Or(err, run.Err(), memory.Add(64+48*int64(len(cells)))); err != nil {
			return nil, err
		}
		r := newRow(cells, separator)
		r.line, _ = reader.FieldPos(0)
		if source := strings.Trim(text[from:reader.InputOffset()], "\n"); strings.Contains(source, "\n") {
			_, err := newReader(source, separator).Read()
			r.unclosed = err != nil
		}
		if len(r.cells) > 0 {
			rows = append(rows, r)
		}
	}
}

func newRow(cells []string, separator rune) row {
	for i, cell := range cells {
		cells[i] = strings.TrimFunc(cell, func(r rune) bool { return expr.IsSpace(r) || unicode.Is(unicode.Cf, r) })
	}
	r := row{cells: cells}
	if rest := strings.TrimLeft(cells[0], "#"); rest != cells[0] && !isFailure(cells[0]) {
		// A label such as "#2 pump" may begin a row of data.
		isLabel := separator != ' ' && rest != "" && rest[0] != ' ' && !isNumber(rest) && slices.ContainsFunc(cells[1:], isNumber)
		if !isLabel {
			r.comment, cells[0] = true, strings.TrimSpace(rest)
		}
		if cells[0] == "" && separator == ' ' {
			r.cells = cells[1:]
		}
	}
	for len(r.cells) > 0 && r.cells[len(r.cells)-1] == "" {
		r.cells = r.cells[:len(r.cells)-1]
	}
	return r
}
