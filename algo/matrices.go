package algo

import (
	"context"
	"fmt"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/mapkernel"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// FromMatrices returns the basis of the vectors (p_1, ..., p_r) with
// Σ p_k(X_1, ..., X_n)·v_k = 0. It takes one square matrix X_j for each
// variable, as a list of rows, and one column vector v_k for each position. If
// the matrices do not commute, the error wraps [ErrNotCommuting].
func FromMatrices[E any](ctx context.Context, free *module.Free[E], matrices [][][]E, vectors [][]E, options ...border.Option) (*border.Basis[E], error) {
	size, err := commonSize(free, matrices, vectors)
	if err != nil {
		return nil, err
	}
	run := rules.Start(ctx, free.Ring(), options)
	m, all := linalg.NewMachine(run, linalg.For(free.Ring().Field())), linalg.Range(size)
	columns, column := make([][]*linalg.Row[E], len(matrices)), make([]E, size)
	for j, matrix := range matrices {
		for l := range size {
			for i := range column {
				column[i] = matrix[i][l]
			}
			columns[j] = append(columns[j], m.Row(all, column))
			if err := run.Err(); err != nil {
				return nil, err
			}
		}
	}
	if err := checkCommuting(m, free.Ring().Variables(), columns); err != nil {
		return nil, err
	}
	f := mapkernel.Map[E]{Action: mapkernel.FromRows(size, columns)}
	for _, v := range vectors {
		f.Images = append(f.Images, m.Row(all, v))
	}
	return kernel(run, free, f)
}

func commonSize[E any](free *module.Free[E], matrices [][][]E, vectors [][]E) (size int, err error) {
	switch {
	case len(matrices) != free.Ring().NumVariables() || len(vectors) != free.Rank():
		return 0, fmt.Errorf("%w: %d matrices and %d vectors for %v", poly.ErrMismatch, len(matrices), len(vectors), free)
	case len(matrices) > 0:
		size = len(matrices[0])
	case len(vectors) > 0:
		size = len(vectors[0])
	}
	for j, matrix := range matrices {
		square := len(matrix) == size
		for i, row := range matrix {
			if l := lincomb.IndexNil(row); l >= 0 {
				return 0, fmt.Errorf("%w: matrix %d is nil in row %d, column %d", poly.ErrMismatch, j+1, i+1, l+1)
			}
			square = square && len(row) == size
		}
		if !square {
			return 0, fmt.Errorf("%w: matrix %d is not %d by %d", poly.ErrMismatch, j+1, size, size)
		}
	}
	for k, v := range vectors {
		if len(v) != size {
			return 0, fmt.Errorf("%w: vector %d has %d entries, not %d", poly.ErrMismatch, k+1, len(v), size)
		}
		if i := lincomb.IndexNil(v); i >= 0 {
			return 0, fmt.Errorf("%w: entry %d of vector %d is nil", poly.ErrMismatch, i+1, k+1)
		}
	}
	return size, nil
}

func checkCommuting[E any](m *linalg.Machine[E], names []string, columns [][]*linalg.Row[E]) error {
	for s := range columns {
		for u := range s {
			product, err := m.Substitute(columns[s], linalg.Combination(columns[u]))
			if err != nil {
				return err
			}
			differences, err := m.SubstituteMinus(columns[u], linalg.Combination(columns[s]), product)
			if err != nil {
				return err
			}
			for l, difference := range differences {
				if !difference.IsZero() {
					return fmt.Errorf("%w: the two products of those of %s and %s differ in row %d, column %d",
						ErrNotCommuting, names[u], names[s], difference.Columns()[0]+1, l+1)
				}
			}
		}
	}
	return nil
}
