package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/ends"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/run/watch"
)

// Options steer [Tour] and [Path]. The zero value does a repeatable amount of work
// that grows with the number of cities.
type Options struct {
	// TimeLimit is the time to spend, set-up included. The default method, and
	// any last stage with a timelimit parameter, keeps improving until it is up or
	// the tour is proven optimal. If it is up before the first tour, a rough one is
	// made, a little late. Zero means no limit.
	TimeLimit time.Duration
	// Target ends the search at the first tour of this length or less, but for the
	// rounding of a sum. It never makes the search longer, and may be negative.
	// Zero means no target: to stop at zero, give math.SmallestNonzeroFloat64.
	Target float64
	// Seed is the seed of each stage that Method does not give one.
	Seed uint64
	// Workers is the most goroutines for each stage that Method does not give a
	// number. Zero means as many as help, up to GOMAXPROCS.
	Workers int
	// Initial is the stops of a route to start from. Those that it lacks are put in
	// where they add least, and those that break an end or a locked leg are moved.
	// The result is no longer than that route, and Tour's begins with the same
	// city. The default method starts from its own first tour if that is shorter.
	// Nil or empty means none.
	Initial tsp.Tour
	// Locked is the legs that the route must have. Legs that contradict each other
	// or the ends are an error that matches [tsp.ErrInvalidParameter].
	Locked []instance.Leg
	// Bound asks for a lower bound in the Result: the Held-Karp bound, or as near to
	// it as a third of the TimeLimit allows. It comes after the search has a
	// route. Without a TimeLimit it can take some times as long as the search.
	Bound bool
	// Method is the stages to run. The zero value picks them.
	Method Pipeline
}

// Tour returns a short round trip through all the cities of in.
//
// When ctx ends it returns its best tour and a nil error. If it has none yet, a
// deadline is treated like [Options.TimeLimit], but a cancellation, or a ctx that
// had ended before the call, gives ctx's error. If it cannot avoid every forbidden
// arc, the error is a [*NoTourError], which matches [tsp.ErrNoTour].
func Tour(ctx context.Context, in tsp.Instance, opts Options) (Result, error) {
	j, err := newJob(in, opts)
	if err != nil {
		return Result{}, err
	}
	first := min(0, in.Len()-1) // Anywhere, if there are no cities
	if len(j.initial) > 0 {
		first = j.initial[0]
	}
	if err := j.setEnds(first, first); err != nil {
		return Result{}, err
	}
	j.rules.Closed = true
	if j.rules.Plain() && j.initial == nil {
		j.rules.Start = ends.None // the tour begins where the method began it
	}
	return j.run(ctx)
}

// Path is [Tour] for a route from start to end, which does not return. Either may
// be [instance.Anywhere], for the search to choose. If both are the same city, the
// route is a round trip that begins there.
//
// The result has its ends and locked legs whatever the method and the time limit.
// Observers hear such routes too, at their own lengths. The method runs on an
// [instance.Path], whose dummy cities count towards any limit on its size.
func Path(ctx context.Context, in tsp.Instance, start, end int, opts Options) (Result, error) {
	j, err := newJob(in, opts)
	if err != nil {
		return Result{}, err
	}
	if err := j.setEnds(start, end); err != nil {
		return Result{}, err
	}
	return j.run(ctx)
}

// finishingTime is about what each city takes once the search has ended.
const finishingTime = 200 * time.Nanosecond

// A job is one call of Tour or Path.
type job struct {
	in       tsp.Instance
	opts     Options
	rules    *ends.Rules
	initial  tsp.Order  // nil if there is none; it may lack stops until it is completed
	spare    tsp.Order  // a route to fall back on, or nil
	rivalled bool       // the default method's own first route competes with Options.Initial
	hurried  bool       // there is no time for the default method's first tour
	relay    *relay     // to the caller's observers
	proof    *run.Proof // nil until the method runs
}

func newJob(in tsp.Instance, opts Options) (*job, error) {
	if math.IsNaN(opts.Target) {
		return nil, fmt.Errorf("%w: Options.Target is NaN", tsp.ErrInvalidParameter)
	}
	if err := cmp.Or(
		run.NonNegative("Options.TimeLimit", opts.TimeLimit),
		run.CheckWorkers("Options.Workers", opts.Workers),
		cost.CheckSize(in),
	); err != nil {
		return nil, err
	}
	initial, err := initialOrder(in.Len(), opts.Initial)
	if err != nil {
		return nil, fmt.Errorf("the initial tour: %w", err)
	}
	return &job{in: in, opts: opts, initial: initial}, nil
}

