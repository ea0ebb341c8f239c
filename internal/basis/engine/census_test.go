package engine

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGenericCodimension(t *testing.T) {
	// In high degrees it is the codimension of a generic system: Bézout's number,
	// and what Singular finds for dense pencils.
	assert.Equal(t, 30, genericCodimension(3, 1, []int32{2, 3, 5}, 20))
	assert.Equal(t, 56, genericCodimension(3, 6, slices.Repeat([]int32{1}, 8), 20))
	assert.Equal(t, 960, genericCodimension(3, 8, slices.Repeat([]int32{2}, 10), 40))
	assert.Equal(t, 60, genericCodimension(1, 12, slices.Repeat([]int32{5}, 12), 70))
	assert.Equal(t, 0, genericCodimension(2, 3, []int32{1, 0, 2, 2, 3}, 20))
	// In low degrees the products are independent.
	assert.Equal(t, 2*6-3-1, genericCodimension(2, 2, []int32{1, 2, 3}, 2))
}
