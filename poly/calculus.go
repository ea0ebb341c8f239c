package poly

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/term"
)

// Derivative returns the partial derivative of p by the variable of index i. It
// panics if the ring of p has no such variable.
func (p Poly[E]) Derivative(i int) Poly[E] {
	if p.ring == nil {
		return p
	}
	if i < 0 || i >= p.ring.NumVariables() {
		panic(fmt.Sprintf("poly: %v has no variable of index %d", p.ring, i))
	}
	k, x := p.ring.Field(), term.Variable(i)
	var monomials []lincomb.Monomial[E]
	for _, m := range p.sum {
		if lower, divides := m.Term.Term.Div(x); divides {
			exponent := k.FromInt(big.NewInt(int64(m.Term.Term.Exponent(i))))
			monomials = append(monomials, lincomb.Monomial[E]{Term: lower.At(0), Coefficient: k.Mul(exponent, m.Coefficient)})
		}
	}
	return Poly[E]{p.ring, p.ring.sums.Collect(monomials)}
}

// Substitute returns p with each variable replaced by the image of the same index,
// all at once. The images lie in one ring over the field of p, which may have other
// variables, and so does the result.
//
// Images that do not fit are an error that wraps [ErrMismatch], and a result past
// the limits of their ring is a [*LimitError].
func (p Poly[E]) Substitute(images []Poly[E]) (Poly[E], error) {
	if p.ring == nil {
		return p, nil
	}
	target := p.ring
	if i := slices.IndexFunc(images, func(q Poly[E]) bool { return q.ring != nil }); i >= 0 {
		target = images[i].ring
	}
	if len(images) != p.ring.NumVariables() || !field.Same(p.ring.Field(), target.Field()) {
		return Poly[E]{}, fmt.Errorf("%w: %d images in %v for the variables of %v", ErrMismatch, len(images), target, p.ring)
	}
	if err := target.Check(images...); err != nil {
		return Poly[E]{}, err
	}
	sums := make([]lincomb.Sum[E], len(images))
	for i, image := range images {
		sums[i] = image.sum
	}
	sum, err := target.expansion().Substitute(p.sum, sums)
	if err != nil {
		return Poly[E]{}, err
	}
	return Poly[E]{target, sum}, nil
}
