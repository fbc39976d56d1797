package eax

import (
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
)

// fixedCost stands for the cost of a fixed edge, so that no merge gains by cutting one.
const fixedCost = -1 << 61

// A member is a tour of the population.
//
// The city at position p has two ports, at which edges attach: port 2p faces backward
// and port 2p+1 forward. Edge p leads from position p to the next.
type member struct {
	// links has each city's neighbours: the one before and the one after, or on symmetric
	// costs the lower and the higher. linksLength is the length of that tour. Neither
	// changes during a generation, so any worker may read them. The other fields belong
	// to the worker that has the member as parent A.
	links       [][2]int32
	linksLength int64

	order    []int32
	position []int32 // position[city] is the city's index in order.
	cost     []int64 // cost[p] is the cost of edge p.
	length   int64
	returns  []candidates.Arc // returns[city] is the arc back to the city before, as of when it was last asked for.
	stale    []int32          // stale lists the cities whose links may no longer agree with order.
}

// newMember returns the member of a tour, and keeps the slice.
func newMember(m *problem, order []int32) *member {
	n := len(order)
	a := &member{links: make([][2]int32, n), order: order, position: make([]int32, n), cost: make([]int64, n)}
	for p, city := range order {
		a.position[city] = int32(p)
		a.links[city] = a.neighbors(city, m.Symmetric)
		next := order[a.across(int32(2*p+1))>>1]
		a.cost[p] = m.Cost(city, next)
		if a.length += a.cost[p]; m.partners != nil && m.partners[city] == next {
			a.cost[p] = fixedCost
		}
	}
	a.linksLength = a.length
	return a
}

// neighbors returns what a city's links should be.
func (a *member) neighbors(city int32, symmetric bool) [2]int32 {
	back := 2 * a.position[city]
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

// edgeAt returns the number of the edge at a port.
func (a *member) edgeAt(port int32) int32 {
	if port == 0 {
		return int32(len(a.order) - 1)
	}
	return (port - 1) >> 1
}

// A segment is the part of a parent that a child enters at one port and leaves
// at another, with the cost of the edge that follows.
type segment struct {
	enter, leave int32
	cost         int64
}

// become turns the member into its child, using buffers of n cities and costs.
// The first segment stays where it is, and so does the last if it ends the parent too.
func (a *member) become(child []segment, gain int64, cities []int32, costs []int64) {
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
	position := a.position
	for i, city := range cities {
		position[city] = start + int32(i)
	}
}
