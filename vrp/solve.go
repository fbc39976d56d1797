package vrp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/sisr"
)

// Options steer [Solve]. The zero value does a repeatable amount of work that grows with the
// number of stops.
type Options struct {
	// TimeLimit is the time to spend, set-up included. The search goes on until it is up or the
	// plan is proved optimal. If it is up before the first plan, that comes a little late.
	// Zero means no limit.
	TimeLimit time.Duration
	// Seed chooses the search's random numbers. Without a TimeLimit or a near deadline, the same
	// Seed and number of Workers give the same plan.
	Seed uint64
	// Workers is the most goroutines that search. Zero means as many as help, up to GOMAXPROCS.
	Workers int
	// Initial is a plan to start from, of which only the vehicles and the order of their stops
	// count. Stops that it lacks are put in, and those that break a rule are moved. If it keeps
	// all the rules, the result is no worse. See [Vehicle.Driven] for stops that must not move.
	Initial Plan
	// Moves are tried besides the search's own.
	Moves []Move
	// Observer, unless it is nil, hears of the first plan, of a sample of the better ones, and
	// of the result. It runs on the calling goroutine or with that waiting, and the search waits for it.
	Observer func(Progress)
}

// Progress describes a new best plan.
type Progress struct {
	Plan    Plan // the observer's own copy, without the reasons for the stops left out
	Elapsed time.Duration
}

// Solve returns a good plan, which keeps every hard rule. Stops that cannot be served are no
// error: they are in [Plan.Unserved], each with its reason.
//
// When ctx ends it returns its best plan and a nil error. If it has none yet, a deadline is
// treated like Options.TimeLimit, but a cancellation, or a ctx that had ended before the call,
// gives ctx's error. If it finds no way to finish a route that begins with its vehicle's
// Driven stops, the error matches [tsp.ErrNoTour].
func Solve(ctx context.Context, p *Problem, opts Options) (Plan, error) {
	return (&solution{p: p, opts: opts}).run(ctx)
}

func (s *solution) run(ctx context.Context) (Plan, error) {
	p, opts := s.p, s.opts
	s.began = time.Now()
	if err := cmp.Or(ctx.Err(), p.Validate()); err != nil {
		return Plan{}, err
	}
	if err := opts.validate(p); err != nil {
		return Plan{}, err
	}
	ctx, cancel := run.Within(parallel.WithLimit(ctx, opts.Workers), opts.TimeLimit)
	defer cancel()
	plan, err := s.solve(ctx)
	if err != nil {
		return Plan{}, err
	}
	explain(p, &plan)
	return plan, nil
}

func (o Options) validate(p *Problem) error {
	for i, move := range o.Moves {
		if move == nil || holdsNil(move) {
			return fmt.Errorf("%w: Options.Moves[%d] is nil", tsp.ErrInvalidParameter, i)
		}
	}
	if err := validatePlan(p, o.Initial); err != nil {
		return fmt.Errorf("%w: Options.Initial.%w", tsp.ErrInvalidTour, err)
	}
	return cmp.Or(run.NonNegative("Options.TimeLimit", o.TimeLimit), run.CheckWorkers("Options.Workers", o.Workers))
}

// A solution is one call of Solve.
type solution struct {
	p     *Problem
	opts  Options
	began time.Time
	*model
	skipExact bool // lets tests try the search on problems that they can enumerate

	reported   sisr.Solution // the last that the observer heard of
	nextReport time.Time
}

func (s *solution) solve(ctx context.Context) (Plan, error) {
	var routes sisr.Solution
	optimal := true
	if len(s.p.Stops) > 0 && len(s.p.Vehicles) > 0 {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		var err error
		if s.model, err = newModel(ctx, s.p, stop); err != nil {
			return Plan{}, err
		}
		routes, optimal, err = s.search(ctx)
		if err := cmp.Or(s.fault.get(), err); err != nil {
			return Plan{}, err
		}
	}
	plan, violations, err := measure(s.p, s.planOf(routes))
	if err != nil {
		return Plan{}, err
	}
	if len(violations) > 0 {
		v := violations[0]
		return Plan{}, fmt.Errorf("%w: no plan was found that begins with the Driven stops and keeps the rules: %s", tsp.ErrNoTour, v.Message)
	}
	if s.nextReport = (time.Time{}); s.opts.Observer != nil {
		s.report(routes)
	}
	plan.Optimal = optimal
	return plan, nil
}

// search picks the method.
func (s *solution) search(ctx context.Context) (routes sisr.Solution, optimal bool, err error) {
	if s.IsTour() && len(s.opts.Moves) == 0 {
		if routes, optimal, err = s.solveTour(ctx); !errors.Is(err, tsp.ErrNoTour) {
			return routes, optimal, err
		}
	}
	s.findNearPlaces(ctx)
	s.Prepare(ctx)
	if !s.skipExact && s.IsSmall() {
		// If this fails, the search below has the other half of the time, or gives the right error.
		half, cancel := context.WithTimeout(ctx, budget.Left(ctx)/2)
		defer cancel()
		if routes, _ := sisr.Exact(half, &s.Model); routes != nil {
			return routes, true, nil
		}
	}
	opts := sisr.Options{Seed: s.opts.Seed, Workers: s.opts.Workers, UseTime: s.opts.TimeLimit > 0, Moves: s.moves()}
	if len(s.opts.Initial.Routes) > 0 {
		opts.Initial = make(sisr.Solution, len(s.p.Vehicles))
		for _, route := range s.opts.Initial.Routes {
			for _, stop := range route.Stops() {
				opts.Initial[route.Vehicle] = append(opts.Initial[route.Vehicle], int32(stop))
			}
		}
	}
	if s.opts.Observer != nil {
		opts.Report = s.report
	}
	routes, err = sisr.Search(ctx, &s.Model, opts)
	return routes, false, err
}

// planOf returns the visits of the routes, with their breaks.
func (s *solution) planOf(routes sisr.Solution) (plan Plan) {
	for vehicle, stops := range s.renumbered(routes) {
		if len(stops) == 0 {
			continue
		}
		route, legs, next := Route{Vehicle: vehicle}, s.BreakLegs(vehicle, stops), 0
		for k := 0; k <= len(stops); k++ {
			for ; next < len(legs) && legs[next] == k; next++ {
				route.Visits = append(route.Visits, Visit{Kind: BreakVisit, Index: next})
			}
			if k < len(stops) {
				route.Visits = append(route.Visits, Visit{Kind: StopVisit, Index: int(stops[k])})
			}
		}
		plan.Routes = append(plan.Routes, route)
	}
	return plan
}
