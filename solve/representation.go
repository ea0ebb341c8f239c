package solve

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/engine"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/univariate/roots"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// Representation is a rational univariate representation: all solutions of a system,
// exactly. Its polynomials but the form lie in a ring with the one variable t.
//
// The solutions correspond to the complex roots t of Eliminant, and the real ones to its
// real roots. At each, the j-th coordinate is Numerators[j](t)/Denominator(t), the form
// has the value t, and the multiplicity is Denominator(t) over the derivative of
// Eliminant at t.
type Representation struct {
	// Form is linear in the variables, with small integer coefficients.
	Form poly.Poly[*big.Rat]
	// Eliminant is monic and square-free. It is 1 if there are no solutions.
	Eliminant poly.Poly[*big.Rat]
	// Denominator vanishes at none of its roots.
	Denominator poly.Poly[*big.Rat]
	Numerators  []poly.Poly[*big.Rat]
}

// Represent returns the representation of the solutions of some equations. Its errors
// are those of [Complex]. It rests on random primes unless [border.WithProof] is given.
func Represent(ctx context.Context, ring *poly.Ring[*big.Rat], equations []poly.Poly[*big.Rat], options ...border.Option) (*Representation, error) {
	run, err := start(ctx, ring, 1, options)
	if err != nil {
		return nil, err
	}
	s, err := fromEquations(run, ring, equations)
	if err != nil {
		return nil, err
	}
	r, err := s.represent(run, ring, nil)
	if err != nil {
		return nil, err
	}
	polys := make([]poly.Poly[*big.Rat], len(r.numerators)+2)
	for i, f := range append(r.numerators, r.values, r.denominator) {
		if polys[i], err = inT(ring, f.Values()); err != nil || run.Err() != nil {
			return nil, cmp.Or(run.Err(), err)
		}
	}
	n := len(r.numerators)
	return &Representation{r.form.in(ring), polys[n], polys[n+1], polys[:n:n]}, nil
}

func (f form) in(ring *poly.Ring[*big.Rat]) poly.Poly[*big.Rat] {
	sum := ring.Zero()
	for j, c := range f {
		sum = sum.Add(ring.Variable(j).Scale(big.NewRat(c, 1)))
	}
	return sum
}

func fromEquations(run *work.Run, ring *poly.Ring[*big.Rat], equations []poly.Poly[*big.Rat]) (source, error) {
	free := module.FromRing(ring)
	vectors, err := free.FromPolys(equations)
	if err != nil {
		return source{}, err
	}
	problem, inputs, err := engine.Pack(run, free, vectors, nil)
	return source{inputs, engine.Border[*big.Rat](problem), engine.Border[uint64](problem)}, err
}

// A representation is all that is known exactly of the solutions over Q.
type representation struct {
	form                form
	values, denominator *linalg.Fraction
	numerators          []*linalg.Fraction
	// weights over the derivative of values is the multiplicity. It is nil if all are 1.
	weights *linalg.Fraction
	axes    []axis
	points  []smallPoint // if set, nothing else is
}

// An axis is what is known of the values of one variable.
type axis struct {
	distinct int
	rational []*big.Rat
}

// represent lifts the representation. With a survey, it finds the axes too, or else
// small points.
func (s source) represent(run *work.Run, ring *poly.Ring[*big.Rat], surveyed *survey) (*representation, error) {
	o, rows, err := s.lift(run, goal{representation: true, survey: surveyed})
	if err == nil && o.basis.Stairs == nil {
		err = failure(run, ring, o.basis)
	}
	if err != nil || o.points != nil {
		return &representation{points: o.points}, err
	}
	r := &representation{form: o.form}
	if o.solutions == 0 {
		r.values = linalg.OverOneDenominator([]*big.Rat{field.Q.One()})
		r.denominator, r.numerators = r.values, slices.Repeat([]*linalg.Fraction{linalg.OverOneDenominator(nil)}, ring.NumVariables())
		return r, nil
	}
	for _, row := range rows[len(o.axes):] {
		r.numerators = append(r.numerators, coefficients(row, o.solutions))
	}
	n := ring.NumVariables()
	r.numerators, r.denominator, r.values = r.numerators[:n:n], r.numerators[n], r.numerators[n+1]
	if o.solutions < o.layout.size {
		r.weights = r.denominator
	}
	if surveyed != nil {
		r.axes, err = s.axes(run, o, rows, surveyed)
	}
	return r, err
}

// failure returns the error of package algo for a shape with no stairs.
func failure(run *work.Run, ring *poly.Ring[*big.Rat], shape engine.Shape) error {
	if shape.TooLarge != nil {
		return shape.TooLarge
	}
	var corners []poly.Poly[*big.Rat]
	for _, c := range shape.Corners {
		corners = append(corners, ring.One().MulTerm(c.Term))
	}
	_, err := algo.IdealBasis(run.Context(), ring, corners, border.WithLimits(poly.Limits(run.Limits)))
	return err
}

// axes takes the rational values from the survey, and lifts the polynomials of the
// variables that it has left open. A direct run has those of all.
func (s source) axes(run *work.Run, o outline, rows []*linalg.Row[*big.Rat], surveyed *survey) (axes []axis, err error) {
	var open []int
	for j, distinct := range o.distinct {
		a, settled := axis{distinct: distinct}, o.axes != nil
		if !settled {
			a.rational, settled = rationalValues(surveyed.agreeing(o), j)
		}
		if axes = append(axes, a); !settled {
			open = append(open, j)
		}
	}
	if open != nil {
		if o, rows, err = s.lift(run, goal{axes: open}); err != nil {
			return nil, err
		}
	}
	for i, j := range o.axes {
		if axes[j].rational, err = roots.Rational(run, coefficients(rows[i], o.distinct[j]).Numerators); err != nil {
			return nil, err
		}
	}
	return axes, nil
}
