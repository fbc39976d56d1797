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
)

const (
	costWork      = 128                  // counted for a call to Cost, which may be slow
	greedyArcTime = 20 * time.Nanosecond // a generous guess, for each arc of a table
	manyPoints    = 10_000               // whose first route takes some milliseconds
	leastWindow   = 512                  // the cities that a late route still chooses from
)

// fallback returns a route for a search that ended before it had one. ctx is the
// caller's, without the time limit.
func (j *job) fallback(ctx context.Context) (tsp.Order, error) {
	ctx = watch.Without(ctx)
	if j.spare == nil && (j.initial == nil || j.rivalled) {
		var err error
		if j.spare, err = j.quickRoute(ctx); err != nil && j.initial == nil {
			return nil, err
		}
	}
	if j.initial == nil {
		return j.spare, nil
	}
	setUp, work, stop := j.overtime(ctx)
	defer stop()
	return complete(setUp, work, j.in, j.rules, j.initial)
}

// overtime returns the contexts for a late route's set-up and work. A pass over a matrix,
// or a k-d tree, is worth the wait. But n² calls to a user's Cost could take any time.
func (j *job) overtime(ctx context.Context) (setUp, work context.Context, stop context.CancelFunc) {
	grace, stop := j.grace(ctx)
	switch {
	case isTable(j.in):
		return ctx, ctx, stop
	case cost.HasPoints(j.in):
		return ctx, grace, stop
	}
	return grace, grace, stop
}

// quickRoute returns a space-filling curve or a rough route, unless ctx has ended.
func (j *job) quickRoute(ctx context.Context) (tsp.Order, error) {
	if err := budget.New(ctx).Err(); err != nil {
		return nil, err
	}
	setUp, _, stop := j.overtime(ctx)
	defer stop()
	if !cost.HasPoints(j.in) {
		return j.roughRoute(setUp, func() bool { return true }), nil
	}
	tour, err := construct.Hilbert{}.Construct(setUp, j.in)
	if err != nil {
		return nil, err
	}
	return j.rules.Open(tour), nil
}

// roughRoute follows nearest neighbours from the start while ctx lasts.
func (j *job) roughRoute(ctx context.Context, late func() bool) tsp.Order {
	return j.rules.Open(nearestUntil(budget.New(ctx), late, j.in, max(j.rules.Start, 0)))
}

// startRoughly gives the default method a route to start from, if the greedy tour of a
// table would not be ready by ctx's deadline.
func (j *job) startRoughly(ctx context.Context) {
	n := time.Duration(j.in.Len())
	wanted := j.rivalled || j.initial == nil && j.opts.Method.String() == "auto"
	if j.hurried = wanted && isTable(j.in) && timeLeft(ctx) < n*n*greedyArcTime; j.hurried {
		clock := budget.New(ctx)
		if j.spare = j.roughRoute(context.WithoutCancel(ctx), func() bool { return clock.Err() != nil }); j.initial == nil {
			j.initial = j.spare
		}
	}
}

// holdCurve makes the fallback route of many points first, if ctx can end. Afterwards it
// would be late, by a time that grows with their number.
func (j *job) holdCurve(ctx context.Context) {
	if j.initial != nil && !j.rivalled || ctx.Done() == nil || j.in.Len() < manyPoints || !cost.HasPoints(j.in) {
		return
	}
	// Every route needs the k-d tree, so only a cancellation is a reason to stop.
	endless := watch.Without(context.WithoutCancel(ctx))
	patient, stop := context.WithCancel(endless)
	defer stop()
	defer context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			stop()
		}
	})()
	if _, err := cost.Of(patient, j.in); err != nil {
		return
	}
	if tour, err := (construct.Hilbert{}).Construct(endless, j.in); err == nil {
		j.spare = j.rules.Open(tour)
	}
}

// lastResort mends a route if it still has forbidden arcs when the time is up.
func (j *job) lastResort(ctx context.Context, stops tsp.Order) tsp.Order {
	if !hasHole(j.in, stops, j.rules.Closed) {
		return stops
	}
	ctx = context.WithoutCancel(ctx)
	if !isTable(j.in) { // for which a pass is worth the wait
		var stop context.CancelFunc
		ctx, stop = j.grace(ctx)
		defer stop()
	}
	return bypassHoles(budget.New(ctx), j.in, j.rules, stops)
}

// grace returns the little time by which a route may be late.
func (j *job) grace(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, max(j.opts.TimeLimit/20, time.Millisecond))
}

func isTable(in tsp.Instance) bool {
	switch in.(type) {
	case *instance.Matrix, *instance.Graph:
		return true
	}
	return false
}

// nearestUntil follows nearest neighbours until the budget is spent, and leaves
// the other cities as they come. Unlike construct.Nearest it needs no set-up. Once it
// is late it chooses from half of the cities, to take less than a pass over the costs.
func nearestUntil(meter *budget.Meter, late func() bool, in tsp.Instance, first int) tsp.Order {
	order, visited := make(tsp.Order, 0, in.Len()), make([]bool, in.Len())
	for city := first; city >= 0 && city < in.Len(); {
		order, visited[city] = append(order, city), true
		window := visited
		if late() {
			window = visited[:min(len(visited), slices.Index(visited, false)+max(leastWindow, len(visited)/2))]
		}
		city = nearestOf(meter, in, city, window)
	}
	for city, done := range visited {
		if !done {
			order = append(order, city)
		}
	}
	return order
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
