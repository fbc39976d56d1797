package solve

// This file chooses where the default method starts. A search needs far longer to mend a poor
// route than to make a first tour, so the first tour competes with Options.Initial.

import (
	"context"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run/watch"
	"github.com/tsp/tsp/internal/solver/portfolio"
)

// chooseStart completes the initial route. If the first tour competes with it, the better
// of the two becomes the start, and the other the backup.
func (j *job) chooseStart(ctx context.Context, in tsp.Instance, v view) error {
	if j.initial == nil {
		if j.backup == nil || j.opts.Method.String() != "auto" {
			return nil
		}
		err := j.backUpWithFirstTour(ctx, v) // on many points this may take the whole time limit
		j.initial = j.backup
		return err
	}
	work := ctx
	if j.compareStarts && in.Len() > portfolio.ExactCities && !j.goodEnough() {
		if err := j.backUpWithFirstTour(ctx, v); err != nil {
			return err
		}
		if _, limited := ctx.Deadline(); limited {
			var stop context.CancelFunc
			work, stop = context.WithTimeout(ctx, budget.Left(ctx)/portfolio.InsertionDivisor)
			defer stop()
		}
	}
	initial, err := complete(ctx, work, in, j.rules, j.initial)
	if err != nil {
		return err
	}
	if j.initial = initial; j.compareStarts && j.backup != nil && j.score(j.backup, 0).Less(j.score(initial, portfolio.IgnoredLegs)) {
		j.initial, j.backup = j.backup, initial
	}
	return nil
}

// goodEnough reports whether the initial route has every stop, and meets the target or beats
// the space-filling curve by more than a first tour would.
func (j *job) goodEnough() bool {
	if len(j.initial) < j.in.Len() {
		return false
	}
	length := j.score(enforce(j.rules, j.initial), 0).Length()
	return j.opts.Target != 0 && length <= j.target() ||
		j.backup != nil && cost.HasPoints(j.in) && length < portfolio.GreedyToCurve*j.score(j.backup, 0).Sum
}

// backUpWithFirstTour makes the default method's first tour the backup, if there is time for it.
func (j *job) backUpWithFirstTour(ctx context.Context, v view) error {
	if j.skipFirstTour {
		return nil
	}
	tour, err := firstTour(watch.Without(ctx), v.Instance)
	if err == nil {
		j.backup, err = v.stops(tour)
	}
	return err
}
