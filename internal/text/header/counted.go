package header

import (
	"slices"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
)

// A file of PHCpack begins with the number of its polynomials, and perhaps that of its
// variables. Each polynomial ends in a semicolon, and prose follows the last.

func isCounts(line string) bool {
	counts := strings.FieldsFunc(line, expr.IsSpace)
	return len(counts) <= 2 && !slices.ContainsFunc(counts, func(count string) bool { return !decimal.IsDigits(count) })
}

func (h *Header) readCounted(run *work.Run, line string, at expr.Place) error {
	const meaning = "a first line of integers gives the number of polynomials, as in PHCpack"
	counts := strings.FieldsFunc(line, expr.IsSpace)
	count, err := strconv.Atoi(counts[0])
	if err != nil || count == 0 {
		return at.Errorf("%s, and cannot be %s; a header has the variables first", meaning, expr.Excerpt(counts[0]))
	}
	if h.body, err = expr.CutAfter(h.body, h.line+1, count); err != nil {
		return err
	}
	h.layout.SmallI = true
	if err := h.findVariables(run); err != nil {
		return err
	}
	if found := len(h.Names.List()); len(counts) == 2 && strings.TrimLeft(counts[1], "0") != strconv.Itoa(found) {
		return at.Errorf("%s, and then that of the variables, but these are %d", meaning, found)
	}
	return nil
}
