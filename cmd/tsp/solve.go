package main

import (
	"cmp"
	"context"
	"errors"
	"math"
	"time"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
)

// Printing a large tour and ending the process take about a quarter of the time that reading and
// set-up took. The search leaves that much, but at most 1/25 of --time.
const outputDivisor, maxOutputDivisor = 4, 25

// A solveJob is one "tsp solve" and its flags.
type solveJob struct {
	began time.Time

	searchFlags
	method  string
	target  float64
	ends    endFlags
	initial string
	bound   bool
	prove   bool
	json    bool
	files   outFlags
	roads   roadFlags
}

func solveCommand(began time.Time) *cobra.Command {
	job := &solveJob{began: began}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find a short tour",
		Long: `Find a short round trip or path through the cities in FILE: TSPLIB; points or
costs in a CSV, a workbook or JSON; GeoJSON, GPX or KML; or a routing service's
matrix reply. "-" is standard input. Ctrl-C prints the best tour so far.`,
		Example: `  tsp solve pr2392.tsp --time 2s --bound
  tsp solve att532.tsp --prove --time 1m
  tsp solve stops.csv --start Depot --open --out route.csv --plot route.png
  tsp solve pr2392.tsp --method greedy,lk:kicks=1000 --json`,
		Args: operands("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return job.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&job.method, "method", "auto", "the `STAGES` to run, such as greedy,lk:kicks=1000; see 'tsp methods'")
	job.addTo(cmd)
	flags.Float64Var(&job.target, "target", 0, "stop at the first tour of this `LENGTH` or less")
	flags.StringVar(&job.ends.start, "start", "", "begin at `STOP`: a label, else a 0-based index, else a cell of another column")
	flags.StringVar(&job.ends.end, "end", "", "end at `STOP`, and do not return")
	flags.BoolVar(&job.ends.open, "open", false, "do not return to the start; an end that is not named is free")
	flags.StringVar(&job.initial, "initial", "", "start from the route in `TOURFILE`, and insert the stops that it lacks")
	flags.BoolVar(&job.bound, "bound", false, "also prove a length that no route can beat")
	flags.BoolVar(&job.prove, "prove", false, "search until the route is proven optimal, or --time ends")
	flags.BoolVar(&job.json, "json", false, "print one JSON object")
	flags.Var(&job.files.out, "out", "also write the route to `FILE`: .html, .csv, .xlsx, .gpx, .kml, .geojson, .tour or .cyc; may be repeated")
	flags.BoolVar(&job.files.details, "details", false, "give a route's CSV the visit numbers and all of the input's columns")
	flags.Var(&job.files.plot, "plot", "also draw the route in `FILE`: .svg or .png; may be repeated")
	job.files.addForPage(cmd)
	job.roads.addTo(cmd)
	return cmd
}

func (j *solveJob) run(cmd *cobra.Command, path string) error {
	opts, err := j.options(cmd)
	if err != nil {
		return usageError{err}
	}
	if err := cmp.Or(j.roads.check(cmd), j.files.checkPaths(cmd, path)); err != nil {
		return err
	}
	problem, initial, err := readWithDetails(cmd, path, j.initial, j.roads.given(), func(cities int) bool {
		return j.files.needDetails() || j.ends.mayNameACell(cities)
	})
	if err != nil {
		return err
	}
	if j.roads.given() {
		if err := locate(problem); err != nil {
			return err
		}
	}
	if err := j.files.checkFormats(problem); err != nil {
		return err
	}
	warnOfRules(cmd, problem)
	ends, err := j.ends.find(problem, initial.Order)
	if err != nil {
		return err
	}
	if j.initial != "" {
		warnOfChanges(cmd, initial, problem, j.initial)
	}
	if j.roads.given() {
		if _, err := j.roads.putOnRoads(cmd, problem); err != nil {
			return err
		}
		j.began = j.began.Add(j.roads.spent)
	}
	if j.time > 0 && j.listsVisits(cmd) && len(j.files.out) == 0 && problem.Instance.Len() > mostVisits {
		warn(cmd, "a terminal shows only the ends of so long a route; add --out route.csv to keep it")
	}
	opts.Initial, opts.Locked = initial.Order, ends.locked
	res, err := j.search(cmd, problem, ends.start, ends.end, opts)
	if errors.Is(err, tsp.ErrInvalidParameter) {
		// The flags are at fault, unless the fixed edges contradict each other.
		_, fileErr := withFixedEdges(cmd.Context(), problem, path)
		return cmp.Or(fileErr, error(usageError{err}))
	}
	if err != nil {
		return err
	}
	res.Open = res.Open && !ends.closed
	return j.deliver(cmd, problem, res)
}

// options checks the flags that need no file.
func (j *solveJob) options(cmd *cobra.Command) (solve.Options, error) {
	given := cmd.Flags().Changed
	opts := solve.Options{Target: j.target, Seed: j.seed, Workers: j.workers, Bound: j.bound, Prove: j.prove}
	if given("target") && j.target == 0 {
		opts.Target = math.SmallestNonzeroFloat64
	}
	if math.IsNaN(j.target) {
		return opts, errors.New("--target is not a number")
	}
	var err error
	opts.Method, err = solve.Parse(j.method)
	return opts, cmp.Or(j.check(cmd), refuseEmpty(cmd, "start", "end", "initial"), err)
}

func (j *solveJob) search(cmd *cobra.Command, problem *tspio.Problem, start, end int, opts solve.Options) (solve.Result, error) {
	ctx := cmd.Context()
	if isTerminal(cmd.ErrOrStderr()) {
		var clearLine func()
		ctx, opts.OnBound, clearLine = showProgress(ctx, cmd.ErrOrStderr(), j.began, j.time, problem.Unit)
		defer clearLine()
	}
	if cost.HasPoints(problem.Instance) && problem.Instance.Len() >= manyPoints {
		collectEarly()
		// Even the route for an early Ctrl-C needs this. Any error comes again below.
		_, _ = instance.Prepare(parallel.WithLimit(context.WithoutCancel(ctx), j.workers), problem.Instance)
	}
	if j.time > 0 {
		elapsed, output := time.Since(j.began), time.Duration(0)
		if problem.Instance.Len() >= manyPoints {
			output = min(j.time/maxOutputDivisor, elapsed/outputDivisor)
		}
		opts.TimeLimit = max(j.time-elapsed-output, time.Nanosecond) // reading may have used it all
	}
	res, err := solve.Path(ctx, problem.Instance, start, end, opts)
	if errors.Is(err, context.Canceled) { // by Ctrl-C, before the first route
		opts.TimeLimit = time.Nanosecond
		res, err = solve.Path(context.WithoutCancel(ctx), problem.Instance, start, end, opts)
	}
	var noTour *solve.NoTourError
	if errors.As(err, &noTour) && len(problem.Labels) > 0 {
		err = errors.New(noTour.Describe(func(city int) string { return stopName(problem, city) }))
	}
	return res, err
}

// deliver saves, draws and prints the result, and lets each survive the others'
// failure. The files come first, since a closed pipe ends the process.
func (j *solveJob) deliver(cmd *cobra.Command, problem *tspio.Problem, res solve.Result) error {
	if (j.bound || j.prove) && !res.Bounded {
		warn(cmd, "the search ended before there was a lower bound")
	}
	r := newReport(problem, res, time.Since(j.began))
	r.warnings = warnings(cmd)
	shapes, shapesErr := j.shapes(cmd, problem, res)
	j.files.page.Profile = j.roads.profile
	saved, err := j.files.write(tspio.Route{Problem: problem, Order: res.Order, Open: res.Open, Shapes: shapes})
	err = joinInLine(shapesErr, err)
	write := r.writeText
	switch {
	case j.json:
		write = r.writeJSON
	case j.listsVisits(cmd):
		write = visitList{problem, res, r.seconds, saved}.write
	}
	return joinInLine(err, write(cmd.OutOrStdout()))
}

// shapes returns the roads of the route's legs, if a file will show them.
func (j *solveJob) shapes(cmd *cobra.Command, problem *tspio.Problem, res solve.Result) ([][]instance.LatLon, error) {
	if !j.roads.given() || !j.files.needShapes() && !j.files.out.has(".json") {
		return nil, nil
	}
	var visits []instance.LatLon
	for _, city := range res.Order {
		visits = append(visits, problem.Locations[city])
	}
	if !res.Open && len(visits) > 1 {
		visits = append(visits, visits[0])
	}
	return j.roads.shapes(cmd, "", visits)
}

func (j *solveJob) listsVisits(cmd *cobra.Command) bool {
	return !j.json && isTerminal(cmd.OutOrStdout())
}
