package engine

import (
	"container/heap"
	"math"
	"slices"
)

// An agenda holds items by degree. The zero agenda is empty.
type agenda[T any] struct {
	items   map[int32][]T
	degrees degreeHeap // the keys of items
}

func (a *agenda[T]) empty() bool { return len(a.degrees) == 0 }

// lowest returns the lowest degree that has items, or the highest int32.
func (a *agenda[T]) lowest() int32 {
	if a.empty() {
		return math.MaxInt32
	}
	return a.degrees[0]
}

func (a *agenda[T]) add(degree int32, item T) {
	if a.items == nil {
		a.items = map[int32][]T{}
	}
	if a.items[degree] == nil {
		heap.Push(&a.degrees, degree)
	}
	a.items[degree] = append(a.items[degree], item)
}

// take removes and returns the items of a degree, if that is the lowest.
func (a *agenda[T]) take(degree int32) []T {
	if a.empty() || a.lowest() != degree {
		return nil
	}
	items := a.items[degree]
	delete(a.items, degree)
	heap.Pop(&a.degrees)
	return items
}

// remove deletes the items for which unwanted returns true.
func (a *agenda[T]) remove(unwanted func(T) bool) {
	a.degrees = slices.DeleteFunc(a.degrees, func(degree int32) bool {
		if a.items[degree] = slices.DeleteFunc(a.items[degree], unwanted); len(a.items[degree]) == 0 {
			delete(a.items, degree)
		}
		return a.items[degree] == nil
	})
	heap.Init(&a.degrees)
}

type degreeHeap []int32

func (h degreeHeap) Len() int           { return len(h) }
func (h degreeHeap) Less(i, j int) bool { return h[i] < h[j] }
func (h degreeHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *degreeHeap) Push(degree any)   { *h = append(*h, degree.(int32)) }
func (h *degreeHeap) Pop() any {
	degree := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return degree
}
