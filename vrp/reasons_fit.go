package vrp

import (
	"math"
	"slices"
)

const (
	// Measuring a route counts as trying this many legs, and this many more for each stop.
	measureWork, measureWorkPerStop = 32, 6
	// trialPlacementWork takes the place of placementWork for a route that is only tried.
	trialPlacementWork = 1 << 9
	// Rules may tell like vehicles apart, so with Rules this many idle ones of a kind are tried.
	idleVehiclesTried = 8
)

// A misfit is a set of the grounds on which a job does not fit into routes.
type misfit uint

const (
	misfitLoad misfit = 1 << iota
	misfitStops
	misfitTimes
	misfitDistance
	misfitArcs
	misfitOrder
	misfitRules
)

// misfitNames has a name for each bit of a misfit.
var misfitNames = [...]string{"capacity", "number of stops", "times", "limit on distance", "allowed arcs", "order of stops", "rules"}

func misfitOf(kind ViolationKind) misfit {
	switch kind {
	case LoadViolation, MaxLoadViolation:
		return misfitLoad
	case DelayViolation, MaxDurationViolation, MaxTravelTimeViolation:
		return misfitTimes
	case MaxDistanceViolation:
		return misfitDistance
	case ForbiddenArcViolation:
		return misfitArcs
	}
	return misfitRules
}

// A fitter tries to put the stops that are left out into the routes of a plan, as they are.
type fitter struct {
	*explainer
	hosts []*host // the plan's routes, in its order, and then idle vehicles
	// For a problem with precedences, these say where the stops are served, and which served
	// stops must come before and after each stop.
	spots         []spot
	before, after []forerunners
	longest       float64 // the greatest Duration of a route
	budget        int     // what is left of fitWork

	// These are about the job in hand.
	misfit     misfit
	prize      float64
	insertions []insertion // those whose detour is at most the prize
	tooDear    float64     // the least detour of the others
}

// An insertion puts the stops of a job on two legs of a route, which are the same for one stop.
type insertion struct {
	host        *host
	first, last int
	detour      float64 // what the arcs, the work and a further vehicle cost
}

func newFitter(e *explainer, plan *Plan) *fitter {
	p := e.p
	f := &fitter{explainer: e, budget: fitWork}
	used := make([]bool, len(p.Vehicles))
	for _, r := range plan.Routes {
		used[r.Vehicle], f.longest = true, max(f.longest, r.Duration)
		f.hosts = append(f.hosts, newHost(p, e.cargo, r))
	}
	for _, kind := range e.kinds {
		tried := 0
		for _, v := range kind {
			if !used[v] && (tried == 0 || len(p.Rules) > 0 && tried < idleVehiclesTried) {
				f.hosts = append(f.hosts, newHost(p, e.cargo, Route{Vehicle: v}))
				tried++
			}
		}
	}
	if len(p.Precedences) > 0 {
		f.spots = slices.Repeat([]spot{{route: none}}, len(p.Stops))
		mirrored := slices.Clone(f.spots)
		for r, route := range plan.Routes {
			for position, stop := range route.Stops() {
				f.spots[stop], mirrored[stop] = spot{r, position}, spot{r, -position}
			}
		}
		order := newStopOrder(p)
		f.before, f.after = order.forerunners(f.spots), order.reversed().forerunners(mirrored)
	}
	return f
}

