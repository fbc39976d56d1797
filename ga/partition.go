package ga

import (
	"context"
	"math/rand/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/gpx"
)

// PartitionCrossover (GPX2) divides the edges in which the parents differ into components
// that can each be taken from either parent, and takes the cheaper side of each. With k
// components, that is the best of 2^k children. The child has only the parents' edges,
// has all that they share, and is never longer than the better parent.
//
// It suits local optima, which have most edges in common, and so also merges the results
// of separate searches. Unrelated parents mostly give a copy of the better one. It adds no
// new edge, so a [Genetic] needs its Mutation and Improver to do that.
//
// Cross draws no random number, though rng must not be nil. A call takes O(n) on an instance
// that keeps its set-up, and returns the better parent if ctx has ended.
//
// Source: Tinós, Whitley and Ochoa, 2020.
type PartitionCrossover struct{}

// Cross implements [Crossover].
func (PartitionCrossover) Cross(ctx context.Context, in tsp.Instance, a, b tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	return withParents(in, a, b, rng, func(a, b tsp.Order) (tsp.Order, error) {
		if score.Of(in, b).Less(score.Of(in, a)) {
			a, b = b, a
		}
		return improveFrom(ctx, in, a, func(r *run.Run, order []int32) ([]int32, error) {
			return gpx.Cross(r.Model, order, r.Import(b)), nil
		})
	})
}
