package solve

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run/watch"
	"github.com/tsp/tsp/internal/solver/portfolio"
)

const (
	// costWork is the work that a Meter counts for a call to Cost, which may be slow.
	costWork = 128
	// leastGrace is the lateness that any caller is taken to accept.
	leastGrace = time.Millisecond
)

// fallback returns a route for a search that ended before it had one. ctx is the
// caller's, without the time limit.
func (j *job) fallback(ctx context.Context) (tsp.Order, error) {
	ctx = watch.Without(ctx)
	if j.backup == nil && (j.initial == nil || j.compareStarts) {
		var err error
		if j.backup, err = j.quickRoute(ctx); err != nil && j.initial == nil {
			return nil, err
		}
	}
	if j.initial == nil {
		return j.backup, nil
	}
	grace, stop := j.grace(ctx)
	defer stop()
	if cost.HasPoints(j.in) { // a k-d tree is worth the wait, but a look at n² costs is not
		return complete(ctx, grace, j.in, j.rules, j.initial)
	}
	return complete(grace, grace, j.in, j.rules, j.initial)
}

// quickRoute returns a space-filling curve or a nearest-neighbour route, unless ctx has ended.
func (j *job) quickRoute(ctx context.Context) (tsp.Order, error) {
	if err := budget.New(ctx).Err(); err != nil {
		return nil, err
	}
	if !cost.HasPoints(j.in) {
		ctx, stop := j.graceForPass(ctx)
		defer stop()
		return j.nearestRoute(ctx, func() bool { return true }), nil
	}
	tour, err := construct.Hilbert{}.Construct(ctx, j.in)
	if err != nil {
		return nil, err
	}
	return j.rules.Open(tour), nil
}

// startFromNearest gives the default method a route to start from, if the greedy tour of a
// table would not be ready by ctx's deadline.
func (j *job) startFromNearest(ctx context.Context) {
	n := float64(j.in.Len())
	wanted := j.compareStarts || j.initial == nil && j.opts.Method.String() == "auto"
	if _, limited := ctx.Deadline(); limited && wanted && isTable(j.in) && budget.Left(ctx) < j.timeFor(n*n*portfolio.GreedyLookups) {
		j.skipFirstTour = true
		clock := budget.New(ctx)
		if j.backup = j.nearestRoute(context.WithoutCancel(ctx), func() bool { return clock.Err() != nil }); j.initial == nil {
			j.initial = j.backup
		}
	}
}

// timeFor returns the time of so many cost look-ups, from a sample of them. It is zero for a
// caller's own Cost, since even a sample of that could take any time.
func (j *job) timeFor(lookups float64) time.Duration {
	if !isTable(j.in) && !cost.HasPoints(j.in) {
		return 0
	}
	return time.Duration(lookups * portfolio.LookupTime(j.in.Len(), func(to int) { j.in.Cost(0, to) }))
}

// backUpWithCurve makes the fallback route of many points first, if ctx can end. Afterwards it
// would be late, by a time that grows with their number.
func (j *job) backUpWithCurve(ctx context.Context) {
	if j.initial != nil && !j.compareStarts || ctx.Done() == nil || j.in.Len() < portfolio.ManyPoints || !cost.HasPoints(j.in) {
		return
	}
	// Every route needs the k-d tree, so only a cancellation is a reason to stop.
	unlimited := watch.Without(context.WithoutCancel(ctx))
	untilCancelled, stop := context.WithCancel(unlimited)
	defer stop()
	defer context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			stop()
		}
	})()
	if _, err := cost.Of(untilCancelled, j.in); err != nil {
		return
	}
	if tour, err := (construct.Hilbert{}).Construct(unlimited, j.in); err == nil {
		j.backup = j.rules.Open(tour)
	}
}

// repair removes the forbidden arcs that a route still has when the time is up.
func (j *job) repair(ctx context.Context, stops tsp.Order) tsp.Order {
	if !j.hasForbiddenArc(stops) {
		return stops
	}
	ctx, stop := j.graceForPass(context.WithoutCancel(ctx))
	defer stop()
	return relocateStops(budget.New(ctx), j.in, j.rules, stops)
}

// grace returns a context for the little time by which a route may be late.
func (j *job) grace(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, max(j.opts.TimeLimit/portfolio.GraceDivisor, leastGrace))
}

// graceForPass is grace for work without which there is no usable route. One pass over a matrix
// is then worth the wait, but n² calls to a caller's own Cost could take any time.
func (j *job) graceForPass(ctx context.Context) (context.Context, context.CancelFunc) {
	if isTable(j.in) {
		return ctx, func() {}
	}
	return j.grace(ctx)
}

func isTable(in tsp.Instance) bool {
	switch in.(type) {
	case *instance.Matrix, *instance.Graph:
		return true
	}
	return false
}

// nearestRoute follows nearest neighbours from the start while ctx lasts, and leaves the other
// cities in their order. Unlike construct.Nearest it needs no set-up. Once it is late it chooses
// from half of the cities, to take less than a pass over the costs.
func (j *job) nearestRoute(ctx context.Context, late func() bool) tsp.Order {
	meter, in, first := budget.New(ctx), j.in, max(j.rules.Start, 0)
	order, visited := make(tsp.Order, 0, in.Len()), make([]bool, in.Len())
	for city := first; city >= 0 && city < in.Len(); {
		order, visited[city] = append(order, city), true
		window := visited
		if late() {
			window = visited[:min(len(visited), slices.Index(visited, false)+max(portfolio.LeastWindow, len(visited)/2))]
		}
		city = nearestOf(meter, in, city, window)
	}
	for city, done := range visited {
		if !done {
			order = append(order, city)
		}
	}
	return j.rules.Open(order)
}

// nearestOf returns the unvisited city that is cheapest to reach, or -1 if there is
// none or the budget is spent.
func nearestOf(meter *budget.Meter, in tsp.Instance, from int, visited []bool) int {
	best, least := slices.Index(visited, false), math.Inf(1)
	if best < 0 || meter.Spent(len(visited)) {
		return -1
	}
	// Reading a run of the row is quicker than picking out the unvisited.
	if row := cost.NarrowRow(in, from); row != nil {
		low, first := row[best], best
		for i, c := range row[first:len(visited)] {
			if c < low && !visited[first+i] {
				best, low = first+i, c
			}
		}
		return best
	}
	work := costWork
	if isTable(in) {
		work = 1
	}
	for to := best; to < len(visited); to++ {
		if visited[to] {
			continue
		}
		if meter.Spent(work) {
			return -1
		}
		if c := in.Cost(from, to); c < least {
			best, least = to, c
		}
	}
	return best
}
