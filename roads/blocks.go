package roads

// This file covers the pairs that a table lacks with blocks that a service takes.
//
// Rows that lack the same columns form a rectangle, which is cut into blocks of about one size. An
// empty table is one rectangle. With a cache and some new places there are two: the new rows, and
// the new columns of the old rows. No pair is in two blocks, and none that the table has is in any.

import (
	"cmp"
	"math"
	"slices"
)

// A rectangle is the pairs from some places to some others, by their indices in ascending order.
type rectangle struct{ sources, targets []int }

func (r rectangle) pairs() int { return len(r.sources) * len(r.targets) }

// missingBlocks returns the blocks, the largest first.
func (t *partialTable) missingBlocks(limits Info) (blocks []rectangle) {
	var rectangles []rectangle
	n, byColumns := len(t.places), map[string]int{}
	for from := range n {
		var targets []int
		lacks := make([]byte, (n+7)/8)
		for to, seconds := range t.seconds[from*n:][:n] {
			if math.IsNaN(seconds) {
				targets = append(targets, to)
				lacks[to/8] |= 1 << (to % 8)
			}
		}
		if targets == nil {
			continue
		}
		k, seen := byColumns[string(lacks)]
		if !seen {
			k, rectangles = len(rectangles), append(rectangles, rectangle{targets: targets})
			byColumns[string(lacks)] = k
		}
		rectangles[k].sources = append(rectangles[k].sources, from)
	}
	for _, r := range rectangles {
		height, width := r.blockSize(limits)
		for _, sources := range evenParts(r.sources, height) {
			for _, targets := range evenParts(r.targets, width) {
				blocks = append(blocks, rectangle{sources, targets})
			}
		}
	}
	slices.SortStableFunc(blocks, func(a, b rectangle) int { return cmp.Compare(b.pairs(), a.pairs()) })
	return blocks
}

// blockSize returns the most sources and targets of a block. It prefers squares, since an engine's work
// grows with their sum.
func (r rectangle) blockSize(limits Info) (height, width int) {
	pairs, places := limitOf(limits.MaxPairs, 1), limitOf(limits.MaxPlaces, 2)
	different := len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(r.sources, r.targets)))))
	if r.pairs() <= pairs && different <= places {
		return len(r.sources), len(r.targets)
	}
	height = min(len(r.sources), int(math.Sqrt(float64(pairs))), places/2)
	width = min(len(r.targets), pairs/height, places-height)
	return min(len(r.sources), pairs/width, places-width), width
}

// limitOf turns a limit of an Info into a number that is at least so large.
func limitOf(limit, least int) int {
	if limit <= 0 {
		return math.MaxInt32
	}
	return max(limit, least)
}

// evenParts cuts a list into the fewest parts of at most a size, whose sizes differ by one at most.
func evenParts(list []int, size int) [][]int {
	parts := make([][]int, (len(list)-1)/size+1)
	for k := range parts {
		parts[k] = list[k*len(list)/len(parts) : (k+1)*len(list)/len(parts)]
	}
	return parts
}
