package vrp_test

import (
	"fmt"
	"log"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/vrp"
)

func ExampleCheck() {
	const hour = 3600
	seconds, err := instance.NewMatrix([][]int{
		{0, 1800, 1200},
		{1800, 0, 1500},
		{1200, 1500, 0},
	})
	if err != nil {
		log.Fatal(err)
	}
	p := &vrp.Problem{
		Travel: vrp.Travel{Time: seconds},
		Stops: []vrp.Stop{
			{Name: "the school", Place: 1, Service: 900, Delivery: []float64{7}},
			{Name: "the bakery", Place: 2, Windows: []vrp.Window{{Close: 9 * hour}}, Delivery: []float64{5}},
		},
		Vehicles: []vrp.Vehicle{{
			Name:     "the van",
			Capacity: []float64{10},
			Shift:    vrp.Window{Open: 8 * hour},
			Breaks:   []vrp.Break{{Duration: 600, Windows: []vrp.Window{{Open: 9 * hour}}}},
		}},
		Clock: true,
	}
	_, violations, err := vrp.Check(p, vrp.NewPlan([][]int{{0, 1}}))
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range violations {
		fmt.Println(v.Message)
	}
	// Output:
	// the van leaves its start with a load of 12, but its capacity is 10
	// the van reaches the bakery at 09:10, but it closes at 09:00
}
