// Package stored writes and reads results as JSON. docs/formats.md describes
// the format. Every version ever written must stay readable.
package stored

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/term"
)

// Format 2 is format 1 with the key "field". Only a result over a built-in GF(p^k) has it,
// so that all others open in every release.
const first, withField = 1, 2

// noOrdering is the name of the ordering of a basis that has none.
const noOrdering = "none"

// The keys that say what a basis in P^r stands for.
const (
	Modulo = "modulo"
	Within = "within"
)

// Section is the generators of S or the polynomials f_k, under their key. The
// zero Section is none.
type Section struct {
	Key   string
	Items []string
}

// NewSection returns the section that holds the texts of the items.
func NewSection[T fmt.Stringer](key string, items []T) Section {
	s := Section{key, make([]string, len(items))}
	for i, item := range items {
		s.Items[i] = item.String()
	}
	return s
}

// Write writes a basis, with one line for each of its vectors.
func Write[E any](run *work.Run, to io.Writer, b *rules.Basis[E], section Section) error {
	t, w := b.Table(), bufio.NewWriterSize(to, 1<<16)
	ring, ordering := t.Free().Ring(), noOrdering
	if b.Ordering() != nil {
		ordering = b.Ordering().String()
	}
	version, extension := first, builtin.Extension(ring.Field())
	if extension != "" {
		version = withField
	}
	line := fmt.Appendf(nil, `{"format": %d, "variables": `, version)
	line = appendList(line, ring.Variables(), appendString)
	line = fmt.Appendf(line, `, "characteristic": "%v", "rank": %d, "ordering": %q,`, ring.Field().Characteristic(), t.Free().Rank(), ordering)
	if extension != "" {
		line = append(appendString(append(line, "\n \"field\": "...), extension), ',')
	}
	if section.Key != "" {
		line = append(appendList(fmt.Appendf(line, "\n %q: ", section.Key), section.Items, appendString), ',')
	}
	w.Write(line)

	appendTerm := func(line []byte, u term.ModuleTerm) []byte {
		line = appendList(append(line, `{"exponents": `...), u.Term.Exponents(ring.NumVariables()), appendInt)
		return append(appendInt(append(line, `, "position": `...), u.Position+1), '}')
	}
	terms, border := t.Stairs().Terms(), t.Stairs().Border()
	w.WriteString("\n \"terms\": [")
	if err := run.Stream(w, len(terms), func(line []byte, i int) []byte {
		return appendTerm(separate(line, i), terms[i])
	}); err != nil {
		return err
	}
	w.WriteString("],\n \"basis\": [")
	if err := run.Stream(w, len(border), func(line []byte, j int) []byte {
		indices, values := t.Entries(t.Rows()[j])
		line = appendTerm(append(separate(line, j), `{"border": `...), border[j])
		line = appendList(append(line, `, "indices": `...), indices, appendInt)
		line = appendList(append(line, `, "coefficients": `...), values, func(line []byte, c E) []byte {
			return appendString(line, ring.Field().Format(c))
		})
		return append(line, '}')
	}); err != nil {
		return err
	}
	w.WriteString("]}\n")
	return w.Flush() // which reports the first write that failed
}

func separate(line []byte, i int) []byte {
	if i > 0 {
		line = append(line, ',')
	}
	return append(line, "\n  "...)
}

func appendList[T any](line []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	line = append(line, '[')
	for i, item := range items {
		if i > 0 {
			line = append(line, ", "...)
		}
		line = appendItem(line, item)
	}
	return append(line, ']')
}

func appendInt(line []byte, n int) []byte { return strconv.AppendInt(line, int64(n), 10) }

func appendString(line []byte, s string) []byte {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' || s[i] == '"' || s[i] == '\\' {
			quoted, _ := json.Marshal(s) // a string always has an encoding
			return append(line, quoted...)
		}
	}
	return append(append(append(line, '"'), s...), '"')
}
