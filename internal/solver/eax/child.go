package eax

import (
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
)

// A child is a parent cut into segments, whose ends are joined anew. Nothing in
// it takes time in proportion to the tour, except the search of a large subtour.
type child struct {
	m     *terrain
	probe cost.Probe
	meter *budget.Meter
	a     *member

	gain int64   // the parent's length less the child's
	ends []end   // by port
	cuts []int32 // the gaps that are cut; sorted once there are subtours

	subtours []subtour
	inside   []bool // by city: in the subtour that is being merged
	spans    []span // of that subtour
}

// An end is a port at which the parent is cut.
type end struct {
	cost    int64 // of the new edge
	mate    int32 // the port that it is joined to, or uncut
	far     int32 // the other end of its segment
	subtour int32
}

const uncut = -1

func newChild(m *terrain, meter *budget.Meter) child {
	return child{
		m: m, meter: meter, probe: m.NewProbe(),
		ends: slices.Repeat([]end{{mate: uncut}}, 2*m.N), inside: make([]bool, m.N),
	}
}

// reset makes the child equal to a parent.
func (c *child) reset(a *member) {
	for _, gap := range c.cuts {
		c.ends[2*gap+1].mate, c.ends[a.across(2*gap+1)].mate = uncut, uncut
	}
	c.a, c.gain, c.cuts = a, 0, c.cuts[:0]
}

func (c *child) join(p, q int32, cost int64) {
	c.ends[p].mate, c.ends[p].cost = q, cost
	c.ends[q].mate, c.ends[q].cost = p, cost
}

// edge returns the port at the other end of a port's edge, and the edge's cost.
func (c *child) edge(port int32) (int32, int64) {
	if e := &c.ends[port]; e.mate != uncut {
		return e.mate, e.cost
	}
	return c.a.across(port), c.a.cost[c.a.gap(port)]
}

// apply replaces the parent's edges on an AB-cycle with the other parent's.
func (c *child) apply(cycle []int32) {
	a, previous := c.a, cycle[len(cycle)-1]
	for i := 0; i < len(cycle); i += 2 {
		port := cycle[i]
		gap, cost := a.gap(port), c.m.Cost(a.order[port>>1], a.order[previous>>1])
		c.join(port, previous, cost)
		c.cuts = append(c.cuts, gap)
		c.gain += a.cost[gap] - cost
		previous = cycle[i+1]
	}
}

// entropy returns what the population's entropy would gain if the child took
// its parent's place.
func (c *child) entropy(census *census) int64 {
	var sum int64
	a, symmetric := c.a, c.m.Symmetric
	for _, gap := range c.cuts {
		left := 2*gap + 1
		right := a.across(left)
		// A merge can put an edge back, and at a segment of one city by the other port.
		if c.ends[left].mate>>1 != right>>1 && (!symmetric || c.ends[left^1].mate>>1 != right>>1) {
			sum -= census.step[census.count(a.order[gap], a.order[right>>1])-1]
		}
		for _, port := range [2]int32{left, right} {
			mate := c.ends[port].mate
			// An edge counts at one end: the lower, or the tail of an arc.
			if symmetric && port > mate || !symmetric && port == right {
				continue
			}
			if to := mate >> 1; to != a.across(port)>>1 && (!symmetric || to != a.across(port^1)>>1) {
				sum += census.step[census.count(a.order[port>>1], a.order[to])]
			}
		}
	}
	return sum
}

// appendStretches appends the child, which must be a tour, in visiting order.
func (c *child) appendStretches(list []stretch) []stretch {
	for enter := int32(0); ; {
		leave := c.ends[enter].far
		list = append(list, stretch{enter, leave, c.ends[leave].cost})
		if enter = c.ends[leave].mate; enter == 0 {
			return list
		}
	}
}
