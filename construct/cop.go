package construct

import (
	"cmp"
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/lap"
)

const defaultCOPThreshold = 3

// COP is contract-or-patch. While the minimum cycle factor has short cycles, it
// deletes the heaviest arc of each, contracts the path that is left to a vertex,
// and finds the factor again. Then it patches the long cycles as [GKS] does.
//
// Each factor starts from the one before. It takes O(n) memory, and on random
// asymmetric costs little more time than one factor. It is at its best there. On
// points the contracted factors take several times as long as all of GKS, which
// also gives the shorter tours. Their time grows about as n^1.3.
//
// Source: Glover, Gutin, Yeo and Zverovich, "Construction heuristics for the
// asymmetric TSP", 2001.
type COP struct {
	// Threshold, t, is the most vertices that a short cycle has. Zero means 3. With
	// 1 the method is [GKS], and with the number of cities it is [RPC].
	Threshold int
}

// Construct returns the contract-or-patch tour.
func (c COP) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	if err := run.NonNegative("COP.Threshold", c.Threshold); err != nil {
		return nil, err
	}
	return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) {
		return contractOrPatch(r, cmp.Or(c.Threshold, defaultCOPThreshold))
	})
}

func contractOrPatch(r *run.Run, threshold int) ([]int32, error) {
	graph := lap.NewContraction(r.Model)
	for {
		cycles, err := graph.Cycles(r.Ctx)
		if err != nil {
			return nil, err
		}
		if len(cycles) == 1 {
			return followSuccessors(graph.Next()), nil
		}
		allLong := true
		for _, cycle := range cycles {
			if len(cycle) <= threshold {
				graph.Contract(cycle)
				allLong = false
			}
		}
		if allLong {
			return patchGreedily(r, graph.Next(), cycles)
		}
	}
}
