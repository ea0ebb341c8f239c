package rules

import (
	"errors"
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// ErrNotBasis is documented in package border.
var ErrNotBasis = errors.New("not a border basis")

// Fits returns an error unless an order module lies in a free module.
func Fits[E any](free *module.Free[E], s *staircase.Staircase) error {
	if n := s.Notation(); n.Rank != free.Rank() || !slices.Equal(n.Names, free.Ring().Variables()) {
		return fmt.Errorf("%w: an order module of rank %d in %v is not one of %v", poly.ErrMismatch, n.Rank, n.Names, free)
	}
	return nil
}

// Head returns the one term of the j-th vector of a prebasis that lies outside
// the order module. Its coefficient must be 1.
func Head[E any](free *module.Free[E], s *staircase.Staircase, j int, g module.Vector[E]) (head term.ModuleTerm, err error) {
	fault := func(t term.ModuleTerm, format string, arguments ...any) (term.ModuleTerm, error) {
		return head, staircase.Faultf(staircase.ErrNotPrebasis, j, t, "vector %d %s", j+1, fmt.Sprintf(format, arguments...))
	}
	var outside []term.ModuleTerm
	for t := range g.All() {
		if !s.Contains(t) {
			outside = append(outside, t)
		}
	}
	switch k := free.Ring().Field(); {
	case g.IsZero():
		return fault(head, "is zero")
	case len(outside) == 0:
		for head = range g.All() {
			break
		}
		return fault(head, "has no border term: %s lies in the order module, as do all its terms", free.FormatTerm(head))
	case len(outside) > 1:
		if _, onBorder := s.Locate(outside[0]); !onBorder {
			outside[0], outside[1] = outside[1], outside[0]
		}
		return fault(outside[1], "has, beside %s, the term %s outside the order module", free.FormatTerm(outside[0]), free.FormatTerm(outside[1]))
	case !field.Equal(k, g.Coefficient(outside[0]), k.One()):
		return fault(outside[0], "has the coefficient %s at %s, where it must have 1", k.Format(g.Coefficient(outside[0])), free.FormatTerm(outside[0]))
	}
	return outside[0], nil
}
