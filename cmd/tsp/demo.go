package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/bound"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/internal/town"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp/vrpio"
)

// sample is made up: twelve towns, and farms scattered between them.
//
//go:embed sample.tsp
var sample string

var demoMethods = []string{
	"random", "hilbert", "nearest", "farthest-insertion",
	"greedy", "greedy,2opt", "greedy,2opt,oropt", "greedy,lk:kicks=-1",
	"cop", "cop,efdra:depth=2", "auto",
}

func demoCommand(began time.Time) *cobra.Command {
	var files outFlags
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Solve an embedded sample with several pipelines, or plan a sample day",
		Long: `Solve an embedded sample with several pipelines, and compare them. With --out or
--plot, plan a day for three vans in a made-up town instead. It needs no server.`,
		Example: "  tsp demo --out day.html",
		Args:    operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if len(files.out)+len(files.plot) > 0 {
				return demoDay(cmd, began, files)
			}
			return demo(cmd.Context(), cmd.OutOrStdout())
		},
	}
	files.addForPlan(cmd)
	return cmd
}

// demoDay does what "tsp route --roads" does, with the town in place of an engine.
func demoDay(cmd *cobra.Command, began time.Time, files outFlags) error {
	job := &routeJob{began: began, files: files}
	job.fleet.roads.service = town.New()
	if err := files.checkPaths(cmd, ""); err != nil {
		return err
	}
	options := vrpio.ReadOptions{Vehicles: 3, Capacity: []float64{400}, Shift: "08:00-13:00"}
	options.Roads = job.fleet.travel(cmd, files)
	file, err := options.Read(strings.NewReader(town.Stops), "A day in a made-up town.csv")
	if err != nil {
		return blameFlags(errors.Unwrap(err))
	}
	plan, err := job.search(cmd, file)
	if err != nil {
		return err
	}
	return job.deliver(cmd, file, plan)
}

func demo(ctx context.Context, w io.Writer) error {
	problem, err := tspio.Read(strings.NewReader(sample), "sample.tsp")
	if err != nil {
		return err
	}
	lower, err := bound.HeldKarp(ctx, problem.Instance)
	if err != nil {
		return err
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%d cities: %s\n", problem.Instance.Len(), problem.Comment)
	fmt.Fprintf(&b, "No tour is shorter than %s, the Held-Karp bound.\n\n", units.Exact(lower))
	fmt.Fprintf(&b, "%-20s %9s %12s %11s\n", "method", "length", "above bound", "time")
	for _, text := range demoMethods {
		method, err := solve.Parse(text)
		if err != nil {
			return err
		}
		began := time.Now()
		res, err := solve.Tour(ctx, problem.Instance, solve.Options{Method: method})
		if err != nil {
			return err
		}
		fmt.Fprintf(&b, "%-20s %9s %11.1f%% %8.1f ms\n",
			text, units.Exact(res.Length), 100*(res.Length/lower-1), 1000*time.Since(began).Seconds())
	}
	if err := ctx.Err(); err != nil {
		return err // a row that was cut short would mislead
	}
	b.WriteString("\nFor a file of your own: tsp solve FILE --time 2s\nFor a fleet and its drivers' page: tsp demo --out day.html\n")
	_, err = io.WriteString(w, b.String())
	return err
}
