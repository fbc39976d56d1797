package construct

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
)

// NearestInsertion grows a cycle from one city. It takes the city that is nearest
// to any in the cycle, and puts it in where it adds least. On asymmetric costs two
// cities are as near as the cheaper of their two arcs. On symmetric costs that
// obey the triangle inequality, the tour is at most twice the optimum:
// Rosenkrantz, Stearns and Lewis, "An analysis of several heuristics for the
// traveling salesman problem" (1977).
//
// It takes O(n) memory and O(n²) time, on points about O(n log n). On random
// points its tours are about 26% above the optimum.
type NearestInsertion struct {
	// Start is the first city of the cycle and of the tour.
	Start int
}

// Construct returns the nearest-insertion tour.
func (c NearestInsertion) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return insertFrom(ctx, in, "NearestInsertion.Start", c.Start, func(s *subtour) insertionRule {
		if s.Base().Tree != nil && s.Symmetric {
			return nearestRuleOnPoints(s)
		}
		return nearestRule(s)
	})
}

// nearestRule keeps each city's distance from the cycle, as Prim's algorithm does.
func nearestRule(s *subtour) insertionRule {
	distances := slices.Repeat([]int64{math.MaxInt64}, s.N)
	return func(last link) link {
		nearest := int32(-1)
		for city := range int32(s.N) {
			if s.has(city) {
				continue
			}
			distances[city] = min(distances[city], s.separation(last.to, city))
			if nearest < 0 || distances[city] < distances[nearest] {
				nearest = city
			}
		}
		return s.cheapestPlace(nearest)
	}
}

// nearestRuleOnPoints queues each city of the cycle with its nearest outside. If
// that one has gone in since, its cost is still a lower bound, so it is replaced
// only when it comes first.
func nearestRuleOnPoints(s *subtour) insertionRule {
	outside := candidates.NewPool(s.Model)
	linkOut := func(from int32) link {
		arc := outside.Nearest(from, from)
		return link{from: from, to: arc.To, cost: arc.Cost}
	}
	var queue linkQueue
	return func(last link) link {
		outside.Remove(last.to)
		queue.Push(linkOut(last.to).keyed())
		for s.has(queue[0].Value.to) && !s.Spent(outside.Work()) {
			queue.ReplaceFirst(linkOut(queue[0].Value.from).keyed())
		}
		return s.cheapestPlace(queue[0].Value.to)
	}
}
