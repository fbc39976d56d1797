package instance

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
)

// Neighbors returns, for each city, the k cities that are cheapest to go to
// from it, cheapest first. A list is shorter where fewer arcs are allowed. Ties
// break the same way every time.
//
// The search takes O(n log n) for [Points], or a [GeometricInstance] whose promise
// is close to its costs, and O(n²) otherwise. This package's
// instances keep its result for each k, so a later call only makes the caller's
// copy.
func Neighbors(ctx context.Context, in tsp.Instance, k int) ([][]int, error) {
	if err := run.NonNegative("the number of neighbours", k); err != nil {
		return nil, err
	}
	m, err := cost.Of(ctx, in)
	if err != nil {
		return nil, err
	}
	lists, err := candidates.Cheapest(ctx, m, k)
	if err != nil {
		return nil, err
	}
	neighbors := make([][]int, m.N)
	all := make([]int, 0, m.N*min(k, m.N))
	for city := range neighbors {
		first := len(all)
		for _, arc := range lists.Of(m.Inner(city)) {
			all = append(all, m.Outer(arc.To))
		}
		neighbors[city] = all[first:len(all):len(all)]
	}
	return neighbors, nil
}
