package eax

import (
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
)

// A member is a tour of the population.
//
// The city at place p has two ports: 2p faces backward and 2p+1 forward. The
// edge from place p to the next is gap p.
type member struct {
	// links has each city's neighbours: the one before and the one after, or on
	// symmetric costs the lower and the higher. During a generation it stays as it
	// is, as does listed, and anyone may read them. The other fields belong to the
	// member's own task.
	links  [][2]int32
	listed int64 // the length of links

	order  []int32
	place  []int32 // by city
	cost   []int64 // by gap
	length int64
	stale  []int32 // cities whose links lag behind order
}

// newMember returns the member of a tour, and keeps the slice.
func newMember(m *cost.Model, order []int32) *member {
	n := len(order)
	a := &member{links: make([][2]int32, n), order: order, place: make([]int32, n), cost: make([]int64, n)}
	for p, city := range order {
		a.place[city] = int32(p)
		a.links[city] = a.neighbors(city, m.Symmetric)
		a.cost[p] = m.Cost(city, order[a.across(int32(2*p+1))>>1])
		a.length += a.cost[p]
	}
	a.listed = a.length
	return a
}

// neighbors returns what a city's links should be.
func (a *member) neighbors(city int32, symmetric bool) [2]int32 {
	back := 2 * a.place[city]
	before, after := a.order[a.across(back)>>1], a.order[a.across(back+1)>>1]
	if symmetric {
		return [2]int32{min(before, after), max(before, after)}
	}
	return [2]int32{before, after}
}

// across returns the port at the other end of a port's edge.
func (a *member) across(port int32) int32 {
	other, ports := port+2*(port&1)-1, int32(2*len(a.order))
	if uint32(other) >= uint32(ports) {
		return ports - 1 - port
	}
	return other
}

// gap returns the gap that a port faces.
func (a *member) gap(port int32) int32 {
	if port == 0 {
		return int32(len(a.order) - 1)
	}
	return (port - 1) >> 1
}

// A stretch is the part of a parent that a child enters at one port and leaves
// at another, with the cost of the edge that follows.
type stretch struct {
	enter, leave int32
	cost         int64
}

// become turns the member into its child, using buffers of n cities and costs.
// The child begins and ends as the parent does, and that much stays in place.
func (a *member) become(child []stretch, gain int64, cities []int32, costs []int64) {
	a.length -= gain
	start := child[0].leave>>1 + 1
	a.cost[start-1] = child[0].cost
	a.stale = append(a.stale, a.order[0], a.order[start-1])
	cities, costs = cities[:0], costs[:0]
	for i, s := range child[1:] {
		a.stale = append(a.stale, a.order[s.enter>>1], a.order[s.leave>>1])
		low, high, at := min(s.enter, s.leave)>>1, max(s.enter, s.leave)>>1, len(cities)
		if i == len(child)-2 && int(s.leave) == 2*len(a.order)-1 {
			a.cost[high] = s.cost
			break
		}
		cities = append(cities, a.order[low:high+1]...)
		costs = append(costs, a.cost[low:high]...)
		if s.enter > s.leave {
			slices.Reverse(cities[at:])
			slices.Reverse(costs[at:])
		}
		costs = append(costs, s.cost)
	}
	copy(a.order[start:], cities)
	copy(a.cost[start:], costs)
	place := a.place
	for i, city := range cities {
		place[city] = start + int32(i)
	}
}
