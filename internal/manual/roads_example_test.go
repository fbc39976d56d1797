package manual_test

import (
	"context"
	"log"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/roads"
	"github.com/tsp/tsp/vrp"
)

// It has no output, so it is compiled but not run.
func Example_roads() {
	ctx, places, problem := context.Background(), []instance.LatLon{{Lat: 47.14, Lon: 9.52}, {Lat: 47.17, Lon: 9.51}}, new(vrp.Problem)
	service, err := roads.Open("valhalla=http://localhost:8002", "car")
	if err != nil {
		log.Fatal(err)
	}
	client := roads.Client{Service: service, Cache: "roads-cache"}
	table, err := client.Table(ctx, places)
	if err != nil {
		log.Fatal(err)
	}
	problem.Travel = vrp.Travel{Time: table.Seconds, Distance: table.Metres}
}
