package sisr

// This file makes changes that string removals could make only through many poor solutions: two
// routes exchange their tails (2-opt*), or their vehicles, or a route loses all its stops. The ruin
// and the recreate that follow repair them.

import "slices"

// restructure now and then makes such a change. It returns a stop where two routes were exchanged,
// or None if there was no exchange.
func (s *search) restructure(seed int32) int32 {
	switch draw := s.rng.share(); {
	case draw < tailShare && len(s.routes) > 1:
		for range tailDraws {
			if c, ok := s.drawCrossing(seed); ok && s.isPromising(c) {
				s.exchangeTails(c)
				return seed
			}
			seed = s.seeds[s.rng.below(len(s.seeds))]
		}
	case draw < tailShare+vehicleShare && len(s.m.Types) > 1 && s.vehicleOf[seed] >= 0:
		if s.exchangeVehicles(&s.routes[s.vehicleOf[seed]]) {
			return seed
		}
	case draw > 1-wholeRouteShare && len(s.used) > 1 && s.vehicleOf[seed] >= 0:
		if r := &s.routes[s.vehicleOf[seed]]; r.size() <= maxWholeRoute {
			s.clear(r)
			s.extend(r, nil)
		}
	}
	return None
}

// A crossing cuts each of two routes at a position. Each head then gets the other's tail, or,
// if it is reversed, the two heads form one route and the two tails the other.
type crossing struct {
	a, b     *route
	i, j     int
	reversed bool
}

// drawCrossing cuts a route at a stop, to join that to a near one. At times it takes an end of
// any route instead, which splits or joins routes.
func (s *search) drawCrossing(seed int32) (c crossing, ok bool) {
	near := s.m.neighbors[seed]
	if len(near) == 0 || s.vehicleOf[seed] < 0 {
		return c, false
	}
	c.a = &s.routes[s.vehicleOf[seed]]
	c.reversed = !s.m.timed && !s.m.collects && c.a.kind.Cost.symmetric && s.rng.below(2) == 0
	if s.rng.share() < routeEndShare {
		c.b = s.drawRoute()
		c.j = [2]int{c.b.firstFree(), len(c.b.nodes) - 1}[s.rng.below(2)]
	} else {
		other := near[s.rng.below(min(len(near), tailNeighbors))]
		if s.vehicleOf[other] < 0 || s.vehicleOf[other] == c.a.vehicle {
			return c, false
		}
		c.b = &s.routes[s.vehicleOf[other]]
		c.j = c.b.find(other) + count(c.reversed)
	}
	c.i = c.a.find(seed) + 1
	return c, c.a != c.b && c.i >= c.a.firstFree() && c.j >= c.b.firstFree() && (c.b.inUse || len(s.used) < s.maxRoutes)
}

// drawRoute returns a route in use, or a free one of a random type.
func (s *search) drawRoute() *route {
	if free := s.free[s.rng.below(len(s.free))]; len(free) > 0 && s.rng.below(2) == 0 {
		return &s.routes[free[len(free)-1]]
	}
	return &s.routes[s.used[s.rng.below(len(s.used))]]
}

// isPromising reports whether a crossing comes near enough to paying, and to keeping the windows
// and the capacities, that a ruin and recreate around it may do the rest.
func (s *search) isPromising(c crossing) bool {
	a, b, t := c.a, c.b, c.a.kind
	afterA, beforeB := a.nodes[c.i].place, b.nodes[c.j-1].place
	joined := t.Cost.At(a.nodes[c.i-1].place, b.nodes[c.j].place) + t.Cost.At(beforeB, afterA)
	if c.reversed {
		joined = t.Cost.At(a.nodes[c.i-1].place, beforeB) + t.Cost.At(afterA, b.nodes[c.j].place)
	}
	if t.CostFactor*joined-a.nodes[c.i].arc-b.nodes[c.j].arc > tailLoss*s.arc {
		return false
	}
	if s.m.timed {
		// It must be in time once a few stops on each side are gone.
		early := func(r *route, k int) float64 { return r.times[max(0, k-1-tailStops)].depart }
		late := func(r *route, k int) float64 { return r.times[min(len(r.times)-1, k+tailStops)].latest }
		if early(a, c.i) > late(b, c.j) || early(b, c.j) > late(a, c.i) {
			return false
		}
	}
	for d, unit := range s.m.loadUnit {
		head, other := s.loadBefore(a, c.i, d), s.loadBefore(b, c.j, d)
		if !c.reversed {
			other = b.load[d] - other
		}
		if unit*max(head+other-t.Capacity[d], a.load[d]+b.load[d]-head-other-b.kind.Capacity[d]) > tailOverload {
			return false
		}
	}
	return true
}

