package sisr

// This file has the ruin of SISR, which takes strings of consecutive stops from the routes near one stop.

// ruin removes some stops, and makes them and some of those that are left out pending.
// It returns false if the step is hopeless.
func (s *search) ruin() bool {
	seed := s.seeds[s.rng.below(len(s.seeds))]
	if len(s.missing) > 0 && s.rng.share() < missingSeedShare {
		seed = s.missing[s.rng.below(len(s.missing))]
	}
	if len(s.moves) > 0 && s.rng.share() < ownMoveShare {
		s.moves[s.rng.below(len(s.moves))](Draft{s}, s.random)
		s.addMissing()
		return true
	}
	changed := s.restructure(seed)
	if changed != None {
		seed = changed
	}
	s.removeStrings(seed)
	s.addMissing()
	return changed == None || s.shed()
}

func (s *search) removeStrings(seed int32) {
	routes := max(1, len(s.used))
	longest := earlier(longestString, later(1, float64(len(s.seeds)-len(s.missing))/float64(routes)))
	strings := 1 + int(s.rng.share()*(4*meanRemoved/(1+longest)-1))
	// With few routes, one may lose several strings.
	again := routes < strings
	s.stamp++
	optional := s.rng.below(2 * meanUnservedTried)
	near := s.m.neighbors[seed]
	for i, stop := 0, seed; strings > 0; i, stop = i+1, near[i] {
		switch vehicle := s.vehicleOf[stop]; {
		case vehicle == unserved && (optional > 0 || stop == seed):
			optional--
			s.queue(stop)
		case vehicle >= 0 && (again || s.markOf(vehicle).seen != s.stamp):
			r := &s.routes[vehicle]
			s.markOf(vehicle).seen = s.stamp
			s.removeString(r, r.find(stop), longest)
			strings--
		}
		if i == len(near) {
			break
		}
	}
	s.removeCompanions()
}

// removeString removes a string of random length around a position. Half of the time it is a
// split string, which leaves some stops in its middle in place.
func (s *search) removeString(r *route, k int, longest float64) {
	first, end := r.firstFree(), len(r.nodes)-1
	if k < first {
		k = first
	}
	size := end - first
	if size == 0 {
		return
	}
	length, kept := min(size, 1+int(s.rng.share()*earlier(float64(size), longest))), 0
	if 1 < length && length < size && s.rng.share() < splitShare {
		for kept = 1; length+kept < size && s.rng.share() > splitEnd; {
			kept++
		}
	}
	low, high := max(first, k-length-kept+1), min(k, end-length-kept)
	from := low + s.rng.below(high-low+1)
	s.touch(r)
	if kept > 0 {
		head := 1 + s.rng.below(length-1)
		s.release(r, from+head+kept, from+length+kept)
		length = head
	}
	s.release(r, from, from+length)
	s.update(r, from, from+kept)
	s.relist(r)
}

// release takes the stops at the positions from … to-1 out of a touched route. An update must follow.
func (s *search) release(r *route, from, to int) {
	for _, n := range r.nodes[from:to] {
		s.assign(n.stop, unserved)
		s.queue(n.stop)
	}
	s.cut(r, from, to)
}

// queue makes a stop, or its shipment, pending.
func (s *search) queue(stop int32) {
	if stop = s.m.firstOf(stop); !s.waiting[stop] {
		s.waiting[stop], s.pending = true, append(s.pending, stop)
	}
}

// remove takes one stop out of its route, unless it has none or was driven.
func (s *search) remove(stop int32) {
	if vehicle := s.vehicleOf[stop]; vehicle >= 0 {
		r := &s.routes[vehicle]
		if k := r.find(stop); k >= r.firstFree() {
			s.touch(r)
			s.release(r, k, k+1)
			s.update(r, k, k)
			s.relist(r)
		}
	}
}

// removeCompanions removes what is left of the pending shipments. At times it also removes the
// whole of a pending stop's group of precedences, which can only then change its vehicle.
func (s *search) removeCompanions() {
	m := s.m
	if !m.hasShipments && m.order == nil {
		return
	}
	groups := m.order != nil && len(m.TypeOf) > 1 && s.rng.share() < wholeGroupShare
	for i := 0; i < len(s.pending); i++ { //nolint:intrange // the list grows
		stop := s.pending[i]
		if partner := m.Stops[stop].Partner; partner != None && (s.vehicleOf[stop] == unserved || s.vehicleOf[partner] == unserved) {
			s.remove(stop)
			s.remove(partner)
		}
		if groups && m.order.has(stop) && s.vehicleOf[stop] == unserved {
			groups = s.rng.share() < wholeGroupShare
			for _, member := range m.order.members[m.order.group[stop]] {
				s.remove(member)
			}
		}
	}
}

// addMissing makes a few of the missing stops pending, wherever they are.
func (s *search) addMissing() {
	if len(s.missing) > 0 {
		for range min(len(s.missing), maxMissingTried) {
			s.queue(s.missing[s.rng.below(len(s.missing))])
		}
	}
}
