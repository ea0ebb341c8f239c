package stored

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/decimal"
	"github.com/borderbasis/borderbasis/internal/expr"
	"github.com/borderbasis/borderbasis/internal/limit"
	"github.com/borderbasis/borderbasis/internal/rules"
	"github.com/borderbasis/borderbasis/internal/textfile"
	"github.com/borderbasis/borderbasis/internal/work"
)

// Document is a result that has been read but not yet checked. It remembers
// the offsets of its parts for error messages.
type Document struct {
	Characteristic *big.Int
	Section        Section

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
	exponents []int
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
func Load[E any](run *work.Run, k field.Field[E], r io.Reader) (*Document, *rules.Basis[E], error) {
	text, err := textfile.Read(run, r)
	if err != nil {
		return nil, nil, err
	}
	d, err := Parse(run, text)
	if err != nil {
		return nil, nil, err
	}
	b, err := Basis(run, d, k)
	return d, b, err
}

// Marshal returns the text that write produces, for a MarshalJSON method.
func Marshal[Option any](write func(context.Context, io.Writer, ...Option) error) ([]byte, error) {
	var text bytes.Buffer
	err := write(context.Background(), &text)
	return text.Bytes(), err
}

// Unmarshal is the method UnmarshalJSON for a type with the given ReadJSON.
func Unmarshal[T, E, Option any](into *T, data []byte, read func(context.Context, field.Field[E], io.Reader, ...Option) (*T, error)) error {
	if string(data) == "null" {
		return nil // by the convention of package encoding/json
	}
	value, err := read(context.Background(), nil, bytes.NewReader(data))
	if err == nil {
		*into = *value
	}
	return err
}

// Parse reads a document from its text.
func Parse(run *work.Run, text string) (*Document, error) {
	s := &scanner{memory: run.Account(), limits: run.Limits, text: text}
	defer s.memory.Close()
	d := &Document{text: text, offsets: map[string]int{}}
	var characteristic string
	s.object(func(key string) {
		d.offsets[key] = s.next()
		switch key {
		case "format":
			if version := s.natural(); s.err == nil && version != Version {
				s.err = formatError(d.Place(key), version)
			}
		case "variables":
			d.variables = list(s, limit.Variables, s.string)
		case "characteristic":
			characteristic = s.string()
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
	var err error
	if d.Characteristic, err = ParseCharacteristic(run, characteristic, d.Place("characteristic")); err != nil {
		return nil, err
	}
	return d, nil
}

// otherFormat returns the error for a text that declares a format other than
// [Version], and else nil. It outranks any fault before the key, since another
// format may give the other keys any shape.
func otherFormat(run *work.Run, text string) error {
	s := &scanner{text: text}
	if !s.seek(run.Context(), "format") {
		return run.Err()
	}
	at, version := s.next(), s.natural()
	if s.err != nil || version == Version {
		return nil
	}
	return formatError(place(text, at), version)
}

func formatError(at expr.Place, version int) error {
	return at.Errorf("the result has format %d, and this version reads format %d", version, Version)
}

// ParseCharacteristic reads decimal digits, within the limit on a modulus.
func ParseCharacteristic(run *work.Run, digits string, at expr.Place) (*big.Int, error) {
	if !decimal.IsDigits(digits) {
		return nil, at.Errorf("the characteristic %q is not 0 or a prime", expr.Excerpt(digits))
	}
	if err := run.Limits.Check(limit.ModulusBits, decimal.Bits(float64(len(digits)-1))); err != nil {
		return nil, at.Wrap(err)
	}
	p, _ := decimal.Int(digits)
	return p, nil
}

func (s *scanner) term() storedTerm {
	t := storedTerm{offset: s.next()}
	s.object(func(key string) {
		switch key {
		case "exponents":
			t.exponents = list(s, limit.Variables, s.natural)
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

// Builtin returns the built-in field with elements of type E and the given
// characteristic.
func Builtin[E any](p *big.Int) (field.Field[E], error) {
	var k field.Field[E]
	var err error
	switch target := any(&k).(type) {
	case *field.Field[*big.Rat]:
		if p.Sign() == 0 {
			*target = field.Q
		}
	case *field.Field[uint64]:
		if p.IsUint64() && p.Sign() > 0 {
			*target, err = field.NewPrime(p.Uint64())
		}
	case *field.Field[*big.Int]:
		if p.Sign() > 0 {
			*target, err = field.NewBigPrime(p)
		}
	}
	switch {
	case errors.Is(err, field.ErrNotPrime):
		return nil, fmt.Errorf("the characteristic %s is %w", expr.Excerpt(p.String()), field.ErrNotPrime)
	case k == nil:
		return nil, fmt.Errorf("no built-in field of characteristic %s has elements of type %T", expr.Excerpt(p.String()), *new(E))
	}
	return k, nil
}
