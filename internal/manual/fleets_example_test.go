package manual_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/vrp"
)

func oneVan(ctx context.Context) (*vrp.Problem, vrp.Plan) {
	const hour = 3600
	seconds, err := instance.NewMatrix([][]int{{0, 600, 1200}, {600, 0, 900}, {1200, 900, 0}})
	if err != nil {
		log.Fatal(err)
	}
	p := &vrp.Problem{
		Travel: vrp.Travel{Time: seconds},
		Stops: []vrp.Stop{
			{Name: "the school", Place: 1, Service: 600, Windows: []vrp.Window{{Open: 9 * hour, Close: 10 * hour}}},
			{Name: "the bakery", Place: 2, Service: 600, Windows: []vrp.Window{{Close: 8.5 * hour}}},
		},
		Vehicles: []vrp.Vehicle{{Name: "the van", Start: 0, End: 0, Shift: vrp.Window{Open: 8 * hour}}},
		Clock:    true,
	}
	plan, err := vrp.Solve(ctx, p, vrp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return p, plan
}

func Example_fleetTimetable() {
	_, plan := oneVan(context.Background())
	for _, visit := range plan.Routes[0].Visits {
		fmt.Println(visit.Place, time.Duration(visit.Arrival)*time.Second, visit.Wait)
	}
	// Output:
	// 0 8h10m0s 0
	// 2 8h30m0s 0
	// 1 8h55m0s 300
	// 0 9h20m0s 0
}

func Example_fleetCheck() {
	p, _ := oneVan(context.Background())
	measured, violations, err := vrp.Check(p, vrp.NewPlan([][]int{{0, 1}}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(measured.Cost, violations)
	// Output: 2700 [the van reaches the bakery at 09:25, but it closes at 08:30]
}

func Example_fleetReplanning() {
	ctx := context.Background()
	p, plan := oneVan(ctx)
	p.Vehicles[0].Driven = []int{1}
	p.Stops = append(p.Stops, vrp.Stop{Name: "the café", Place: 2, Service: 300})
	plan, err := vrp.Solve(ctx, p, vrp.Options{Initial: plan})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Routes[0].Stops())
	// Output: [1 2 0]
}

// apart keeps two stops off the same vehicle.
type apart struct{ a, b int }

func (r apart) Price(_ int, stops []int) float64 {
	if slices.Contains(stops, r.a) && slices.Contains(stops, r.b) {
		return math.Inf(1)
	}
	return 0
}

// emptyRoute takes all the stops from one vehicle, for the search to insert again.
type emptyRoute struct{ vehicles int }

func (m emptyRoute) Move(d *vrp.Draft, rng *rand.Rand) {
	d.SetStops(rng.IntN(m.vehicles), nil)
}

func Example_fleetRulesAndMoves() {
	ctx := context.Background()
	p, _ := oneVan(ctx)
	p.Rules = []vrp.Rule{apart{0, 1}}
	plan, err := vrp.Solve(ctx, p, vrp.Options{Moves: []vrp.Move{emptyRoute{len(p.Vehicles)}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Routes[0].Stops(), len(plan.Unserved))
	// Output: [0] 1
}