// reason says why the plan lacks a job, and whether some route seems to have room for it. The
// work that is left is shared with a number of further stops.
func (f *fitter) reason(job []int, stopsLeft int) (text string, fits bool) {
	it, its := "it", "its"
	if len(job) > 1 {
		it, its = "its shipment", "its shipment's"
	}
	prize := f.prizeOf(job)
	optional := !math.IsInf(prize, 1)
	shareEnds := f.budget - f.budget/stopsLeft
	if !f.findInsertions(job, prize) {
		if optional {
			return "it is optional, and " + its + " prize of " + numberText(prize) + " is given up", false
		}
		return "no route has it, and the plan is too large to find out why", false
	}

	// The detour only estimates the cost, so the routes are measured, the most promising first.
	cheapest, complete, unbalances := f.tooDear, true, false
	for tried := 0; len(f.insertions) > 0; tried++ {
		if tried > 0 && f.budget < shareEnds {
			complete = false
			break
		}
		in := f.takeCheapest()
		route, ok := f.try(job, in)
		cost := route.Cost - in.host.cost
		switch name := f.p.vehicleName(in.host.index); {
		case !ok:
		case optional && f.p.Balance && exceeds(route.Duration, f.longest):
			unbalances = true
		case cost >= prize:
			cheapest = min(cheapest, cost)
		case len(in.host.stops) == 0:
			return name + ", which has no route, could serve " + it, true
		default:
			return it + " would fit into the route of " + name, true
		}
	}

	switch {
	case unbalances:
		return it + " is optional, and would make the longest route longer", true
	case cheapest == prize && optional:
		return its + " prize of " + numberText(prize) + " only just pays for the detour", true
	case !math.IsInf(cheapest, 1):
		return its + " prize of " + numberText(prize) + " is less than the detour of " + numberText(cheapest), true
	case f.misfit == 0:
		return "no vehicle is free to serve " + it, false
	case complete && f.misfit&^(misfitLoad|misfitStops) == 0:
		return "every vehicle that could serve " + it + " is full", false
	}
	var names []string
	for bit, name := range misfitNames {
		if f.misfit&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	if !complete {
		return "where its detour is least, " + it + " does not fit the route's " + listText(names, "or"), false
	}
	return it + " fits no route's " + listText(names, "or"), false
}

// prizeOf returns the most that it is worth to serve a job, which is +Inf if an aim before the cost wants it.
func (f *fitter) prizeOf(job []int) float64 {
	sum := 0.0
	for _, stop := range job {
		s := &f.p.Stops[stop]
		if s.Prize == 0 || s.Priority > 0 {
			return math.Inf(1)
		}
		sum += s.Prize
	}
	return sum
}

func (f *fitter) takeCheapest() insertion {
	best, last := 0, len(f.insertions)-1
	for i := range f.insertions {
		if f.insertions[i].detour < f.insertions[best].detour {
			best = i
		}
	}
	in := f.insertions[best]
	f.insertions[best] = f.insertions[last]
	f.insertions = f.insertions[:last]
	f.budget -= last / 16 // Comparing two numbers is that much quicker than trying a leg.
	return in
}

// try measures a route with a job in it, and reports whether it keeps the rules.
func (f *fitter) try(job []int, in insertion) (Route, bool) {
	h := in.host
	stops := slices.Concat(h.stops[:in.first], job[:1], h.stops[in.first:in.last], job[1:], h.stops[in.last:])
	f.budget -= measureWork + measureWorkPerStop*len(stops)*(1+len(h.vehicle.Breaks))
	if len(h.vehicle.Breaks) > 0 {
		f.budget -= trialPlacementWork
	}
	c := checker{p: f.p, cargo: f.cargo, placementWork: trialPlacementWork}
	route, err := c.route(h.index, stops, nil)
	switch {
	case err != nil:
		f.misfit |= misfitRules
	case len(c.violations) > 0:
		f.misfit |= misfitOf(c.violations[0].Kind)
	default:
		return route, true
	}
	return Route{}, false
}

// findInsertions lists the insertions of a job that quick tests do not rule out. It reports
// whether the work that was left sufficed.
func (f *fitter) findInsertions(job []int, prize float64) bool {
	f.misfit, f.prize, f.insertions, f.tooDear = 0, prize, f.insertions[:0], math.Inf(1)
	for r, h := range f.hosts {
		if f.budget--; f.budget < 0 {
			return false
		}
		if len(h.stops) < len(h.vehicle.Driven) || f.fixedObstacle(h.vehicle, job).kind != noObstacle {
			continue
		}
		firsts, lasts := f.legsFor(job[0], r), f.legsFor(job[len(job)-1], r)
		switch {
		case firsts.from > firsts.to || lasts.from > lasts.to:
			f.misfit |= misfitOrder
		case len(h.stops)+len(job) > h.vehicle.stopLimit():
			f.misfit |= misfitStops
		default:
			f.findInsertionsIn(h, job, firsts, lasts)
		}
	}
	return f.budget >= 0
}

// A legRange is the legs of a route from one to another, both included.
type legRange struct{ from, to int }

// legsFor returns the legs of a host on which a stop keeps the precedences and the driven stops.
func (f *fitter) legsFor(stop, r int) legRange {
	h := f.hosts[r]
	legs := legRange{len(h.vehicle.Driven), len(h.stops)}
	if f.spots == nil {
		return legs
	}
	before, after := f.before[stop], f.after[stop]
	for _, other := range [...]int{before.last, before.elsewhere, after.last, after.elsewhere} {
		if other != none && f.spots[other].route != r {
			return legRange{0, -1}
		}
	}
	if before.last != none {
		legs.from = max(legs.from, f.spots[before.last].position+1)
	}
	if after.last != none {
		legs.to = f.spots[after.last].position
	}
	return legs
}

func (f *fitter) findInsertionsIn(h *host, job []int, firsts, lasts legRange) {
	// The load before the first stop limits how late that can come, and the load after the last
	// stop how early.
	for d, capacity := range h.vehicle.Capacity {
		before, _, after := f.jobLoads(job, d)
		firsts.to = min(firsts.to, h.roomFromStart(d, capacity, before)-1)
		lasts.from = max(lasts.from, len(h.legs)-h.roomToEnd(d, capacity, after))
	}
	if len(job) == 1 {
		firsts.from = lasts.from
	}
	if firsts.from > firsts.to || lasts.from > lasts.to {
		f.misfit |= misfitLoad
		return
	}
	add := func(first, last int, d detour, m misfit) {
		if m == 0 {
			m = h.limits(d)
		}
		switch cost := h.fixed + d.cost; {
		case m != 0:
			f.misfit |= m
		case cost > f.prize:
			f.tooDear = min(f.tooDear, cost)
		default:
			f.insertions = append(f.insertions, insertion{h, first, last, cost})
		}
	}
	for first := firsts.from; first <= firsts.to && f.budget >= 0; first++ {
		f.budget--
		if len(job) == 1 && !math.IsInf(f.tooDear, 1) && h.leastDetour(f.p, first, job[0]) >= f.tooDear {
			continue
		}
		pickup, m := h.detour(f.p, first, job[:1])
		if len(job) == 1 {
			add(first, first, pickup, m)
			continue
		}
		for last := first; last <= lasts.to; last++ {
			f.budget--
			if !f.hasRoomBetween(h, job, last) {
				f.misfit |= misfitLoad
				break
			}
			switch {
			case last < lasts.from:
			case last == first:
				both, m := h.detour(f.p, first, job)
				add(first, last, both, m)
			default:
				delivery, m := h.detour(f.p, last, job[1:])
				add(first, last, pickup.plus(delivery), m)
			}
			if m != 0 {
				f.misfit |= m
				break
			}
		}
	}
}

// hasRoomBetween reports whether a leg can carry what is on board between a shipment's stops.
func (f *fitter) hasRoomBetween(h *host, job []int, leg int) bool {
	for d, capacity := range h.vehicle.Capacity {
		if _, between, _ := f.jobLoads(job, d); exceeds(h.loads[leg][d]+between, capacity) {
			return false
		}
	}
	return true
}
