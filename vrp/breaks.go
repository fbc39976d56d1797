package vrp

import (
	"cmp"
	"slices"
)

// placementWork is the most tasks that are timed to place the breaks of one route. It allows
// for every placement of one break among 1,000 stops, two among 120, or three among 45.
const placementWork = 1 << 20

// A placedBreak is a break on the leg that follows a number of stops.
type placedBreak struct{ index, leg int }

// A fault sums up the broken rules that depend on where the breaks are.
type fault struct {
	count  int
	amount float64
}

func (f *fault) add(excess float64) {
	if excess > 0 {
		f.count++
		f.amount += excess
	}
}

// A placementScore ranks placements by their faults, then their cost, then their duration.
type placementScore struct {
	fault
	cost, duration float64
}

func (s placementScore) less(t placementScore) bool {
	compare := func(a, b float64) int {
		if exceeds(a, b) || exceeds(b, a) {
			return cmp.Compare(a, b)
		}
		return 0
	}
	return cmp.Or(cmp.Compare(s.count, t.count), compare(s.amount, t.amount), compare(s.cost, t.cost), compare(s.duration, t.duration)) < 0
}

// A breakPlacer searches for the best legs for the breaks of a trip.
type breakPlacer struct {
	trip  *trip
	best  []placedBreak
	score placementScore
	work  int // how many more tasks may be timed
	tasks []task
}

// placeBreaks returns the cheapest placement of all the vehicle's breaks that keeps the rules,
// and the shortest of those, or else one that breaks the fewest. If there are too many
// placements to try, it still keeps the windows, the shift and the loads if any placement does.
func (t *trip) placeBreaks(allowed int) []placedBreak {
	if len(t.vehicle.Breaks) == 0 {
		return nil
	}
	b := breakPlacer{trip: t, best: t.earliestPlacement(), work: allowed}
	b.score = b.rate(b.best)
	work := float64(len(b.tasks))
	for i := range b.best {
		work *= float64(len(t.legs)+i) / float64(i+1)
	}
	if work <= float64(allowed) {
		b.tryAll(slices.Clone(b.best), 0, 0)
	} else {
		b.descend()
	}
	return b.best
}

// tryAll tries every way to put the breaks from the given one on at or after a leg.
func (b *breakPlacer) tryAll(placed []placedBreak, index, leg int) {
	if index == len(placed) {
		b.try(placed)
		return
	}
	for ; leg < len(b.trip.legs); leg++ {
		placed[index].leg = leg
		b.tryAll(placed, index+1, leg)
	}
}

// descend moves one break at a time, and with it those that it would pass. Short moves come first.
func (b *breakPlacer) descend() {
	placed := slices.Clone(b.best)
	for step := 1; step < len(b.trip.legs); step++ {
		improved := false
		for index := range placed {
			for _, leg := range [...]int{b.best[index].leg - step, b.best[index].leg + step} {
				if b.work <= 0 {
					return
				}
				if leg < 0 || leg >= len(b.trip.legs) {
					continue
				}
				for i, old := range b.best {
					if i == index || i < index && old.leg > leg || i > index && old.leg < leg {
						old.leg = leg
					}
					placed[i] = old
				}
				improved = b.try(placed) || improved
			}
		}
		if improved {
			step = 0
		}
	}
}

// try keeps a placement if it is the best so far, and reports whether it is.
func (b *breakPlacer) try(placed []placedBreak) bool {
	score := b.rate(placed)
	if !score.less(b.score) {
		return false
	}
	b.score = score
	copy(b.best, placed)
	return true
}

func (b *breakPlacer) rate(placed []placedBreak) placementScore {
	t, v := b.trip, b.trip.vehicle
	b.tasks = t.withBreaks(b.tasks[:0], placed)
	b.work -= len(b.tasks)
	var score placementScore
	departure := bestDeparture(b.tasks, v.Shift.Open)
	clock := timerAt(departure)
	for i := range b.tasks {
		score.cost += t.advance(&clock, &b.tasks[i], &score.fault)
	}
	score.duration = clock.free - departure
	score.cost += v.Costs.PerDuration * score.duration
	score.add(excessOver(score.duration, orNoLimit(v.MaxDuration), clock.free))
	return score
}

// advance moves a timer past a task, adds what that breaks to f, and returns the cost of its lateness.
func (t *trip) advance(clock *timer, next *task, f *fault) float64 {
	_, late := clock.doEarliest(next)
	if next.lateCost == 0 {
		f.add(late)
	}
	if next.kind == BreakVisit {
		for d, limit := range t.vehicle.Breaks[next.index].MaxLoad {
			f.add(t.overload(next.leg, d, limit))
		}
	}
	return next.lateCost * late
}

// earliestPlacement returns a placement that keeps the windows, the shift and the loads if any
// does. Being early never hurts, so of all the ways to finish a stop with some number of breaks
// taken, it need only follow the one that does so first.
func (t *trip) earliestPlacement() []placedBreak {
	type state struct {
		fault
		clock timer
		taken int // how many breaks were taken before the last leg
	}
	breaks := len(t.vehicle.Breaks)
	// states[leg][k] is the best way to finish the task at the end of a leg with k breaks taken.
	states := make([][]state, len(t.legs))
	previous := []state{{clock: timerAt(t.vehicle.Shift.Open)}}
	for leg := range states {
		row := make([]state, breaks+1)
		for taken, s := range previous {
			s.taken = taken
			for k := taken; k <= breaks; k++ {
				if k > taken {
					rest := t.breakTask(placedBreak{k - 1, leg})
					t.advance(&s.clock, &rest, &s.fault)
				}
				done := s
				t.advance(&done.clock, &t.tasks[leg], &done.fault)
				order := cmp.Or(cmp.Compare(done.count, row[k].count), cmp.Compare(done.clock.free, row[k].clock.free))
				if taken == 0 || order < 0 {
					row[k] = done
				}
			}
		}
		states[leg], previous = row, row
	}
	placed := make([]placedBreak, breaks)
	k := breaks
	for leg, row := range slices.Backward(states) {
		for taken := row[k].taken; k > taken; k-- {
			placed[k-1] = placedBreak{k - 1, leg}
		}
	}
	return placed
}
