package pyramidal

import (
	"sort"

	"github.com/tsp/tsp/internal/core/budget"
)

// relax fills lowerBound for the rotations first … end-1. They have the same nodes and
// the same arcs between them, and differ only in where they start and finish. So one
// sweep backwards, which may finish where any of them does, bounds them all. It is
// a shortest path, and assumes nothing of the costs.
func (p *twoLinks) relax(meter *budget.Meter, first, end int) bool {
	earliest, latest := first+p.N-1, end+p.N-2 // the places of the last cities
	for at := latest - 1; at >= first; at-- {
		span := min(latest-at, p.N-1)
		if meter.Spent(span) {
			return false
		}
		for side := range p.sides {
			other := p.opposite(side)
			costs := p.ahead(other, at, span, p.buffer)
			least := leastSum(costs[1:], p.lowerBound[other][at+1:])
			for last := max(earliest, at+1); last <= at+span; last++ {
				least = min(least, costs[last-at-1]+p.finish(side, last))
			}
			p.lowerBound[side][at] = least + p.enter(side, at)
		}
	}
	return true
}

func leastSum(a, b []int64) int64 {
	least := int64(unreached)
	b = b[:len(a)]
	for i := range a {
		least = min(least, a[i]+b[i])
	}
	return least
}

// boundAsPrinted fills lowerBound for a rotation, by place within it. Once a stretch has
// come to place j, N-j arcs remain, and each touches a city beyond j. The bound
// prices them all at the cheapest such arc, whatever its sign.
func (p *twoLinks) boundAsPrinted(meter *budget.Meter, first int) bool {
	if p.least == nil {
		if p.least = p.cheapest(meter, p.buffer); p.least == nil {
			return false
		}
	}
	cheapest, replaced := int64(unreached), int64(0)
	for j := p.N - 2; j >= 0; j-- {
		cheapest, replaced = min(cheapest, p.least[p.city[first+j+1]]), replaced+p.arc[first+j]
		for side := range p.sides {
			p.lowerBound[side][j] = int64(p.N-j)*cheapest - replaced + p.finish(side, first+j)
		}
	}
	return true
}

// spanAsPrinted returns how many places past a node its loose end may be joined. A
// stretch that is cut goes no further, so any place where the search sees a cut will
// do, though the bounds need not rise all the way.
func (p *twoLinks) spanAsPrinted(side, node int, value, limit int64) int {
	bounds := p.lowerBound[side][node+1 : p.N-1]
	return 1 + sort.Search(len(bounds), func(j int) bool { return value+bounds[j] > limit })
}
