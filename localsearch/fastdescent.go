package localsearch

import (
	"cmp"
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/candidateset"
	"github.com/tsp/tsp/internal/solver/efdra"
	"github.com/tsp/tsp/search"
)

// FastDescent is a steepest descent: each step makes the best of all the 2-opt moves
// that join a city to one of its neighbours. On asymmetric costs a move swaps two
// adjacent segments of any length instead, so that none changes direction.
//
// It keeps the moves that gain from step to step, so a step takes O(√n) and not
// O(n·m). Past 1,000 cities it may pass over a move that another made
// possible from afar, until its last look at the tour. A random tour has very
// many moves that gain: give a large instance a constructed one.
//
// Source: Misevičius, Ostreika, Šimaitis and Žilevičius, "Improving local search for
// the traveling salesman problem", 2007.
type FastDescent struct {
	// Neighbors (m) is the number of nearest cities among each city's candidates.
	// Zero means 10.
	Neighbors int
	// Descents (λ) is the most moves to make. Zero means no limit.
	Descents int
}

// Improve implements [tsp.Improver].
func (f FastDescent) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := cmp.Or(run.InRange("FastDescent.Neighbors", f.Neighbors, 0, candidateset.MaxSize), run.NonNegative("FastDescent.Descents", f.Descents)); err != nil {
		return nil, err
	}
	neighbors := cmp.Or(f.Neighbors, efdra.DefaultNeighbors)
	if f.Descents == 0 {
		// One call is enough, since this descent ends with a look at every city.
		return improveOnce(ctx, in, start, search.Quadrant(neighbors), search.FastDescent)
	}
	return run.Improve(ctx, in, start, run.OnDistinct(func(r *run.Run, order []int32) ([]int32, error) {
		return efdra.Descend(r, order, neighbors, f.Descents)
	}))
}
