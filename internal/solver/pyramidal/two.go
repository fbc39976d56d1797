package pyramidal

import (
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/vector"
)

// twoLinks finds the best pyramidal tour: one that goes up the line and comes down.
//
// Such a tour breaks the line into stretches, which by turns join the way up and
// the way down. A node is a break, with the direction of the stretch that follows.
// The city before a break is a loose end, and is joined to the city after the next
// break, or to the last city. These are the n states of the paper that have more
// than one predecessor, so memory is O(n). The first place is a node too, but its
// arc to the second place is kept, one way or the other.
//
// A node's value is the change in length so far, counted as if the stretch after it
// were reversed from the start of the ring when it runs down.
type twoLinks struct {
	*ring
	best   *incumbent
	cut    Cut
	buffer []int64

	// By direction, and by place within the rotation.
	value  [2][]int64 // without the terms of the node's own place: see enter
	parent [2][]int32

	lowerBound [2][]int64 // bounds on the change still to come: see relax and boundAsPrinted
	least      []int64    // the cheapest arc of each city, for boundAsPrinted
}

func newTwoLinks(g *ring, best *incumbent, cut Cut) *twoLinks {
	p := &twoLinks{ring: g, best: best, cut: cut, buffer: make([]int64, g.N)}
	for side := range g.sides {
		p.value[side], p.parent[side] = make([]int64, g.N), make([]int32, g.N)
		if cut != Uncut {
			p.lowerBound[side] = make([]int64, 2*g.N)
		}
	}
	return p
}

// enter returns the terms that a break after a place adds, whichever node came
// before: it drops an arc, and ends or begins a reversed stretch.
func (p *twoLinks) enter(side, at int) int64 {
	if side == up {
		return p.turning[at] - p.arc[at]
	}
	return -p.turning[at+1] - p.arc[at]
}

// finish returns the term that a stretch adds by ending the tour at a place.
func (p *twoLinks) finish(side, at int) int64 {
	if side == up {
		return 0
	}
	return p.turning[at]
}

func (p *twoLinks) sweep(meter *budget.Meter, first, end int) bool {
	if p.cut == Relaxed && !p.relax(meter, first, end) {
		return false
	}
	for rotation := first; rotation < end; rotation++ {
		if p.cut == Printed && !p.boundAsPrinted(meter, rotation) || !p.solve(meter, rotation) {
			return false
		}
	}
	return true
}

// solve offers the best tour of the rotation that starts at the place first.
func (p *twoLinks) solve(meter *budget.Meter, first int) bool {
	last := p.N - 1
	for side := range p.sides {
		for i := range p.value[side] {
			p.value[side][i] = unreached
		}
		// The arc that closed the tour is dropped, and that out of the first place kept.
		p.value[side][0] = -p.arc[first+last] - p.enter(side, first) - p.finish(side, first)
	}
	change, lastNode, lastSide := int64(unreached), 0, up
	for i := range last {
		limit := p.best.limit.Load()
		for side := range p.sides {
			if p.value[side][i] == unreached {
				continue
			}
			value, span := p.value[side][i]+p.enter(side, first+i), last-i
			switch p.cut {
			case Relaxed:
				if p.value[side][i]+p.lowerBound[side][first+i] > limit {
					continue
				}
			case Printed:
				span = p.spanAsPrinted(side, i, value, limit)
			}
			if meter.Spent(span) {
				return false
			}
			// The loose end is on the other way, and so is its arc.
			other := p.opposite(side)
			costs := p.ahead(other, first+i, span, p.buffer)
			vector.Relax(p.value[other][i+1:], p.parent[other][i+1:], costs[1:], value, int32(i))
			if total := value + costs[span-1] + p.finish(side, first+last); span == last-i && total < change {
				change, lastNode, lastSide = total, i, side
			}
		}
	}
	p.best.offer(change, first, func() []int32 { return p.trace(first, lastNode, lastSide) })
	return !meter.Spent(p.N)
}

// trace returns the tour whose last break is the given node.
func (p *twoLinks) trace(first, node, side int) []int32 {
	cities := p.city[first : first+p.N]
	// Taken from the far end, the way down is in order, and the way up is not.
	ways := [2][]int32{up: make([]int32, 0, p.N)}
	for way, end := side, p.N-1; end > 0; way = 1 - way {
		for ; end > node; end-- {
			ways[way] = append(ways[way], cities[end])
		}
		node, side = int(p.parent[side][node]), p.opposite(side)
	}
	ways[up] = append(ways[up], cities[0])
	slices.Reverse(ways[up])
	return append(ways[up], ways[down]...)
}
