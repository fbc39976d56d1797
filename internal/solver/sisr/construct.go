package sisr

import (
	"context"
	"errors"
	"math"
	"slices"
)

// construct makes a first solution of the worker's own. It keeps what it can of the given
// routes, and inserts the other stops one by one. It goes on past a deadline, and fails only if
// ctx is cancelled.
func (s *search) construct(ctx context.Context, initial Solution) error {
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
	order := slices.Clone(s.seeds)
	s.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	slices.SortStableFunc(order, func(a, b int32) int { return s.m.urgency(b).compare(s.m.urgency(a)) })
	for i, stop := range order {
		if i%64 == 0 && errors.Is(ctx.Err(), context.Canceled) {
			return ctx.Err()
		}
		if s.vehicleOf[stop] != unserved || s.m.Stops[stop].IsDelivery {
			continue
		}
		// Optional stops go in if they nearly pay, since the first of a route never does.
		if s.findInsertion(stop, s.m.worth(stop)*(1+eagerMost)); s.best.route != nil {
			r, wasBroken := s.best.route, s.best.route.broken
			if s.insert(stop); r.broken && (!wasBroken || !s.m.Stops[stop].Owed) {
				s.rollback()
				continue
			}
			s.keep()
		}
	}
	// Optional stops that do not pay may have made the solution worse than the one given.
	if s.recount(); s.now.better(s.bestScore) {
		s.noteBest()
	}
	return nil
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
