package sisr

// This file works out a route's duration.
//
// With one window at each stop, it is the time of travel and work, or else
// the earliest end less the latest start, whichever is more (Savelsbergh, 1992). With several
// windows or with breaks that is a lower bound, and schedule finds the true value.

// A span summarises the nodes up to one node, and those from it on.
type span struct {
	busy   float64 // the time of travel and work from the start up to the departure here
	start  float64 // the latest start that the windows up to here allow
	finish float64 // the earliest end that the windows from here on allow
}

func updateSpans(r *route) {
	last := len(r.times) - 1
	r.spans = resized(r.spans, last+1)
	busy, start := 0.0, r.kind.Shift.Close
	for k, at := range r.times {
		start = earlier(start, at.close-busy-at.leg)
		busy += at.leg + at.work
		r.spans[k] = span{busy: busy, start: start}
	}
	finish := 0.0
	for k := last; k > 0; k-- {
		finish = later(finish, r.times[k].open+r.times[k].work+busy-r.spans[k].busy)
		r.spans[k].finish = finish
	}
	r.duration = later(busy+r.kind.breakTime, r.times[last].depart-start)
}

// durationWith returns the duration of a route with a stop at a position. It is given the time
// from the previous node to the stop, that from there to the next node, and the arrival at that.
func durationWith(r *route, k int, stop *Stop, before, after, arrival float64) float64 {
	previous, next := &r.spans[k-1], &r.spans[k]
	rest := r.spans[len(r.spans)-1].busy - next.busy + r.times[k].work
	busy := previous.busy + before + after
	start := earlier(previous.start, earlier(stop.hardClose()-previous.busy-before, r.times[k].latest-busy))
	return later(busy+rest+r.kind.breakTime, later(arrival+rest, next.finish)-start)
}

// priceDuration returns what it costs to make a route last so long, or false if that is too long.
func (e *evaluator) priceDuration(r *route, duration float64) (float64, bool) {
	if duration <= r.duration {
		return 0, true
	}
	price := r.kind.PerDuration*(duration-r.duration) + e.balance.price(duration) - e.balance.price(r.duration)
	return price, duration <= e.balance.limit(r.kind)
}
