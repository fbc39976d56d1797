package sisr

import (
	"cmp"
	"math"
)

// A shortfall is what a solution lacks. Its fields count in their order, and before any cost.
type shortfall struct {
	broken   int   // routes
	priority int64 // of the stops left out
	missing  int   // required stops left out
}

func (a shortfall) compare(b shortfall) int {
	if a == b {
		return 0
	}
	return cmp.Or(cmp.Compare(a.broken, b.broken), cmp.Compare(a.priority, b.priority), cmp.Compare(a.missing, b.missing))
}

// A score ranks solutions. It is also used for the difference between two.
type score struct {
	shortfall
	longest float64 // zero without balance
	cost    float64
	penalty float64
	absence int64 // the absences of the stops left out, which have a meaning only in a difference
}

// better reports whether a ranks above b by more than rounding. Penalties do not count.
func (a score) better(b score) bool {
	if c := a.compare(b.shortfall); c != 0 {
		return c < 0
	}
	if math.Abs(a.longest-b.longest) > 4*rounding*b.longest {
		return a.longest < b.longest
	}
	return a.cost < b.cost*(1-rounding)
}

func (a *score) add(b score) {
	a.broken += b.broken
	a.priority += b.priority
	a.missing += b.missing
	a.absence += b.absence
	a.longest = later(a.longest, b.longest)
	a.cost += b.cost
	a.penalty += b.penalty
}

// countStop counts a stop as left out if sign is 1, and takes that back if it is -1.
func (s *search) countStop(a *score, index int32, sign int) {
	stop := &s.m.Stops[index]
	a.priority += int64(sign) * stop.Priority
	if stop.Prize == 0 {
		a.missing += sign
	} else {
		a.cost += float64(sign) * stop.Prize
		a.penalty += float64(sign) * stop.Prize * s.prizeBonus
	}
	if s.absences != nil {
		a.absence += int64(sign) * s.absences[index]
	}
}

// addChange counts the difference between two states of a route.
func (a *score) addChange(before, after *contents) {
	a.broken += count(after.broken) - count(before.broken)
	a.cost += after.cost - before.cost
	a.penalty += after.penalty - before.penalty
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
