// Package module provides the free module P^r over a polynomial ring P, with
// the unit vectors e1, ..., er.
//
// A [Free] module makes vectors, most easily by [Free.Parse]. A [Vector] is an
// immutable value that is safe to share between goroutines. Positions count
// from 0 in Go and from 1 in text.
package module

import (
	"context"
	"fmt"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// Free is the module P^r. It is immutable. The zero Free is not usable: call
// [NewFree] or [FromRing].
type Free[E any] struct {
	ring     *poly.Ring[E]
	sums     lincomb.Arithmetic[E]
	notation lincomb.Notation
}

// NewFree returns the free module of the given rank, which may be 0. It panics
// if the rank is negative.
func NewFree[E any](ring *poly.Ring[E], rank int) *Free[E] {
	if rank < 0 {
		panic("module: negative rank")
	}
	return &Free[E]{ring, lincomb.Over(ring.Field()), lincomb.Notation{Names: ring.Variables(), Rank: rank}}
}

// FromRing returns the ring as a module over itself, whose submodules are the
// ideals. It equals NewFree(ring, 1), but prints its vectors as polynomials.
func FromRing[E any](ring *poly.Ring[E]) *Free[E] {
	free := NewFree(ring, 1)
	free.notation.Scalar = true
	return free
}

// Ring returns P.
func (f *Free[E]) Ring() *poly.Ring[E] { return f.ring }

// Rank returns r.
func (f *Free[E]) Rank() int { return f.notation.Rank }

// IsRing reports whether f was made by [FromRing].
func (f *Free[E]) IsRing() bool { return f.notation.Scalar }

// Equal reports whether f and g have equal rings and the same rank. Their
// vectors then mix freely.
func (f *Free[E]) Equal(g *Free[E]) bool {
	return f == g || f != nil && g != nil && f.Rank() == g.Rank() && f.ring.Equal(g.ring)
}

// Check returns an error that wraps [poly.ErrMismatch] if one of the vectors
// belongs to another module.
func (f *Free[E]) Check(vectors ...Vector[E]) error {
	for i, v := range vectors {
		if v.free != nil && !f.Equal(v.free) {
			return fmt.Errorf("%w: vector %d lies in %v, not in %v", poly.ErrMismatch, i+1, v.free, f)
		}
	}
	return nil
}

// String returns the module in the form "Q[x, y]^2".
func (f *Free[E]) String() string { return fmt.Sprintf("%v^%d", f.ring, f.Rank()) }

// FormatTerm writes t with the ring's names, as in "x^2*y*e2".
func (f *Free[E]) FormatTerm(t term.ModuleTerm) string { return f.notation.Term(t) }

// Zero returns the vector 0.
func (f *Free[E]) Zero() Vector[E] { return Vector[E]{free: f} }

// Unit returns the unit vector in the given position. It panics if there is no
// such position.
func (f *Free[E]) Unit(position int) Vector[E] { return f.Term(term.Term{}.At(position)) }

// Term returns t as a vector. It panics if t is no term of the module;
// [Free.FromTerms] returns an error instead.
func (f *Free[E]) Term(t term.ModuleTerm) Vector[E] {
	if err := f.checkTerm(t); err != nil {
		panic("module: " + err.Error())
	}
	return Vector[E]{f, f.sums.Single(f.sums.Field.One(), t)}
}

func (f *Free[E]) checkTerm(t term.ModuleTerm) error {
	if t.Position < 0 || t.Position >= f.Rank() || t.Term.Span() > f.ring.NumVariables() {
		return fmt.Errorf("%w: %v is no term of %v", poly.ErrMismatch, t, f)
	}
	return nil
}

// Vector returns the vector with the given r entries.
func (f *Free[E]) Vector(entries ...poly.Poly[E]) (Vector[E], error) {
	if len(entries) != f.Rank() {
		return Vector[E]{}, fmt.Errorf("%w: %d entries for a vector of %v", poly.ErrMismatch, len(entries), f)
	}
	if err := f.ring.Check(entries...); err != nil {
		return Vector[E]{}, err
	}
	var monomials []lincomb.Monomial[E]
	for position, p := range entries {
		monomials = appendEntry(monomials, p, position)
	}
	return Vector[E]{f, f.sums.Collect(monomials)}, nil
}

func appendEntry[E any](monomials []lincomb.Monomial[E], p poly.Poly[E], position int) []lincomb.Monomial[E] {
	for t, c := range p.All() {
		monomials = append(monomials, lincomb.Monomial[E]{Term: t.At(position), Coefficient: c})
	}
	return monomials
}

// FromPolys returns each polynomial as a vector of a module of rank 1.
func (f *Free[E]) FromPolys(polys []poly.Poly[E]) ([]Vector[E], error) {
	if err := f.ring.Check(polys...); err != nil {
		return nil, err
	}
	vectors := make([]Vector[E], len(polys))
	for i, p := range polys {
		var err error
		if vectors[i], err = f.Vector(p); err != nil {
			return nil, err
		}
	}
	return vectors, nil
}

// FromTerms returns the sum of coefficients[i]·terms[i]. The terms may come in
// any order and may repeat.
func (f *Free[E]) FromTerms(terms []term.ModuleTerm, coefficients []E) (Vector[E], error) {
	if len(terms) != len(coefficients) {
		return Vector[E]{}, fmt.Errorf("%w: %d terms and %d coefficients", poly.ErrMismatch, len(terms), len(coefficients))
	}
	if i := lincomb.IndexNil(coefficients); i >= 0 {
		return Vector[E]{}, fmt.Errorf("%w: coefficient %d is nil", poly.ErrMismatch, i+1)
	}
	monomials := make([]lincomb.Monomial[E], len(terms))
	for i, t := range terms {
		if err := f.checkTerm(t); err != nil {
			return Vector[E]{}, err
		}
		monomials[i] = lincomb.Monomial[E]{Term: t, Coefficient: field.Clone(f.sums.Field, coefficients[i])}
	}
	return Vector[E]{f, f.sums.Collect(monomials)}, nil
}

// Parse reads one vector, written as "[p, q]", "(p, q)" or "p*e1 + q*e2" with
// polynomials as [poly.Ring.Parse] reads them. In rank 1 a polynomial will do.
// The error is a [*poly.SyntaxError] or wraps a [*poly.LimitError].
func (f *Free[E]) Parse(text string) (Vector[E], error) {
	_, values, err := f.read(text, (*expr.Parser[E]).One)
	if err != nil {
		return Vector[E]{}, err
	}
	return Vector[E]{f, values[0].Sum}, nil
}

// ParseList reads vectors that are separated by commas or semicolons.
func (f *Free[E]) ParseList(text string) ([]Vector[E], error) {
	_, values, err := f.read(text, (*expr.Parser[E]).All)
	if err != nil {
		return nil, err
	}
	vectors := make([]Vector[E], len(values))
	for i, v := range values {
		vectors[i] = Vector[E]{f, v.Sum}
	}
	return vectors, nil
}

// ParseTerms reads a list of terms such as "x*e1, e1, e2". Braces around it,
// as an order module prints them, are allowed.
func (f *Free[E]) ParseTerms(text string) ([]term.ModuleTerm, error) {
	parser, values, err := f.read(expr.Unbrace(text), (*expr.Parser[E]).All)
	if err != nil {
		return nil, err
	}
	terms, err := parser.Terms(values)
	return terms, expr.Publish[poly.SyntaxError](err)
}

func (f *Free[E]) read(text string, how func(*expr.Parser[E]) ([]expr.Value[E], error)) (*expr.Parser[E], []expr.Value[E], error) {
	names := new(expr.Names)
	for _, name := range f.notation.Names {
		if err := names.Add(name); err != nil {
			return nil, nil, err
		}
	}
	parser := expr.NewParser(f.start(), f.sums.Field, names, text, 1)
	values, err := how(parser)
	if err == nil {
		err = parser.CheckVectors(values, f.notation)
	}
	return parser, values, expr.Publish[poly.SyntaxError](err)
}

func (f *Free[E]) start() *work.Run {
	return work.Start[poly.LimitError](context.Background(), limit.Set(f.ring.Limits()), work.Defaults)
}
