package solve

import (
	"cmp"
	"context"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/portfolio"
)

// auto is the stage of the default method: a first tour, and then package portfolio.
type auto struct {
	TimeLimit time.Duration
	Seed      uint64
	Workers   int
}

func (a auto) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	tour, err := firstTour(parallel.WithLimit(ctx, a.Workers), in)
	if err != nil {
		return nil, err
	}
	return a.Improve(ctx, in, tour)
}

func (a auto) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := cmp.Or(run.NonNegative("auto's TimeLimit", a.TimeLimit), run.CheckWorkers("auto's Workers", a.Workers)); err != nil {
		return nil, err
	}
	ctx, cancel := run.Within(parallel.WithLimit(ctx, a.Workers), a.TimeLimit)
	defer cancel()
	return run.Improve(ctx, in, start, run.WithEndsEnforced(in, func(r *run.Run, order []int32) ([]int32, error) {
		return portfolio.Improve(r, order, portfolio.Options{Seed: a.Seed, UntilDeadline: a.TimeLimit > 0})
	}))
}

// firstTour returns the greedy tour. On a large asymmetric matrix it returns that of GKS
// instead, if there is time for it and it is shorter.
func firstTour(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	began := time.Now()
	tour, err := construct.Greedy{}.Construct(ctx, in)
	if err != nil {
		return nil, err
	}
	if in.Len() > portfolio.SmallCities && budget.Left(ctx) > portfolio.PatchingTime*time.Since(began) {
		if m, err := cost.Of(ctx, in); err == nil && !m.Symmetric && m.Base().Tree == nil {
			// The only error is the context's.
			if patched, err := (construct.GKS{}).Construct(ctx, in); err == nil && score.Of(in, patched).Less(score.Of(in, tour)) {
				tour = patched
			}
		}
	}
	return run.EnforceEnds(in, tour)
}
