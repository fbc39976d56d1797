package sisr

// This file has the recreate of SISR, which sorts the pending stops and puts each where it costs least.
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
		s.settle(slack)
		return
	}
	s.clearPending()
	s.rollback()
}

// settle ends a step with a commit or a rollback.
func (s *search) settle(slack float64) {
	d := s.change()
	if rank := s.rank(&d); rank < 0 || rank == 0 && d.cost+d.penalty < slack {
		s.commit(d)
	} else {
		s.rollback()
	}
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
	// A group of optional stops may pay where its first stop alone does not.
	eagerness := 1 + s.prizeBonus
	if s.m.hasPrizes && s.rng.share() < eagerShare {
		eagerness += eagerMost * s.rng.share()
	}
	d := s.changeIfServed(s.keys)
	rank := s.rank(&d)
	for i, k := range s.keys {
		bound := math.Inf(1)
		if rank == 0 {
			bound = slack - d.cost - d.penalty - s.leastInsertion*float64(min(len(s.keys)-i-1, 3))
		}
		if rank > 0 && d.broken <= 0 || bound <= s.leastInsertion {
			return false
		}
		if i > 0 || s.rng.share() >= newRouteShare || !s.findNewRoute(k.stop, bound) {
			s.findInsertion(k.stop, earlier(bound, eagerness*s.m.worth(k.stop)))
		}
		r := s.best.route
		if r == nil {
			s.countWhole(&d, k.stop, 1)
			rank = s.rank(&d)
			continue
		}
		wasBroken, before := r.broken, r.cost+r.penalty
		s.insert(k.stop)
		if d.broken += count(r.broken) - count(wasBroken); !wasBroken {
			s.leastInsertion = earlier(s.leastInsertion, s.best.cost)
		}
		if d.cost += r.cost + r.penalty - before; r.broken != wasBroken {
			// A forbidden arc may have taken the sum's digits.
			d = s.changeIfServed(s.keys[i+1:])
			rank = s.rank(&d)
		}
	}
	return true
}

// changeIfServed returns how the step would change the score if some more stops were served for nothing.
func (s *search) changeIfServed(keys []keyed) score {
	d := s.change()
	for _, k := range keys {
		s.countWhole(&d, k.stop, -1)
	}
	return d
}

// countWhole is countStop for a stop and any partner of it.
func (s *search) countWhole(a *score, stop int32, sign int) {
	s.countStop(a, stop, sign)
	if partner := s.m.Stops[stop].Partner; partner != None {
		s.countStop(a, partner, sign)
	}
}

// prizes returns the prizes of a stop and of any partner of it.
func (m *Model) prizes(index int32) float64 {
	if stop := &m.Stops[index]; stop.Partner != None {
		return stop.Prize + m.Stops[stop.Partner].Prize
	}
	return m.Stops[index].Prize
}

// worth returns the most that it pays to spend on a stop and any partner of it.
func (m *Model) worth(index int32) float64 {
	if stop := &m.Stops[index]; stop.isWanted() || stop.Partner != None && m.Stops[stop.Partner].isWanted() {
		return math.Inf(1)
	}
	return m.prizes(index)
}

// isWanted reports whether serving the stop ranks above any cost.
func (s *Stop) isWanted() bool { return s.Prize == 0 || s.Priority > 0 }

// findNewRoute is findInsertion for one free vehicle, of a random type. A new route seldom pays
// for its first stop, and so would otherwise be opened only when no other has room.
func (s *search) findNewRoute(stop int32, bound float64) bool {
	s.best = insertion{cost: bound}
	if free := s.free[s.rng.below(len(s.free))]; len(free) > 0 && len(s.used) < s.maxRoutes && !s.m.order.has(stop) {
		s.tryRoute(&s.routes[free[len(free)-1]], stop)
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
