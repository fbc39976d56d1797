package rank

import (
	"math"

	"github.com/tsp/tsp/internal/core/budget"
)

// A lowerBound bounds the cost of the rest of a tour. A path from a to b by way of a set of cities
// costs at least leave[a] + enter[b] and the sum of through over the set.
//
// Each city on the way needs an arc out, or on symmetric costs half of two edges,
// and pays for the cheapest. A penalty on each city raises the cost of those that many choose.
// Any penalties give a valid bound; subgradient steps bring it near that of the
// assignment problem, or of the fractional 2-matching.
type lowerBound struct {
	leave, through, enter []int64
	total                 int64 // of through
}

const (
	boundRounds = 100
	boundDecay  = 0.95 // of the step, in each round
)

// newLowerBound returns the lowerBound of a table whose charges are still the plain costs.
// It is nil only if the budget is spent.
func newLowerBound(meter *budget.Meter, t *table) *lowerBound {
	n, degree := t.n, 1
	if t.m.Symmetric && n > 2 {
		degree = 2
	}
	step, most := penaltyRange(t)
	penalties, chosen := make([]int64, n), make([]int, n)
	var best *lowerBound
	for range boundRounds {
		f := &lowerBound{leave: make([]int64, n), through: make([]int64, n), enter: make([]int64, n)}
		clear(chosen)
		for city, penalty := range penalties {
			if meter.Spent(n) {
				return best
			}
			to, cost := twoCheapest(t, city, penalties)
			if degree == 2 { // the shifts round down, as a bound must
				f.leave[city], f.through[city] = (cost[0]-penalty)>>1, (cost[0]+cost[1])>>1-penalty
				f.enter[city] = f.leave[city]
			} else {
				f.leave[city], f.through[city], f.enter[city] = cost[0], cost[0]-penalty, -penalty
			}
			f.total += f.through[city]
			for _, other := range to[:degree] {
				chosen[other]++
			}
		}
		if best == nil || f.total > best.total {
			best = f
		}
		for city, count := range chosen {
			change := int64(step * float64(min(count-degree, 2)))
			penalties[city] = max(-most, min(penalties[city]+change, most))
		}
		step *= boundDecay
	}
	return best
}

// penaltyRange returns a first step, from the differences between near costs, and the
// greatest penalty, which keeps sums from overflowing.
func penaltyRange(t *table) (step float64, most int64) {
	for city := range t.n {
		_, costs := t.row(city)
		if near := costs[min(4, len(costs)-1)]; near < t.m.Forbidden {
			step += float64(near-costs[0]) / float64(2*t.n)
		}
	}
	return step, 1 << 58 / int64(t.n)
}

// twoCheapest returns the cheapest arcs out of a city, penalties included.
func twoCheapest(t *table, city int, penalties []int64) (to [2]uint16, cost [2]int64) {
	cost = [2]int64{math.MaxInt64, math.MaxInt64}
	cities, costs := t.row(city)
	for i, other := range cities {
		if c := costs[i] + penalties[other]; c < cost[0] {
			to, cost = [2]uint16{other, to[0]}, [2]int64{c, cost[0]}
		} else if c < cost[1] {
			to[1], cost[1] = other, c
		}
	}
	return to, cost
}
