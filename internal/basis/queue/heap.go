// Package queue holds work that is taken in order: a heap, and an agenda of
// items by degree.
package queue

// Heap holds items with the least on top.
type Heap[T any] struct {
	compare func(a, b T) int
	items   []T
}

// NewHeap returns an empty heap.
func NewHeap[T any](compare func(a, b T) int) *Heap[T] { return &Heap[T]{compare: compare} }

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.items) }

// Least returns the least item. It panics if there is none.
func (h *Heap[T]) Least() T { return h.items[0] }

// Push adds an item.
func (h *Heap[T]) Push(item T) {
	i := len(h.items)
	h.items = append(h.items, item)
	for ; i > 0 && h.compare(item, h.items[(i-1)/2]) < 0; i = (i - 1) / 2 {
		h.items[i] = h.items[(i-1)/2]
	}
	h.items[i] = item
}

// Pop removes and returns the least item. It panics if there is none.
func (h *Heap[T]) Pop() T {
	n := len(h.items) - 1
	least, last, i := h.items[0], h.items[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h.compare(h.items[child+1], h.items[child]) < 0 {
			child++
		}
		if h.compare(last, h.items[child]) <= 0 {
			break
		}
		h.items[i], i = h.items[child], child
	}
	h.items[i] = last
	h.items = h.items[:n]
	return least
}
