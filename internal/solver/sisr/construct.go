package sisr

import (
	"context"
	"errors"
	"math"
	"slices"
)

// construct makes a new current solution.
func (v *solver) construct(initial Solution) error {
	s, current, best := v.workers[0], make(Solution, len(v.m.TypeOf)), make(Solution, len(v.m.TypeOf))
	for vehicle, t := range v.m.TypeOf {
		current[vehicle] = v.m.Types[t].Driven
	}
	s.rng, s.balance, s.absences, s.blinks, s.farInsertion = generator(v.rng.Uint64()), balance{}, nil, false, 0
	s.load(current, v.whole)
	if err := s.construct(v.ctx, initial); err != nil {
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
		if s.findInsertion(stop, s.m.worth(stop)*firstEager); s.best.route != nil {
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