// loadBefore returns what a route delivers in a dimension before a position.
func (s *search) loadBefore(r *route, k, d int) (load float64) {
	for _, n := range r.nodes[1:k] {
		load += s.m.unload[int(n.stop)*s.m.Dims+d]
	}
	return load
}

func (s *search) exchangeTails(c crossing) {
	a, b := c.a, c.b
	endA, endB := len(a.nodes)-1, len(b.nodes)-1
	first, second := a.appendStops(s.sequences[0][:0], a.firstFree(), c.i), s.sequences[1][:0]
	if c.reversed {
		head := len(first)
		first = b.appendStops(first, b.firstFree(), c.j)
		slices.Reverse(first[head:])
		second = a.appendStops(second, c.i, endA)
		slices.Reverse(second)
		second = b.appendStops(second, c.j, endB)
	} else {
		first = b.appendStops(first, c.j, endB)
		second = a.appendStops(b.appendStops(second, b.firstFree(), c.j), c.i, endA)
	}
	s.exchange(a, b, first, second)
}

// exchangeVehicles gives a route's stops to a vehicle of another type, and takes that one's.
func (s *search) exchangeVehicles(a *route) bool {
	b := s.drawRoute()
	if b.kind == a.kind {
		return false
	}
	s.exchange(a, b, b.appendStops(s.sequences[0][:0], b.firstFree(), len(b.nodes)-1), a.appendStops(s.sequences[1][:0], a.firstFree(), len(a.nodes)-1))
	return true
}

// exchange deals the stops of two routes anew.
func (s *search) exchange(a, b *route, forA, forB []int32) {
	s.sequences = [2][]int32{forA, forB}
	s.clear(a)
	s.clear(b)
	s.extend(a, forA)
	s.extend(b, forB)
}

// clear releases all the stops of a route that are not driven. A call of extend must follow.
func (s *search) clear(r *route) {
	s.touch(r)
	s.release(r, r.firstFree(), len(r.nodes)-1)
}

// extend adds stops to the end of a cleared route. It passes over those that are served, those
// that the vehicle may not serve, and those that would break a shipment or a precedence.
func (s *search) extend(r *route, stops []int32) {
	m, kept := s.m, s.kept[:0]
	kept = append(kept, r.kind.Driven...)
	for _, index := range stops {
		stop := &m.Stops[index]
		if s.vehicleOf[index] != unserved || !r.kind.serves(index) || stop.IsDelivery && s.vehicleOf[stop.Partner] != r.vehicle {
			continue
		}
		if m.order.has(index) {
			if _, ok := s.vehicleOfRelatives(index, r.vehicle); !ok || slices.ContainsFunc(kept, func(k int32) bool { return m.order.precedes(index, k) }) {
				continue
			}
		}
		s.assign(index, r.vehicle)
		kept = append(kept, index)
	}
	if m.hasShipments {
		kept = slices.DeleteFunc(kept, func(stop int32) bool {
			partner := m.Stops[stop].Partner
			if partner == None || s.vehicleOf[partner] == r.vehicle {
				return false
			}
			s.assign(stop, unserved)
			return true
		})
	}
	s.kept = kept
	s.fill(r, kept)
	s.relist(r)
}

// shed removes a few more strings from the two routes of an exchange while they break a rule,
// and reports whether that was enough.
func (s *search) shed() bool {
	for _, vehicle := range s.touched[:2] {
		r := &s.routes[vehicle]
		for tries := 0; r.broken; tries++ {
			if tries == maxShedStrings {
				return false
			}
			s.removeString(r, 1+s.rng.below(r.size()), longestString/2)
			s.removeCompanions()
		}
	}
	return true
}
