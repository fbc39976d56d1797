package construct

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
)

// RandomInsertion takes the cities in random order, and puts each into the cycle
// of those before it where it adds least. It is RI in Glover, Gutin, Yeo and
// Zverovich, "Construction heuristics for the asymmetric TSP" (2001).
//
// It takes O(n) memory and O(n²) time, on points about O(n log n). On random
// points its tours are about 14% above the optimum. On costs that are far from
// metric they can be many times as long as the optimum.
type RandomInsertion struct {
	// Seed chooses the order, which does not depend on the costs.
	Seed uint64
}

// Construct returns the random-insertion tour.
func (c RandomInsertion) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) {
		waiting, rng := cost.Identity(r.N), run.Rand(c.Seed, 0)
		draw := func() int32 {
			at := rng.IntN(len(waiting))
			city := waiting[at]
			waiting[at] = waiting[0]
			waiting = waiting[1:]
			return r.Inner(int(city))
		}
		return insertAll(r, draw(), func(s *subtour) insertionRule {
			return func(link) link { return s.cheapestPlace(draw()) }
		})
	})
}
