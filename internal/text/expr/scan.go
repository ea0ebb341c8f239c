package expr

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type kind int

const (
	end         kind = iota
	invalid          // a character that starts no token
	number           // 12, 0.7, 15e-1
	word             // one name, or several written together
	braced           // {text}, an element of the field
	superscript      // ², with its text in ASCII
	plus
	minus
	times
	divide
	caret
	comma
	semicolon
	colon
	openRound
	closeRound
	openSquare
	closeSquare
	openCurly // only where the scanner is asked for these
	closeCurly
	equal
	unequal
	less
	lessOrEqual
	greater
	greaterOrEqual
)

// pairs are the tokens of two characters.
var pairs = map[string]kind{"**": caret, "//": divide, "==": equal, "!=": unequal, "<=": lessOrEqual, ">=": greaterOrEqual}

type token struct {
	Place
	kind       kind
	text       string
	startsLine bool // whether a line ends between the last token and this one
}

// A scanner cuts a text into tokens. It skips spaces and comments.
type scanner struct {
	rest  string
	at    Place
	curly bool // whether braces are brackets, and hold no element
}

const superscripts, superscriptMinus = "⁰¹²³⁴⁵⁶⁷⁸⁹", '⁻'

// IsLineEnd reports whether r ends a line. CR LF counts as one line end.
func IsLineEnd(r rune) bool {
	return r == '\n' || r == '\r' || r == '\u0085' || r == '\u2028' || r == '\u2029'
}

// CutLine splits text at its first line end.
func CutLine(text string) (line, rest string, found bool) {
	i := strings.IndexFunc(text, IsLineEnd)
	if i < 0 {
		return text, "", false
	}
	_, size := utf8.DecodeRuneInString(text[i:])
	if strings.HasPrefix(text[i:], "\r\n") {
		size = 2
	}
	return text[:i], text[i+size:], true
}

// IsSpace reports whether r is white space, or one of the marks of no width
// that editors and web pages leave in a text.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func (s *scanner) take(bytes int) string {
	text := s.rest[:bytes]
	s.rest = s.rest[bytes:]
	s.at.Column += utf8.RuneCountInString(text)
	return text
}

// skip moves to the next token and reports whether it crossed a line end.
func (s *scanner) skip() (crossed bool) {
	for s.rest != "" {
		switch r, size := utf8.DecodeRuneInString(s.rest); {
		case r == '#' || IsLineEnd(r):
			var found bool
			if _, s.rest, found = CutLine(s.rest); found {
				s.at, crossed = Place{s.at.Line + 1, 1}, true
			}
		case IsSpace(r):
			s.take(size)
		case r == '\\' && s.continued():
		default:
			return crossed
		}
	}
	return crossed
}

// continued moves past a backslash and the line end after it, if that comes next.
func (s *scanner) continued() bool {
	line, rest, found := CutLine(s.rest[1:])
	line, _, _ = strings.Cut(line, "#")
	if !found || strings.TrimFunc(line, IsSpace) != "" {
		return false
	}
	s.rest, s.at = rest, Place{s.at.Line + 1, 1}
	return true
}

func (s *scanner) next() token {
	after := s.at
	t := token{startsLine: s.skip()}
	t.Place = s.at
	r, size := utf8.DecodeRuneInString(s.rest)
	switch {
	case s.rest == "":
		t.Place = after
	case isDigit(r) || r == '.' && digitsAt(s.rest, 1) > 0:
		t.kind, t.text = number, s.take(numberLength(s.rest))
	case startsName(r):
		t.kind, t.text = word, s.take(wordLength(s.rest))
	case strings.ContainsRune(superscripts, r) || r == superscriptMinus:
		t.kind, t.text = superscript, s.takeSuperscript()
	case strings.ContainsRune("*/=!<>", r) && len(s.rest) > 1 && pairs[s.rest[:2]] != end:
		t.kind = pairs[s.rest[:2]]
		t.text = s.take(2)
	case r == '{' && !s.curly:
		closing := strings.IndexFunc(s.rest, func(r rune) bool { return r == '}' || IsLineEnd(r) })
		if closing < 0 || s.rest[closing] != '}' {
			t.kind, t.text = invalid, s.take(size)
		} else {
			t.kind, t.text = braced, s.take(closing+1)
		}
	default:
		t.kind, t.text = punctuation(r), s.take(size)
	}
	return t
}

func (s *scanner) takeSuperscript() string {
	var digits []byte
	if strings.HasPrefix(s.rest, string(superscriptMinus)) {
		digits = append(digits, '-')
		s.take(utf8.RuneLen(superscriptMinus))
	}
	for {
		r, size := utf8.DecodeRuneInString(s.rest)
		i := strings.IndexRune(superscripts, r)
		if i < 0 {
			return string(digits)
		}
		digits = append(digits, '0'+byte(utf8.RuneCountInString(superscripts[:i])))
		s.take(size)
	}
}

func punctuation(r rune) kind {
	switch r {
	case '+':
		return plus
	case '-', '−', '–':
		return minus
	case '*', '·', '⋅', '∙', '×', '∗':
		return times
	case '/':
		return divide
	case '^':
		return caret
	case ',':
		return comma
	case ';':
		return semicolon
	case ':':
		return colon
	case '(':
		return openRound
	case ')':
		return closeRound
	case '[':
		return openSquare
	case ']':
		return closeSquare
	case '{':
		return openCurly
	case '}':
		return closeCurly
	case '=', '~':
		return equal
	case '≠':
		return unequal
	case '<':
		return less
	case '≤', '⩽':
		return lessOrEqual
	case '>':
		return greater
	case '≥', '⩾':
		return greaterOrEqual
	}
	return invalid
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// digitsAt counts the digits that start at byte i.
func digitsAt(text string, i int) int {
	n := 0
	for i+n < len(text) && isDigit(rune(text[i+n])) {
		n++
	}
	return n
}

func numberLength(text string) int {
	n := digitsAt(text, 0)
	if strings.HasPrefix(text[n:], ".") {
		n += 1 + digitsAt(text, n+1)
	}
	for _, mark := range []string{"e", "e+", "e-", "e−", "E", "E+", "E-", "E−"} {
		if digits := digitsAt(text, n+len(mark)); digits > 0 && strings.HasPrefix(text[n:], mark) {
			return n + len(mark) + digits
		}
	}
	return n
}

// startsName excludes modifier letters, since ⁿ or ˆ in a name would hide an
// exponent.
func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r) }

// wordLength measures the letters, digits and indices such as [1] or ₁ with
// which text begins.
func wordLength(text string) int {
	n := 0
	for {
		r, size := utf8.DecodeRuneInString(text[n:])
		switch {
		case startsName(r) || isDigit(r) || '₀' <= r && r <= '₉' || unicode.IsMark(r):
			n += size
		case r == '[' && digitsAt(text, n+1) > 0 && strings.HasPrefix(text[n+1+digitsAt(text, n+1):], "]"):
			n += 2 + digitsAt(text, n+1)
		default:
			return n
		}
	}
}

// IsName reports whether text can name a variable.
func IsName(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return startsName(r) && wordLength(text) == len(text)
}
