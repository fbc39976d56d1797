package cost

import (
	"cmp"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
)

// firstCeiling returns the ceiling of an instance's first Scale, and sets leastReach.
// Without a tour to fit, it follows lower bounds on a tour's length. leave has the least
// cost out of each city. The result is void once the budget is spent.
//
// Every city but a path's last is left, and every route spans the cities. But a city that is
// close to most others, such as a dummy depot, makes a spanning tree cheap. Taking k such
// central cities out of a tour leaves at most k paths,
// so the tree of the other cities, less its k-1 dearest links, is a
// bound too. Each bound is computed only if those before it are far below some cost.
func (s *summary) firstCeiling(meter *budget.Meter, leave []float64, cost func(a, b int) float64) float64 {
	n := len(leave)
	s.leastReach = max(s.credit(n), sumBut(1, leave))
	if s.exact(n) || s.greatest <= headroom*s.leastReach {
		return s.greatest
	}
	either := func(a, b int32) float64 { return min(cost(int(a), int(b)), cost(int(b), int(a))) }
	links := spanningLinks(meter, Identity(n), either)
	if s.leastReach = max(s.leastReach, sumBut(0, links)); s.greatest <= headroom*s.leastReach {
		return s.greatest
	}
	bound := max(s.leastReach, sumBut(0, leave))
	others := withoutCentral(meter, n, slices.Max(finite(links)), either)
	if central := n - len(others); central > 0 && central < len(others) {
		bound = max(bound, sumBut(central-1, spanningLinks(meter, others, either)))
	}
	enter, least := cheapestEntries(meter, n, cost)
	return headroom * cmp.Or(max(bound, sumBut(0, enter)), least)
}

// cheapestEntries returns the least cost into each city, and the least positive cost.
func cheapestEntries(meter *budget.Meter, n int, cost func(a, b int) float64) (enter []float64, least float64) {
	enter, least = slices.Repeat([]float64{math.Inf(1)}, n), math.Inf(1)
	for a := 0; a < n && !meter.Spent(4*n); a++ {
		for b := range n {
			if a == b {
				continue
			}
			c := cost(a, b)
			if enter[b] = min(enter[b], c); c > 0 && c < least {
				least = c
			}
		}
	}
	return enter, least
}

// spanningLinks returns the costs in a minimum spanning tree of one or more
// cities, whose slice it uses up.
func spanningLinks(meter *budget.Meter, outside []int32, cost func(a, b int32) float64) []float64 {
	link := slices.Repeat([]float64{math.Inf(1)}, len(outside))
	var links []float64
	for next := 0; len(outside) > 1 && !meter.Spent(4*len(outside)); {
		city, last := outside[next], len(outside)-1
		outside[next], link[next] = outside[last], link[last]
		outside, next = outside[:last], 0
		for i, other := range outside {
			if link[i] = min(link[i], cost(city, other)); link[i] < link[next] {
				next = i
			}
		}
		links = append(links, link[next])
	}
	return links
}

// withoutCentral returns the cities that have cheap arcs to at most half of all.
func withoutCentral(meter *budget.Meter, n int, cheap float64, cost func(a, b int32) float64) []int32 {
	degree := make([]int, n)
	for a := int32(0); int(a) < n && !meter.Spent(4*int(a)); a++ {
		for b := range a {
			if cost(a, b) <= cheap {
				degree[a]++
				degree[b]++
			}
		}
	}
	return slices.DeleteFunc(Identity(n), func(city int32) bool { return degree[city] > n/2 })
}

// finite returns a zero and the costs that are positive and allowed.
func finite(costs []float64) []float64 {
	return append(slices.DeleteFunc(slices.Clone(costs), func(c float64) bool { return c <= 0 || math.IsInf(c, 1) }), 0)
}

// sumBut returns the sum of the positive allowed costs, but for some of the dearest.
func sumBut(dearest int, costs []float64) (sum float64) {
	costs = finite(costs)
	slices.Sort(costs)
	for _, c := range costs[:max(0, len(costs)-dearest)] {
		sum += c
	}
	return sum
}
