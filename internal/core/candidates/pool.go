package candidates

import (
	"cmp"
	"context"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/kdtree"
	"github.com/tsp/tsp/internal/core/parallel"
)

const (
	maxShortlist  = 256 // bounds the memory that a Pool spends on one city
	manyPoints    = 4096
	pointsPerTask = 1024
	nearCount     = 5
	// A large Pool on a Promised model stops a search after this work, or about 150 cities.
	maxPromisedWork = 1024
)

// A Pool is a shrinking set of cities that finds the member nearest to any city.
//
// Points use the k-d tree, in O(log n) as a rule. Otherwise a search scans the
// members and keeps a shortlist for the next, each time a longer one. That spares
// a scan for each removal when all cities prefer the same members.
type Pool struct {
	m        *cost.Model
	searcher *kdtree.Searcher
	near     [][nearCount]int32 // of each point, if there are many
	cheaper  *DiscountSearch    // of a Promised model: finds members that are farther but cheaper
	members  []int32
	index    []int32 // into members; -1 once removed
	short    [][]Arc
	scans    []uint8
	stops    *Pool // of a view: the members that any stop may enter
}

// NewPool returns a Pool of all the cities.
func NewPool(m *cost.Model) *Pool {
	p := &Pool{m: m, members: cost.Identity(m.N), index: cost.Identity(m.N)}
	switch {
	case m.View != nil:
		p.stops = NewPool(m.Base())
		for _, stop := range closedStops(m) {
			p.stops.Remove(stop)
		}
	case m.Tree != nil:
		p.searcher = m.Tree.NewSearcher()
		if m.Promised() {
			p.cheaper = NewDiscountSearch(m, make([]int64, m.N), nil)
		}
	default:
		p.short, p.scans = make([][]Arc, m.N), make([]uint8, m.N)
	}
	return p
}

// NewLargePool is NewPool, but that on many points it first has the workers find the
// nearest few of each, which spares most later searches. On a Promised model it bounds each
// search instead, so Nearest may miss a cheaper member far away. It fails only when ctx ends.
func NewLargePool(ctx context.Context, m *cost.Model) (*Pool, error) {
	p := NewPool(m)
	stops, tree := cmp.Or(p.stops, p), m.Base().Tree
	if tree == nil || stops.m.N < manyPoints {
		return p, nil
	}
	if stops.cheaper != nil {
		stops.cheaper.maxWork = maxPromisedWork
		return p, nil
	}
	near := make([][nearCount]int32, stops.m.N)
	stops.near = near
	return p, parallel.For(ctx, parallel.Limit(ctx), (len(near)+pointsPerTask-1)/pointsPerTask, func(ctx context.Context, _, task int) error {
		searcher := tree.NewSearcher()
		for city := task * pointsPerTask; city < min(len(near), (task+1)*pointsPerTask); city++ {
			copy(near[city][:], searcher.Nearest(int32(city), int32(city), nearCount))
		}
		return budget.New(ctx).Err()
	})
}

// Has reports whether a city is a member.
func (p *Pool) Has(city int32) bool { return p.index[city] >= 0 }

// Remove takes a member out.
func (p *Pool) Remove(city int32) {
	last := p.members[len(p.members)-1]
	p.members[p.index[city]], p.index[last] = last, p.index[city]
	p.members, p.index[city] = p.members[:len(p.members)-1], -1
	if p.searcher != nil {
		p.searcher.Remove(city)
	}
	if p.cheaper != nil {
		p.cheaper.discount[city] = Hidden
	}
	if p.stops != nil && int(city) < p.stops.m.N && p.stops.Has(city) {
		p.stops.Remove(city)
	}
}

// Work returns about the work of one call to Nearest.
func (p *Pool) Work() int {
	if p.stops != nil {
		return 1 + p.stops.Work()
	}
	if p.cheaper != nil {
		return 64 + p.cheaper.work
	}
	if p.searcher != nil {
		return 64
	}
	return len(p.members)
}

// Nearest returns the arc of least Cost, forbidden or not, from a city to a member
// other than itself and except. There must be such a member.
func (p *Pool) Nearest(from, except int32) Arc {
	if p.stops != nil {
		return p.nearestInView(from, except)
	}
	if p.near != nil {
		for _, to := range &p.near[from] {
			if to != except && p.Has(to) {
				return Arc{to, p.m.Cost(from, to)}
			}
		}
	}
	if p.searcher != nil {
		to := p.searcher.Nearest(from, except, 1)[0]
		if p.cheaper != nil {
			return p.cheapest(from, except, to)
		}
		return Arc{to, p.m.Cost(from, to)}
	}
	for {
		list := p.short[from]
		for len(list) > 0 && !p.Has(list[0].To) {
			list = list[1:]
		}
		p.short[from] = list
		for _, arc := range list {
			if arc.To != except && p.Has(arc.To) {
				return arc
			}
		}
		p.refill(from)
	}
}

// cheapest is Nearest on a Promised model, given the member that is nearest by coordinates.
func (p *Pool) cheapest(from, except, nearest int32) Arc {
	best := Arc{nearest, p.m.Cost(from, nearest)}
	p.cheaper.Search(from, best.Cost, func(to int32, cost int64) int64 {
		if to != except {
			best = Arc{to, cost}
		}
		return best.Cost
	})
	return best
}

// refill makes a city's shortlist anew.
func (p *Pool) refill(from int32) {
	k := 2 << p.scans[from]
	if k < maxShortlist {
		p.scans[from]++
	}
	list := make([]Arc, 0, k)
	for _, to := range p.members {
		if to == from {
			continue
		}
		if c := p.m.Cost(from, to); len(list) < k || c < list[k-1].Cost {
			list = Insert(list, k, Arc{to, c})
		}
	}
	p.short[from] = list
}
