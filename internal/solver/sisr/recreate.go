package sisr

// The recreate of SISR: the pending stops are sorted, and each goes to its cheapest position.
//
// The threshold of acceptance is drawn before the step. Insertions seldom make a route cheaper, so
// what is left of the threshold bounds each of them, and most steps are given up part of the way.

import (
	"cmp"
	"math"
	"slices"
)

// step makes one ruin and recreate, and keeps it if it adds less than a slack to the cost.
func (s *search) step(slack float64) {
	if s.ruin() && s.recreate(slack) {
		if d := s.change(); s.accepts(d, slack) {
			s.commit(d)
			return
		}
	}
	s.clearPending()
	s.rollback()
}

func (s *search) accepts(d score, slack float64) bool {
	rank := s.rank(&d)
	return rank < 0 || rank == 0 && d.cost+d.penalty < slack
}

// rank is negative if a change is for the better whatever it costs, and positive if it is for the worse.
func (s *search) rank(d *score) int {
	if s.absences != nil {
		return cmp.Or(d.broken, cmp.Compare(d.absence, 0))
	}
	return d.compare(shortfall{})
}

// recreate inserts the pending stops. It returns false as soon as the step cannot be accepted.
func (s *search) recreate(slack float64) bool {
	s.sortPending()
	var hope score // what the stops that are still to be tried could gain
	for _, k := range s.keys {
		s.countWhole(&hope, k.stop, -1)
	}
	// A group of optional stops may pay where its first stop alone does not.
	eagerness := 1.0
	if s.m.hasPrizes && s.rng.share() < eagerShare {
		eagerness += eagerMost * s.rng.share()
	}
	for i, k := range s.keys {
		d, bound := s.change(), math.Inf(1)
		if d.add(hope); d.broken == 0 {
			switch rank := s.rank(&d); {
			case rank > 0:
				return false
			case rank == 0:
				bound = slack - d.cost - d.penalty - s.leastInsertion*float64(min(len(s.keys)-i-1, 3))
			}
		}
		if bound <= s.leastInsertion {
			return false
		}
		s.countWhole(&hope, k.stop, 1)
		if i == 0 && s.rng.share() < newRouteShare && s.findNewRoute(k.stop, bound) {
			s.insert(k.stop)
			continue
		}
		if s.findInsertion(k.stop, earlier(bound, eagerness*s.m.worth(k.stop))); s.best.route != nil {
			if !s.best.route.broken {
				s.leastInsertion = earlier(s.leastInsertion, s.best.cost)
			}
			s.insert(k.stop)
		}
	}
	return true
}

// countWhole is countStop for a stop and any partner of it.
func (s *search) countWhole(a *score, stop int32, sign int) {
	s.countStop(a, stop, sign)
	if partner := s.m.Stops[stop].Partner; partner != None {
		s.countStop(a, partner, sign)
	}
}

// worth returns the most that it pays to spend on a stop and any partner of it.
func (m *Model) worth(index int32) (prizes float64) {
	for _, i := range [2]int32{index, m.Stops[index].Partner} {
		if i == None {
			break
		}
		if m.Stops[i].Prize == 0 || m.Stops[i].Priority > 0 {
			return math.Inf(1)
		}
		prizes += m.Stops[i].Prize
	}
	return prizes
}

// findNewRoute is findInsertion for one free vehicle, of a random type. A new route seldom pays
// for its first stop, and so would otherwise be opened only when no other has room.
func (s *search) findNewRoute(stop int32, bound float64) bool {
	s.best = insertion{cost: bound}
	if free := s.free[s.rng.below(len(s.free))]; len(free) > 0 && len(s.used) < s.maxRoutes && !s.m.order.has(stop) {
		s.tryRoute(free[len(free)-1], stop)
	}
	return s.best.route != nil
}

type keyed struct {
	key  float64
	stop int32
}

// sortPending moves the pending stops that have no route to s.keys, in one of several orders.
func (s *search) sortPending() {
	keys := s.m.sortKeys[s.rng.below(len(s.m.sortKeys))]
	s.keys = s.keys[:0]
	for _, stop := range s.pending {
		if s.vehicleOf[stop] != unserved {
			continue
		}
		key := s.rng.share()
		if keys != nil {
			key += keys[stop]
		}
		s.keys = append(s.keys, keyed{key, stop})
	}
	s.clearPending()
	if len(s.keys) > 32 {
		slices.SortFunc(s.keys, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
		return
	}
	// An insertion sort needs no call for a comparison.
	for i, k := range s.keys {
		for ; i > 0 && s.keys[i-1].key > k.key; i-- {
			s.keys[i] = s.keys[i-1]
		}
		s.keys[i] = k
	}
}

func (s *search) clearPending() {
	for _, stop := range s.pending {
		s.waiting[stop] = false
	}
	s.pending = s.pending[:0]
}
