package rules

import (
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
)

// Images returns the rows of a variable times each term of the order module.
func (t *Table[E]) Images(m *linalg.Machine[E], variable int) []*linalg.Row[E] {
	images := make([]*linalg.Row[E], len(t.stairs.Terms()))
	for i := range images {
		images[i] = t.RowAt(m, t.stairs.Next(staircase.Place(i), variable))
	}
	return images
}

// Matrix returns the square matrix whose l-th column is the l-th image.
func (t *Table[E]) Matrix(run *work.Run, images []*linalg.Row[E]) ([][]E, error) {
	entryBytes := 48.0
	if _, word := any(*new(E)).(uint64); word {
		entryBytes = 8
	}
	if err := run.Fits(entryBytes*float64(len(images))*float64(len(images)) + 2*float64(linalg.Bytes(images))); err != nil {
		return nil, err
	}
	matrix := make([][]E, len(images))
	for i := range matrix {
		matrix[i] = make([]E, len(images))
	}
	for l, image := range images {
		for i, c := range t.Coordinates(image) {
			matrix[i][l] = c
		}
		if err := run.Err(); err != nil {
			return nil, err
		}
	}
	return matrix, nil
}
