// Package heap is a binary min-heap of values with ordered keys. Unlike container/heap
// it compares keys inline and does not allocate for each item.
//
// Among equal keys, items come out in the same order as from container/heap. Results
// for a seed depend on that order.
package heap

import "cmp"

// An Item is a value with its key, which must not be NaN.
type Item[K cmp.Ordered, V any] struct {
	Key   K
	Value V
}

// A Heap has an item of least key at index 0. The zero value is an empty heap.
type Heap[K cmp.Ordered, V any] []Item[K, V]

// Init puts items that were stored in any order into heap order, in O(n) time.
func (h Heap[K, V]) Init() {
	for at := len(h)/2 - 1; at >= 0; at-- {
		h.sink(at, h[at])
	}
}

// Reset empties the heap and keeps its memory.
func (h *Heap[K, V]) Reset() { *h = (*h)[:0] }

// Push adds an item.
func (h *Heap[K, V]) Push(key K, value V) {
	items := append(*h, Item[K, V]{})
	at := len(items) - 1
	for ; at > 0 && items[(at-1)/2].Key > key; at = (at - 1) / 2 {
		items[at] = items[(at-1)/2]
	}
	items[at], *h = Item[K, V]{key, value}, items
}

// Pop removes and returns the first item. The heap must not be empty.
func (h *Heap[K, V]) Pop() (K, V) {
	items := *h
	first, last := items[0], len(items)-1
	if *h = items[:last]; last > 0 {
		items[:last].sink(0, items[last])
	}
	return first.Key, first.Value
}

// ReplaceFirst puts an item in place of the first. The heap must not be empty.
func (h Heap[K, V]) ReplaceFirst(key K, value V) { h.sink(0, Item[K, V]{key, value}) }

// sink overwrites the item at top, and restores the order below it. It moves the vacancy
// down to a leaf and then up to where the item belongs. Most items belong near the leaves,
// so this takes half the comparisons of stopping on the way down.
func (h Heap[K, V]) sink(top int, item Item[K, V]) {
	at, child := top, 2*top+1
	for ; child+1 < len(h); child = 2*at + 1 {
		right := 0 // this form compiles without a branch, which would be mispredicted
		if h[child+1].Key < h[child].Key {
			right = 1
		}
		h[at], at = h[child+right], child+right
	}
	if child < len(h) {
		h[at], at = h[child], child
	}
	for ; at > top && h[(at-1)/2].Key >= item.Key; at = (at - 1) / 2 {
		h[at] = h[(at-1)/2]
	}
	h[at] = item
}
