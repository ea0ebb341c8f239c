package solve

import (
	"context"
	"fmt"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/univariate"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// Radical returns the basis of the ideal of all polynomials that vanish at the solutions
// of b, those in extension fields included. It has the same solutions, each once.
//
// By Seidenberg's lemma, that is the annihilator of the quotient plus the square-free
// part of each variable's minimal polynomial. If that needs a p-th root which an infinite
// field of characteristic p does not show, the error wraps [ErrField]. Over Q the result
// rests on random primes unless [border.WithProof] is given.
func Radical[E any](ctx context.Context, b *border.Basis[E], options ...border.Option) (*border.Basis[E], error) {
	ring := b.Free().Ring()
	run := rules.Start(ctx, ring, options)
	b, err := annihilator(ctx, b, options)
	if err != nil {
		return nil, err
	}
	var missing []poly.Poly[E]
	for j := range ring.NumVariables() {
		polys, err := lifted(run, b, ring.Variable(j), generators(run, b), squareFreeJob[E], squareFreeJob[uint64])
		if err != nil {
			return nil, err
		}
		if len(polys) > 0 {
			p, err := inVariable(ring, j, polys[0])
			if err != nil {
				return nil, err
			}
			missing = append(missing, p)
		}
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

// annihilator returns the basis of that of the quotient, which has the same solutions.
func annihilator[E any](ctx context.Context, b *border.Basis[E], options []border.Option) (*border.Basis[E], error) {
	if b.Free().Rank() == 1 {
		return b, nil
	}
	units := make([]module.Vector[E], b.Free().Rank())
	for k := range units {
		units[k] = b.Free().Unit(k)
	}
	return algo.Annihilator(ctx, b, units, byDegRevLex(options)...)
}

// squareFreeJob returns the square-free part of the minimal polynomial, unless that is
// all of it.
func squareFreeJob[E any](a matrix[E], rows []*linalg.Row[E]) ([]univariate.Poly[E], error) {
	polys, err := minimalJob(a, rows)
	if err != nil {
		return nil, err
	}
	switch squareFree := a.SquareFree(polys[0]); {
	case a.Run.Err() != nil || len(squareFree) == len(polys[0]):
		return nil, a.Run.Err()
	case squareFree == nil:
		return nil, fmt.Errorf("%w: a coefficient shows no root of the order %v", ErrField, a.Characteristic())
	default:
		return []univariate.Poly[E]{squareFree}, nil
	}
}

// weightsJob returns s·χ'/χ, for the characteristic polynomial χ and its square-free part
// s. Over s' that is the multiplicity at each root.
func weightsJob[E any](a matrix[E], _ []*linalg.Row[E]) ([]univariate.Poly[E], error) {
	polys, err := characteristicJob(a, nil)
	if err != nil {
		return nil, err
	}
	derivative := a.Derivative(polys[0])
	return []univariate.Poly[E]{a.Quotient(derivative, a.GCD(polys[0], derivative))}, nil
}
