// Package textfile reads a file as people save it, into UTF-8.
package textfile

import (
	"bytes"
	"encoding/binary"
	"io"
	"io/fs"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Read returns the text of r, which is UTF-8, or UTF-16 with a byte-order mark.
// Anything else is an error, since a code page would have to be guessed.
func Read(run *work.Run, r io.Reader) (string, error) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if err := run.Check(limit.FileBytes, float64(info.Size())); err != nil {
				return "", err
			}
		}
	}
	var pieces [][]byte
	for size, next := 0, 1<<12; ; next = min(2*next, 1<<22) {
		piece, err := io.ReadAll(io.LimitReader(r, int64(next)))
		if err != nil {
			return "", err
		}
		pieces, size = append(pieces, piece), size+len(piece)
		if err := run.Check(limit.FileBytes, float64(size)); err != nil {
			return "", err
		}
		if err := run.Fits(3 * float64(size)); err != nil {
			return "", err
		}
		if len(piece) < next {
			return decode(bytes.Join(pieces, nil))
		}
	}
}

func decode(data []byte) (text string, err error) {
	switch has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }; {
	case has("\xff\xfe\x00\x00") || has("\x00\x00\xfe\xff"):
		return "", End("").Errorf("the file is UTF-32: save it as UTF-8")
	case has("\xff\xfe"):
		text, err = fromUTF16(data[2:], binary.LittleEndian)
	case has("\xfe\xff"):
		text, err = fromUTF16(data[2:], binary.BigEndian)
	default:
		text = strings.TrimPrefix(string(data), "\ufeff")
	}
	if err != nil {
		return "", err
	}
	if i := strings.IndexByte(text, 0); i >= 0 {
		return "", End(text[:i]).Errorf("a NUL byte: the file is binary, or UTF-16 without a byte-order mark; save it as UTF-8")
	}
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == utf8.RuneError && size == 1 {
			return "", End(text[:i]).Errorf("the byte 0x%02X is not UTF-8: save the file as UTF-8", text[i])
		}
		i += size
	}
	return text, nil
}

func fromUTF16(data []byte, order binary.ByteOrder) (string, error) {
	var text strings.Builder
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			if len(data) < 4 {
				break
			}
			if r = utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); r == utf8.RuneError {
				break
			}
			data = data[2:]
		}
		text.WriteRune(r)
	}
	if len(data) > 0 {
		return "", End(text.String()).Errorf("the UTF-16 is damaged or cut short here")
	}
	return text.String(), nil
}

// End returns the place just after a text.
func End(text string) expr.Place {
	for line := 1; ; line++ {
		first, rest, found := expr.CutLine(text)
		if !found {
			return expr.Place{Line: line, Column: 1 + utf8.RuneCountInString(first)}
		}
		text = rest
	}
}
