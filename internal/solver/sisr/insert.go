package sisr

// This file finds a stop's cheapest insertion. The arcs of a position are priced first, and the
// other rules are asked only if that beats the best so far. They answer in O(1) from the route's
// summaries. Where those are not exact, a position that passes is tried on a copy of the route.

import "math"

// An insertion is a stop at a position of a route. For a shipment, the delivery goes in at
// second, which is also a position of the route as it was.
type insertion struct {
	cost       float64
	route      *route
	at, second int
}

// findInsertion sets s.best to the cheapest insertion of a stop, or of the shipment that it picks
// up, that costs less than a bound. Its route is nil if there is none. Each is overlooked with
// a small probability, which SISR calls a blink.
func (s *search) findInsertion(stop int32, bound float64) {
	m := s.m
	s.best = insertion{cost: bound}
	s.stamp++
	partner := m.Stops[stop].Partner
	if m.order.has(stop) && len(m.TypeOf) > 1 {
		vehicle, ok := s.vehicleOfRelatives(stop, None)
		if ok && partner != None {
			vehicle, ok = s.vehicleOfRelatives(partner, vehicle)
		}
		if vehicle != None {
			s.tryRoute(&s.routes[vehicle], stop)
		}
		if vehicle != None || !ok {
			return
		}
	}
	// The routes that the step has changed most often have the best position, which then bounds the rest.
	s.tryVehicles(stop, s.touched)
	if len(s.used) > fewRoutes {
		s.tryNearRoutes(stop, stop)
		if partner != None {
			s.tryNearRoutes(stop, partner)
		}
	}
	if len(s.used) <= fewRoutes || s.best.route == nil && bound > s.farInsertion {
		s.tryVehicles(stop, s.used)
	}
	if len(s.used) < s.maxRoutes {
		for _, free := range s.free {
			if len(free) > 0 {
				s.tryRoute(&s.routes[free[len(free)-1]], stop)
			}
		}
	}
}

// A mark is what a search for an insertion needs to pass a route by. They are kept apart from
// the routes, where a loop can read them without a branch that it might mispredict.
type mark struct {
	room float64 // in the first dimension; it is -Inf if the route is not in use
	seen uint64  // the last search that looked at it, or the last ruin that took a string from it
}

// markOf takes a vehicle, or what stands in place of one.
func (s *search) markOf(vehicle int32) *mark { return &s.marks[vehicle-foreign] }

// tryNearRoutes tries the routes of the stops nearest to a centre.
func (s *search) tryNearRoutes(stop, centre int32) {
	near := s.m.neighbors[centre]
	vehicles := s.nearVehicles[:min(len(near), insertionNeighbors)]
	for i := range vehicles {
		vehicles[i] = s.vehicleOf[near[i]]
	}
	s.tryVehicles(stop, vehicles)
}

// tryVehicles tries the routes in use that have room and were not tried yet.
func (s *search) tryVehicles(stop int32, vehicles []int32) {
	need, stamp, marks, chosen, n := 0.0, s.stamp, s.marks, s.chosen, 0
	if s.m.Dims > 0 {
		need = s.m.unload[int(stop)*s.m.Dims]
	}
	for _, vehicle := range vehicles {
		m := &marks[vehicle-foreign]
		chosen[n] = vehicle
		n += count(m.room >= need) & count(m.seen != stamp)
		m.seen = stamp
	}
	for _, vehicle := range chosen[:n] {
		s.tryRoute(&s.routes[vehicle], stop)
	}
}

func (s *search) tryRoute(r *route, index int32) {
	m, t := s.m, r.kind
	if !s.canCarry(r, index) || !t.serves(index) || r.size() >= t.MaxStops {
		return
	}
	if m.Stops[index].Partner != None {
		s.tryShipment(r, index)
	} else {
		s.tryPositions(r, index)
	}
	if len(s.estimates) > 0 {
		s.confirm(r, index)
	}
}

// tryPositions tries a stop at each position of a route.
func (s *search) tryPositions(r *route, index int32) {
	m, t, stop := s.m, r.kind, &s.m.Stops[index]
	first, last := r.firstFree(), len(r.nodes)-1
	if m.timed {
		first, last = narrowByTime(r, stop, t.Service[index], first, last)
	}
	if m.collects {
		first, last = s.narrowByLoad(r, stop, first, last)
	}
	if m.order.has(index) {
		first, last = m.order.narrow(r, index, first, last)
	}
	if first > last {
		return
	}
	nodes := r.nodes[first-1 : last+1]
	if t.Cost.near == nil {
		s.scan(r, index, first, nodes, t.Cost.arcsOf(stop.Place, nodes, &s.buffers[0]), 0, math.Inf(1))
		return
	}
	// The bounds rule out no far position while the best is dear, so the near ones come first.
	around, radius := t.Cost.boundsOf(stop.Place, &s.bounds)
	radius *= t.CostFactor
	if s.scan(r, index, first, nodes, around, 2*radius, radius); s.best.cost > radius {
		s.estimates = s.estimates[:0]
		s.scan(r, index, first, nodes, around, 2*radius, math.Inf(1))
	}
}

