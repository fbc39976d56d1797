package sisr

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
)

// construct makes a new current solution.
func (v *solver) construct(initial Solution, shuffled bool) error {
	s, current, best := v.workers[0], make(Solution, len(v.m.TypeOf)), make(Solution, len(v.m.TypeOf))
	for vehicle, t := range v.m.TypeOf {
		current[vehicle] = v.m.Types[t].Driven
	}
	s.rng, s.balance, s.absences, s.blinks = generator(v.rng.Uint64()), balance{}, nil, false
	s.prizeBonus = 0
	s.load(current, v.whole)
	if err := s.construct(v.ctx, initial, shuffled); err != nil {
		return err
	}
	for vehicle, stops := range s.bestRoutes {
		current[vehicle], best[vehicle] = s.routes[vehicle].stops(nil), slices.Clone(stops)
	}
	v.current, v.now, v.arc = current, s.now, v.m.typicalArc(current)
	v.offer(best, s.bestScore)
	return nil
}

// construct makes a first solution of the worker's own. It keeps what it can of the given
// routes, and inserts the other stops one by one. It goes on past a deadline, and fails only if
// ctx is cancelled.
func (s *search) construct(ctx context.Context, initial Solution, shuffled bool) error {
	for v, stops := range initial {
		if r := &s.routes[v]; len(stops) > 0 {
			s.clear(r)
			s.extend(r, stops)
			s.mend(r)
			s.keep()
		}
	}
	s.clearPending()
	s.recount()
	s.noteBest()
	for _, seed := range s.constructionOrder(shuffled) {
		if errors.Is(ctx.Err(), context.Canceled) {
			return ctx.Err()
		}
		s.maxRoutes, s.farInsertion = math.MaxInt, 0
		if !s.add(seed) || shuffled {
			continue
		}
		// The seed's neighbours fill its route, so that a route does not span the whole area.
		s.maxRoutes, s.farInsertion = 0, math.Inf(1)
		misses := 0
		for _, stop := range s.m.neighbors[seed] {
			if stop = s.m.firstOf(stop); s.vehicleOf[stop] == unserved && s.m.urgency(stop) == s.m.urgency(seed) && !s.add(stop) {
				if misses++; misses == maxConstructionMisses {
					break
				}
			}
		}
	}
	// Optional stops that do not pay may have made the solution worse than the one given.
	if s.recount(); s.now.better(s.bestScore) {
		s.noteBest()
	}
	return nil
}

// constructionOrder returns the stops, the most urgent first. Equals are shuffled, or else the
// most remote comes first. Without neighbours they go by their places, which among points keeps
// near ones together.
func (s *search) constructionOrder(shuffled bool) []int32 {
	m, order := s.m, slices.Clone(s.seeds)
	switch {
	case shuffled:
		s.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	case m.neighbors[len(order)-1] == nil:
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(m.Stops[a].Place, m.Stops[b].Place) })
	default:
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(m.remoteFirst[a], m.remoteFirst[b]) })
	}
	slices.SortStableFunc(order, func(a, b int32) int { return m.urgency(b).compare(m.urgency(a)) })
	return order
}

// add inserts a stop that is left out, or the shipment that it picks up, and reports whether it could.
// An optional stop goes in even if it does not pay, since a route that pays takes many of them.
func (s *search) add(stop int32) bool {
	if s.vehicleOf[stop] != unserved || s.m.Stops[stop].IsDelivery {
		return false
	}
	if s.findInsertion(stop, math.Inf(1)); s.best.route == nil {
		return false
	}
	r, wasBroken := s.best.route, s.best.route.broken
	if s.insert(stop); r.broken && (!wasBroken || !s.m.Stops[stop].Owed) {
		s.rollback()
		return false
	}
	s.keep()
	return true
}

// urgency ranks the stops for a construction.
func (m *Model) urgency(index int32) shortfall {
	stop := &m.Stops[index]
	return shortfall{priority: stop.Priority, missing: count(stop.Prize == 0)}
}

// mend removes stops from a route until it keeps the rules. It takes out one whose removal is
// enough, if there is any, and else the first that is late, or the last of all.
func (s *search) mend(r *route) {
	for r.broken && r.size() >= r.firstFree() {
		worst, least := r.size(), math.Inf(1)
		for k := r.size(); k >= r.firstFree() && s.m.timed; k-- {
			if at := r.times[k]; at.depart-at.work > at.close {
				worst = k
			}
		}
		for k := r.firstFree(); k <= r.size() && r.size() <= maxMendedStops; k++ {
			trial := s.copyOf(r)
			s.cut(trial, k, k+1)
			if s.update(trial, k, k); !trial.broken && trial.cost < least {
				worst, least = k, trial.cost
			}
		}
		Draft{s}.Remove(int(r.nodes[worst].stop))
	}
}
