package construct

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
)

// Nearest is the nearest-neighbour rule: from each city, go to the cheapest one
// not yet visited.
//
// It takes O(n log n) on points, and O(n²) otherwise. On random points its tours
// are about 25% above the optimum, much of that in the last few arcs, which
// collect the cities that were passed by.
//
// Source: it is analysed by Rosenkrantz, Stearns and Lewis, 1977.
type Nearest struct {
	// Start is the first city of the tour.
	Start int
}

// Construct returns the nearest-neighbour tour.
func (c Nearest) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	if err := run.InRange("Nearest.Start", c.Start, 0, max(in.Len()-1, 0)); err != nil {
		return nil, err
	}
	return run.ConstructOnce(ctx, in, c.walk)
}

func (c Nearest) walk(r *run.Run) ([]int32, error) {
	unvisited := candidates.NewPool(r.Model)
	city := r.Inner(c.Start)
	order := append(make([]int32, 0, r.N), city)
	for len(order) < r.N {
		if r.Spent(unvisited.Work()) {
			return nil, r.Err()
		}
		unvisited.Remove(city)
		city = unvisited.Nearest(city, city).To
		order = append(order, city)
	}
	return order, nil
}
