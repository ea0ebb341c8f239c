package stored

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"io"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/record"
	"github.com/borderbasis/borderbasis/internal/text/textfile"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// Document is a result that has been read but not yet checked. It remembers
// the offsets of its parts for error messages.
type Document struct {
	Field   builtin.Name
	Section Section

	text      string
	offsets   map[string]int // of the value of each key
	variables []string
	rank      int
	ordering  string
	terms     []storedTerm
	basis     []storedRule
}

type storedTerm struct {
	offset    int
	term      term.Term
	exponents int // their number, or −1 if they are out of range
	position  int
}

type storedRule struct {
	offset       int
	border       storedTerm
	indices      []int
	coefficients []string
}

// Place returns where the value of a key begins.
func (d *Document) Place(key string) expr.Place { return place(d.text, d.offsets[key]) }

// Load reads a document and the basis in it, as [Basis] does.
func Load[E any](run *work.Run, k field.Field[E], r io.Reader) (d *Document, b *rules.Basis[E], err error) {
	text, err := textfile.Read(run, r)
	if err == nil {
		d, err = Parse(run, text)
	}
	if err == nil {
		b, err = Basis(run, d, k)
	}
	return d, b, expr.Publish[poly.SyntaxError](err)
}

// Marshal returns the text that write produces, for a MarshalJSON method.
func Marshal[Option any](write func(context.Context, io.Writer, ...Option) error) ([]byte, error) {
	var text bytes.Buffer
	err := write(context.Background(), &text)
	return text.Bytes(), err
}

// Unmarshal is the method UnmarshalJSON for a type with the given ReadJSON.
func Unmarshal[T, E, Option any](into *T, data []byte, read func(context.Context, field.Field[E], io.Reader, ...Option) (*T, error)) error {
	return record.Decode(into, data, func(json.RawMessage) (*T, error) {
		return read(context.Background(), nil, bytes.NewReader(data))
	})
}

// Parse reads a document from its text.
func Parse(run *work.Run, text string) (*Document, error) {
	s := &scanner{memory: run.Account(), run: run, text: text}
	defer s.memory.Close()
	d := &Document{text: text, offsets: map[string]int{}}
	s.object(func(key string) {
		d.offsets[key] = s.next()
		switch key {
		case "format":
			if version := s.natural(); s.err == nil && !isKnown(version) {
				s.err = formatError(d.Place(key), version)
			}
		case "variables":
			d.variables = list(s, limit.Variables, s.string)
		case "characteristic":
			s.string()
		case "rank":
			d.rank = s.natural()
		case "ordering":
			d.ordering = s.string()
		case "terms":
			d.terms = list(s, limit.Codimension, s.term)
		case "basis":
			d.basis = list(s, limit.FileBytes, s.rule)
		case Modulo, Within:
			if d.Section.Key != "" {
				s.failAt(s.at, "a result cannot have both %q and %q", Modulo, Within)
			}
			d.Section = Section{key, list(s, limit.FileBytes, s.string)}
		default:
			s.skip()
		}
	}, "format", "variables", "characteristic", "rank", "ordering", "terms", "basis")
	if s.next() < len(text) {
		s.expected("the end of the file")
	}
	if _, formatRead := d.offsets["format"]; s.err != nil && !formatRead {
		return nil, cmp.Or(otherFormat(run, text), s.err)
	}
	if s.err != nil {
		return nil, s.err
	}
	if err := d.readField(run); err != nil {
		return nil, err
	}
	return d, nil
}

func isKnown(version int) bool { return version == first || version == withField }

// readField goes back to the keys that name the field. In format 1, "field" is an unknown
// key, which may hold anything.
func (d *Document) readField(run *work.Run) (err error) {
	s := &scanner{text: d.text, at: d.offsets["format"]}
	version := s.natural()
	s.at = d.offsets["characteristic"]
	d.Field, err = builtin.ParseCharacteristic(run, s.string(), d.Place("characteristic"))
	switch {
	case s.err != nil || err != nil || version == first:
		return cmp.Or(s.err, err)
	case !isKnown(version):
		return formatError(d.Place("format"), version)
	case d.offsets["field"] == 0:
		return d.Place("format").Errorf("the result has format %d, but not its key %q", version, "field")
	}
	s.at = d.offsets["field"]
	d.Field, err = d.Field.Extend(run, s.string(), d.Place("field"))
	return cmp.Or(s.err, err)
}

// FieldPlace returns where the field is named.
func (d *Document) FieldPlace() expr.Place {
	if d.Field.Degree > 1 {
		return d.Place("field")
	}
	return d.Place("characteristic")
}

// Peek returns a document with only its field and the key of its section,
// which say what to load it as. That takes a small part of the time of [Parse].
func Peek(run *work.Run, text string) (*Document, error) {
	d := &Document{text: text, offsets: (&scanner{text: text}).outline(run.Context(), "format", "characteristic", "field", Modulo, Within)}
	for _, key := range []string{Modulo, Within} {
		if _, found := d.offsets[key]; found {
			d.Section.Key = key
		}
	}
	if d.readField(run) != nil {
		return Parse(run, text) // which names the first fault
	}
	return d, nil
}

// otherFormat returns the error for a text that declares an unknown
// format, and else nil. It outranks any fault before the key, since another
// format may give the other keys any shape.
func otherFormat(run *work.Run, text string) error {
	at, found := (&scanner{text: text}).outline(run.Context(), "format")["format"]
	if !found {
		return run.Err()
	}
	s := &scanner{text: text, at: at}
	version := s.natural()
	if s.err != nil || isKnown(version) {
		return nil
	}
	return formatError(place(text, at), version)
}

func formatError(at expr.Place, version int) error {
	return at.Errorf("the result has format %d, and this version reads formats %d and %d", version, first, withField)
}

func (s *scanner) term() storedTerm {
	t := storedTerm{offset: s.next()}
	s.object(func(key string) {
		switch key {
		case "exponents":
			s.buffer = s.naturals(limit.Variables, s.buffer[:0])
			var err error
			t.term, err = term.New(s.buffer...)
			t.exponents = len(s.buffer)
			if err != nil {
				t.exponents = -1
			}
		case "position":
			t.position = s.natural()
		default:
			s.skip()
		}
	}, "exponents", "position")
	return t
}

func (s *scanner) rule() storedRule {
	r := storedRule{offset: s.next()}
	s.object(func(key string) {
		switch key {
		case "border":
			r.border = s.term()
		case "indices":
			r.indices = list(s, limit.Codimension, s.natural)
		case "coefficients":
			r.coefficients = list(s, limit.Codimension, s.string)
		default:
			s.skip()
		}
	}, "border", "indices", "coefficients")
	return r
}
