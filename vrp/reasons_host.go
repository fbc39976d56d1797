package vrp

import (
	"math"
	"slices"
	"sort"
)

// A host is a route, or an idle vehicle, with what it takes to rule out most insertions quickly.
// Its times ignore breaks and the gaps between windows, so what it allows must still be measured.
type host struct {
	*trip
	index int     // the vehicle's
	cost  float64 // the route's
	fixed float64 // what it costs to use the vehicle, if it is idle
	total detour  // the sums over the route, with the breaks as work

	places        []int     // leg i goes from places[i] to places[i+1]
	leave, arrive []float64 // the earliest beginning and the latest end of each leg
	// peakTo[d][i] is the greatest load of the first i+1 legs, and peakOn[d][i] of the last i+1.
	peakTo, peakOn [][]float64
}

// A detour is what some stops add to a route.
type detour struct{ time, work, distance, cost float64 }

func (d detour) plus(e detour) detour {
	return detour{d.time + e.time, d.work + e.work, d.distance + e.distance, d.cost + e.cost}
}

// newHost takes a measured route, or one with no visits for an idle vehicle.
func newHost(p *Problem, c cargo, r Route) *host {
	v := &p.Vehicles[r.Vehicle]
	h := &host{index: r.Vehicle, cost: r.Cost, places: []int{v.Start}}
	if stops := r.Stops(); len(stops) > 0 {
		h.trip, _ = newTrip(p, c, v, stops) // Its arcs were found valid when it was measured.
	} else {
		h.trip = &trip{vehicle: v, legs: []leg{{}}, tasks: []task{{kind: EndVisit, windows: []Window{v.Shift}}}}
		h.load(p, c)
		h.fixed = v.Costs.Fixed
	}
	for _, stop := range h.stops {
		h.places = append(h.places, p.Stops[stop].Place)
	}
	h.places = append(h.places, v.End)

	h.leave, h.arrive = make([]float64, len(h.legs)), make([]float64, len(h.legs))
	h.total = detour{time: r.TravelTime, distance: r.Distance, work: v.breakTime()}
	clock := timerAt(v.Shift.Open)
	for i := range h.tasks {
		h.leave[i] = clock.free
		clock.doEarliest(&h.tasks[i])
		h.total.work += h.tasks[i].setup + h.tasks[i].service
	}
	latest := math.Inf(1)
	for i, t := range slices.Backward(h.tasks) {
		latest -= t.setup + t.service
		if t.lateCost == 0 {
			latest = min(latest, lastClose(t.windows))
		}
		h.arrive[i] = latest
		latest -= t.travel
	}

	for d := range v.Capacity {
		to, on := make([]float64, len(h.legs)), make([]float64, len(h.legs))
		for i := range to {
			to[i] = max(to[max(0, i-1)], h.loads[i][d])
			on[i] = max(on[max(0, i-1)], h.loads[len(on)-1-i][d])
		}
		h.peakTo, h.peakOn = append(h.peakTo, to), append(h.peakOn, on)
	}
	return h
}

// roomFromStart returns how many legs, counted from the start, can carry a further amount.
func (h *host) roomFromStart(d int, capacity, amount float64) int {
	return sort.Search(len(h.legs), func(i int) bool { return exceeds(h.peakTo[d][i]+amount, capacity) })
}

// roomToEnd returns how many legs, counted back from the end, can carry a further amount.
func (h *host) roomToEnd(d int, capacity, amount float64) int {
	return sort.Search(len(h.legs), func(i int) bool { return exceeds(h.peakOn[d][i]+amount, capacity) })
}

// detour returns what it adds to serve some stops on a leg, or why that cannot be done.
func (h *host) detour(p *Problem, at int, stops []int) (detour, misfit) {
	v, old, next := h.vehicle, &h.legs[at], &h.tasks[at]
	d := detour{time: -old.time, distance: -old.distance, cost: -old.cost}
	clock, from, to := h.leave[at], h.places[at], h.places[at+1]
	drive := func(to int) bool {
		l, err := p.legOf(v, from, to)
		d.time, d.distance, d.cost = d.time+l.time, d.distance+l.distance, d.cost+l.cost
		clock, from = clock+l.time, to
		return err == nil && !l.forbidden
	}
	for _, stop := range stops {
		s := &p.Stops[stop]
		setup, service := s.workOf(v, from)
		if !drive(s.Place) {
			return d, misfitArcs
		}
		if len(s.Windows) > 0 {
			var late float64
			if clock, late = beginIn(s.Windows, clock); late > 0 && s.LateCost == 0 {
				return d, misfitTimes
			}
		}
		clock += setup + service
		d.work += setup + service
	}
	saved := 0.0 // The next stop needs no set-up after one at its place.
	if from == to {
		saved = next.setup
	}
	if exceeds(clock, h.arrive[at]+saved) {
		return d, misfitTimes
	}
	if !drive(to) {
		return d, misfitArcs
	}
	if exceeds(clock, h.arrive[at]+saved) {
		return d, misfitTimes
	}
	d.work -= saved
	d.cost += v.Costs.PerServiceTime * d.work
	return d, 0
}

// leastDetour returns a bound on the cost of serving a stop on a leg, which takes only the arc to it.
func (h *host) leastDetour(p *Problem, at, stop int) float64 {
	there, _ := p.legOf(h.vehicle, h.places[at], p.Stops[stop].Place) // An invalid arc counts as nothing.
	return h.fixed + there.cost - h.legs[at].cost - h.vehicle.Costs.PerServiceTime*h.tasks[at].setup
}

// limits returns the limit of the whole route that a detour exceeds, or zero.
func (h *host) limits(d detour) misfit {
	v, sum := h.vehicle, h.total.plus(d)
	switch {
	case exceeds(sum.time, orNoLimit(v.MaxTravelTime)), exceeds(sum.time+sum.work, orNoLimit(v.MaxDuration)),
		exceeds(v.Shift.Open+sum.time+sum.work, v.Shift.closing()):
		return misfitTimes
	case exceeds(sum.distance, orNoLimit(v.MaxDistance)):
		return misfitDistance
	}
	return 0
}
