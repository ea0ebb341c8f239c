package stored

import (
	"context"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/textfile"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// A scanner reads JSON strictly: package encoding/json would accept missing,
// repeated and miscapitalized keys and nulls, and cannot say where a value is.
// After the first error it does nothing.
type scanner struct {
	memory *work.Account
	run    *work.Run
	text   string
	at     int
	err    error
	buffer []int
}

func place(text string, offset int) expr.Place { return textfile.End(text[:offset]) }

func (s *scanner) failAt(offset int, format string, arguments ...any) {
	if s.err == nil {
		s.err = place(s.text, offset).Errorf(format, arguments...)
	}
}

// next moves past white space and returns the offset of what follows.
func (s *scanner) next() int {
	for s.at < len(s.text) && strings.IndexByte(" \t\r\n", s.text[s.at]) >= 0 {
		s.at++
	}
	return s.at
}

func (s *scanner) expected(what string) {
	if s.next() == len(s.text) {
		s.failAt(s.at, "the result is cut short: expected %s", what)
	}
	s.failAt(s.at, "expected %s", what)
}

func (s *scanner) accept(c byte) bool {
	if s.err != nil || s.next() == len(s.text) || s.text[s.at] != c {
		return false
	}
	s.at++
	return true
}

// sequence reads items between brackets, with commas between them.
func (s *scanner) sequence(opening, closing byte, item func()) {
	if !s.accept(opening) {
		s.expected(strconv.Quote(string(opening)))
	}
	if s.accept(closing) {
		return
	}
	for s.err == nil {
		const itemBytes = 48
		if s.err = s.memory.Add(itemBytes); s.err == nil {
			item()
		}
		if s.accept(closing) {
			return
		}
		if !s.accept(',') {
			s.expected(`"," or ` + strconv.Quote(string(closing)))
		}
	}
}

// list reads an array whose length is bounded by a limit.
func list[T any](s *scanner, length limit.Kind, item func() T) (items []T) {
	s.sequence('[', ']', func() {
		if s.admits(length, len(items)+1) {
			items = append(items, item())
		}
	})
	return items
}

// object calls value for each key, and insists on the required ones.
func (s *scanner) object(value func(key string), required ...string) {
	const mostKeys = 100
	start, keys := s.next(), make([]string, 0, 8)
	s.sequence('{', '}', func() {
		at, key := s.next(), s.string()
		if slices.Contains(keys, key) {
			s.failAt(at, "the key %q is repeated", expr.Excerpt(key))
		}
		if keys = append(keys, key); len(keys) > mostKeys {
			s.failAt(at, "an object has more than %d keys", mostKeys)
		}
		if !s.accept(':') {
			s.expected(`":"`)
			return
		}
		value(key)
	})
	for _, key := range required {
		if !slices.Contains(keys, key) {
			s.failAt(start, "the key %q is missing", key)
		}
	}
}

// outline returns the offset of the value of some keys of an object, as far as it
// can be read. It only counts the brackets on the way, so it needs no limits.
func (s *scanner) outline(ctx context.Context, keys ...string) map[string]int {
	offsets := map[string]int{}
	if !s.accept('{') {
		return offsets
	}
	for depth := 1; depth > 0 && s.err == nil && s.toMark(); {
		switch s.text[s.at] {
		case '"':
			if key := s.string(); depth == 1 && s.accept(':') && slices.Contains(keys, key) && offsets[key] == 0 {
				offsets[key] = s.next()
			}
			continue
		case '{', '[':
			depth++
		default:
			depth--
			s.err = ctx.Err()
		}
		s.at++
	}
	return offsets
}

// toMark moves to the next quote or bracket, and reports whether there is one.
func (s *scanner) toMark() bool {
	i := strings.IndexAny(s.text[s.at:], `"{}[]`)
	s.at += max(0, i)
	return i >= 0
}

func (s *scanner) string() (value string) {
	if !s.accept('"') {
		s.expected("a string")
		return ""
	}
	start, plain := s.at, true
	for ; s.at < len(s.text) && s.text[s.at] != '"'; s.at++ {
		if s.text[s.at] < ' ' {
			plain = false
		} else if s.text[s.at] == '\\' && s.at+1 < len(s.text) {
			plain, s.at = false, s.at+1
		}
	}
	value = s.text[start:s.at]
	if !s.accept('"') {
		s.expected("the end of a string")
	} else if !plain && json.Unmarshal([]byte(s.text[start-1:s.at]), &value) != nil {
		s.failAt(start, "the string is not valid JSON")
	}
	return value
}

// natural reads an integer from 0 to 2^31 − 1.
func (s *scanner) natural() int {
	start := s.next()
	for s.at < len(s.text) && strings.IndexByte("0123456789+-.eE", s.text[s.at]) >= 0 {
		s.at++
	}
	digits := s.text[start:s.at]
	n, err := strconv.ParseUint(digits, 10, 31)
	if err != nil || len(digits) > 1 && digits[0] == '0' {
		s.at = start
		s.expected("an integer from 0 to 2147483647")
	}
	return int(n)
}

// naturals reads a list of them into a buffer. It takes runs of single digits,
// which is what most exponents are, at once.
func (s *scanner) naturals(length limit.Kind, buffer []int) []int {
	most := int(s.run.Limits.Max(length))
	s.sequence('[', ']', func() {
		rest := s.text[s.next():]
		for len(buffer) < most && len(rest) > 3 && rest[0]-'0' <= 9 && rest[1:3] == ", " {
			buffer, rest = append(buffer, int(rest[0]-'0')), rest[3:]
		}
		s.at = len(s.text) - len(rest)
		if s.admits(length, len(buffer)+1) {
			buffer = append(buffer, s.natural())
		}
	})
	return buffer
}

// admits reports whether a list may have so many items, and else fails.
func (s *scanner) admits(length limit.Kind, items int) bool {
	err := s.run.Check(length, float64(items))
	if err != nil {
		s.err = place(s.text, s.next()).Wrap(err)
	}
	return err == nil
}

// skip reads any value.
func (s *scanner) skip() {
	var value json.RawMessage
	decoder := json.NewDecoder(strings.NewReader(s.text[s.next():]))
	if err := decoder.Decode(&value); err != nil {
		s.failAt(s.at, "the value is not valid JSON: %v", err)
		return
	}
	s.at += int(decoder.InputOffset())
}
