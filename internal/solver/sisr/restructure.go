package sisr

// Changes that string removals could make only through many poor solutions: two routes exchange
// their tails (2-opt*), or their vehicles. The ruin and the recreate that follow repair them.

import "slices"

// restructure now and then makes such a change at a stop, and reports whether it did.
func (s *search) restructure(seed int32) bool {
	if s.vehicleOf[seed] < 0 {
		return false
	}
	r := &s.routes[s.vehicleOf[seed]]
	switch draw := s.rng.share(); {
	case draw < tailShare:
		return s.exchangeTails(r, seed)
	case draw < tailShare+vehicleShare && len(s.m.Types) > 1:
		return s.exchangeVehicles(r)
	}
	return false
}

// exchangeTails joins a stop to a near one on another route.
func (s *search) exchangeTails(a *route, seed int32) bool {
	near := s.m.neighbors[seed]
	if len(near) == 0 {
		return false
	}
	other := near[s.rng.below(min(len(near), tailNeighbors))]
	vehicle := s.vehicleOf[other]
	if vehicle < 0 || vehicle == a.vehicle {
		return false
	}
	b := &s.routes[vehicle]
	i, j := a.find(seed)+1, b.find(other)
	if i < a.firstFree() || j < b.firstFree() {
		return false
	}
	endA, endB := len(a.nodes)-1, len(b.nodes)-1
	first, second := a.appendStops(s.sequences[0][:0], a.firstFree(), i), s.sequences[1][:0]
	if !s.m.timed && !s.m.collects && a.kind.Cost.symmetric && s.rng.share() < 0.5 {
		// Direction does not matter, so the two heads form one route, and the two tails the other.
		head := len(first)
		first = b.appendStops(first, b.firstFree(), j+1)
		slices.Reverse(first[head:])
		second = a.appendStops(second, i, endA)
		slices.Reverse(second)
		second = b.appendStops(second, j+1, endB)
	} else {
		first = b.appendStops(first, j, endB)
		second = a.appendStops(b.appendStops(second, b.firstFree(), j), i, endA)
	}
	s.exchange(a, b, first, second)
	return true
}

// exchangeVehicles gives a route's stops to a vehicle of another type, and takes that one's.
func (s *search) exchangeVehicles(a *route) bool {
	b := &s.routes[s.used[s.rng.below(len(s.used))]]
	if free := s.free[s.rng.below(len(s.free))]; len(free) > 0 {
		b = &s.routes[free[len(free)-1]]
	}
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
	m, kept := s.m, append(s.kept[:0], r.kind.Driven...)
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
		for tries := 0; r.broken || r.overload > r.saved.overload; tries++ {
			if tries == maxShedStrings {
				return false
			}
			s.removeString(r, 1+s.rng.below(r.size()), longestString/2)
			s.removeCompanions()
		}
	}
	return true
}
