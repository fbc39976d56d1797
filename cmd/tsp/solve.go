package main

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"github.com/tsp/tsp/internal/frontend"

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

	frontend.TourFlags
	initial string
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
	job.AddTo(flags)
	flags.StringVar(&job.initial, "initial", "", "start from the route in `TOURFILE`, and insert the stops that it lacks")
	flags.BoolVar(&job.json, "json", false, "print one JSON object")
	flags.Var(&job.files.out, "out", "also write the route to `FILE`: .html, .csv, .xlsx, .gpx, .kml, .geojson, .tour or .cyc; may be repeated")
	flags.BoolVar(&job.files.details, "details", false, "give a route's CSV the visit numbers and all of the input's columns")
	flags.Var(&job.files.plot, "plot", "also draw the route in `FILE`: .svg or .png; may be repeated")
	job.files.addForPage(cmd)
	job.roads.addTo(cmd)
	return cmd
}

func (j *solveJob) run(cmd *cobra.Command, path string) error {
	opts, err := j.Options(cmd.Flags())
	if err != nil {
		return frontend.AsMisuse(err)
	}
	if err := cmp.Or(j.roads.check(cmd), j.files.checkPaths(cmd, path)); err != nil {
		return err
	}
	problem, initial, err := readWithDetails(cmd, path, j.initial, j.roads.given(), func(cities int) bool {
		return j.files.needDetails() || j.Ends.MayNameACell(cities)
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
	ends, err := j.Ends.Find(problem, initial.Order)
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
	if j.Time > 0 && j.listsVisits(cmd) && len(j.files.out) == 0 && problem.Instance.Len() > mostVisits {
		warn(cmd, "a terminal shows only the ends of so long a route; add --out route.csv to keep it")
	}
	opts.Initial = initial.Order
	res, err := j.search(cmd, problem, ends, opts)
	if errors.Is(err, tsp.ErrInvalidParameter) {
		// The flags are at fault, unless the fixed edges contradict each other.
		_, fileErr := withFixedEdges(cmd.Context(), problem, path)
		return cmp.Or(fileErr, frontend.AsMisuse(err))
	}
	if err != nil {
		return err
	}
	return j.deliver(cmd, problem, res)
}

func (j *solveJob) search(cmd *cobra.Command, problem *tspio.Problem, ends frontend.Ends, opts solve.Options) (solve.Result, error) {
	ctx := cmd.Context()
	if isTerminal(cmd.ErrOrStderr()) {
		var clearLine func()
		ctx, opts.OnBound, clearLine = showProgress(ctx, cmd.ErrOrStderr(), j.began, j.Time, problem.Unit)
		defer clearLine()
	}
	if cost.HasPoints(problem.Instance) && problem.Instance.Len() >= manyPoints {
		collectEarly()
		// Even the route for an early Ctrl-C needs this. Any error comes again below.
		_, _ = instance.Prepare(parallel.WithLimit(context.WithoutCancel(ctx), j.Workers), problem.Instance)
	}
	if j.Time > 0 {
		elapsed, output := time.Since(j.began), time.Duration(0)
		if problem.Instance.Len() >= manyPoints {
			output = min(j.Time/maxOutputDivisor, elapsed/outputDivisor)
		}
		opts.TimeLimit = max(j.Time-elapsed-output, time.Nanosecond) // reading may have used it all
	}
	return frontend.SolveTour(ctx, problem, ends, opts)
}

// deliver saves, draws and prints the result, and lets each survive the others'
// failure. The files come first, since a closed pipe ends the process.
func (j *solveJob) deliver(cmd *cobra.Command, problem *tspio.Problem, res solve.Result) error {
	if (j.Bound || j.Prove) && !res.Bounded {
		warn(cmd, "the search ended before there was a lower bound")
	}
	r := frontend.NewReport(problem, res, time.Since(j.began))
	r.Warnings = warnings(cmd)
	shapes, shapesErr := j.shapes(cmd, problem, res)
	j.files.page.Profile = j.roads.profile
	saved, err := j.files.write(tspio.Route{Problem: problem, Order: res.Order, Open: res.Open, Shapes: shapes})
	err = joinInLine(shapesErr, err)
	write := r.WriteText
	switch {
	case j.json:
		write = r.WriteJSON
	case j.listsVisits(cmd):
		write = visitList{problem, res, r.Seconds, saved}.write
	}
	return joinInLine(err, write(cmd.OutOrStdout()))
}

// shapes returns the roads of the route's legs, if a file will show them.
func (j *solveJob) shapes(cmd *cobra.Command, problem *tspio.Problem, res solve.Result) ([][]instance.LatLon, error) {
	if !j.roads.given() || !j.files.needShapes() && !j.files.out.has(".json") {
		return nil, nil
	}
	return j.roads.shapes(cmd, "", frontend.Visits(problem, res))
}

func (j *solveJob) listsVisits(cmd *cobra.Command) bool {
	return !j.json && isTerminal(cmd.OutOrStdout())
}

// warnOfRules tells someone who asks for a plain tour that the file has rules for a fleet.
func warnOfRules(cmd *cobra.Command, problem *tspio.Problem) {
	if names := frontend.RuleColumns(problem); names != nil {
		warn(cmd, "tsp solve ignores the rules in %s; tsp route keeps them", strings.Join(names, ", "))
	}
}
