package construct

import (
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/heap"
)

// A link is an edge or an arc that could join two paths.
type link struct {
	from, to int32
	cost     int64
}

// A linkQueue has the cheapest link first.
type linkQueue = heap.Heap[int64, link]

// keyed returns a link as an item of a linkQueue.
func (l link) keyed() (int64, link) { return l.cost, l }

// paths is a set of disjoint paths that cover the cities.
type paths struct {
	m     *cost.Model
	count int
	// open holds the cities that a link may lead to: both ends of an undirected
	// path, and the first city of a directed one.
	open     *candidates.Pool
	otherEnd []int32 // of each end's path; the city itself while it is alone
	nearest  []int32 // the last answer of cheapestFrom, which holds while it is allowed
	adjacent []int32 // the XOR of each city's neighbours: knowing one gives the other
}

func newPaths(m *cost.Model, open *candidates.Pool) *paths {
	return &paths{
		m: m, count: m.N, open: open,
		otherEnd: cost.Identity(m.N), nearest: cost.Identity(m.N), adjacent: make([]int32, m.N),
	}
}

// allows reports whether a link from an end would lead to another path's open end.
func (p *paths) allows(from, to int32) bool {
	return to != from && to != p.otherEnd[from] && p.open.Has(to)
}

// cheapestFrom returns the cheapest allowed link from an end.
func (p *paths) cheapestFrom(end int32) link {
	if to := p.nearest[end]; p.allows(end, to) {
		return link{end, to, p.open.Cost(end, to)}
	}
	arc := p.open.Nearest(end, p.otherEnd[end])
	p.nearest[end] = arc.To
	return link{end, arc.To, arc.Cost}
}

// cheaperOfPath returns the cheapest link from either end of an undirected path
// if it costs less than limit, and else a link to nowhere that costs limit.
func (p *paths) cheaperOfPath(end int32, limit int64) link {
	best := link{cost: limit}
	for _, from := range [2]int32{end, p.otherEnd[end]} {
		// The last answer is a lower bound even when it is no longer allowed. That
		// spares an end that lies far from the rest a long search at every join.
		if to := p.nearest[from]; to != from && p.open.Cost(from, to) >= best.cost {
			continue
		}
		if l := p.cheapestFrom(from); l.cost < best.cost {
			best = l
		}
	}
	return best
}

// endAfter returns the next open city, going round in a circle.
func (p *paths) endAfter(city int32) int32 {
	for {
		if city++; int(city) == p.m.N {
			city = 0
		}
		if p.open.Has(city) {
			return city
		}
	}
}

func (p *paths) joinEdge(l link) {
	for _, end := range [2]int32{l.from, l.to} {
		if p.otherEnd[end] != end {
			p.open.Remove(end)
		}
	}
	p.join(l)
}

func (p *paths) joinArc(l link) {
	p.open.Remove(l.to)
	p.join(l)
}

func (p *paths) join(l link) {
	first, last := p.otherEnd[l.from], p.otherEnd[l.to]
	p.otherEnd[first], p.otherEnd[last] = last, first
	p.adjacent[l.from] ^= l.to
	p.adjacent[l.to] ^= l.from
	p.count--
}

// order returns the cities of the only path, from one of its ends.
func (p *paths) order(end int32) []int32 {
	order := make([]int32, p.m.N)
	var previous int32 // an end has one neighbour, so there is nothing to cancel
	for i := range order {
		order[i] = end
		previous, end = end, p.adjacent[end]^previous
	}
	return order
}