// scan offers a stop at the positions between some nodes, from position first on, whose detour is
// below a limit. If the table has bounds, then the arcs are those, and their detours lack an offset.
func (s *search) scan(r *route, index int32, first int, nodes []node, around arcs, offset, limit float64) {
	m, t := s.m, r.kind
	for k := 0; ; {
		var cost float64
		if k, cost = nextDetour(nodes, k+1, around, t.CostFactor, earlier(s.best.cost, limit)-offset); k == len(nodes) {
			return
		}
		if t.Cost.near != nil {
			before, place, after := nodes[k-1].place, m.Stops[index].Place, nodes[k]
			// On symmetric costs only a value of zero is a mere bound.
			if cost += offset; around.into[before] == 0 || around.outOf[after.place] == 0 || !t.Cost.symmetric {
				cost = t.CostFactor*(t.Cost.At(before, place)+t.Cost.At(place, after.place)) - after.arc
			}
			if cost >= s.best.cost {
				continue
			}
		}
		if m.timed {
			price, ok := s.priceTimes(r, first-1+k, index)
			if cost += price; !ok {
				continue
			}
		}
		s.offer(insertion{cost: cost, route: r, at: first - 1 + k}, t.scheduled || t.Setup != nil && m.timed)
	}
}

// nextDetour returns the first position from k on whose detour is below a bound, or len(nodes).
func nextDetour(nodes []node, k int, a arcs, factor, bound float64) (int, float64) {
	into := a.into[nodes[k-1].place]
	for ; k < len(nodes); k++ {
		n := &nodes[k]
		if detour := factor*(into+a.outOf[n.place]) - n.arc; detour < bound {
			return k, detour
		}
		into = a.into[n.place]
	}
	return k, 0
}

// offer keeps an insertion if it is the cheapest so far. If it is inexact, its cost is only a lower
// bound, and it waits for confirm. A broken route may need several insertions to mend it,
// and so goes by the estimate.
func (s *search) offer(in insertion, inexact bool) {
	r := in.route
	switch {
	case in.cost >= s.best.cost || in.cost >= Forbidden*r.kind.CostFactor/2 || s.blinks && s.rng.Uint64() < blinkBelow:
	case (inexact || s.m.Price != nil) && !r.broken:
		s.estimates = append(s.estimates, in)
	default:
		s.best = in
	}
}

// confirm tries the estimated insertions into a route on a copy of it, the most promising first.
func (s *search) confirm(r *route, stop int32) {
	for trials := maxTrials; trials > 0 && len(s.estimates) > 0; trials-- {
		least := 0
		for i := range s.estimates {
			if s.estimates[i].cost < s.estimates[least].cost {
				least = i
			}
		}
		in, last := s.estimates[least], len(s.estimates)-1
		if in.cost >= s.best.cost {
			break
		}
		s.estimates[least], s.estimates = s.estimates[last], s.estimates[:last]
		trial := s.copyOf(r)
		if s.apply(trial, in, stop); !trial.broken {
			if in.cost = trial.cost + trial.penalty - r.cost - r.penalty; in.cost < s.best.cost {
				s.best = in
			}
			trials -= maxTrials / maxFeasibleTrials
		}
	}
	s.estimates = s.estimates[:0]
}

// copyOf returns a copy of a route, which lasts until the next call.
func (s *search) copyOf(r *route) *route {
	s.trial.kind, s.trial.vehicle = r.kind, r.vehicle
	s.trial.copyFrom(&r.contents)
	return &s.trial
}

// apply makes an insertion in a route, or in a copy of it.
func (e *evaluator) apply(r *route, in insertion, stop int32) {
	if partner := e.m.Stops[stop].Partner; partner != None {
		e.put(r, in.second, partner)
		e.put(r, in.at, stop)
		e.update(r, in.at, in.second+2)
		return
	}
	removed := r.nodes[in.at].arc
	e.put(r, in.at, stop)
	detour := r.nodes[in.at].arc + r.nodes[in.at+1].arc - removed
	// The difference of two huge arcs has too few digits to be added to the cost.
	if m := e.m; m.timed || m.collects || m.Price != nil || r.broken || removed > r.cost/2 {
		e.update(r, in.at, in.at+1)
		return
	}
	r.cost += detour
	for d := range r.load {
		r.load[d] += e.m.unload[int(stop)*len(r.load)+d]
	}
}
