package queue

import (
	"cmp"
	"math"
	"slices"
)

// Agenda holds items by degree. The zero Agenda is empty.
type Agenda[T any] struct {
	items   map[int32][]T
	degrees Heap[int32] // the keys of items
}

// Empty reports whether there are no items.
func (a *Agenda[T]) Empty() bool { return a.degrees.Len() == 0 }

// Lowest returns the lowest degree that has items, or the highest int32.
func (a *Agenda[T]) Lowest() int32 {
	if a.Empty() {
		return math.MaxInt32
	}
	return a.degrees.Least()
}

// At returns the items of a degree, in the order they were added.
func (a *Agenda[T]) At(degree int32) []T { return a.items[degree] }

// Add adds an item.
func (a *Agenda[T]) Add(degree int32, item T) {
	if a.items == nil {
		a.items, a.degrees.compare = map[int32][]T{}, cmp.Compare[int32]
	}
	items := a.items[degree]
	if items == nil {
		a.degrees.Push(degree)
	}
	a.items[degree] = append(items, item)
}

// Take removes and returns the items of a degree, if that is the lowest.
func (a *Agenda[T]) Take(degree int32) []T {
	if a.Empty() || a.Lowest() != degree {
		return nil
	}
	items := a.items[a.degrees.Pop()]
	delete(a.items, degree)
	return items
}

// Remove deletes the items for which unwanted returns true.
func (a *Agenda[T]) Remove(unwanted func(T) bool) {
	degrees := a.degrees.items
	a.degrees.items = nil
	for _, degree := range degrees {
		a.items[degree] = slices.DeleteFunc(a.items[degree], unwanted)
		if len(a.items[degree]) == 0 {
			delete(a.items, degree)
		} else {
			a.degrees.Push(degree)
		}
	}
}
