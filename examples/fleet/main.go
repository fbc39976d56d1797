// Fleet plans a morning of two vans, with opening hours, loads, a skill, a shipment and a break.
//
//	go run ./examples/fleet
//
// It prints each van's timetable, and why a stop is left out. It then plans again, after an order
// has come in and each van has served its first stop.
package main

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/vrp"
)

// Times are in seconds since midnight.
const (
	minute = 60
	hour   = 60 * minute
)

// These are the places.
const (
	depot = iota
	bakery
	school
	clinic
	mill
	quay
	farm
)

var drivingMinutes = [][]int{
	depot:  {0, 12, 18, 25, 14, 31, 52},
	bakery: {13, 0, 9, 17, 22, 36, 58},
	school: {19, 10, 0, 11, 27, 33, 61},
	clinic: {24, 18, 12, 0, 29, 21, 55},
	mill:   {15, 23, 26, 30, 0, 19, 41},
	quay:   {30, 35, 34, 22, 20, 0, 38},
	farm:   {53, 57, 62, 54, 40, 37, 0},
}

func main() {
	log.SetFlags(0)
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	p, err := newProblem()
	if err != nil {
		return err
	}
	plan, err := vrp.Solve(ctx, p, vrp.Options{})
	if err != nil {
		return err
	}
	printPlan(p, plan)

	// A driven stop keeps its place in the route, and a window of one moment keeps its time too.
	for _, route := range plan.Routes {
		first := route.Stops()[0]
		for _, visit := range route.Visits {
			if began := visit.Arrival + visit.Wait; visit.Kind == vrp.StopVisit && visit.Index == first {
				p.Stops[first].Windows = []vrp.Window{{Open: began, Close: began}}
			}
		}
		p.Vehicles[route.Vehicle].Driven = []int{first}
	}
	p.Stops = append(p.Stops, vrp.Stop{Name: "crates from the school", Place: school, Service: 5 * minute, Pickup: []float64{30}, Windows: between(10, 11)})
	if plan, err = vrp.Solve(ctx, p, vrp.Options{Initial: plan}); err != nil {
		return err
	}
	fmt.Println("\nAfter a new order:")
	printPlan(p, plan)
	return nil
}

func between(opens, closes float64) []vrp.Window {
	return []vrp.Window{{Open: opens * hour, Close: closes * hour}}
}

func newProblem() (*vrp.Problem, error) {
	seconds, err := instance.NewMatrixFunc(len(drivingMinutes), func(from, to int) float64 { return float64(drivingMinutes[from][to] * minute) })
	if err != nil {
		return nil, err
	}
	shift := vrp.Window{Open: 8 * hour, Close: 12 * hour}
	return &vrp.Problem{
		Travel: vrp.Travel{Time: seconds},
		Stops: []vrp.Stop{
			{Name: "bakery", Place: bakery, Service: 10 * minute, Delivery: []float64{120}, Windows: between(8, 8.5)},
			{Name: "school", Place: school, Service: 15 * minute, Delivery: []float64{80}, Windows: between(8.5, 9)},
			{Name: "clinic", Place: clinic, Service: 10 * minute, Delivery: []float64{20}, Skills: []string{"cold"}},
			{Name: "flour from the mill", Place: mill, Service: 20 * minute, Windows: between(8, 9)},
			{Name: "flour to the quay", Place: quay, Service: 20 * minute},
			{Name: "farm", Place: farm, Service: 10 * minute, Windows: between(7, 8.5)},
		},
		Shipments: []vrp.Shipment{{Pickup: 3, Delivery: 4, Amount: []float64{400}}},
		Vehicles: []vrp.Vehicle{
			{Name: "cold van", Start: depot, End: depot, Shift: shift, Capacity: []float64{250}, Skills: []string{"cold"}},
			{
				Name: "big van", Start: depot, End: depot, Shift: shift, Capacity: []float64{500},
				Breaks: []vrp.Break{{Name: "coffee", Duration: 15 * minute, Windows: between(9.5, 9.5)}},
			},
		},
		Clock: true,
	}, nil
}

func printPlan(p *vrp.Problem, plan vrp.Plan) {
	for _, route := range plan.Routes {
		van := p.Vehicles[route.Vehicle]
		fmt.Println(van.Name)
		for _, visit := range route.Visits {
			var name string
			switch visit.Kind {
			case vrp.StartVisit, vrp.EndVisit:
				name = "depot"
			case vrp.StopVisit:
				name = p.Stops[visit.Index].Name
			case vrp.BreakVisit:
				name = van.Breaks[visit.Index].Name
			}
			fmt.Printf("  %s %s %4.0f kg  %s\n", clock(visit.Arrival), clock(visit.Departure), visit.Load[0], name)
		}
	}
	for _, left := range plan.Unserved {
		fmt.Printf("%s is left out: %s\n", p.Stops[left.Stop].Name, left.Reason)
	}
}

func clock(seconds float64) string { return time.Unix(int64(seconds), 0).UTC().Format("15:04") }
