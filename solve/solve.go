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
	"github.com/tsp/tsp/internal/core/scope"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/portfolio"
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
	// Prove goes on after the Method, by branch and cut, until the route is proven optimal or it is
	// proven that there is none. If the time or ctx ends first, the Result has the best route and the
	// best bound. The Method gets at most half of a TimeLimit, and does its usual work. Hundreds of
	// cities take seconds as a rule, but some instances take hours, so give a limit.
	Prove bool
	// OnBound, unless nil, is told each lower bound that beats all before it, with Prove or Bound. The
	// search waits for it, and its calls do not overlap.
	OnBound func(lower float64)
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

// A job is one call of Tour or Path. It holds the state that the stages share.
type job struct {
	in       tsp.Instance
	opts     Options
	rules    *ends.Rules
	reporter *reporter
	model    *cost.Model   // of the view; nil until the method runs
	bounds   *scope.Bounds // nil until the method runs

	initial tsp.Order // nil if there is none; it may lack stops until it is completed
	backup  tsp.Order // a route to fall back on, or nil

	compareStarts bool // the default method's first tour competes with Options.Initial
	skipFirstTour bool // there is no time for that first tour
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
	// Returning a large tour takes time too, so the method ends that much earlier. The first
	// tour gets the whole time, since it is worth nothing until it is done.
	limit := j.opts.TimeLimit
	if extra := j.in.Len() - portfolio.ManyPoints; extra > 0 && limit > 0 {
		limit -= min(limit/portfolio.FinishDivisor, j.timeFor(float64(extra)*portfolio.FinishLookups))
	}
	limited, stop := run.Within(whole, limit)
	defer stop()
	with := shared{seed: j.opts.Seed, workers: j.opts.Workers}
	if j.opts.TimeLimit > 0 {
		with.deadline = time.Now().Add(limit)
	}
	j.reporter = newReporter(scope.Of(ctx).Observers, j.in, j.rules.Closed)
	if inTime {
		j.compareStarts = j.initial != nil && j.opts.Method.beginsWithAuto() && j.in.Len() > 3
		j.startFromNearest(limited)
		j.backUpWithCurve(limited)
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
		if order = j.repair(ctx, order); j.compareStarts && j.backup != nil {
			j.backup = j.repair(ctx, j.backup)
		}
	}
	if j.compareStarts && j.backup != nil && j.score(j.backup, 0).Less(j.score(order, 0)) {
		order = j.backup
	}
	j.reporter.report(order)
	return j.measure(order)
}

// search returns the stops in visiting order. Set-up runs under ctx, and the method under limited.
func (j *job) search(ctx, limited context.Context, with shared) (tsp.Order, error) {
	in, err := instance.Prepare(ctx, j.in)
	if err != nil {
		return nil, err
	}
	v, err := j.newView(ctx, in)
	if err != nil {
		return nil, err
	}
	m, err := cost.Of(ctx, in)
	if err != nil {
		return nil, err
	}
	prover := &prover{m: m, view: v.Instance, rules: j.rules, done: !m.HasForbidden()}
	// The proofs come first, so that a hopeless search does not use up the time limit.
	if err := prover.before(ctx, j.opts.TimeLimit); err != nil {
		return nil, err
	}
	if j.opts.Prove && j.opts.TimeLimit == 0 {
		if err := prover.after(ctx); err != nil {
			return nil, err
		}
	}
	if err := j.chooseStart(ctx, in, v); err != nil {
		return nil, err
	}
	order, err := j.runStages(limited, v, with)
	if err != nil {
		return nil, err
	}
	if !m.HasForbidden() || !j.hasForbiddenArc(order) {
		return order, nil
	}
	// The prover's proofs say more of the cause than a bound does.
	if lower, _ := j.bounds.Get(); math.IsInf(lower, 1) {
		return order, cmp.Or(prover.after(ctx), error(&NoTourError{Proven: true}))
	}
	return order, prover.after(ctx)
}

// runMethod runs a pipeline on the view, from a route or from nil, and returns its route.
func (j *job) runMethod(ctx context.Context, v view, method Pipeline, route tsp.Order, with shared) (tour tsp.Order, err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	stages := scope.Scope{Workers: parallel.Limit(ctx), Observers: j.reporter.forView(v), Bounds: j.bounds}
	if j.opts.Target != 0 {
		stages.Observers = stages.Observers.With(j.target(), func(_ []int, length float64, _ time.Duration) {
			if length <= j.target() {
				stop()
			}
		})
	}
	stages.Observers = stages.Observers.Bind(v.Instance)
	if route != nil {
		if tour, err = v.tour(route); err != nil {
			return nil, err
		}
		stages.Observers.Report(tour)
	}
	if tour, err = method.run(stages.Attach(ctx), v.Instance, tour, with); err != nil {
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
