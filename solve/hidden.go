package solve

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/header"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// All that is no polynomial equation gets a hidden variable h, an equation for it, and a
// choice among its values:
//
//	1/p, and p ≠ 0    h·p = 1    any
//	p > 0, p ≥ 0      h = p      real, with that sign
//	√c, and I = √−1   h² = c     positive, or a positive multiple of i
//
// The other variables fix h, or its choice does, so no multiplicity changes.

// written is a system as polynomials, in its variables and then the hidden ones.
type written[E any] struct {
	ring      *poly.Ring[E]
	equations []poly.Poly[E]
	hidden    []expr.Role
	imaginary bool // whether one of them is I
}

func read[E any](run *work.Run, h *header.Header) (*written[E], error) {
	k, err := builtin.Field[E](h.Field)
	if err != nil {
		return nil, h.Place.Errorf("%v", err)
	}
	parser := header.Parser(run, h, k)
	parser.MayHide = true
	values, err := parser.All()
	if err != nil {
		return nil, err
	}
	shape, err := parser.Common(values)
	if err != nil {
		return nil, err
	}
	if shape.IsVector && shape.Rank != 1 {
		return nil, ErrModule
	}
	if err := parser.CheckVectors(values, lincomb.Notation{Rank: 1, Scalar: !shape.IsVector}); err != nil {
		return nil, err
	}
	return write(run, k, h.Names.List(), values, parser.Hidden)
}

// write replaces the roots among the parser's hidden variables by independent ones, and
// adds the equations of all.
func write[E any](run *work.Run, k field.Field[E], names []string, values []expr.Value[E], hidden []expr.Hidden[E]) (*written[E], error) {
	w, n := &written[E]{}, len(names)
	var radicands []*big.Rat
	for _, h := range hidden {
		if h.Role == expr.Root {
			radicands = append(radicands, radicand(h))
		} else {
			w.hidden = append(w.hidden, h.Role)
		}
	}
	base, err := independentRadicands(run, radicands)
	if err != nil {
		return nil, err
	}
	firstRoot := n + len(w.hidden)
	w.hidden = append(w.hidden, slices.Repeat([]expr.Role{expr.Root}, len(base))...)
	w.imaginary = len(base) > 0 && base[0].Sign() < 0

	if w.ring, err = ringWith(run, k, names, len(w.hidden)); err != nil {
		return nil, err
	}
	parsed, err := ringWith(run, k, names, len(hidden))
	if err != nil {
		return nil, err
	}
	images, next := make([]poly.Poly[E], n+len(hidden)), 0
	for j := range images {
		if j < n || hidden[j-n].Role != expr.Root {
			images[j], next = w.ring.Variable(next), next+1
			continue
		}
		factor, odd := overBase(radicand(hidden[j-n]), base)
		images[j] = w.ring.Constant(k.Mul(k.FromInt(factor.Num()), k.Inv(k.FromInt(factor.Denom()))))
		for _, i := range odd {
			images[j] = images[j].MulTerm(term.Variable(firstRoot + i))
		}
	}
	convert := func(sum lincomb.Sum[E]) (poly.Poly[E], error) {
		terms, coefficients := make([]term.Term, len(sum)), make([]E, len(sum))
		for i, m := range sum {
			terms[i], coefficients[i] = m.Term.Term, m.Coefficient
		}
		if radicands == nil {
			return w.ring.FromTerms(terms, coefficients)
		}
		p, _ := parsed.FromTerms(terms, coefficients) // they are its terms
		p, err := p.Substitute(images)
		return p, cmp.Or(run.Err(), err)
	}

	for _, v := range values {
		p, err := convert(v.Sum)
		if err != nil {
			return nil, v.Wrap(err)
		}
		w.equations = append(w.equations, p)
	}
	for i, h := range hidden {
		p, err := convert(h.Of)
		switch variable := images[n+i]; {
		case err != nil:
			return nil, err
		case h.Role == expr.Inverse:
			w.equations = append(w.equations, variable.Mul(p).Sub(w.ring.One()))
		case h.Role != expr.Root:
			w.equations = append(w.equations, variable.Sub(p))
		}
	}
	for i, b := range base {
		root := w.ring.Variable(firstRoot + i)
		w.equations = append(w.equations, root.Mul(root).Sub(w.ring.Constant(k.FromInt(b))))
	}
	return w, nil
}

// radicand returns that of a root, which only a system over Q has.
func radicand[E any](h expr.Hidden[E]) *big.Rat {
	if len(h.Of) == 0 {
		return new(big.Rat)
	}
	return any(h.Of[0].Coefficient).(*big.Rat)
}

// ringWith returns the ring in some variables and so many more.
func ringWith[E any](run *work.Run, k field.Field[E], names []string, more int) (*poly.Ring[E], error) {
	ring, err := poly.NewRing(k, expr.WithHidden(names, more)...)
	if err != nil {
		return nil, err
	}
	return ring.WithLimits(poly.Limits(run.Limits)), nil
}

// len returns the number of equations that were written. Each hidden variable adds one.
func (w *written[E]) len() int {
	if w == nil {
		return 0
	}
	return len(w.equations) - len(w.hidden)
}

// allows reports whether the hidden variables have the values that are chosen. The signs
// are exact: zero is rational, and any other real part has its leading digits.
func (w *written[E]) allows(values []Coordinate) bool {
	for i, c := range values {
		allowed := true
		switch w.hidden[i] {
		case expr.Positive:
			allowed = c.IsReal() && c.Re.Sign() > 0
		case expr.NonNegative:
			allowed = c.IsReal() && c.Re.Sign() >= 0
		case expr.Root:
			allowed = c.Im.Sign() > 0 || c.IsReal() && c.Re.Sign() > 0
		}
		if !allowed {
			return false
		}
	}
	return true
}

// explain keeps the name of a hidden variable out of an error.
func (w *written[E]) explain(err error) error {
	var infinite *algo.InfiniteError
	if errors.As(err, &infinite) && infinite.Variable >= w.ring.NumVariables()-len(w.hidden) {
		return unnamedInfinite{infinite}
	}
	return err
}

type unnamedInfinite struct{ *algo.InfiniteError }

func (e unnamedInfinite) Error() string {
	return fmt.Sprintf("infinite codimension: the quotient has dimension %d, so it is not zero-dimensional", e.Dimension)
}

func (e unnamedInfinite) Unwrap() error { return e.InfiniteError }
