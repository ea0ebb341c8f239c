package solve

import (
	"math/big"
	"math/rand/v2"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/univariate"
	"github.com/borderbasis/borderbasis/internal/univariate/roots"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

type (
	rationalBasis = border.Basis[*big.Rat]
	rationalPoly  = univariate.Poly[*big.Rat]
)

// A representation is all that is known exactly of the solutions over Q: a
// rational univariate representation. A linear form takes a different value t
// at each solution, and the j-th coordinate there is numerators[j](t) over
// denominator(t).
type representation struct {
	values      rationalPoly // square-free, with those t as its roots
	denominator rationalPoly // its derivative
	numerators  []rationalPoly
	// byMultiplicity[i] has the roots of multiplicity i + 1. It is nil if all
	// are simple.
	byMultiplicity []rationalPoly
	axes           []axis
}

// An axis is what is known of the values of one variable.
type axis struct {
	distinct int
	rational []*big.Rat
}

func represent(run *work.Run, b *rationalBasis, options []border.Option) (*representation, error) {
	r := &representation{}
	radical, err := r.radical(run, b, options)
	if err != nil {
		return nil, err
	}
	form, err := r.separate(run, radical)
	if err != nil || radical.Codimension() == b.Codimension() {
		return r, err
	}
	// The form separates, so its eigenvalues have the solutions' multiplicities.
	r.byMultiplicity, err = lifted(run, b, form, nil, multiplicityJob[*big.Rat], multiplicityJob[uint64])
	return r, err
}

// radical returns the ideal of the solutions, and finds the axes on the way. By
// Seidenberg's lemma, it is the annihilator of the quotient plus the
// square-free part of each variable's minimal polynomial.
func (r *representation) radical(run *work.Run, b *rationalBasis, options []border.Option) (_ *rationalBasis, err error) {
	ctx, ring := run.Context(), b.Free().Ring()
	if b.Free().Rank() != 1 {
		units := make([]module.Vector[*big.Rat], b.Free().Rank())
		for k := range units {
			units[k] = b.Free().Unit(k)
		}
		if b, err = algo.Annihilator(ctx, b, units, options...); err != nil {
			return nil, err
		}
	}
	var missing []poly.Poly[*big.Rat]
	for j := range ring.NumVariables() {
		polys, err := lifted(run, b, ring.Variable(j), generators(run, b), squareFreeJob[*big.Rat], squareFreeJob[uint64])
		if err != nil {
			return nil, err
		}
		squareFree, repeated := polys[0], polys[1]
		rational, err := roots.Rational(run, squareFree)
		if err != nil {
			return nil, err
		}
		if r.axes = append(r.axes, axis{squareFree.Degree(), rational}); repeated.Degree() > 0 {
			p, err := inVariable(ring, j, squareFree)
			if err != nil {
				return nil, err
			}
			missing = append(missing, p)
		}
	}
	if len(missing) == 0 {
		return b, nil
	}
	given, err := bridge.Rules(b).Generators(ctx)
	if err != nil {
		return nil, err
	}
	for _, v := range given {
		missing = append(missing, v.Entries()[0])
	}
	return algo.IdealBasis(ctx, ring, missing, options...)
}

// separate finds a linear form that takes different values at the zeros of a
// radical ideal, which it does exactly if its powers span the quotient. It
// tries a variable if one will do, and else fixed pseudo-random forms.
func (r *representation) separate(run *work.Run, radical *rationalBasis) (poly.Poly[*big.Rat], error) {
	ring, t := radical.Free().Ring(), bridge.Rules(radical).Table()
	var vectors []module.Vector[*big.Rat]
	form := ring.Zero()
	for j, axis := range r.axes {
		if vectors = append(vectors, radical.Free().Unit(0).Mul(ring.Variable(j))); axis.distinct == radical.Codimension() {
			form = ring.Variable(j)
		}
	}
	rows, err := t.NormalForms(t.Machine(run), append(vectors, radical.Free().Unit(0)))
	if err != nil {
		return form, err
	}
	random := rand.New(rand.NewPCG(1, 2))
	for size := int64(16); ; size += size / 2 {
		if form.IsZero() {
			for j := range r.axes {
				form = form.Add(ring.Variable(j).Scale(big.NewRat(random.Int64N(2*size+1)-size, 1)))
			}
		}
		polys, err := lifted(run, radical, form, rows, representationJob[*big.Rat], representationJob[uint64])
		if err != nil {
			return form, err
		}
		if len(polys) > 0 {
			r.values, r.denominator, r.numerators = polys[0], polys[1], polys[2:]
			return form, nil
		}
		form = ring.Zero()
	}
}

// squareFreeJob returns the square-free part of the minimal polynomial, and a
// polynomial that is constant exactly if that is all of it.
func squareFreeJob[E any](a matrix[E], rows []*linalg.Row[E]) ([]univariate.Poly[E], error) {
	polys, err := minimalJob(a, rows)
	if err != nil {
		return nil, err
	}
	squareFree := a.SquareFree(polys[0])
	return []univariate.Poly[E]{squareFree, a.Quotient(polys[0], squareFree)}, nil
}

// representationJob takes the rows of the variables and of 1. If the powers of
// the matrix on 1 span the space, it returns their relation s, then s', then
// each variable as a polynomial in the matrix times s', modulo s. That factor
// keeps the coefficients as small as those of s. Otherwise it returns nothing.
func representationJob[E any](a matrix[E], rows []*linalg.Row[E]) ([]univariate.Poly[E], error) {
	last := len(rows) - 1
	p, err := a.present(rows)
	if err != nil {
		return nil, err
	}
	s := p.diagonal(last)
	if s.Degree() < a.action.Dimension {
		return nil, nil
	}
	polys := []univariate.Poly[E]{s, a.Derivative(s)}
	for k := range last {
		polys = append(polys, a.Remainder(a.Product(p.tail(k, last), polys[1]), s))
	}
	return polys, nil
}

// multiplicityJob splits the characteristic polynomial by multiplicity.
func multiplicityJob[E any](a matrix[E], _ []*linalg.Row[E]) ([]univariate.Poly[E], error) {
	polys, err := characteristicJob(a, nil)
	if err != nil {
		return nil, err
	}
	return a.ByMultiplicity(polys[0]), nil
}
