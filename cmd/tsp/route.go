package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"sync/atomic"
	"time"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// A routeJob is one "tsp route" and its flags.
type routeJob struct {
	began time.Time

	frontend.SearchFlags
	initial string
	json    bool
	files   outFlags
	fleet   fleetFlags
}

func routeCommand(began time.Time) *cobra.Command {
	job := &routeJob{began: began}
	cmd := &cobra.Command{
		Use:   "route FILE",
		Short: "Plan routes for vehicles with loads, opening hours and other rules",
		Long: `Plan routes that keep the rules in FILE: a spreadsheet of stops with columns such
as demand, service, opens and closes; anything else that "tsp solve" reads; a
VROOM request; or a benchmark file of VRPLIB, Solomon, Li and Lim, TSPTW or SOP.
"-" is standard input. Ctrl-C prints the best plan so far.

A spreadsheet's first row of stops is the depot. A stop with a number in a column
"prize" may be skipped, and a column "after" or "before" names other stops.`,
		Example: `  tsp route stops.csv --vehicles 3 --capacity 800 --shift 08:00-17:00 --out plan.xlsx
  tsp route stops.xlsx --start Depot --vehicles 3 --roads valhalla=http://localhost:8002 --out day.html
  tsp route request.json --json
  tsp route X-n101-k25.vrp --time 10s --out plan.sol`,
		Args: operands("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return job.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	job.AddTo(flags)
	flags.StringVar(&job.initial, "initial", "", "start from `PLAN`, which is a CSV or workbook of vehicles and stops, VROOM's reply or a .sol file")
	flags.BoolVar(&job.json, "json", false, "print VROOM's reply")
	job.files.addForPlan(cmd)
	job.fleet.addTo(cmd)
	return cmd
}

func (j *routeJob) run(cmd *cobra.Command, path string) error {
	if err := cmp.Or(j.Check(cmd.Flags()), frontend.RefuseEmpty(cmd.Flags(), "initial")); err != nil {
		return frontend.AsMisuse(err)
	}
	file, err := j.fleet.readFor(cmd, j.files, path, j.initial)
	if err != nil {
		return err
	}
	if j.initial != "" {
		file.Initial, err = readPlan(cmd, file, j.initial)
		if errors.Is(err, vrpio.ErrStalePlan) {
			warn(cmd, "%v; the search starts from the rest", err)
		} else if err != nil {
			return err
		}
	}
	j.began = j.began.Add(j.fleet.roads.spent)
	plan, err := j.search(cmd, file)
	if err != nil {
		return err
	}
	return j.deliver(cmd, file, plan)
}

func (j *routeJob) search(cmd *cobra.Command, file *vrpio.File) (vrp.Plan, error) {
	ctx := cmd.Context()
	opts := vrp.Options{Seed: j.Seed, Workers: j.Workers, Initial: file.Initial}
	if isTerminal(cmd.ErrOrStderr()) {
		var best atomic.Pointer[vrp.Plan]
		opts.Observer = func(p vrp.Progress) { best.Store(&p.Plan) }
		defer showStatus(cmd.ErrOrStderr(), j.began, j.Time, func() string { return describePlan(best.Load()) })()
	}
	switch {
	case j.Time > 0:
		opts.TimeLimit = max(j.Time-time.Since(j.began), time.Nanosecond) // reading may have used it all
	case file.MaxTime > 0:
		// The file's limit may cut the usual effort short, as Ctrl-C does, but never adds to it.
		var cancel context.CancelFunc
		ctx, cancel = context.WithCancel(ctx)
		defer cancel()
		timer := time.AfterFunc(file.MaxTime-time.Since(j.began), cancel)
		defer timer.Stop()
	}
	return frontend.SolveFleet(ctx, &file.Problem, opts)
}

func describePlan(plan *vrp.Plan) string {
	if plan == nil {
		return "no plan yet"
	}
	text := "best " + units.Length(plan.Cost, "", math.Round)
	if len(plan.Unserved) > 0 {
		text += fmt.Sprintf(", %d left out", len(plan.Unserved))
	}
	return text
}

// deliver saves and prints the plan, and lets each survive the others' failure. The files come
// first, since a closed pipe ends the process.
func (j *routeJob) deliver(cmd *cobra.Command, file *vrpio.File, plan vrp.Plan) error {
	file.Warnings = warnings(cmd)
	shapes, saved, err := j.fleet.save(cmd, j.files, file, plan)
	if j.json {
		return joinInLine(err, printReply(cmd, file, plan, shapes))
	}
	return joinInLine(err, newPlanText(file, plan, saved).write(cmd.OutOrStdout()))
}
