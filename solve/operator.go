package solve

import (
	"context"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/univariate"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// operator returns the image under f of each column of the basis.
func operator[E any](run *work.Run, b *border.Basis[E], f poly.Poly[E]) ([]*linalg.Row[E], error) {
	if err := b.Free().Ring().Check(f); err != nil {
		return nil, err
	}
	t := bridge.Rules(b).Table()
	m, images := t.Machine(run), []*linalg.Row[E](nil)
	const monomials = 1 << 16 // that are multiplied out at a time
	for terms := range slices.Chunk(t.Stairs().Terms(), 1+monomials/(1+f.Len())) {
		products := make([]module.Vector[E], len(terms))
		for i, u := range terms {
			products[i] = b.Free().Term(u).Mul(f)
		}
		rows, err := t.NormalForms(m, products)
		if err != nil {
			return nil, err
		}
		images = append(images, rows...)
	}
	slices.Reverse(images)
	return images, run.Fits(float64(linalg.Bytes(images)))
}

// MultiplicationMatrix returns, as a list of rows, the matrix of multiplication
// by f on the quotient. Column l holds the image of the l-th term. Its
// eigenvalues are the values of f at the solutions.
func MultiplicationMatrix[E any](ctx context.Context, b *border.Basis[E], f poly.Poly[E], options ...border.Option) ([][]E, error) {
	run := rules.Start(ctx, b.Free().Ring(), options)
	images, err := operator(run, b, f)
	if err != nil {
		return nil, err
	}
	slices.Reverse(images)
	return bridge.Rules(b).Table().Matrix(run, images)
}

// MinimalPolynomial returns the monic polynomial m of least degree for which
// m(f) annihilates the quotient. It lies in a ring with the one variable t, or T if the
// generator of the field is t.
func MinimalPolynomial[E any](ctx context.Context, b *border.Basis[E], f poly.Poly[E], options ...border.Option) (poly.Poly[E], error) {
	run := rules.Start(ctx, b.Free().Ring(), options)
	m, err := minimal(run, b, f)
	if err != nil {
		return poly.Poly[E]{}, err
	}
	return inT(b.Free().Ring(), m)
}

func minimal[E any](run *work.Run, b *border.Basis[E], f poly.Poly[E]) (univariate.Poly[E], error) {
	polys, err := lifted(run, b, f, generators(run, b), minimalJob[E], minimalJob[uint64])
	if err != nil {
		return nil, err
	}
	return polys[0], nil
}

// generators returns the rows of the unit vectors in the order module, which
// generate the quotient.
func generators[E any](run *work.Run, b *border.Basis[E]) (rows []*linalg.Row[E]) {
	t := bridge.Rules(b).Table()
	for k := range b.Free().Rank() {
		if p, _ := t.Stairs().Locate(term.ModuleTerm{Position: k}); p.Inside() {
			rows = append(rows, t.RowAt(t.Machine(run), p))
		}
	}
	return rows
}

// CharacteristicPolynomial returns det(t − M) for the multiplication matrix M of
// f. It lies in the same ring as a [MinimalPolynomial].
func CharacteristicPolynomial[E any](ctx context.Context, b *border.Basis[E], f poly.Poly[E], options ...border.Option) (poly.Poly[E], error) {
	polys, err := lifted(rules.Start(ctx, b.Free().Ring(), options), b, f, nil, characteristicJob[E], characteristicJob[uint64])
	if err != nil {
		return poly.Poly[E]{}, err
	}
	return inT(b.Free().Ring(), polys[0])
}

func inT[E any](like *poly.Ring[E], p univariate.Poly[E]) (poly.Poly[E], error) {
	variable := "t"
	if _, generator := lincomb.Generator(like.Field()); generator == variable {
		variable = "T"
	}
	ring, err := poly.NewRing(like.Field(), variable)
	if err != nil {
		return poly.Poly[E]{}, err
	}
	return inVariable(ring.WithLimits(like.Limits()), 0, p)
}

// inVariable returns p in a variable of a ring.
func inVariable[E any](ring *poly.Ring[E], variable int, p univariate.Poly[E]) (poly.Poly[E], error) {
	terms := make([]term.Term, len(p))
	for i := 1; i < len(p); i++ {
		terms[i] = terms[i-1].Mul(term.Variable(variable))
	}
	return ring.FromTerms(terms, p)
}
