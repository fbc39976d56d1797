package frontend

import (
	"cmp"
	"context"
	"errors"
	"math"
	"time"

	"github.com/spf13/pflag"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
)

// TourFlags steer the search for a tour.
type TourFlags struct {
	SearchFlags
	Method       string
	Target       float64
	Ends         EndFlags
	Bound, Prove bool
}

// AddTo declares the flags.
func (f *TourFlags) AddTo(flags *pflag.FlagSet) {
	flags.StringVar(&f.Method, "method", "auto", "the `STAGES` to run, such as greedy,lk:kicks=1000; see 'tsp methods'")
	f.SearchFlags.AddTo(flags)
	flags.Float64Var(&f.Target, "target", 0, "stop at the first tour of this `LENGTH` or less")
	flags.StringVar(&f.Ends.Start, "start", "", "begin at `STOP`: a label, else a 0-based index, else a cell of another column")
	flags.StringVar(&f.Ends.End, "end", "", "end at `STOP`, and do not return")
	flags.BoolVar(&f.Ends.Open, "open", false, "do not return to the start; an end that is not named is free")
	flags.BoolVar(&f.Bound, "bound", false, "also prove a length that no route can beat")
	flags.BoolVar(&f.Prove, "prove", false, "search until the route is proven optimal, or --time ends")
}

// Options checks the flags that need no file.
func (f *TourFlags) Options(flags *pflag.FlagSet) (solve.Options, error) {
	given := flags.Changed
	opts := solve.Options{Target: f.Target, Seed: f.Seed, Workers: f.Workers, Bound: f.Bound, Prove: f.Prove}
	if given("target") && f.Target == 0 {
		opts.Target = math.SmallestNonzeroFloat64
	}
	if math.IsNaN(f.Target) {
		return opts, errors.New("--target is not a number")
	}
	var err error
	opts.Method, err = solve.Parse(f.Method)
	return opts, cmp.Or(f.Check(flags), RefuseEmpty(flags, "start", "end", "initial"), err)
}

// SolveTour is solve.Path between some ends. It has a route even if ctx is cancelled before the first, and its errors
// name stops by their labels.
func SolveTour(ctx context.Context, problem *tspio.Problem, ends Ends, opts solve.Options) (solve.Result, error) {
	opts.Locked = ends.Locked
	res, err := solve.Path(ctx, problem.Instance, ends.Start, ends.End, opts)
	if budget.Ended(ctx, err) && ctx.Err() != nil {
		opts.TimeLimit = time.Nanosecond
		res, err = solve.Path(context.WithoutCancel(ctx), problem.Instance, ends.Start, ends.End, opts)
	}
	var noTour *solve.NoTourError
	if errors.As(err, &noTour) && len(problem.Labels) > 0 {
		err = labelledError{noTour, problem}
	}
	res.Open = res.Open && !ends.Closed
	return res, err
}

type labelledError struct {
	*solve.NoTourError
	problem *tspio.Problem
}

func (e labelledError) Error() string {
	return e.Describe(func(city int) string { return StopName(e.problem, city) })
}

// AsListed returns a route as a file with some extension should have it. A list of visits would end with a depot that
// is listed twice, and then again. GeoJSON has a key that says if the route is closed, so it keeps the way back.
func AsListed(r tspio.Route, extension string) tspio.Route {
	if extension != ".geojson" && extension != ".json" && EndsAtItsStart(r) {
		r.Open, r.Shapes = true, r.Shapes[:min(len(r.Shapes), len(r.Order)-1)]
	}
	return r
}
