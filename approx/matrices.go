package approx

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/term"
)

// inFrame returns the matrix of a coordinate of the frame on its polynomials, from
// 2u·T_e = T_(e+1) + T_|e−1|.
func (b *Basis) inFrame(variable int) *mat.Dense {
	m, x := mat.NewDense(len(b.terms), len(b.terms), nil), term.Variable(variable)
	for l, t := range b.terms {
		above := t.Mul(x)
		below := above
		if lower, divides := t.Term.Div(x); divides {
			below = lower.At(t.Position)
		}
		for _, u := range []term.ModuleTerm{above, below} {
			if i, kept := b.index[u]; kept {
				m.Set(i, l, m.At(i, l)+0.5)
			}
			for i, c := range b.rules[u] {
				m.Set(i, l, m.At(i, l)+0.5*c)
			}
		}
	}
	return m
}

// MultiplicationMatrix returns the matrix of a variable, whose column l holds the image of the
// l-th term (Definition 4.9). Its eigenvalues are near the coordinates of the points, or of their
// clusters, unless there are outliers. Border terms with no relation are rewritten by least squares.
// The error is [ErrIncomplete] or that of the context, or wraps [ErrData] if the entries overflow. It
// panics if the ring has no such variable.
//
// Far from the origin, terms are a badly conditioned basis: move the points there first.
func (b *Basis) MultiplicationMatrix(ctx context.Context, variable int) (*mat.Dense, error) {
	if err := b.checkComplete(ctx); err != nil || len(b.terms) == 0 {
		return new(mat.Dense), err
	}
	matrices := map[int]*mat.Dense{}
	times := func(j int, v *mat.VecDense) *mat.VecDense {
		if matrices[j] == nil {
			matrices[j] = b.inFrame(j)
		}
		product := new(mat.VecDense)
		product.MulVec(matrices[j], v)
		product.ScaleVec(b.frame.half[j], product)
		product.AddScaledVec(product, b.frame.centre[j], v)
		return product
	}
	size := len(b.terms)
	m, powers := mat.NewDense(size, size, nil), make([]*mat.VecDense, size)
	for l, t := range b.terms {
		if j := t.Term.Span() - 1; j >= 0 {
			powers[l] = times(j, powers[b.index[staircase.Below(t, j)]])
		} else {
			powers[l] = mat.NewVecDense(size, nil)
			powers[l].SetVec(l, 1)
		}
		if i, kept := b.index[t.Mul(term.Variable(variable))]; kept {
			m.Set(i, l, 1)
			continue
		}
		image := times(variable, powers[l]).RawVector().Data
		if floats.HasNaN(image) || math.IsInf(floats.Norm(image, math.Inf(1)), 0) {
			return nil, fmt.Errorf("%w: the entries for %s are past the range of float64", ErrData, b.free.FormatTerm(t))
		}
		for i, c := range b.frame.expand(b.terms, image) {
			entry, _ := c.Mul(&c, b.frame.factors[t.Position].divisor).Float64()
			m.Set(i, l, entry)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (b *Basis) checkComplete(ctx context.Context) error {
	if b.end != Complete {
		return ErrIncomplete
	}
	return ctx.Err()
}

// Commutator says how far the matrices are from commuting, which those of a border basis do. It
// is the largest Frobenius norm of a commutator over the square of the largest of a matrix, for
// centred variables and a basis that is orthonormal on the points. The error is [ErrIncomplete]
// or that of the context.
func (b *Basis) Commutator(ctx context.Context) (float64, error) {
	if err := b.checkComplete(ctx); err != nil || len(b.terms) == 0 {
		return 0, err
	}
	change := mat.NewTriDense(len(b.terms), mat.Upper, nil)
	for l, q := range b.orthonormal {
		for i, c := range q {
			change.SetTri(i, l, c)
		}
	}
	var matrices []*mat.Dense
	var one, other mat.Dense
	var largest, worst float64
	for j, half := range b.frame.half {
		m := new(mat.Dense)
		m.Mul(b.inFrame(j), change)
		blas64.Trsm(blas.Left, blas.NoTrans, half/b.frame.unit, change.RawTriangular(), m.RawMatrix())
		for _, earlier := range matrices {
			one.Mul(m, earlier)
			other.Mul(earlier, m)
			one.Sub(&one, &other)
			if worst = max(worst, one.Norm(2)); ctx.Err() != nil {
				return 0, ctx.Err()
			}
		}
		matrices, largest = append(matrices, m), max(largest, m.Norm(2))
	}
	if worst == 0 {
		return 0, nil
	}
	return worst / largest / largest, nil
}
