package vrp_test

import (
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
)

func TestLikeVehiclesAreUsedInOrderAndKeepTheirWork(t *testing.T) {
	p := parcels(&countedPoints{points: testkit.Points(41, 1)}, 4)
	p.Vehicles = slices.Repeat(p.Vehicles, 5)
	first := complete(t.Context(), t, p, vrp.Options{})
	given := make([][]int, len(p.Vehicles))
	for i, route := range first.Routes {
		if route.Vehicle != i {
			t.Errorf("route %d has vehicle %d", i, route.Vehicle)
		}
		given[len(given)-1-2*i] = route.Stops()
	}
	kept := 0
	for _, route := range complete(t.Context(), t, p, vrp.Options{Initial: vrp.NewPlan(given), Seed: 1}).Routes {
		for _, stop := range route.Stops() {
			if slices.Contains(given[route.Vehicle], stop) {
				kept++
			}
		}
	}
	if kept < len(p.Stops)/2 {
		t.Errorf("only %d of %d stops kept their vehicle", kept, len(p.Stops))
	}
}
