package efdra

import (
	"math/rand/v2"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/move"
)

const walkSteps = 10 // between two cuts of a block swap

// A Kicker draws the paper's two random ascents, for four cities or more. It
// can make them too.
type Kicker struct {
	m         *cost.Model
	meter     *budget.Meter
	lists     *candidates.Lists
	neighbors int // how many of each list are the very nearest
	Rand      *rand.Rand

	region []int32 // the cities of each Focus in turn
	scopes []int   // where each begins

	fresh []move.Edge
	path  []int32
	place []int32 // 1 + the index in path of a city that waits for reconnection, else 0
}

// NewKicker returns a Kicker that finds near cities in the lists of Neighbors.
func NewKicker(m *cost.Model, meter *budget.Meter, lists *candidates.Lists, neighbors int, rng *rand.Rand) *Kicker {
	return &Kicker{m: m, meter: meter, lists: lists, neighbors: neighbors, Rand: rng, place: make([]int32, m.N)}
}

// site returns a random city to kick at.
func (k *Kicker) site() int32 {
	if len(k.scopes) > 0 {
		scope := k.region[k.scopes[len(k.scopes)-1]:]
		return scope[k.Rand.IntN(len(scope))]
	}
	return k.Rand.Int32N(int32(k.m.N))
}

// Focus draws the sites from the last reconnection's cities, until Unfocus. A
// nested search is there to mend that reconnection.
func (k *Kicker) Focus() {
	k.scopes = append(k.scopes, len(k.region))
	k.region = append(k.region, k.path...)
}

// Unfocus takes back the latest Focus.
func (k *Kicker) Unfocus() {
	last := len(k.scopes) - 1
	k.region, k.scopes = k.region[:k.scopes[last]], k.scopes[:last]
}

// Blocks draws two blocks to swap, as four cities in tour order. One block runs
// from after the first up to the second, the other from after the third up to the
// fourth. The cuts lie short random walks apart, so that the new edges
// are short enough for a descent to build on.
func (k *Kicker) Blocks(t move.Ring) move.DoubleBridge {
	return move.DrawDoubleBridge(t, k.site(), func(city int32) int32 { return k.randomWalk(t, city) }, nil)
}

// randomWalk walks at random over neighbours. It follows the tour now and then,
// which leads out of a cluster that lists only itself.
func (k *Kicker) randomWalk(t move.Ring, city int32) int32 {
	for range walkSteps {
		list := k.lists.Of(city)
		if i := k.Rand.IntN(len(list) + 1); i < len(list) {
			city = list[i].To
		} else {
			city = t.Next(city)
		}
	}
	return city
}

// Reconnection draws a sub-tour of count cities, or of all but one if that is
// fewer. It returns the city before it, and its cities in nearest-neighbour order
// from a random one of them. The next call overwrites those.
func (k *Kicker) Reconnection(t move.Ring, count int) (before int32, path []int32) {
	before, path, count = k.site(), k.path[:0], min(count, k.m.N-1)
	for range 1 + k.Rand.IntN(count) {
		before = t.Prev(before)
	}
	for city := before; len(path) < count; {
		city = t.Next(city)
		path = append(path, city)
		k.place[city] = int32(len(path))
	}
	k.path = path
	next := path[k.Rand.IntN(len(path))]
	for i := range path {
		if i > 0 {
			next = k.nearest(path[i-1], path[i:])
		}
		at := k.place[next]
		path[at-1], k.place[path[i]] = path[i], at
		path[i], k.place[next] = next, 0
	}
	return before, path
}

// nearest returns the waiting city that is cheapest to reach. Once the budget is
// spent any will do.
func (k *Kicker) nearest(from int32, waiting []int32) int32 {
	list := k.lists.Of(from)
	for _, arc := range list[:min(k.neighbors, len(list))] {
		if k.place[arc.To] != 0 {
			return arc.To
		}
	}
	best := waiting[0]
	if k.meter.Spent(len(waiting)) {
		return best
	}
	least := k.m.Cost(from, best)
	for _, city := range waiting[1:] {
		if cost := k.m.Cost(from, city); cost < least {
			best, least = city, cost
		}
	}
	return best
}
