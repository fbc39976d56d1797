package construct

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
)

// RPC is recursive path contraction. It deletes the heaviest arc of every cycle
// of a minimum cycle factor, contracts each path that is left to a vertex, and
// repeats until the factor is one cycle.
//
// Each round at least halves the vertices, and starts from the duals of the one
// before. It takes O(n) memory. The last rounds have few arcs to choose from, so
// its tours are longer than those of [COP] as a rule.
//
// Source: Glover, Gutin, Yeo and Zverovich, "Construction heuristics for the
// asymmetric TSP", 2001.
type RPC struct{}

// Construct returns the tour of recursive path contraction.
func (RPC) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) { return contractOrPatch(r, r.N) })
}
