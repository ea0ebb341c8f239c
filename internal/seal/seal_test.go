package seal_test

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/internal/seal"
)

type hidden seal.Box[int]

type public struct{ hidden }

func TestEachValueHasItsOwnBox(t *testing.T) {
	a, b := public{hidden{}}, public{}
	seal.Set(&a, 7)
	assert.Equal(t, 7, seal.Get(&a))
	assert.Zero(t, seal.Get(&b))

	b = a
	assert.Equal(t, 7, seal.Get(&b), "a copy carries the value")
}

func TestCallersSeeNothingOfTheBox(t *testing.T) {
	assert.Zero(t, reflect.TypeFor[*public]().NumMethod())
	for _, f := range reflect.VisibleFields(reflect.TypeFor[public]()) {
		assert.False(t, f.IsExported(), f.Name)
	}
}
