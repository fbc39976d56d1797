package vrp

import (
	"cmp"
	"math"
	"slices"
)

// roundingSlack is the share of a number's size by which rounding may take it past a limit.
const roundingSlack = 1e-11

// excessOver returns by how much a value exceeds a limit, or zero if rounding can explain it.
// The magnitude is that of the numbers from which the value was summed.
func excessOver(value, limit, magnitude float64) float64 {
	if value <= limit || value <= limit+roundingSlack*max(limit, magnitude) {
		return 0
	}
	return value - limit
}

// exceeds reports whether a sum of positive numbers is past a limit by more than rounding.
func exceeds(value, limit float64) bool { return excessOver(value, limit, value) > 0 }

// orNoLimit returns a limit for which zero means that there is none.
func orNoLimit(limit float64) float64 {
	if limit == 0 {
		return math.Inf(1)
	}
	return limit
}

func (w Window) closing() float64 { return orNoLimit(w.Close) }

// lastClose returns when the last of some windows closes, or +Inf if there are none.
func lastClose(windows []Window) float64 {
	last := 0.0
	for _, w := range windows {
		last = max(last, w.closing())
	}
	return orNoLimit(last)
}

// beginIn returns the earliest moment from an arrival on that lies in one of the windows. If
// they have all closed, it returns the arrival and how late that is.
func beginIn(windows []Window, arrival float64) (begin, late float64) {
	begin = math.Inf(1)
	for _, w := range windows {
		if !exceeds(arrival, w.closing()) {
			begin = min(begin, max(arrival, w.Open))
		}
	}
	if math.IsInf(begin, 1) {
		return arrival, max(0, arrival-lastClose(windows))
	}
	return begin, 0
}

// A task is a visit as far as time goes: a stop, a break or the end of a route.
type task struct {
	kind           VisitKind
	index          int
	leg            int     // the number of stops before it
	travel         float64 // the time of the leg that ends here, which is zero for a break
	setup, service float64
	windows        []Window
	lateCost       float64
}

// A timer follows a vehicle through its tasks.
//
// The time that a vehicle waits for a break is used for driving. So it arrives at a stop when
// its last break has ended, or when it has had time for both the breaks and the leg, whichever
// is later.
type timer struct {
	free   float64 // when the last task ended
	rested float64 // when the last stop was left, plus the durations of the breaks since
}

func timerAt(t float64) timer { return timer{t, t} }

// ready returns the moment from which the next task could begin, were it not for its windows.
func (c timer) ready(t *task) float64 { return max(c.free, c.rested+t.travel) }

// do moves past a task that begins at a given time.
func (c *timer) do(t *task, begin float64) {
	c.free = begin + t.setup + t.service
	if t.kind == BreakVisit {
		c.rested += t.service
	} else {
		c.rested = c.free
	}
}

// doEarliest moves past a task that begins as early as it can.
func (c *timer) doEarliest(t *task) (begin, late float64) {
	begin, late = beginIn(t.windows, c.ready(t))
	c.do(t, begin)
	return begin, late
}

// bestDeparture returns the time from open on at which to leave for the shortest duration
// without adding to any lateness, and the earliest of those. The last task is the route's end.
//
// As long as each task stays in the same window, leaving later only uses up waiting time, so
// the best moment of that span is when no wait is left or the first window closes. The spans are
// tried in turn: each begins where the one before it forces a task into its next window.
func bestDeparture(tasks []task, open float64) float64 {
	if !slices.ContainsFunc(tasks, func(t task) bool { return slices.ContainsFunc(t.windows, func(w Window) bool { return w.Open > open }) }) {
		return open // There is nothing to wait for.
	}
	type state struct {
		windows []Window // those that the task may still use, by their opening
		offset  float64  // how long after the departure it begins if nothing waits
	}
	states := make([]state, len(tasks))
	earliest, unhindered := timerAt(open), timerAt(0)
	for i := range tasks {
		t, s := &tasks[i], &states[i]
		s.windows = byOpening(t.windows)
		if begin, late := earliest.doEarliest(t); late > 0 {
			s.windows = []Window{{Close: begin}}
		}
		s.offset = unhindered.ready(t)
		unhindered.do(t, s.offset)
	}

	best, shortest := open, earliest.free-open
	for from := open; ; {
		clock := timerAt(from)
		until, tightest := math.Inf(1), 0
		for i := range tasks {
			t, s := &tasks[i], &states[i]
			ready := clock.ready(t)
			for len(s.windows) > 0 && exceeds(ready, s.windows[0].closing()) {
				s.windows = s.windows[1:]
			}
			if len(s.windows) == 0 {
				return best
			}
			clock.do(t, max(ready, s.windows[0].Open))
			if latest := s.windows[0].closing() - s.offset; latest < until {
				until, tightest = latest, i
			}
		}
		end := clock.free
		withoutWait := end - unhindered.free
		departure := max(from, min(withoutWait, until))
		if excessOver(shortest, end-departure, end) > 0 {
			best, shortest = departure, end-departure
		}
		if withoutWait <= until {
			return best
		}
		from = departure
		states[tightest].windows = states[tightest].windows[1:]
	}
}

// alwaysOpen stands for an empty list of windows.
var alwaysOpen = []Window{{}}

// byOpening returns one or more windows in the order in which they open. It may return its argument.
func byOpening(windows []Window) []Window {
	compare := func(a, b Window) int { return cmp.Compare(a.Open, b.Open) }
	switch {
	case len(windows) == 0:
		return alwaysOpen
	case slices.IsSortedFunc(windows, compare):
		return windows
	}
	return slices.SortedFunc(slices.Values(windows), compare)
}
