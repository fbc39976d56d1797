package localsearch

import (
	"cmp"
	"context"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/tabu"
	"github.com/tsp/tsp/search"
)

// Tabu is tabu search (Glover, 1989). Each step makes the best admissible move,
// even if it lengthens the tour. The moves are those of [Anneal] that give a city
// a candidate edge no dearer than the one that it loses. A move that brings back a
// recently removed edge is admissible only if it gives a new best tour. Moves that
// gain nothing are penalised by how often their city has moved, which spreads the
// search over the tour.
//
// A step rates again only the cities near its changes, and takes O(√n) as a rule. So
// a move that it opens far away can go unnoticed for up to n steps. As a rule
// [LinKernighan] makes more of the same time.
type Tabu struct {
	// Iterations is the number of moves. Zero means 50 a city, or no end if there
	// is a TimeLimit.
	Iterations int
	// TimeLimit ends the search after this long. Zero means no limit.
	TimeLimit time.Duration
	// Tenure is the mean number of moves for which an edge stays tabu. Zero means
	// n/16, and at least 10.
	Tenure int
	// Neighbors is the number of nearest cities among each city's candidates.
	// Zero means 5, or 8 on asymmetric costs.
	Neighbors int
	// Candidates takes the place of Neighbors, for another kind of candidates.
	Candidates search.Candidates
	// Seed chooses each move's tenure, from half to one and a half times Tenure.
	Seed uint64
}

// Improve implements [tsp.Improver].
func (t Tabu) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	chosen, err := chooseCandidates("Tabu", t.Neighbors, t.Candidates)
	if err := cmp.Or(
		run.NonNegative("Tabu.Iterations", t.Iterations),
		run.NonNegative("Tabu.TimeLimit", t.TimeLimit),
		run.InRange("Tabu.Tenure", t.Tenure, 0, cost.MaxCities),
		err,
	); err != nil {
		return nil, err
	}
	ctx, cancel := run.Within(ctx, t.TimeLimit)
	defer cancel()
	return improveByTrajectory(ctx, in, start, chosen, func(r *run.Run, lists *candidates.Lists, order []int32) []int32 {
		return tabu.Improve(r, lists, order, tabu.Options{
			Steps: steps(t.Iterations, t.TimeLimit, r.N, 50), Tenure: cmp.Or(t.Tenure, max(10, r.N/16)), Seed: t.Seed,
		})
	})
}
