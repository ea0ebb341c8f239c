package textfile_test

import (
	"context"
	"encoding/binary"
	"io"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/textfile"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/poly"
)

func read(r io.Reader, limits limit.Set) (string, error) {
	return textfile.Read(testrun.New(context.Background(), func(s *work.Settings) { s.Limits = limits }), r)
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestAllEncodingsGiveTheSameText(t *testing.T) {
	for _, want := range []string{"", "λ² −\r\n\ufffd𝑥", strings.Repeat("x", 1<<12), strings.Repeat("𝑥+", 5000)} {
		for _, data := range []string{want, "\ufeff" + want, inUTF16(want, binary.LittleEndian), inUTF16(want, binary.BigEndian)} {
			got, err := read(iotest.HalfReader(strings.NewReader(data)), limit.Set{})
			require.NoError(t, err)
			assert.Equal(t, want, got)
		}
	}
}

func TestOtherBytesAreRefusedAtTheirPlace(t *testing.T) {
	for data, want := range map[string]string{
		"x\nλ\xe9":                   "2:2: the byte 0xE9 is not UTF-8",
		"x\x00y\x00":                 "1:2: a NUL byte",
		"\xff\xfe\x00\x00":           "1:1: the file is UTF-32",
		"\x00\x00\xfe\xff":           "1:1: the file is UTF-32",
		"\xff\xfex\x00y":             "1:2: the UTF-16 is damaged",
		"\xff\xfex\x00\x35\xd8":      "1:2: the UTF-16 is damaged",
		"\xff\xfex\x00\x35\xd8y\x00": "1:2: the UTF-16 is damaged",
	} {
		_, err := read(strings.NewReader(data), limit.Set{})
		assert.ErrorContains(t, err, want, "%q", data)
	}
}

func TestLimits(t *testing.T) {
	_, err := read(strings.NewReader("12345"), limit.Set{FileBytes: 5})
	assert.NoError(t, err)
	_, err = read(strings.NewReader("12345"), limit.Set{FileBytes: 4})
	assert.Equal(t, &poly.LimitError{Limit: "FileBytes", Max: 4}, err)
	_, err = read(strings.NewReader("12345"), limit.Set{MemoryBytes: 4})
	assert.Equal(t, &poly.LimitError{Limit: "MemoryBytes", Max: 4}, err)
}

func TestLargeFileIsRefusedUnread(t *testing.T) {
	file, err := fstest.MapFS{"f": {Data: []byte("12345")}}.Open("f")
	require.NoError(t, err)
	_, err = read(file, limit.Set{FileBytes: 4})
	assert.Error(t, err)
	assert.NoError(t, iotest.TestReader(struct{ io.Reader }{file}, []byte("12345")))
}

func TestFailedReadIsPassedOn(t *testing.T) {
	_, err := read(iotest.ErrReader(io.ErrClosedPipe), limit.Set{})
	assert.Equal(t, io.ErrClosedPipe, err)
}

func TestEndCountsLinesAndCharacters(t *testing.T) {
	for text, want := range map[string][2]int{"": {1, 1}, "λx": {1, 3}, "x\n": {2, 1}, "x\r\ny": {2, 2}, "\n\r\u2028x": {4, 2}} {
		assert.Equal(t, expr.Place{Line: want[0], Column: want[1]}, textfile.End(text), "%q", text)
	}
}
