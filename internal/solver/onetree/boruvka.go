package onetree

import (
	"math"
	"math/bits"
	"slices"
)

// A forest finds minimum spanning forests by Borůvka's method: each component
// takes its lightest edge, the components are renumbered, and the edges within
// them are dropped. The passes over the edges have no unpredictable branch.
type forest struct {
	links  []link
	places uint64 // the low bits of a key, which give way to the link's index
	tree   []int32

	lightest       []uint64
	parent, number []int32
}

// A link is an edge between two components.
type link struct {
	key      uint64 // orders as the weight does
	a, b, id int32
}

// reset empties the graph, which will get at most the given number of edges.
func (f *forest) reset(edges int) {
	f.links, f.places = slices.Grow(f.links[:0], edges), 1<<bits.Len(uint(edges))-1
}

func (f *forest) add(id, a, b int32, weight float64) {
	key := math.Float64bits(weight)
	key ^= uint64(int64(key)>>63) | 1<<63
	f.links = append(f.links, link{key &^ f.places, a, b, id})
}

// span returns the ids of the forest's edges. It uses up the graph.
func (f *forest) span(n int) []int32 {
	if f.parent == nil {
		f.lightest, f.parent, f.number = make([]uint64, n), make([]int32, n), make([]int32, n)
	}
	f.tree = f.tree[:0]
	for links := f.links; len(links) > 0; {
		lightest := f.lightest[:n]
		for c := range lightest {
			lightest[c] = math.MaxUint64
		}
		for i := range links {
			l := &links[i]
			key := l.key | uint64(i)
			lightest[l.a], lightest[l.b] = min(lightest[l.a], key), min(lightest[l.b], key)
		}
		n = f.merge(links, lightest)
		kept, number := 0, f.number
		for _, l := range links {
			l.a, l.b = number[l.a], number[l.b]
			links[kept] = l
			kept += int(uint32(-(l.a ^ l.b)) >> 31) // 1 if they differ
		}
		links = links[:kept]
	}
	return f.tree
}

// merge joins each component along its lightest link, and numbers the results.
// It returns how many there are.
func (f *forest) merge(links []link, lightest []uint64) int {
	count := int32(0)
	for c, key := range lightest {
		f.number[c] = -1
		if key != math.MaxUint64 {
			l := &links[key&f.places]
			// Of two components that chose the same link, the lower is the root.
			if other := l.a ^ l.b ^ int32(c); lightest[other] != key || other < int32(c) {
				f.parent[c], f.tree = other, append(f.tree, l.id)
				continue
			}
		}
		f.number[c] = count
		count++
	}
	for c := range int32(len(lightest)) {
		known := c
		for f.number[known] < 0 {
			known = f.parent[known]
		}
		for at := c; at != known; at = f.parent[at] {
			f.number[at] = f.number[known]
		}
	}
	return int(count)
}
