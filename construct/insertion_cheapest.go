package construct

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
)

// CheapestInsertion grows a cycle from one city. Among all the cities outside and
// all the places for them, it takes the pair that adds least. On symmetric costs
// that obey the triangle inequality, the tour is at most twice the optimum:
// Rosenkrantz, Stearns and Lewis, "An analysis of several heuristics for the
// traveling salesman problem" (1977).
//
// It takes O(n) memory, and as a rule O(n²) time, on points about O(n log n).
// Costs that make most cities lose their best place at every step take O(n³). On
// random points its tours are about 21% above the optimum.
type CheapestInsertion struct {
	// Start is the first city of the cycle and of the tour.
	Start int
}

// Construct returns the cheapest-insertion tour.
func (c CheapestInsertion) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return insertFrom(ctx, in, "CheapestInsertion.Start", c.Start, func(s *subtour) insertionRule {
		if s.Base().Tree != nil {
			return cheapestRuleOnPoints(s)
		}
		return cheapestRule(s)
	})
}

// cheapestRule keeps the best place of each city outside. If that arc is gone,
// its cost is still a lower bound, so it is replaced only when it comes first.
func cheapestRule(s *subtour) insertionRule {
	outside := make([]link, s.N)
	for city := range outside {
		outside[city] = link{to: int32(city), cost: math.MaxInt64}
	}
	const gone = -1
	return func(last link) link {
		outside = slices.DeleteFunc(outside, func(l link) bool { return l.to == last.to })
		for i := range outside {
			place := &outside[i]
			if place.from == last.from {
				place.from = gone
			}
			for _, from := range [2]int32{last.from, last.to} {
				if cost := s.detour(from, place.to); cost <= place.cost {
					place.from, place.cost = from, cost
				}
			}
		}
		for {
			best := &outside[0]
			for i := range outside {
				if outside[i].cost < best.cost {
					best = &outside[i]
				}
			}
			if s.Spent(4*len(outside)) || best.from != gone {
				return *best
			}
			*best = s.cheapestPlace(best.to)
		}
	}
}

// cheapestRuleOnPoints turns that around, since a step makes only two new arcs:
// it queues each arc of the cycle with its best city, which the k-d tree finds.
func cheapestRuleOnPoints(s *subtour) insertionRule {
	outside := candidates.NewKeyedSet(s.Model, s.Meter, 0)
	var queue linkQueue
	return func(last link) link {
		outside.Set(last.to, candidates.NoKey)
		queue.Push(s.cheapestCity(last.to, outside).keyed())
		if last.from != last.to {
			queue.Push(s.cheapestCity(last.from, outside).keyed())
		}
		for s.has(queue[0].Value.to) && !s.Spent(64) {
			queue.ReplaceFirst(s.cheapestCity(queue[0].Value.from, outside).keyed())
		}
		_, step := queue.Pop()
		return step
	}
}

// cheapestCity returns the step that adds least among those that follow from.
func (s *subtour) cheapestCity(from int32, outside *candidates.KeyedSet) link {
	best := link{from: from, cost: math.MaxInt64}
	outside.Search(&best.cost, func(node int, _ int64) int64 {
		return s.CostToNode(from, node) + s.CostToNode(s.next[from], node) - s.costs[from]
	}, func(city int32) {
		if cost := s.detour(from, city); cost < best.cost {
			best.to, best.cost = city, cost
		}
	})
	return best
}
