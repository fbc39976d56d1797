package localsearch

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/anneal"
	"github.com/tsp/tsp/search"
)

// Anneal is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983). It
// proposes random 2-opt and Or-opt moves that add a candidate edge, and makes one
// that lengthens the tour by d with probability exp(-d/T). An Or-opt segment has up
// to three cities, or any number if both its ends get candidate edges. On
// asymmetric costs it proposes only Or-opt moves that keep the direction.
//
// The temperature T falls geometrically. Its range follows from the differences
// between candidates' costs, so the costs' unit and origin do not matter. The first
// temperature melts most of the start, and a run too short to do better returns the
// start. A proposal takes O(1), and a move O(√n). Its moves are small, so
// as a rule [LinKernighan] makes more of the same time.
type Anneal struct {
	// Iterations is the number of proposals. Zero means 20,000 a city, fewer below
	// 100 cities, or no end if there is a TimeLimit.
	Iterations int
	// TimeLimit spreads the cooling over this long, unless Iterations run out
	// first. Zero means no limit. A context's deadline only cuts the cooling short.
	TimeLimit time.Duration
	// Neighbors is the number of nearest cities among each city's candidates.
	// Zero means 5, or 8 on asymmetric costs.
	Neighbors int
	// Candidates takes the place of Neighbors, for another kind of candidates.
	Candidates search.Candidates
	// Seed chooses the proposals, and which of them are made.
	Seed uint64
}

// Improve implements [tsp.Improver].
func (a Anneal) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	chosen, err := chooseCandidates("Anneal", a.Neighbors, a.Candidates)
	if err := cmp.Or(
		run.NonNegative("Anneal.Iterations", a.Iterations),
		run.NonNegative("Anneal.TimeLimit", a.TimeLimit),
		err,
	); err != nil {
		return nil, err
	}
	opts := anneal.Options{Seed: a.Seed}
	if a.TimeLimit > 0 {
		opts.Deadline = time.Now().Add(a.TimeLimit)
	}
	ctx, cancel := run.Within(ctx, a.TimeLimit)
	defer cancel()
	return improveByTrajectory(ctx, in, start, chosen, func(r *run.Run, lists *candidates.Lists, order []int32) []int32 {
		opts.Steps = steps(a.Iterations, a.TimeLimit, r.N, 200*min(r.N, 100))
		return anneal.Improve(r, lists, order, opts)
	})
}

// steps applies the defaults of a field such as Iterations.
func steps(iterations int, limit time.Duration, n, perCity int) int {
	switch {
	case iterations > 0:
		return iterations
	case limit > 0 || n > math.MaxInt/perCity:
		return math.MaxInt
	}
	return n * perCity
}
