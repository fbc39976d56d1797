package sisr

// This file keeps the time windows.
//
// Each node has its earliest departure, given the nodes before it, and its latest
// arrival, given those after it, so an insertion is checked in O(1) (Savelsbergh, 1985). Both
// leave breaks out, and let a stop with a price for lateness be as late as it likes.

import "math"

// A timing is the times of one node.
type timing struct {
	leg            float64 // the travel time into the node
	work           float64 // its service, and its set-up after this predecessor
	open, close    float64 // the first and the last moment at which work may begin
	depart, latest float64
}

// hardClose returns the last moment at which work may begin at a stop.
func (s *Stop) hardClose() float64 {
	if s.LateCost > 0 {
		return math.Inf(1)
	}
	return s.Windows[len(s.Windows)-1].Close
}

// windowAt returns the first window that has not closed at a time, or else the last.
func windowAt(windows []Window, time float64) Window {
	for _, w := range windows[:len(windows)-1] {
		if time <= w.Close {
			return w
		}
	}
	return windows[len(windows)-1]
}

// begin returns when work begins at a stop after an arrival. That may be too late.
func (s *Stop) begin(arrival float64) float64 {
	return later(arrival, windowAt(s.Windows, arrival).Open)
}

// latestBegin returns the last moment up to a time at which work may begin, if there is one.
func (s *Stop) latestBegin(time float64) float64 {
	for i := len(s.Windows) - 1; i > 0 && time < s.Windows[i].Open; i-- {
		time = earlier(time, s.Windows[i-1].Close)
	}
	return time
}

// later and earlier are max and min without their slow care for NaN and for the sign of zero.
func later(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func earlier(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// work returns the time that a stop takes for a vehicle that comes from a place.
func (t *Type) work(stop, place, from int32) float64 {
	if t.Setup != nil && place != from {
		return t.Service[stop] + t.Setup[stop]
	}
	return t.Service[stop]
}

func (e *evaluator) linkTimes(r *route, k int) {
	t, from, n, at := r.kind, r.nodes[k-1].place, r.nodes[k], &r.times[k]
	at.leg = t.TimeFactor * t.Time.At(from, n.place)
	if n.stop == None {
		at.work, at.open, at.close, at.latest = 0, 0, t.Shift.Close, t.Shift.Close
		return
	}
	stop := &e.m.Stops[n.stop]
	at.work, at.open, at.close = t.work(n.stop, n.place, from), stop.Windows[0].Open, stop.hardClose()
}

// beginAt returns when work begins at the node at a position after an arrival.
func (e *evaluator) beginAt(r *route, k int, arrival float64) float64 {
	if e.m.manyWindow && r.nodes[k].stop != None {
		return e.m.Stops[r.nodes[k].stop].begin(arrival)
	}
	return later(arrival, r.times[k].open)
}

// updateTimes passes a change within the positions from … to along the route, in both
// directions, until it has no more effect.
func (e *evaluator) updateTimes(r *route, from, to int) {
	times, many := r.times, e.m.manyWindow
	depart := times[from-1].depart
	for k := from; k < len(times); k++ {
		at := &times[k]
		begin := later(depart+at.leg, at.open)
		if many {
			begin = e.beginAt(r, k, begin)
		}
		if begin > at.close {
			r.broken = true
		}
		if depart = begin + at.work; k > to && depart == at.depart {
			break
		}
		at.depart = depart
	}
	for k := min(to, len(times)-2); k > 0; k-- {
		at, next := &times[k], &times[k+1]
		latest := earlier(next.latest-next.leg-at.work, at.close)
		if many {
			latest = e.m.Stops[r.nodes[k].stop].latestBegin(latest)
		}
		if k < from && latest == at.latest {
			break
		}
		at.latest = latest
	}
	if r.kind.needsDuration {
		updateSpans(r)
	}
	if r.kind.totals {
		updateTotals(r)
	}
}

// narrowByTime returns those of the positions first … last at which the route has not yet passed
// a stop's windows, and has time left after them.
func narrowByTime(r *route, stop *Stop, service float64, first, last int) (int, int) {
	ready, due := stop.Windows[0].Open+service, stop.hardClose()
	if r.kind.Setup != nil {
		ready = 0 // the insertion may spare the next stop its set-up
	}
	for first <= last && r.times[first].latest < ready {
		first++
	}
	for first <= last && r.times[last-1].depart > due {
		last--
	}
	return first, last
}

// latestFrom returns the latest arrival at the node at a position for a vehicle that comes
// from a place. It is exact unless that place changes the node's set-up.
func latestFrom(r *route, k int, place int32) float64 {
	if n := r.nodes[k]; r.kind.Setup != nil && n.place == place && n.stop != None {
		return r.times[k].latest + r.kind.Setup[n.stop]
	}
	return r.times[k].latest
}

// priceTimes returns what a stop at a position adds to a route's costs through its times, or
// false if the times rule it out.
func (e *evaluator) priceTimes(r *route, k int, index int32) (float64, bool) {
	t, stop, from := r.kind, &e.m.Stops[index], r.nodes[k-1].place
	into := t.TimeFactor * t.Time.into(from, stop.Place)
	begin := stop.begin(r.times[k-1].depart + into)
	if begin > stop.hardClose() {
		return 0, false
	}
	work, outOf := t.work(index, stop.Place, from), t.TimeFactor*t.Time.At(stop.Place, r.nodes[k].place)
	arrival := begin + work + outOf
	if arrival > latestFrom(r, k, stop.Place) {
		return 0, false
	}
	if t.totals && !withinTotals(r, k, stop.Place, into+outOf) {
		return 0, false
	}
	price := t.PerServiceTime * t.Service[index]
	if stop.LateCost > 0 {
		price += stop.LateCost * later(0, begin-stop.Windows[len(stop.Windows)-1].Close)
	}
	if !t.needsDuration {
		return price, true
	}
	// A stop at the next one's place may only take over its set-up.
	if next := r.nodes[k]; next.place == stop.Place && next.stop != None && t.Setup != nil {
		return price, true
	}
	more, ok := e.priceDuration(r, durationWith(r, k, stop, into, work+outOf, arrival))
	return price + more, ok
}
