package eax

import (
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
)

// An intermediate is an intermediate solution: parent A, cut into segments whose ends
// are joined anew. It consists of subtours until they are merged, and is then a child.
// Its operations take time in proportion to the cuts, except that the search for a merge
// marks each city of the smallest subtour.
type intermediate struct {
	m     *problem
	probe cost.Probe
	meter *budget.Meter
	a     *member

	gain int64   // gain is the parent's length less that of this solution.
	ends []end   // ends is indexed by the parent's ports.
	cuts []int32 // cuts lists the parent's edges that are cut. findSubtours sorts it.

	subtours []subtour
	inside   []bool // inside[city] is true in the subtour that is being merged.
	spans    []span // spans has the segments of that subtour.
}

// An end is a port at which the parent is cut.
type end struct {
	cost    int64 // cost is that of the new edge.
	mate    int32 // mate is the port at the other end of the new edge, or uncut.
	far     int32 // far is the port at the other end of the segment.
	subtour int32 // subtour is set only at the higher end of a segment.
}

const uncut = -1

// reset makes the solution equal to a parent.
func (c *intermediate) reset(a *member) {
	for _, edge := range c.cuts {
		c.ends[2*edge+1].mate, c.ends[a.across(2*edge+1)].mate = uncut, uncut
	}
	c.a, c.gain, c.cuts = a, 0, c.cuts[:0]
}

func (c *intermediate) join(p, q int32, cost int64) {
	c.ends[p].mate, c.ends[p].cost = q, cost
	c.ends[q].mate, c.ends[q].cost = p, cost
}

// follow returns the port at the other end of a port's edge, and the edge's cost.
func (c *intermediate) follow(port int32) (int32, int64) {
	if e := &c.ends[port]; e.mate != uncut {
		return e.mate, e.cost
	}
	return c.a.across(port), c.a.cost[c.a.edgeAt(port)]
}

// apply replaces the parent's edges on an AB-cycle with the other parent's.
func (c *intermediate) apply(cycle []int32) {
	a, previous := c.a, cycle[len(cycle)-1]
	for i := 0; i < len(cycle); i += 2 {
		port := cycle[i]
		edge, cost := a.edgeAt(port), c.m.Cost(a.order[port>>1], a.order[previous>>1])
		c.join(port, previous, cost)
		c.cuts = append(c.cuts, edge)
		c.gain += a.cost[edge] - cost
		previous = cycle[i+1]
	}
}

// entropyGain returns what the population's entropy would gain if the child took
// its parent's place.
func (c *intermediate) entropyGain(f *edgeFrequencies) int64 {
	var sum int64
	a, symmetric := c.a, c.m.Symmetric
	for _, edge := range c.cuts {
		left := 2*edge + 1
		right := a.across(left)
		// A merge can restore an edge that was cut. If a segment is a single city, the edge
		// may then be at that city's other port.
		if c.ends[left].mate>>1 != right>>1 && (!symmetric || c.ends[left^1].mate>>1 != right>>1) {
			sum -= f.step[f.count(a.order[edge], a.order[right>>1])-1]
		}
		for _, port := range [2]int32{left, right} {
			mate := c.ends[port].mate
			// A new edge is counted once: at its lower port, or at its tail if it is an arc.
			if symmetric && port > mate || !symmetric && port == right {
				continue
			}
			if to := mate >> 1; to != a.across(port)>>1 && (!symmetric || to != a.across(port^1)>>1) {
				sum += f.step[f.count(a.order[port>>1], a.order[to])]
			}
		}
	}
	return sum
}

// appendSegments appends the segments of the solution, which must be a tour, in visiting order.
func (c *intermediate) appendSegments(list []segment) []segment {
	for enter := int32(0); ; {
		leave := c.ends[enter].far
		list = append(list, segment{enter, leave, c.ends[leave].cost})
		if enter = c.ends[leave].mate; enter == 0 {
			return list
		}
	}
}
