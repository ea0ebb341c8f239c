package subideal

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
)

// OrderIdeal is an F-order ideal O_1·f_1 ∪ ... ∪ O_r·f_r (Definition 7.1).
type OrderIdeal[E any] struct {
	noJSON
	ideal   *Ideal[E]
	classes *quotient.OrderModule[E]
}

// NewOrderIdeal returns the image under φ of an order module in P^r.
func NewOrderIdeal[E any](ctx context.Context, j *Ideal[E], m *border.OrderModule, options ...border.Option) (*OrderIdeal[E], error) {
	q, err := j.Quotient(ctx, options...)
	if err != nil {
		return nil, err
	}
	classes, err := quotient.NewOrderModule(ctx, q, m, options...)
	if err != nil {
		return nil, err
	}
	return &OrderIdeal[E]{ideal: j, classes: classes}, nil
}

// Ideal returns J.
func (o *OrderIdeal[E]) Ideal() *Ideal[E] { return o.ideal }

// Quotient returns the order quotient module that φ maps to o, which says how
// each polynomial is a product t·f_k.
func (o *OrderIdeal[E]) Quotient() *quotient.OrderModule[E] { return o.classes }

// Terms returns the distinct polynomials in o.
func (o *OrderIdeal[E]) Terms() []poly.Poly[E] { return o.expand(o.classes.Terms()) }

// Border returns the distinct polynomials on the border of o (Definition 7.1).
func (o *OrderIdeal[E]) Border() []poly.Poly[E] { return o.expand(o.classes.Border()) }

// String writes the polynomials as a set, as in "{x - y, x + y + 1}".
func (o *OrderIdeal[E]) String() string { return "{" + lincomb.Join(o.Terms(), ", ") + "}" }

func (o *OrderIdeal[E]) expand(classes []quotient.Class) []poly.Poly[E] {
	polys := make([]poly.Poly[E], len(classes))
	for i, class := range classes {
		polys[i] = o.ideal.expandTerm(class[0])
	}
	return polys
}

// Prebasis is a subideal border prebasis (Definition 7.2).
type Prebasis[E any] struct {
	noJSON
	orderIdeal *OrderIdeal[E]
	classes    *quotient.Prebasis[E]
}

// NewPrebasis returns the prebasis of the given vectors, in which e_k stands for
// f_k. A polynomial alone would not say which product is its border term. The
// vectors and the errors are those of [quotient.NewPrebasis].
func NewPrebasis[E any](ctx context.Context, o *OrderIdeal[E], vectors []module.Vector[E], options ...border.Option) (*Prebasis[E], error) {
	classes, err := quotient.NewPrebasis(ctx, o.classes, vectors, options...)
	if err != nil {
		return nil, err
	}
	return &Prebasis[E]{orderIdeal: o, classes: classes}, nil
}

// OrderIdeal returns the F-order ideal.
func (g *Prebasis[E]) OrderIdeal() *OrderIdeal[E] { return g.orderIdeal }

// Quotient returns the quotient module border prebasis that φ maps to g.
func (g *Prebasis[E]) Quotient() *quotient.Prebasis[E] { return g.classes }

// Polys returns g_1, ..., g_ν as polynomials.
func (g *Prebasis[E]) Polys() (polys []poly.Poly[E]) {
	for _, v := range g.classes.Vectors() {
		polys = append(polys, g.orderIdeal.ideal.expand(v))
	}
	return polys
}

// String writes the polynomials with commas and line ends between them.
func (g *Prebasis[E]) String() string { return lincomb.Join(g.Polys(), ",\n") }

// Test decides whether g is a basis by one of the six criteria of Remark 7.7. In
// the verdict, S is Syz(F).
func Test[E any](ctx context.Context, g *Prebasis[E], c charz.Criterion, options ...border.Option) (quotient.Verdict[E], error) {
	return quotient.Test(ctx, g.classes, c, options...)
}

// Verify returns g as a basis of the ideal that it generates, by the fastest
// test. If it is none, the error is a [*border.DependenceError].
func Verify[E any](ctx context.Context, g *Prebasis[E], options ...border.Option) (*Basis[E], error) {
	b, err := quotient.Verify(ctx, g.classes, options...)
	if err != nil {
		return nil, err
	}
	return &Basis[E]{g.orderIdeal.ideal, b.Characterizing()}, nil
}

// Result is a representation p = Σ q_j·g_j + Remainder.
type Result[E any] struct {
	// Quotients holds q_1, ..., q_ν.
	Quotients []poly.Poly[E]
	// Coordinates holds the coefficients of Remainder in [OrderIdeal.Terms].
	Coordinates []E
	// Remainder is the normal remainder.
	Remainder poly.Poly[E]
}

// Divide divides a polynomial of J by g (Remark 7.6), by way of the vector that
// [Ideal.Represent] finds for it. To start from another, use [quotient.Divide].
func Divide[E any](ctx context.Context, g *Prebasis[E], p poly.Poly[E], options ...border.Option) (Result[E], error) {
	j := g.orderIdeal.ideal
	v, err := j.Represent(ctx, p, options...)
	if err != nil {
		return Result[E]{}, err
	}
	result, err := quotient.Divide(ctx, g.classes, v, options...)
	if err != nil {
		return Result[E]{}, err
	}
	return Result[E]{result.Quotients, result.Coordinates, j.expand(result.Remainder)}, nil
}
