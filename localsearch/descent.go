package localsearch

import (
	"cmp"
	"context"

	"github.com/tsp/tsp/internal/core/candidates"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
)

const (
	defaultNeighbors = 8
	maxNeighbors     = 1000
)

func checkNeighbors(name string, neighbors int) error {
	return run.InRange(name+".Neighbors", neighbors, 0, maxNeighbors)
}

// A candidateKernel is a search over candidate edges.
type candidateKernel func(r *run.Run, candidates *candidates.Lists, order []int32) []int32

// overCandidates runs a search with each place kept once. If neighbors is zero,
// symmetric costs get the usual number, and others the default.
func overCandidates(ctx context.Context, in tsp.Instance, start tsp.Tour, neighbors, usual int, kernel candidateKernel) (tsp.Order, error) {
	return run.Improve(ctx, in, start, run.OnDistinct(func(r *run.Run, order []int32) ([]int32, error) {
		if !r.Symmetric {
			usual = defaultNeighbors
		}
		candidates, err := candidates.Quadrant(r.Ctx, r.Model, cmp.Or(neighbors, usual))
		if err != nil {
			return nil, err
		}
		return kernel(r, candidates, order), nil
	}))
}

// untilStuck calls improve for cities until none has an improving move. improve
// makes at most one move, and queues the cities whose edges that changed. Since a
// move can open one far away too, the descent ends with a look at every city.
func untilStuck(r *run.Run, queue *twolevel.Queue, work int, improve func(city int32)) {
	for moved := true; moved; {
		queue.PushAll()
		moved = false
		for looks := 0; queue.Len() > 0; looks++ {
			if r.Spent(work) {
				return
			}
			moved = looks >= r.N
			improve(queue.Pop())
		}
	}
}
