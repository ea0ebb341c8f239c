// Package poly provides the polynomial ring P = K[x1, ..., xn].
//
// A [Ring] names the field and the variables, and makes polynomials, most
// easily by [Ring.Parse]. A [Poly] is an immutable value that is safe to share
// between goroutines. Coefficients are copied on the way in and out, and what
// String prints, Parse reads back.
//
// The package also declares the [Limits] of the whole library, and the errors
// for bad text and for data of the wrong ring.
package poly

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/term"
)

// Ring is a polynomial ring over a field with elements of type E. It is
// immutable. The zero Ring is not usable: call [NewRing].
type Ring[E any] struct {
	sums   lincomb.Arithmetic[E]
	names  *expr.Names
	limits Limits
}

// NewRing returns the ring over k in the given variables, with x1 > x2 > ... in
// that order. A name is a letter followed by letters, digits, underscores or
// indices, such as x, x1, x_1, x[1] or λ. None may be that of the generator of k.
func NewRing[E any](k field.Field[E], variables ...string) (*Ring[E], error) {
	switch any(k) {
	case nil, field.Prime{}, field.BigPrime{}, field.Extension{}, field.BigExtension{}:
		return nil, fmt.Errorf("%w: the field is nil or a zero value", ErrInvalidRing)
	}
	if !field.Same(k, k) {
		return nil, fmt.Errorf("%w: a field of type %T cannot be compared, so pass a pointer to it", ErrInvalidRing, k)
	}
	names := new(expr.Names)
	for _, name := range variables {
		if err := names.Add(name); err != nil {
			return nil, fmt.Errorf("%w: %v", ErrInvalidRing, err)
		}
	}
	if _, name := lincomb.Generator(k); slices.Contains(variables, name) {
		return nil, fmt.Errorf("%w: %s is a variable and the generator of %v, so give one of them another name", ErrInvalidRing, name, k)
	}
	return &Ring[E]{sums: lincomb.Over(k), names: names}, nil
}

// Field returns the coefficient field.
func (r *Ring[E]) Field() field.Field[E] { return r.sums.Field }

// Variables returns the names of the variables.
func (r *Ring[E]) Variables() []string { return slices.Clone(r.names.List()) }

// NumVariables returns n.
func (r *Ring[E]) NumVariables() int { return len(r.names.List()) }

// Limits returns the limits that the ring was given.
func (r *Ring[E]) Limits() Limits { return r.limits }

// WithLimits returns the same ring under other limits. They hold for parsing,
// and for every computation over the ring that is not given its own.
func (r *Ring[E]) WithLimits(limits Limits) *Ring[E] {
	return &Ring[E]{r.sums, r.names, limits}
}

// Equal reports whether r and s have the same field and variables. Their
// polynomials then mix freely.
func (r *Ring[E]) Equal(s *Ring[E]) bool {
	return r == s || r != nil && s != nil &&
		slices.Equal(r.names.List(), s.names.List()) && field.Same(r.Field(), s.Field())
}

// Check returns an error that wraps [ErrMismatch] if one of the polynomials
// belongs to another ring.
func (r *Ring[E]) Check(polys ...Poly[E]) error {
	for i, p := range polys {
		if p.ring != nil && !r.Equal(p.ring) {
			return fmt.Errorf("%w: polynomial %d lies in %v, not in %v", ErrMismatch, i+1, p.ring, r)
		}
	}
	return nil
}

// String returns the ring in the form "Q[x, y]".
func (r *Ring[E]) String() string {
	name := "K"
	if k, ok := r.Field().(fmt.Stringer); ok {
		name = k.String()
	}
	return name + "[" + strings.Join(r.names.List(), ", ") + "]"
}

// Zero returns the polynomial 0.
func (r *Ring[E]) Zero() Poly[E] { return Poly[E]{ring: r} }

// One returns the polynomial 1.
func (r *Ring[E]) One() Poly[E] { return r.Constant(r.Field().One()) }

// Constant returns c as a polynomial.
func (r *Ring[E]) Constant(c E) Poly[E] {
	return Poly[E]{r, r.sums.Single(field.Clone(r.Field(), c), term.ModuleTerm{})}
}

// Int returns n as a constant. Over GF(p), Int(-1) is p − 1, which the conversion
// of −1 to a uint64 is not.
func (r *Ring[E]) Int(n int64) Poly[E] { return r.Constant(r.Field().FromInt(big.NewInt(n))) }

// FormatTerm writes t with the ring's names, as in "x^2*y". The String method of
// a term, which knows no ring, writes x1, x2, ...
func (r *Ring[E]) FormatTerm(t term.Term) string { return t.Text(r.names.List()) }

// Variable returns the variable of index i. It panics if there is none.
func (r *Ring[E]) Variable(i int) Poly[E] { return r.One().MulTerm(term.Variable(i)) }

// FromTerms returns the sum of coefficients[i]·terms[i]. The terms may come in
// any order and may repeat.
func (r *Ring[E]) FromTerms(terms []term.Term, coefficients []E) (Poly[E], error) {
	if len(terms) != len(coefficients) {
		return Poly[E]{}, fmt.Errorf("%w: %d terms and %d coefficients", ErrMismatch, len(terms), len(coefficients))
	}
	if i := lincomb.IndexNil(coefficients); i >= 0 {
		return Poly[E]{}, fmt.Errorf("%w: coefficient %d is nil", ErrMismatch, i+1)
	}
	monomials := make([]lincomb.Monomial[E], len(terms))
	for i, t := range terms {
		if t.Span() > r.NumVariables() {
			return Poly[E]{}, fmt.Errorf("%w: %v is no term of %v", ErrMismatch, t, r)
		}
		monomials[i] = lincomb.Monomial[E]{Term: t.At(0), Coefficient: field.Clone(r.Field(), coefficients[i])}
	}
	return Poly[E]{r, r.sums.Collect(monomials)}, nil
}

// Parse reads one polynomial, such as "3x^2*y - (y+1)**2/4 + 0.5". Numbers are
// exact. An element of a caller's own field stands in braces, as its Format
// method writes it. The error is a [*SyntaxError] or wraps a [*LimitError].
func (r *Ring[E]) Parse(text string) (Poly[E], error) {
	polys, err := r.polys(r.parser(text).One())
	if err != nil {
		return Poly[E]{}, err
	}
	return polys[0], nil
}

// ParseList reads polynomials that are separated by commas or semicolons.
func (r *Ring[E]) ParseList(text string) ([]Poly[E], error) {
	return r.polys(r.parser(text).All())
}

func (r *Ring[E]) parser(text string) *expr.Parser[E] {
	return expr.NewParser(r.start(), r.Field(), r.names, text, 1)
}

func (r *Ring[E]) start() *work.Run {
	return work.Start[LimitError](context.Background(), limit.Set(r.limits), work.Defaults)
}

func (r *Ring[E]) expansion() *lincomb.Expansion[E] {
	return &lincomb.Expansion[E]{Arithmetic: r.sums, Run: r.start()}
}

func (r *Ring[E]) polys(values []expr.Value[E], err error) ([]Poly[E], error) {
	if err == nil {
		err = expr.CheckPolynomials(values)
	}
	if err != nil {
		return nil, expr.Publish[SyntaxError](err)
	}
	polys := make([]Poly[E], len(values))
	for i, v := range values {
		polys[i] = Poly[E]{r, v.Sum}
	}
	return polys, nil
}
