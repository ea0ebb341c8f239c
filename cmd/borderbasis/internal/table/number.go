package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
)

// plain returns a number with a decimal point and at most a minus for its sign, as package field
// reads it, and whether the text is one. It may be a fraction of integers.
func plain(text string) (number string, ok bool) {
	text = strings.Replace(strings.ReplaceAll(text, "−", "-"), ",", ".", 1)
	unsigned, negative := strings.CutPrefix(text, "-")
	if !negative {
		text = strings.TrimPrefix(text, "+")
		unsigned = text
	}
	if above, below, isFraction := strings.Cut(unsigned, "/"); isFraction {
		return text, decimal.IsDigits(above) && decimal.IsDigits(below) && strings.Trim(below, "0") != ""
	}
	_, ok = decimal.Split(unsigned)
	return text, ok
}

var thousands = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[-+−]?[1-9]\d{0,2}([.,'’ \x{a0}\x{202f}]\d{3})+([.,]\d+)?$`)
})

// isNumber reports whether a cell is meant as a number. That finds the layout of a table even if
// its thousands are set off, so that the error can name them.
func isNumber(text string) bool {
	_, ok := plain(text)
	return ok || thousands().MatchString(text)
}

// isName reports whether a cell can be that of a column. What stands for a missing number cannot,
// and nor can what may be a mistyped one.
func isName(text string) bool {
	missing := []string{"nan", "inf", "infinity", "na", "n/a", "null", "none"}
	text = strings.TrimLeft(text, "+-−.,$€£<>~( ")
	first, _ := utf8.DecodeRuneInString(text)
	return text != "" && !unicode.IsDigit(first) && !slices.Contains(missing, strings.ToLower(text)) && !isFailure(text)
}

// failure matches the errors of spreadsheets in their languages, such as #N/A, #NV and #DIV/0!.
var failure = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^#(\p{Lu}/?\p{Lu}{1,2}|[^\p{Ll} ]+[!?]|##+)$`)
})

func isFailure(text string) bool { return strings.HasPrefix(text, "#") && failure().MatchString(text) }

// isGrouped reports whether the mark in a number, which has one, may as well set off thousands.
func isGrouped(text string) bool {
	text = strings.TrimLeft(text, "+-−")
	mark := strings.IndexAny(text, ".,")
	return mark >= 1 && mark <= 3 && text[0] != '0' && len(text) == mark+4 && decimal.IsDigits(text[mark+1:])
}
