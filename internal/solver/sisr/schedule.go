package sisr

// This file finds the exact schedule of a route: where its breaks go, how late it is, and when it leaves.
//
// A break may interrupt a leg anywhere. That is the same as taking it before the leg, and
// counting the wait for its window as driving. A depth-first search tries the legs for each
// break, with the vehicle leaving as early as it can. For each placement that keeps the
// windows, the departure is then put off to the time that gives the shortest duration.

import "math"

// A scheduler is the memory of one schedule's search.
type scheduler struct {
	placed, bestPlaced []int // for each break, the position of its leg
	reached            []reach
	shortest           bool // the duration must be the least, and not only within its limit
	steps              int

	found                    bool
	bestLate, bestDuration   float64
	leastLate, leastDuration float64 // no placement does better
}

// A reach is the best way found to a node with some number of breaks taken.
type reach struct{ time, late float64 }

// schedule adds a route's lateness to its cost, and sets its duration if that is needed, or
// marks it as broken. If shortest is set it prefers a short duration even where that is free.
func (e *evaluator) schedule(r *route, shortest bool) {
	t := r.kind
	e.placed = e.placed[:0]
	e.leastLate = e.lateness(r)
	if len(t.Breaks) == 0 {
		if r.cost += e.leastLate; t.needsDuration {
			r.duration = e.shortestDuration(r)
		}
		return
	}
	e.shortest, e.found = shortest || t.PerDuration > 0 || e.m.Balance, false
	e.steps, e.leastDuration = maxScheduleSteps*len(r.nodes), r.duration
	e.reached = resized(e.reached, len(r.nodes)*(len(t.Breaks)+1))
	for i := range e.reached {
		e.reached[i].time = math.Inf(1)
	}
	e.placeBreaks(r, 1, t.Shift.Open, 0)
	if r.broken = !e.found; e.found {
		r.cost, r.duration = r.cost+e.bestLate, e.bestDuration
	}
}

// lateness returns the cost of a route's lateness if it had no breaks.
func (e *evaluator) lateness(r *route) (cost float64) {
	for k := 1; k <= r.size(); k++ {
		if r.times[k].close > math.MaxFloat64 {
			cost += e.m.Stops[r.nodes[k].stop].lateCost(r.times[k].depart - r.times[k].work)
		}
	}
	return cost
}

func (s *Stop) lateCost(begin float64) float64 {
	return s.LateCost * later(0, begin-s.Windows[len(s.Windows)-1].Close)
}

// placeBreaks tries the ways to go on from a departure onto the leg at a position, with so much
// cost of lateness so far. It reports whether the search is over.
func (e *evaluator) placeBreaks(r *route, k int, clock, late float64) bool {
	t, taken, leg := r.kind, len(e.placed), r.times[k].leg
	if e.steps--; e.steps < 0 {
		return true
	}
	for waited := 0.0; clock+later(0, leg-waited) <= r.times[k].latest; {
		b := len(e.placed)
		var window Window
		if b < len(t.Breaks) {
			if window = windowAt(t.Breaks[b].Windows, clock); clock > window.Close {
				break
			}
		}
		if e.arrive(r, k, clock+later(0, leg-waited), late) {
			return true
		}
		if b == len(t.Breaks) || !fitsBreak(r, k, &t.Breaks[b]) {
			break
		}
		waited += later(0, window.Open-clock)
		clock = later(clock, window.Open) + t.Breaks[b].Duration
		e.placed = append(e.placed, k)
	}
	e.placed = e.placed[:taken]
	return false
}

// fitsBreak reports whether the load on the leg at a position allows a break. What rounding has
// left of the earlier loads does not count, since a limit of zero has no room for it.
func fitsBreak(r *route, k int, b *Break) bool {
	for d, limit := range b.MaxLoad {
		if leg := r.legLoads(k)[d]; leg.load > limit+rounding*leg.before {
			return false
		}
	}
	return true
}

// arrive goes on from an arrival in time at the node at a position.
func (e *evaluator) arrive(r *route, k int, arrival, late float64) bool {
	t := r.kind
	if k == len(r.nodes)-1 {
		return len(e.placed) == len(t.Breaks) && e.offerPlacement(r, late)
	}
	stop := &e.m.Stops[r.nodes[k].stop]
	begin := stop.begin(arrival)
	if stop.LateCost > 0 {
		late += stop.lateCost(begin)
	}
	// A way that is no earlier than another can only be better through a later departure.
	if !t.needsDuration && !e.shortest {
		best := &e.reached[k*(len(t.Breaks)+1)+len(e.placed)]
		if begin >= best.time && late >= best.late {
			return false
		}
		*best = reach{begin, late}
	}
	return e.placeBreaks(r, k+1, begin+r.times[k].work, late)
}

// offerPlacement keeps a placement of all the breaks if it is the best so far, and reports
// whether no other can be better.
func (e *evaluator) offerPlacement(r *route, late float64) bool {
	t, duration := r.kind, 0.0
	if t.needsDuration || e.shortest {
		if duration = e.shortestDuration(r); duration > e.balance.limit(t) {
			return false
		}
	}
	gain := e.bestLate - late + t.PerDuration*(e.bestDuration-duration)
	if !e.found || gain > 0 || gain == 0 && duration < e.bestDuration {
		e.found, e.bestLate, e.bestDuration = true, late, duration
		e.bestPlaced = append(e.bestPlaced[:0], e.placed...)
	}
	return late <= e.leastLate && (!e.shortest || duration <= e.leastDuration)
}

// shortestDuration returns the least duration of a route, with the breaks as placed, over the
// departures that add no lateness. Putting the departure off shortens the waits until some
// window is about to close. Beyond that, the visit moves to its next window, if it has one.
func (e *evaluator) shortestDuration(r *route) float64 {
	start := r.kind.Shift.Open
	first := e.drive(r, start)
	best := math.Inf(1)
	for day := first; day.late <= first.late*(1+rounding); day = e.drive(r, start) {
		best = earlier(best, day.end-start-earlier(day.slack, day.waited))
		if day.waited <= day.slack {
			break
		}
		start += day.slack + rounding*day.end
	}
	return best
}

// A day is the outcome of one departure time.
type day struct {
	end    float64
	waited float64
	slack  float64 // how much later the departure could be, in the same windows and with no more lateness
	late   float64 // its cost, which is +Inf if a hard window is missed
}

func (e *evaluator) drive(r *route, clock float64) day {
	d, b := day{slack: math.Inf(1)}, 0
	for k := 1; k < len(r.nodes); k++ {
		waited := 0.0
		for ; b < len(e.placed) && e.placed[b] == k; b++ {
			rest := &r.kind.Breaks[b]
			window := windowAt(rest.Windows, clock)
			if clock > window.Close {
				return day{late: math.Inf(1)}
			}
			d.slack = earlier(d.slack, window.Close-clock+d.waited+waited)
			waited += later(0, window.Open-clock)
			clock = later(clock, window.Open) + rest.Duration
		}
		at := &r.times[k]
		clock += later(0, at.leg-waited)
		d.waited += later(0, waited-at.leg)
		if clock > at.close {
			return day{late: math.Inf(1)}
		}
		window := Window{0, at.close}
		if index := r.nodes[k].stop; index != None {
			stop := &e.m.Stops[index]
			window = windowAt(stop.Windows, clock)
			d.late += stop.lateCost(clock)
		}
		d.slack = earlier(d.slack, later(0, window.Close-clock)+d.waited)
		d.waited += later(0, window.Open-clock)
		clock = later(clock, window.Open) + at.work
	}
	d.end = clock
	return d
}
