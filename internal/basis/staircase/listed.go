package staircase

import (
	"errors"
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/term"
)

// The faults of a list that a caller gives. Package border documents them.
var (
	ErrNotOrderModule = errors.New("not an order module")
	ErrNotPrebasis    = errors.New("not a border prebasis")
)

// Fault is a fault in a list of terms or vectors. Callers get it as a
// border.TermError, by way of [Publish].
type Fault struct {
	Err   error           // ErrNotOrderModule or ErrNotPrebasis
	Term  term.ModuleTerm // the term at fault
	Index int             // of the item at fault, or −1 if one is missing
	Text  string
}

func (f *Fault) Error() string { return f.Err.Error() + ": " + f.Text }

func (f *Fault) Unwrap() error { return f.Err }

// Faultf returns a [*Fault] with a formatted text.
func Faultf(kind error, index int, t term.ModuleTerm, format string, arguments ...any) error {
	return &Fault{kind, t, index, fmt.Sprintf(format, arguments...)}
}

// Publish returns err with a fault, bare or at a place in a text, replaced by its
// public form.
func Publish(err error, public func(*Fault) error) error {
	switch e := err.(type) {
	case *Fault:
		return public(e)
	case *expr.Located:
		return e.Wrap(Publish(e.Err, public))
	}
	return err
}

// Listed returns the staircase that lists the given terms in their order, and
// its border descending by the run's ordering.
func Listed(run *work.Run, notation lincomb.Notation, terms []term.ModuleTerm) (*Staircase, error) {
	set, empty := make(map[term.ModuleTerm]bool, len(terms)), Staircase{notation: notation}
	for i, t := range terms {
		switch {
		case !empty.Holds(t):
			return nil, Faultf(ErrNotOrderModule, i, t, "%v is no term of the free module", t)
		case set[t]:
			return nil, Faultf(ErrNotOrderModule, i, t, "%s is listed twice", notation.Term(t))
		}
		set[t] = true
	}
	for i, t := range terms {
		for variable := range t.Term.Powers() {
			if divisor := Below(t, variable); !set[divisor] {
				return nil, Faultf(ErrNotOrderModule, i, t, "%s is listed, but its divisor %s is not", notation.Term(t), notation.Term(divisor))
			}
		}
		if err := run.Err(); err != nil {
			return nil, err
		}
	}
	s, err := Grow(run, notation, func(t term.ModuleTerm) bool { return set[t] })
	if err != nil || slices.Equal(s.terms, terms) {
		return s, err
	}
	places, border := s.places()
	for i, t := range terms {
		places[i], _ = s.Locate(t)
	}
	return s.reordered(places, border), nil
}

// WithBorder returns the staircase that lists the border in the given order.
func (s *Staircase) WithBorder(border []term.ModuleTerm) (*Staircase, error) {
	places, seen := make([]Place, len(border)), make([]bool, len(s.border))
	for j, b := range border {
		p, found := s.Locate(b)
		switch {
		case !found || p.Inside():
			return nil, s.Stray(j, b)
		case seen[^p]:
			return nil, s.Repeated(j, b)
		}
		places[j], seen[^p] = p, true
	}
	if j := slices.Index(seen, false); j >= 0 {
		return nil, s.Missing(s.border[j])
	}
	terms, _ := s.places()
	return s.reordered(terms, places), nil
}

// Stray returns the error for a vector whose head is not on the border.
func (s *Staircase) Stray(j int, b term.ModuleTerm) error {
	return Faultf(ErrNotPrebasis, j, b, "%s in vector %d is no border term", s.notation.Term(b), j+1)
}

// Repeated returns the error for a second vector with one border term.
func (s *Staircase) Repeated(j int, b term.ModuleTerm) error {
	return Faultf(ErrNotPrebasis, j, b, "the border term %s is repeated in vector %d", s.notation.Term(b), j+1)
}

// Missing returns the error for a border term that has no vector.
func (s *Staircase) Missing(b term.ModuleTerm) error {
	return Faultf(ErrNotPrebasis, -1, b, "no vector has the border term %s", s.notation.Term(b))
}