func (j *job) setEnds(start, end int) (err error) {
	legs := make([]ends.Leg, len(j.opts.Locked))
	for i, leg := range j.opts.Locked {
		legs[i] = ends.Leg(leg)
	}
	j.rules, err = ends.New(j.in.Len(), start, end, legs)
	return err
}

func (j *job) run(ctx context.Context) (Result, error) {
	ctx = parallel.WithLimit(ctx, j.opts.Workers)
	inTime := budget.New(ctx).Err() == nil
	whole, cancel := run.Within(ctx, j.opts.TimeLimit)
	defer cancel()
	// Measuring and handing back a large tour takes time too. The method ends that much
	// earlier, but the first tour does not, since it is worth nothing until it is done.
	limit := j.opts.TimeLimit - min(j.opts.TimeLimit/16, time.Duration(max(0, j.in.Len()-manyPoints))*finishingTime)
	limited, stop := run.Within(whole, limit)
	defer stop()
	with := shared{seed: j.opts.Seed, workers: j.opts.Workers}
	if j.opts.TimeLimit > 0 {
		with.deadline = time.Now().Add(limit)
	}
	j.relay = newRelay(ctx, j.in, j.rules.Closed)
	if inTime {
		j.rivalled = j.initial != nil && j.opts.Method.beginsWithAuto() && j.in.Len() > 3
		j.startRoughly(limited)
		j.holdCurve(limited)
	}
	order, err := j.search(whole, limited, with)
	if budget.Ended(limited, err) {
		if inTime && errors.Is(budget.New(ctx).Err(), context.DeadlineExceeded) {
			ctx = context.WithoutCancel(ctx) // a caller who is out of time still wants a route
		}
		order, err = j.fallback(ctx)
	}
	if err != nil {
		return Result{}, err
	}
	if budget.New(limited).Err() != nil {
		if order = j.lastResort(ctx, order); j.rivalled && j.spare != nil {
			j.spare = j.lastResort(ctx, j.spare)
		}
	}
	if j.rivalled && j.spare != nil && j.score(j.spare, 0).Less(j.score(order, 0)) {
		order = j.spare
	}
	j.relay.report(order)
	return j.measure(order)
}

// search returns the stops in visiting order. The method has the limited context.
func (j *job) search(ctx, limited context.Context, with shared) (tsp.Order, error) {
	in, err := instance.Prepare(ctx, j.in)
	if err != nil {
		return nil, err
	}
	v, err := j.newView(ctx, in)
	if err != nil {
		return nil, err
	}
	holes, err := newProver(ctx, in, v.Instance, j.rules)
	if err != nil {
		return nil, err
	}
	// First, so that a hopeless search does not use up the time limit.
	if err := holes.before(ctx, j.opts.TimeLimit); err != nil {
		return nil, err
	}
	if err := j.chooseStart(ctx, in, v); err != nil {
		return nil, err
	}
	order, err := j.runWithBound(limited, v, with)
	if err != nil {
		return nil, err
	}
	if hasHole(in, order, j.rules.Closed) {
		return order, holes.after(ctx)
	}
	return order, nil
}

func (j *job) runMethod(ctx context.Context, v view, method Pipeline, initial tsp.Order, with shared) (tour tsp.Order, err error) {
	ctx = j.relay.listen(ctx, v)
	if j.opts.Target != 0 {
		var stop context.CancelFunc
		ctx, stop = untilTarget(ctx, j.target())
		defer stop()
	}
	if initial == nil {
		tour, err = method.constructor(with).Construct(ctx, v.Instance)
	} else if tour, err = v.tour(initial); err == nil {
		tour, err = method.improver(with).Improve(ctx, v.Instance, tour)
	}
	if err != nil {
		return nil, err
	}
	return v.stops(tour)
}

// target returns the greatest length that meets Options.Target.
func (j *job) target() float64 {
	// A sum of fractions rounds differently from each first city, and a tour must
	// meet its own length. The slack stays below 1, so whole lengths are exact.
	target := j.opts.Target + min(math.Abs(j.opts.Target)*1e-13, 0.25)
	return min(target, math.MaxFloat64) // a tour with a forbidden arc meets no target
}

// untilTarget returns a context that ends when a search reports a tour that short.
func untilTarget(ctx context.Context, target float64) (context.Context, context.CancelFunc) {
	ctx, stop := context.WithCancel(ctx)
	return watch.With(ctx, target, func(_ []int, length float64, _ time.Duration) {
		if length <= target {
			stop()
		}
	}), stop
}
