package engine

import (
	"math"
	"slices"
)

// An agenda holds items by degree. The zero agenda is empty.
type agenda[T any] struct {
	lists []degreeList[T] // by descending degree
}

type degreeList[T any] struct {
	degree int32
	items  []T
}

func (a *agenda[T]) empty() bool { return len(a.lists) == 0 }

// lowest returns the lowest degree that has items, or the highest int32.
func (a *agenda[T]) lowest() int32 {
	if a.empty() {
		return math.MaxInt32
	}
	return a.lists[len(a.lists)-1].degree
}

// at returns the list of a degree, which it adds if need be. The pointer is
// valid until the agenda changes.
func (a *agenda[T]) at(degree int32) *degreeList[T] {
	i, found := slices.BinarySearchFunc(a.lists, degree, func(l degreeList[T], d int32) int { return int(d - l.degree) })
	if !found {
		a.lists = slices.Insert(a.lists, i, degreeList[T]{degree: degree})
	}
	return &a.lists[i]
}

func (a *agenda[T]) add(degree int32, item T) {
	list := a.at(degree)
	list.items = append(list.items, item)
}

// take removes and returns the items of a degree, if that is the lowest.
func (a *agenda[T]) take(degree int32) []T {
	if a.empty() || a.lowest() != degree {
		return nil
	}
	last := len(a.lists) - 1
	items := a.lists[last].items
	a.lists = slices.Delete(a.lists, last, last+1)
	return items
}

// remove deletes the items for which unwanted returns true.
func (a *agenda[T]) remove(unwanted func(T) bool) {
	for i := range a.lists {
		a.lists[i].items = slices.DeleteFunc(a.lists[i].items, unwanted)
	}
	a.lists = slices.DeleteFunc(a.lists, func(l degreeList[T]) bool { return len(l.items) == 0 })
}
