package sisr

// A route is an array of nodes, from the vehicle's start to its end, with summaries of what lies
// before and after each. Position k of an insertion is the leg between nodes k-1 and k.
//
// After any change of its nodes, link must run on each node with a new predecessor, and then update.

import "slices"

// A node is a visit. The first and the last of a route have None as their stop.
type node struct {
	stop, place int32
	arc         float64 // the cost of the arc into it
}

// contents is all of a route that a rollback restores.
type contents struct {
	nodes []node
	load  []float64 // the load at the start, by dimension
	// Each of these is empty unless the problem has its rule.
	times []timing
	spans []span
	legs  []legLoad

	cost    float64
	penalty float64 // what the search adds to the cost, for balance
	// broken is set if the route breaks a rule. That can follow an exchange, or
	// a removal where times or the caller's rules do not obey the triangle inequality.
	broken bool

	duration, travelTime, distance float64
}

// A route is that of one vehicle.
type route struct {
	contents
	kind    *Type
	vehicle int32

	saved   contents // as it was committed, if it is touched
	touched bool
	changed bool // it has changed since the best solution was noted
	inUse   bool // it is listed among the used routes, and not among the free ones
	slot    int  // its index in that list
}

// size returns the number of stops.
func (c *contents) size() int { return len(c.nodes) - 2 }

// copyFrom makes c equal to other, in c's own memory.
func (c *contents) copyFrom(other *contents) {
	c.nodes, c.load = append(c.nodes[:0], other.nodes...), append(c.load[:0], other.load...)
	if len(other.times) > 0 {
		c.times, c.spans = append(c.times[:0], other.times...), append(c.spans[:0], other.spans...)
		c.duration, c.travelTime, c.distance = other.duration, other.travelTime, other.distance
	}
	if len(other.legs) > 0 {
		c.legs = append(c.legs[:0], other.legs...)
	}
	c.cost, c.penalty, c.broken = other.cost, other.penalty, other.broken
}

// appendStops appends the stops at the positions from … to-1.
func (c *contents) appendStops(stops []int32, from, to int) []int32 {
	for _, n := range c.nodes[from:to] {
		stops = append(stops, n.stop)
	}
	return stops
}

// stops appends all the stops.
func (c *contents) stops(buffer []int32) []int32 { return c.appendStops(buffer, 1, len(c.nodes)-1) }

// find returns the position of a stop that is on the route.
func (c *contents) find(stop int32) int {
	k := 1
	for c.nodes[k].stop != stop {
		k++
	}
	return k
}

// firstFree returns the first position whose stop, and whose leg, may change.
func (r *route) firstFree() int { return 1 + len(r.kind.Driven) }

// An evaluator keeps routes up to date. Each goroutine needs its own.
type evaluator struct {
	m       *Model
	balance balance
	scheduler
	ownStops []int // the argument of Model.Price
}

// fill gives a route the stops.
func (e *evaluator) fill(r *route, stops []int32) {
	r.nodes = append(r.nodes[:0], node{stop: None, place: r.kind.Start})
	for _, stop := range stops {
		r.nodes = append(r.nodes, node{stop: stop, place: e.m.Stops[stop].Place})
	}
	r.nodes = append(r.nodes, node{stop: None, place: r.kind.End})
	if e.m.timed {
		r.times = resized(r.times, len(r.nodes))
		r.times[0] = timing{depart: r.kind.Shift.Open, close: r.kind.Shift.Close}
	}
	for k := 1; k < len(r.nodes); k++ {
		e.link(r, k)
	}
	e.update(r, 1, len(r.nodes)-1)
}

// put adds a stop at a position, and links it.
func (e *evaluator) put(r *route, k int, stop int32) {
	r.nodes = append(r.nodes, node{})
	copy(r.nodes[k+1:], r.nodes[k:])
	r.nodes[k] = node{stop: stop, place: e.m.Stops[stop].Place}
	if e.m.timed {
		r.times = append(r.times, timing{})
		copy(r.times[k+1:], r.times[k:])
	}
	e.link(r, k)
	e.link(r, k+1)
}

// cut removes the nodes at the positions from … to-1, and links the next.
func (e *evaluator) cut(r *route, from, to int) {
	r.nodes = r.nodes[:from+copy(r.nodes[from:], r.nodes[to:])]
	if e.m.timed {
		r.times = r.times[:from+copy(r.times[from:], r.times[to:])]
	}
	e.link(r, from)
}

// link sets the values of a node that depend on its predecessor: the cost and the times of its leg.
func (e *evaluator) link(r *route, k int) {
	r.nodes[k].arc = r.kind.CostFactor * r.kind.Cost.At(r.nodes[k-1].place, r.nodes[k].place)
	if e.m.timed {
		e.linkTimes(r, k)
	}
}

// update brings a route's summaries and cost up to date, after link has run on nodes
// within the positions from … to.
func (e *evaluator) update(r *route, from, to int) {
	t := r.kind
	if r.broken {
		from, to = 1, len(r.nodes)-1
	}
	r.cost = t.Fixed
	for _, n := range r.nodes[1:] {
		r.cost += n.arc
	}
	r.broken = r.cost >= Forbidden*t.CostFactor || r.size() > t.MaxStops
	e.updateLoads(r)
	if e.m.timed {
		e.updateTimes(r, from, to)
	}
	if r.size() == 0 {
		// An unused vehicle costs nothing. With this arc, the first insertion pays the fixed cost.
		r.nodes[1].arc = -t.Fixed
		r.cost, r.penalty, r.duration, r.broken = 0, 0, 0, false
		return
	}
	if t.scheduled && !r.broken {
		e.schedule(r, false)
	}
	if t.needsDuration {
		r.cost += t.PerDuration * r.duration
		r.broken = r.broken || r.duration > e.balance.limit(t)
	}
	if e.m.Price != nil && !r.broken {
		e.addOwnPrice(r)
	}
	r.penalty = e.balance.price(r.duration)
}

func (e *evaluator) addOwnPrice(r *route) {
	e.ownStops = e.ownStops[:0]
	for _, n := range r.nodes[1 : len(r.nodes)-1] {
		e.ownStops = append(e.ownStops, int(n.stop))
	}
	if price := e.m.Price(int(r.vehicle), e.ownStops); price < Forbidden {
		r.cost += price
	} else {
		r.broken = true
	}
}

// resized returns a slice of a length, in the memory of s if that has room.
func resized[T any](s []T, length int) []T { return slices.Grow(s[:0], length)[:length] }
