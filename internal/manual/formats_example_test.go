package manual_test

import (
	"context"
	"log"
	"os"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/tspplot"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// These examples use files, so they are compiled and not run.

func Example_writingRoutes() {
	ctx := context.Background()
	problem, err := tspio.ReadFile("stops.csv")
	if err != nil {
		log.Fatal(err)
	}
	err = tspio.CheckRouteFile("route.gpx", problem) // before the time is spent
	if err != nil {
		log.Fatal(err)
	}
	res, err := solve.Tour(ctx, problem.Instance, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	err = tspio.WriteRouteFile("route.gpx", tspio.Route{Problem: problem, Order: res.Order})
	if err != nil {
		log.Fatal(err)
	}
}

func Example_pictures() {
	ctx, in := scattered()
	var pipeline solve.Pipeline
	series := &tspplot.Series{Name: "auto"} // one for each pipeline
	tour, err := pipeline.Construct(tsp.WithObserver(ctx, series.Observe), in)
	if err != nil {
		log.Fatal(err)
	}
	err = tspplot.Chart{Series: []*tspplot.Series{series}}.WriteFile("race.svg")
	if err != nil {
		log.Fatal(err)
	}
	err = tspplot.Tour{Instance: in, Order: tour}.WriteFile("tour.png")
	if err != nil {
		log.Fatal(err)
	}
}

func Example_fleetFiles() {
	ctx := context.Background()
	file, err := vrpio.ReadFile("request.json") // or vrpio.ReadOptions{…}.ReadFile
	if err != nil {
		log.Fatal(err)
	}
	plan, err := vrp.Solve(ctx, &file.Problem, vrp.Options{Initial: file.Initial})
	if err != nil {
		log.Fatal(err)
	}
	err = file.WriteReply(os.Stdout, plan) // or file.WritePlanFile("plan.sol", plan)
	if err != nil {
		log.Fatal(err)
	}
	saved, err := file.ReadPlanFile("plan.sol") // for vrp.Check, or for Options.Initial
	if err != nil {
		log.Fatal(err)
	}
	log.Println(len(saved.Routes))
}
