package gpx

import (
	"iter"
	"slices"
)

// edgesOf yields the edges of a candidate component.
func (p *partition) edgesOf(c int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for edge := c; yield(edge) && p.next[edge] != c; {
			edge = p.next[edge]
		}
	}
}

// fuseNeighbors is the first kind of fusion. It fuses each component of a part with
// the neighbour to which most of its common paths lead. No component is fused twice in
// one call, so that each pair is tested before it grows further.
func (p *partition) fuseNeighbors(part []int32) {
	fused, paths := p.mark, p.count
	for _, c := range part {
		if p.component[c] != c || fused[c] != 0 {
			continue
		}
		best := c
		for edge := range p.edgesOf(c) {
			for _, v := range ends(edge) {
				if other := p.neighbor(v); other != c && fused[other] == 0 {
					if paths[other]++; paths[other] > paths[best] {
						best = other
					}
				}
			}
		}
		for edge := range p.edgesOf(c) {
			paths[p.neighbor(2*edge+tail)], paths[p.neighbor(2*edge+head)] = 0, 0
		}
		for edge := range p.edgesOf(best) {
			p.component[edge] = c
		}
		p.next[c], p.next[best], fused[c] = p.next[best], p.next[c], 1
	}
	p.clearMarks(part)
}

// fuseInterleaved is the second kind of fusion, which finds nested components. Two
// components are interleaved if A visits them in the order x, y, x, y. It appends to
// parts the smallest groups of components that are not interleaved with one another.
//
// The innermost group is a single stretch of A. It has just two portals, so it is
// recombining. Once its edges count as common, the same holds for the group around it.
func (p *partition) fuseInterleaved(parts [][]int32, part []int32) [][]int32 {
	// A group is open while some of its edges are still to come. Its edges so far are
	// those of pending from its start on.
	type group struct{ start, missing int32 }
	var open []group
	pending := make([]int32, 0, len(part))
	size, firstAt := p.count, p.mark
	for _, edge := range part {
		size[p.component[edge]]++
	}
	for _, edge := range part {
		c := p.component[edge]
		if size[c] > 0 {
			firstAt[c] = int32(len(pending))
			open, size[c] = append(open, group{firstAt[c], size[c]}), 0
		}
		pending = append(pending, edge)
		top := len(open) - 1
		for ; open[top].start > firstAt[c]; top-- {
			open[top-1].missing += open[top].missing
		}
		if open[top].missing--; open[top].missing == 0 {
			parts, pending = append(parts, slices.Clone(pending[open[top].start:])), pending[:open[top].start]
			top--
		}
		open = open[:top+1]
	}
	p.clearMarks(part)
	return parts
}
