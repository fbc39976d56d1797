package localsearch

import (
	"context"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/search"
)

// The usual numbers of a city's nearest among its candidates. Annealing and tabu search draw
// their moves from the lists, and so do better with few, unless the costs are asymmetric.
const (
	defaultNeighbors    = 8
	trajectoryNeighbors = 5
)

// chooseCandidates checks a search's Neighbors and Candidates, and returns what they say
// together. That is the zero value if neither is set.
func chooseCandidates(name string, neighbors int, c search.Candidates) (search.Candidates, error) {
	switch err := run.InRange(name+".Neighbors", neighbors, 0, candidateset.MaxSize); {
	case err != nil || neighbors == 0:
		return c, err
	case c != search.Candidates{}:
		return c, fmt.Errorf("%w: %s has both Neighbors and Candidates", tsp.ErrInvalidParameter, name)
	}
	return search.Quadrant(neighbors), nil
}

// mergingDuplicates returns a kernel that searches points at one place as one, unless the candidates
// are the caller's lists, which name every city.
func mergingDuplicates(c search.Candidates, kernel run.ImproveKernel) run.ImproveKernel {
	if candidateset.Set(c).Kind() == candidateset.Own {
		return kernel
	}
	return run.OnDistinct(kernel)
}

// improveByTrajectory is the Improve of annealing and of tabu search.
func improveByTrajectory(ctx context.Context, in tsp.Instance, start tsp.Tour, c search.Candidates,
	kernel func(r *run.Run, lists *candidates.Lists, order []int32) []int32,
) (tsp.Order, error) {
	set := candidateset.Set(c)
	if err := checkCandidates(in, c); err != nil {
		return nil, err
	}
	return run.Improve(ctx, in, start, mergingDuplicates(c, func(r *run.Run, order []int32) ([]int32, error) {
		usual := defaultNeighbors
		if r.Symmetric {
			usual = trajectoryNeighbors
		}
		lists, err := set.Or(candidateset.Quadrant, usual).Lists(r.Ctx, r.Model)
		if err != nil {
			return nil, err
		}
		return kernel(r, lists, order), nil
	}))
}

// checkCandidates returns an error unless the candidates suit an instance.
func checkCandidates(in tsp.Instance, c search.Candidates) error {
	if err := cost.CheckSize(in); err != nil {
		return err
	}
	return candidateset.Set(c).Check(in)
}
