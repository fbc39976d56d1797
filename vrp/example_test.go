package vrp_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/vrp"
)

// One van with opening hours. Times are in minutes from the start of the day.
func Example() {
	minutes, err := instance.NewMatrix([][]int{{0, 10, 20}, {10, 0, 15}, {20, 15, 0}})
	if err != nil {
		log.Fatal(err)
	}
	plan, err := vrp.Solve(context.Background(), &vrp.Problem{
		Travel: vrp.Travel{Time: minutes},
		Stops: []vrp.Stop{
			{Place: 1, Service: 10, Windows: []vrp.Window{{Open: 60, Close: 90}}},
			{Place: 2, Service: 10, Windows: []vrp.Window{{Close: 30}}},
		},
		Vehicles: []vrp.Vehicle{{Start: 0, End: 0}},
	}, vrp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range plan.Routes[0].Visits {
		fmt.Printf("place %d: arrive %.0f, wait %.0f, leave %.0f\n", v.Place, v.Arrival, v.Wait, v.Departure)
	}
	// Output:
	// place 0: arrive 10, wait 0, leave 10
	// place 2: arrive 30, wait 0, leave 40
	// place 1: arrive 55, wait 5, leave 70
	// place 0: arrive 80, wait 0, leave 80
}

// oneWayLoop returns the times on a one-way loop of places, which are a minute apart.
func oneWayLoop(places int) vrp.Travel {
	minutes, err := instance.NewMatrixFunc(places, func(from, to int) float64 { return float64((to - from + places) % places) })
	if err != nil {
		log.Fatal(err)
	}
	return vrp.Travel{Time: minutes}
}

func printRoutes(plan vrp.Plan) {
	for _, route := range plan.Routes {
		fmt.Println("vehicle", route.Vehicle, "serves", route.Stops())
	}
}

func ExampleSolve_fleet() {
	p := &vrp.Problem{
		Travel: oneWayLoop(6),
		Stops: []vrp.Stop{
			{Place: 1, Delivery: []float64{6}},
			{Place: 2, Delivery: []float64{4}, Skills: []string{"cold"}},
			{Place: 3, Delivery: []float64{4}},
			{Place: 4, Delivery: []float64{3}},
			{Place: 5, Skills: []string{"crane"}},
		},
		Vehicles: []vrp.Vehicle{
			{Capacity: []float64{10}, Skills: []string{"cold"}},
			{Capacity: []float64{7}},
		},
	}
	plan, err := vrp.Solve(context.Background(), p, vrp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	printRoutes(plan)
	for _, left := range plan.Unserved {
		fmt.Println("stop", left.Stop, "is left out:", left.Reason)
	}
	// Output:
	// vehicle 0 serves [0 1]
	// vehicle 1 serves [2 3]
	// stop 4 is left out: no vehicle has skill crane
}

// An order comes in for a place that the van has already passed.
func ExampleSolve_replanning() {
	ctx := context.Background()
	p := &vrp.Problem{Travel: oneWayLoop(5), Stops: []vrp.Stop{{Place: 2}, {Place: 3}, {Place: 4}}, Vehicles: []vrp.Vehicle{{End: vrp.Anywhere}}}
	morning, err := vrp.Solve(ctx, p, vrp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	printRoutes(morning)

	p.Vehicles[0].Driven = morning.Routes[0].Stops()[:1]
	p.Stops = append(p.Stops, vrp.Stop{Place: 1})
	noon, err := vrp.Solve(ctx, p, vrp.Options{Initial: morning})
	if err != nil {
		log.Fatal(err)
	}
	printRoutes(noon)
	// Output:
	// vehicle 0 serves [0 1 2]
	// vehicle 0 serves [0 1 2 3]
}

// apart keeps two stops off the same vehicle.
type apart struct{ a, b int }

func (r apart) Price(_ int, stops []int) float64 {
	if slices.Contains(stops, r.a) && slices.Contains(stops, r.b) {
		return math.Inf(1)
	}
	return 0
}

func ExampleRule() {
	p := &vrp.Problem{
		Travel:   oneWayLoop(4),
		Stops:    []vrp.Stop{{Name: "food", Place: 1}, {Name: "paint", Place: 2}},
		Vehicles: make([]vrp.Vehicle, 2),
		Rules:    []vrp.Rule{apart{0, 1}},
	}
	plan, err := vrp.Solve(context.Background(), p, vrp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(plan.Routes), "routes cost", plan.Cost)
	// Output: 2 routes cost 8
}

// emptyRoute takes all the stops from one vehicle, for the search to insert again.
type emptyRoute struct{ vehicles int }

func (m emptyRoute) Move(d *vrp.Draft, rng *rand.Rand) {
	d.SetStops(rng.IntN(m.vehicles), nil)
}

func ExampleMove() {
	p := &vrp.Problem{Travel: oneWayLoop(13), Vehicles: slices.Repeat([]vrp.Vehicle{{MaxStops: 4}}, 5)}
	for place := 1; place < 13; place++ {
		p.Stops = append(p.Stops, vrp.Stop{Place: place})
	}
	plan, err := vrp.Solve(context.Background(), p, vrp.Options{Moves: []vrp.Move{emptyRoute{len(p.Vehicles)}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(plan.Routes), "routes cost", plan.Cost)
	// Output: 3 routes cost 39
}
