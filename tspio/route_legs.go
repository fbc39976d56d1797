package tspio

import (
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format"
)

// A legMatcher chooses among the cities of each visit's group by the costs of the legs.
//
// It first searches, with backtracking, for a choice under which every leg costs what the
// file says. If the costs have changed since, there is none, and each visit in turn takes
// the city whose legs come nearest. Both passes have a budget of costs to look up, and
// without it the cities go in their order.
type legMatcher struct {
	in     tsp.Instance
	visits []format.Visit // with the return to the start, if the file lists it
	groups []*group       // without that return; nil for an unknown stop
	cities []int          // by visit; -1 if it is unknown or not yet chosen
	budget int64
}

// assign returns the city of each visit, or -1.
func (l *legMatcher) assign() []int {
	const leastBudget, mostBudget = 1 << 20, 1 << 27
	l.cities = slices.Repeat([]int{-1}, len(l.groups))
	var doubtful []int
	budget := int64(leastBudget)
	for i, g := range l.groups {
		if g != nil && len(g.cities) == 1 {
			l.cities[i] = g.cities[0]
		} else if g != nil {
			doubtful, budget = append(doubtful, i), min(budget+8*int64(len(g.cities)), mostBudget)
		}
	}
	if !slices.ContainsFunc(l.visits, func(v format.Visit) bool { return v.HasLeg }) {
		budget = 0
	}
	if l.budget = budget; !l.search(doubtful) {
		l.budget = budget
		l.approximate(doubtful)
	}
	return l.cities
}

// miss returns how far the cost between two cities is from that of a visit's leg. It is 0
// if either is unknown, or if they differ only by a spreadsheet's rounding.
func (l *legMatcher) miss(from, to, visit int) float64 {
	if from < 0 || to < 0 || visit >= len(l.visits) || !l.visits[visit].HasLeg {
		return 0
	}
	cost, leg := l.in.Cost(from, to), l.visits[visit].Leg
	if miss := math.Abs(cost - leg); miss > 1e-9*min(math.Abs(cost), math.Abs(leg)) {
		return miss
	}
	return 0
}

// misses adds up the misses of the legs to and from a visit, if it were a city.
func (l *legMatcher) misses(i, city int) float64 {
	l.budget--
	n := len(l.cities)
	arrival := i
	if i == 0 {
		arrival = n
	}
	return l.miss(l.cities[arrival-1], city, arrival) + l.miss(city, l.cities[(i+1)%n], i+1)
}

// take gives a visit the city at an index of its group. The other cities keep their order.
func (l *legMatcher) take(i, index int) {
	g := l.groups[i]
	l.cities[i] = g.cities[index]
	copy(g.cities[g.taken+1:], g.cities[g.taken:index])
	g.cities[g.taken] = l.cities[i]
	g.taken++
}

// release undoes take.
func (l *legMatcher) release(i, index int) {
	g := l.groups[i]
	g.taken--
	copy(g.cities[g.taken:index], g.cities[g.taken+1:])
	g.cities[index], l.cities[i] = l.cities[i], -1
}

// search reports whether it has found cities that fit every leg. If not, it takes none.
func (l *legMatcher) search(doubtful []int) bool {
	var chosen []int // the index that each of the first doubtful visits has taken
	for next := 0; len(chosen) < len(doubtful); {
		i := doubtful[len(chosen)]
		g := l.groups[i]
		next = max(next, g.taken)
		for next < len(g.cities) && l.budget > 0 && l.misses(i, g.cities[next]) > 0 {
			next++
		}
		if next < len(g.cities) && l.budget > 0 {
			l.take(i, next)
			chosen, next = append(chosen, next), 0
			continue
		}
		last := len(chosen) - 1
		if last < 0 {
			return false
		}
		l.release(doubtful[last], chosen[last])
		chosen, next = chosen[:last], chosen[last]+1
	}
	return true
}

func (l *legMatcher) approximate(doubtful []int) {
	for _, i := range doubtful {
		g := l.groups[i]
		best, least := g.taken, math.Inf(1)
		for index := g.taken; index < len(g.cities) && least > 0 && l.budget > 0; index++ {
			if miss := l.misses(i, g.cities[index]); miss < least {
				best, least = index, miss
			}
		}
		l.take(i, best)
	}
}
