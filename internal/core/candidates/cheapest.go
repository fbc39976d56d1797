package candidates

import (
	"context"

	"github.com/tsp/tsp/internal/core/cost"
)

type cheapestKey int

// Cheapest returns the k cheapest allowed arcs out of each city, for k ≥ 0. It differs from
// Nearest only on a Promised model, where that lists the nearest cities by their coordinates.
// The model keeps the lists. It fails only when ctx ends.
func Cheapest(ctx context.Context, m *cost.Model, k int) (*Lists, error) {
	if k = min(k, m.N-1); k <= 0 || !m.Promised() {
		return Nearest(ctx, m, k)
	}
	return cost.Keep(ctx, m, cheapestKey(k), func() (*Lists, error) {
		// A loose promise makes a search look at every city, so that much work is counted.
		return listAll(ctx, m, k, m.N, func() ListFunc {
			if m.View == nil {
				return listCheapest(m, k, nil)
			}
			list := listOfView(m, listCheapest(m.Base(), k, closedStops(m)), cost.Identity(m.Base().N))
			return func(city int32, arcs []Arc) []Arc {
				all := list(city, arcs)
				return all[:min(len(all), len(arcs)+k)]
			}
		})
	})
}

// listCheapest lists the k cheapest arcs to cities that are not hidden, by branch and bound.
func listCheapest(m *cost.Model, k int, hidden []int32) ListFunc {
	discount := make([]int64, m.N)
	for _, city := range hidden {
		discount[city] = Hidden
	}
	search := NewDiscountSearch(m, discount, nil)
	var list []Arc
	return func(city int32, arcs []Arc) []Arc {
		list = list[:0]
		search.Search(city, noLimit, func(to int32, cost int64) int64 {
			if list = Insert(list, k, Arc{to, cost}); len(list) < k {
				return noLimit
			}
			return list[k-1].Cost
		})
		return append(arcs, list...)
	}
}
