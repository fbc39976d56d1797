package construct

import (
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/run"
)

// noPatch is above the cost of every patch.
const noPatch = 1 << 60

// A patch joins the cycles of two cities by swapping their successors.
type patch struct {
	a, b int32
	cost int64
}

// A patcher joins the cycles of a factor.
//
// A patch has two halves: a enters b's successor in place of b, and b enters a's
// in place of a. Each half costs its new arc less the old one into the same city.
// The cheaper half is at most half of the whole, so a search for a patch below
// some cost need only look at arcs whose half is below half of that.
type patcher struct {
	r          *run.Run
	next, prev []int32
	cycleOf    []int32   // by city; those within contracted paths have one too
	cycles     [][]int32 // the cities of each cycle; nil once it is joined to another
	// entering is the cost of the arc into each city, and leaving is 0 for the arc
	// out of it. Both are candidates.Hidden unless a search may pick that arc.
	entering, leaving []int64
	heads, tails      *candidates.DiscountSearch // over entering and leaving; nil unless symmetric with coordinates
	buffer            []int64
}

// newPatcher takes over next, and offers none of its arcs yet.
func newPatcher(r *run.Run, next []int32, cycles [][]int32) *patcher {
	hidden := slices.Repeat([]int64{candidates.Hidden}, r.N)
	p := &patcher{
		r: r, next: next, prev: make([]int32, r.N), cycleOf: make([]int32, r.N), cycles: make([][]int32, len(cycles)),
		entering: hidden, leaving: slices.Clone(hidden), buffer: make([]int64, r.N),
	}
	cities := make([]int32, 0, r.N)
	for i, cycle := range cycles {
		start := len(cities)
		for city := cycle[0]; len(cities) == start || city != cycle[0]; city = next[city] {
			p.prev[next[city]], p.cycleOf[city] = city, int32(i)
			cities = append(cities, city)
		}
		p.cycles[i] = slices.Clip(cities[start:])
	}
	if r.Base().Tree != nil && r.Symmetric {
		p.heads, p.tails = candidates.NewDiscountSearch(r.Model, p.entering, p.cycleOf), candidates.NewDiscountSearch(r.Model, p.leaving, p.cycleOf)
	}
	return p
}

// offer lets searches pick the arcs that leave some cities.
func (p *patcher) offer(cities ...int32) {
	for _, city := range cities {
		p.entering[p.next[city]], p.leaving[city] = p.r.Cost(city, p.next[city]), 0
		if p.heads != nil {
			p.heads.Raised(p.next[city])
			p.tails.Raised(city)
		}
	}
}

// cheapest returns the cheapest patch of a's arc with an offered arc of another
// cycle, or best if that is no dearer. Unless it is thorough, it may miss the
// patches in which the half of the other city is the cheaper.
func (p *patcher) cheapest(a int32, best patch, thorough bool) patch {
	r, after := p.r, p.next[a]
	old := r.Cost(a, after)
	try := func(b int32, there, back int64) {
		if cost := there - p.entering[p.next[b]] + back - old; cost < best.cost {
			best = patch{a, b, cost}
		}
	}
	half := func() int64 { return (best.cost + 1) >> 1 }
	if p.heads != nil {
		r.Spent(p.heads.Search(a, half(), func(head int32, cost int64) int64 {
			try(p.prev[head], cost, r.Cost(p.prev[head], after))
			return half()
		}))
		if thorough { // the costs are symmetric, so arcs out of a city stand for those into it
			r.Spent(p.tails.Search(after, half()+old, func(b int32, cost int64) int64 {
				try(b, r.Cost(a, p.next[b]), cost)
				return half() + old
			}))
		}
		return best
	}
	r.Spent(16 * r.N)
	own := p.cycleOf[a]
	for head, cost := range r.Row(a, p.buffer) {
		if first := cost - p.entering[head]; (first < half() || thorough && first < noPatch) && p.cycleOf[head] != own {
			try(p.prev[head], cost, r.Cost(p.prev[head], after))
		}
	}
	return best
}

// price returns the patch of two cities of different cycles.
func (p *patcher) price(a, b int32) patch {
	r := p.r
	return patch{a, b, r.Cost(a, p.next[b]) + r.Cost(b, p.next[a]) - r.Cost(a, p.next[a]) - r.Cost(b, p.next[b])}
}

// apply makes a patch, and offers its new arcs.
func (p *patcher) apply(pa patch) {
	a, b := pa.a, pa.b
	p.next[a], p.next[b] = p.next[b], p.next[a]
	p.prev[p.next[a]], p.prev[p.next[b]] = a, b
	p.offer(a, b)
	kept, lost := p.cycleOf[a], p.cycleOf[b]
	if len(p.cycles[kept]) < len(p.cycles[lost]) {
		kept, lost = lost, kept
	}
	for _, city := range p.cycles[lost] {
		p.cycleOf[city] = kept
	}
	p.cycles[kept], p.cycles[lost] = append(p.cycles[kept], p.cycles[lost]...), nil
}

// followSuccessors returns the tour of a factor that is one cycle.
func followSuccessors(next []int32) []int32 {
	order := make([]int32, len(next))
	for i := 1; i < len(order); i++ {
		order[i] = next[order[i-1]]
	}
	return order
}
