package task

// This file merges the tours of islands. Good tours from separate searches share most edges, and each is better in some
// places. Partition crossover takes the better side of every difference that stands apart. Edge assembly then tries the
// differences that do not, one AB-cycle at a time.

import (
	"context"
	"math/rand/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/ga"
	"github.com/tsp/tsp/solve"
)

const (
	// Each round of edge assembly keeps one of so many children.
	childrenPerRound = 200
	// A round takes O(n), so there are at most so many, and they end after some in a row without a gain.
	mostRounds, mostIdleRounds = 100, 3
)

func (p *tourProblem) Merge(ctx context.Context, saved, found *Solution) *Solution {
	best, other := found, saved
	if saved.Cost < found.Cost {
		best, other = saved, found
	}
	res := best.tour
	if p.HasIslands && !best.IsOptimal {
		// The only error is the context's, and then the better parent stands.
		if child, err := p.cross(onOneCore(ctx), best.tour, other.tour); err == nil && child.Length < res.Length {
			res.Order, res.Length = child.Order, child.Length
		}
	}
	if other.tour.Bounded && (!res.Bounded || other.tour.LowerBound > res.LowerBound) {
		res.Bounded, res.LowerBound = true, other.tour.LowerBound
	}
	res.Optimal = res.Optimal || other.IsOptimal
	if res.Length == best.Cost && res.Optimal == best.IsOptimal && res.Bounded == best.tour.Bounded && res.LowerBound == best.tour.LowerBound {
		return best
	}
	return tourSolution(res)
}

// cross returns the order and the length of a child that is no longer than the better parent.
func (p *tourProblem) cross(ctx context.Context, better, worse solve.Result) (child solve.Result, err error) {
	in, err := p.roundTrips()
	if err != nil {
		return child, err
	}
	var parents [2]tsp.Order
	for i, route := range []tsp.Order{better.Order, worse.Order} {
		if parents[i], err = in.Tour(route); err != nil {
			return child, err
		}
	}
	rng := rand.New(rand.NewPCG(p.Seed, 0))
	tour, err := ga.PartitionCrossover{}.Cross(ctx, in, parents[0], parents[1], rng)
	for round, idle := 0, 0; err == nil && round < mostRounds && idle < mostIdleRounds; round++ {
		before := tsp.Length(in, tour)
		tour, err = ga.EdgeAssembly{Children: childrenPerRound}.Cross(ctx, in, tour, parents[round%2], rng)
		if idle++; err == nil && tsp.Length(in, tour) < before {
			idle = 0
		}
	}
	if err != nil {
		return child, err
	}
	if child.Order, err = in.Stops(tour); err != nil {
		return child, err
	}
	for i := 1; i < len(child.Order); i++ {
		child.Length += p.file.Instance.Cost(child.Order[i-1], child.Order[i])
	}
	if !in.Open() {
		child.Length = tsp.Length(p.file.Instance, child.Order)
	}
	return child, nil
}
