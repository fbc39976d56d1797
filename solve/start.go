package solve

// This file chooses where the default method starts. A search needs far longer to mend a poor
// route than to make a first tour, so that competes with Options.Initial.

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run/watch"
)

const (
	// insertionShare is the part of the time left that missing stops may take, when there
	// is another route to start from.
	insertionShare = 3
	// fewFlaws is how many of its dearest legs a route is forgiven. A search soon mends a
	// closed road or a moved end, and the rest may be far better than a first tour.
	fewFlaws = 4
	// greedyShare is a little below the greedy tour's length as a share of the curve's.
	greedyShare = 0.8
)

// chooseStart completes the initial route. If it has a rival, the better becomes the start,
// and the other the spare.
func (j *job) chooseStart(ctx context.Context, in tsp.Instance, v view) error {
	if j.initial == nil {
		if j.spare == nil || j.opts.Method.String() != "auto" {
			return nil
		}
		err := j.holdFirstTour(ctx, v) // of many points, which may take all the time limit
		j.initial = j.spare
		return err
	}
	work := ctx
	if j.rivalled && in.Len() > exactCities && !j.goodEnough() {
		if err := j.holdFirstTour(ctx, v); err != nil {
			return err
		}
		if _, limited := ctx.Deadline(); limited {
			var stop context.CancelFunc
			work, stop = context.WithTimeout(ctx, timeLeft(ctx)/insertionShare)
			defer stop()
		}
	}
	initial, err := complete(ctx, work, in, j.rules, j.initial)
	if err != nil {
		return err
	}
	if j.initial = initial; j.rivalled && j.spare != nil && j.score(j.spare, 0).Less(j.score(initial, fewFlaws)) {
		j.initial, j.spare = j.spare, initial
	}
	return nil
}

// goodEnough reports whether the initial route has every stop, and meets the target or beats
// the space-filling curve by more than a first tour would.
func (j *job) goodEnough() bool {
	if len(j.initial) < j.in.Len() {
		return false
	}
	length := j.score(j.rules.Route(j.rules.Cycle(j.initial)), 0).Length()
	return j.opts.Target != 0 && length <= j.target() ||
		j.spare != nil && cost.HasPoints(j.in) && length < greedyShare*j.score(j.spare, 0).Sum
}

// holdFirstTour makes the default method's first tour the spare, if there is time for it.
func (j *job) holdFirstTour(ctx context.Context, v view) error {
	if j.hurried {
		return nil
	}
	tour, err := mended(tsp.ConstructorFunc(firstTour)).Construct(watch.Without(ctx), v.Instance)
	if err == nil {
		j.spare, err = v.stops(tour)
	}
	return err
}

// score returns the Score of a route without some of its dearest legs, if they are positive.
func (j *job) score(stops tsp.Order, forgiven int) (s score.Score) {
	if forgiven == 0 && j.rules.Closed {
		return score.Of(j.in, stops)
	}
	dearest := make([]float64, forgiven) // in rising order
	for from, to := range legs(stops, j.rules.Closed) {
		c := j.in.Cost(from, to)
		if forgiven > 0 && c > dearest[0] {
			c, dearest[0] = dearest[0], c
			slices.Sort(dearest)
		}
		if math.IsInf(c, 1) {
			s.Forbidden++
		} else {
			s.Sum += c
		}
	}
	return s
}
