package vrpio_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

func ExampleRead() {
	const request = `{
		"vehicles": [{"id": 1, "start_index": 0, "end_index": 0}],
		"jobs": [
			{"id": 10, "location_index": 1, "description": "Mill"},
			{"id": 20, "location_index": 2, "description": "Quay", "time_windows": [[0, 900]]}
		],
		"matrices": {"car": {"durations": [[0, 600, 900], [600, 0, 600], [900, 600, 0]]}}
	}`
	file, err := vrpio.Read(strings.NewReader(request), "request.json")
	if err != nil {
		log.Fatal(err)
	}
	plan, err := vrp.Solve(context.Background(), &file.Problem, vrp.Options{Initial: file.Initial})
	if err != nil {
		log.Fatal(err)
	}
	for _, stop := range plan.Routes[0].Stops() {
		fmt.Println(file.Problem.Stops[stop].Name)
	}
	// Output:
	// job 20 (Quay)
	// job 10 (Mill)
}
