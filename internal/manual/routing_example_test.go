package manual_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"strings"
	"time"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
)

const depot = 0

// job returns the table that the page's later snippets call in.
func job() (context.Context, *instance.Matrix) {
	seconds := [][]float64{
		{0, 300, 420, math.Inf(1)},
		{310, 0, 180, 540},
		{400, 200, 0, 240},
		{600, 560, 260, 0},
	}
	in, err := instance.NewMatrix(seconds)
	if err != nil {
		log.Fatal(err)
	}
	return context.Background(), in
}

func Example_roundTrip() {
	ctx, in := job()
	const depot = 0
	res, err := solve.Path(ctx, in, depot, depot, solve.Options{TimeLimit: 50 * time.Millisecond})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Order, res.Length)
	// Output: [0 1 2 3] 1320
}

func Example_locks() {
	ctx, in := job()
	res, err := solve.Path(ctx, in, depot, instance.Anywhere, solve.Options{
		Locked: []instance.Leg{{From: 3, To: 1}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Order, res.Length)
	// Output: [0 2 3 1] 1220
}

func Example_holes() {
	ctx := context.Background()
	names, hole := []string{"Depot", "Mill", "Island"}, math.Inf(1)
	ferry, err := instance.NewMatrix([][]float64{{0, 5, hole}, {5, 0, hole}, {9, 7, 0}})
	if err != nil {
		log.Fatal(err)
	}
	_, err = solve.Tour(ctx, ferry, solve.Options{})
	var noTour *solve.NoTourError
	if errors.As(err, &noTour) {
		fmt.Println(noTour.Proven, noTour.Unreachable)
		fmt.Println(noTour.Describe(func(stop int) string { return names[stop] }))
	}
	// Output:
	// true [2]
	// no tour is possible: Island cannot be reached
}

func Example_replanning() {
	ctx, in := job()
	res, err := solve.Path(ctx, in, depot, depot, solve.Options{
		Initial: tsp.Order{depot, 1, 3},
		Locked:  []instance.Leg{{From: depot, To: 1}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Order, res.Length)
	// Output: [0 1 2 3] 1320
}

func Example_insertOnly() {
	ctx, in := job()
	insertOnly, err := solve.Parse("greedy")
	if err != nil {
		log.Fatal(err)
	}
	res, err := solve.Path(ctx, in, depot, depot, solve.Options{Initial: tsp.Order{depot, 3, 1}, Method: insertOnly})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Order)
	// Output: [0 2 3 1]
}

func Example_bound() {
	ctx, in := job()
	res, err := solve.Path(ctx, in, depot, depot, solve.Options{Bound: true})
	if err != nil {
		log.Fatal(err)
	}
	if res.Bounded {
		fmt.Printf("no route is below %.0f s, so at most %.1f%% can be saved\n", res.LowerBound, 100*res.Gap)
	}
	// Output: no route is below 1320 s, so at most 0.0% can be saved
}

func Example_geo() {
	ctx := context.Background()
	geo, err := instance.NewGeo([]instance.LatLon{{Lat: 52.52, Lon: 13.40}, {Lat: 48.14, Lon: 11.58}, {Lat: 53.55, Lon: 9.99}})
	if err != nil {
		log.Fatal(err)
	}
	res, err := solve.Tour(ctx, geo, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f km\n", res.Length/1000)
	// Output: 1371 km
}

func Example_graph() {
	ctx := context.Background()
	roads := simple.NewWeightedDirectedGraph(0, math.Inf(1)) // a one-way ring: 10, 20, 30, 40
	for from := simple.Node(10); from <= 40; from += 10 {
		roads.SetWeightedEdge(simple.WeightedEdge{F: from, T: from%40 + 10, W: 60})
	}
	stops, err := instance.NewGraph(ctx, roads, []int64{10, 30})
	if err != nil {
		log.Fatal(err)
	}
	res, err := solve.Path(ctx, stops, 0, 0, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	walk, err := stops.ExpandTour(ctx, res.Order)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(walk, res.Length)
	// Output: [10 20 30 40 10] 240
}

func Example_reply() {
	ctx := context.Background()
	reply := strings.NewReader(`{"code": "Ok", "durations": [[0, 4, null], [5, 0, 2], [9, 3, 0]]}`) // or an HTTP body
	problem, err := tspio.Read(reply, "osrm")
	if err != nil {
		log.Fatal(err)
	}
	res, err := solve.Path(ctx, problem.Instance, depot, depot, solve.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Order, res.Length)
	// Output: [0 1 2] 15
}
