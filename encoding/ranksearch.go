package encoding

import (
	"cmp"
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/rank"
)

// RankSearch is the search of Likas and Paschos over the codes of [Rank]. A
// restart mutates a code, and then makes the best change of one digit for as long
// as that shortens the tour. Phase 1 restarts from all zeros, with each initial
// city in turn. Phase 2 restarts from the best code, and keeps its initial city.
// A phase ends when so many restarts in a row have failed. The zero value has the
// paper's parameters.
//
// A step takes about O(n²), and a run O(n⁴): seconds for 100 cities, and ten times
// that for 200. It needs 10n² bytes and up to 32 MB a worker, and returns
// [tsp.ErrTooLarge] beyond 4,096 cities.
//
// Source: Likas and Paschos, "A new representation of traveling salesman tours and
// its use in heuristics".
type RankSearch struct {
	// Radius is how far a step may change a digit: the paper's a. Zero means 4.
	Radius int
	// MutationRadius is how far a mutation may change a digit. A value beyond the
	// digit's range is clamped to it; Rebuild draws evenly from the valid values
	// instead. Zero means 3.
	MutationRadius int
	// MutationRate is each digit's probability of mutation after a success.
	// Zero means 0.05.
	MutationRate float64
	// MaxMutationRate is what that probability rises to, evenly, over the failures
	// that end a phase. Zero means four times MutationRate, and at most 1.
	MaxMutationRate float64
	// StartRestarts is the number of failures that end phase 1. Zero means 2n.
	StartRestarts int
	// Restarts is the number of failures that end phase 2. Zero means 500.
	Restarts int
	// AllStarts gives a code the length of its best tour over all initial cities.
	// A step takes n times as long, and there is no phase 1.
	AllStarts bool
	// Rebuild changes the restarts of phase 2, and is not in the paper. Each encodes
	// the best tour from a random city, on symmetric costs in a random direction. It
	// zeros a random number of the last digits, up to two thirds, and mutates only
	// those. That gives shorter tours sooner, and needs little of phase 1.
	Rebuild bool
	// Seed chooses the mutations.
	Seed uint64
	// Workers is the number of restarts that run at once. It does not change the
	// result. Zero means GOMAXPROCS.
	Workers int
}

// Construct runs both phases.
func (s RankSearch) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) { return s.search(r, nil) })
}

// Improve runs phase 2 from the code of start.
func (s RankSearch) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	return run.Improve(ctx, in, start, s.search)
}

func (s RankSearch) check() error {
	low, high := s.rates()
	return cmp.Or(
		run.NonNegative("RankSearch.Radius", s.Radius),
		run.NonNegative("RankSearch.MutationRadius", s.MutationRadius),
		run.InRange("RankSearch.MutationRate", s.MutationRate, 0, 1),
		run.InRange("RankSearch.MaxMutationRate", high, low, 1),
		run.NonNegative("RankSearch.StartRestarts", s.StartRestarts),
		run.NonNegative("RankSearch.Restarts", s.Restarts),
		run.CheckWorkers("RankSearch.Workers", s.Workers),
	)
}

func (s RankSearch) rates() (low, high float64) {
	low = cmp.Or(s.MutationRate, rank.Paper(0).MutationRate)
	return low, cmp.Or(s.MaxMutationRate, min(4*low, 1))
}

func (s RankSearch) search(r *run.Run, start []int32) ([]int32, error) {
	paper := rank.Paper(r.N)
	low, high := s.rates()
	return rank.Search(r, start, rank.Options{
		Radius: cmp.Or(s.Radius, paper.Radius), MutationRadius: cmp.Or(s.MutationRadius, paper.MutationRadius),
		MutationRate: low, MaxMutationRate: high,
		StartRestarts: cmp.Or(s.StartRestarts, paper.StartRestarts), Restarts: cmp.Or(s.Restarts, paper.Restarts),
		AllStarts: s.AllStarts, Rebuild: s.Rebuild, Seed: s.Seed, Workers: s.Workers,
	})
}
