package construct

import (
	"context"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
)

// FarthestInsertion grows a cycle from one city. It takes the city that is
// farthest from its nearest in the cycle, and puts it in where it adds least. So
// the outline comes first, and the detail later. On asymmetric costs two cities
// are as near as the cheaper of their two arcs. See Rosenkrantz, Stearns and
// Lewis, "An analysis of several heuristics for the traveling salesman problem"
// (1977).
//
// It takes O(n) memory and O(n²) time, on points about O(n log n). On random
// points its tours are about 13% above the optimum. It does not suit costs that are
// far from metric.
type FarthestInsertion struct {
	// Start is the first city of the cycle and of the tour.
	Start int
}

// Construct returns the farthest-insertion tour.
func (c FarthestInsertion) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return insertFrom(ctx, in, "FarthestInsertion.Start", c.Start, farthestRule)
}

func farthestRule(s *subtour) insertionRule {
	outside := candidates.NewKeyedSet(s.Model, s.Meter, math.MaxInt64) // the key is the distance from the cycle
	return func(last link) link {
		outside.Set(last.to, candidates.NoKey)
		// A node matters only if the new city may be nearer than some key in it.
		var zero int64
		outside.Search(&zero, func(node int, farthest int64) int64 {
			return s.CostToNode(last.to, node) - farthest
		}, func(city int32) {
			if distance := s.separation(last.to, city); distance < outside.Key(city) {
				outside.Set(city, distance)
			}
		})
		return s.cheapestPlace(outside.Greatest())
	}
}
