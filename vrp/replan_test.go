package vrp_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/aims"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
)

func TestABadInitialPlanIsMended(t *testing.T) {
	eachMethod(t, func(t *testing.T, p *vrp.Problem) {
		overloaded, twice := vrp.NewPlan([][]int{testkit.Identity(len(p.Stops))}), vrp.NewPlan([][]int{{1, 2}})
		twice.Routes = append(twice.Routes, vrp.NewPlan([][]int{{3, 1}}).Routes...)
		for _, initial := range []vrp.Plan{overloaded, twice, vrp.NewPlan([][]int{{2, 0, 2, 2}}), {Routes: make([]vrp.Route, 1)}} {
			complete(t.Context(), t, p, vrp.Options{Initial: initial})
		}
		for _, routes := range [][][]int{{{len(p.Stops)}}, {{-1}}, {9: {0}}} {
			if _, err := vrp.Solve(t.Context(), p, vrp.Options{Initial: vrp.NewPlan(routes)}); !errors.Is(err, tsp.ErrInvalidTour) {
				t.Errorf("%v gave the error %v", routes, err)
			}
		}
	})
	for seed := range seeds(200) {
		p, rng := undriven(seed, 12), testkit.Rand(seed)
		routes := make([][]int, len(p.Vehicles))
		for range 15 {
			v := rng.IntN(len(routes))
			routes[v] = append(routes[v], rng.IntN(len(p.Stops)))
		}
		solved(t.Context(), t, p, vrp.Options{Initial: vrp.NewPlan(routes), TimeLimit: time.Nanosecond})
	}
}

func TestAGoodInitialPlanSurvivesATinyTimeLimit(t *testing.T) {
	survives := func(t *testing.T, p *vrp.Problem) {
		t.Helper()
		good := solved(t.Context(), t, p, vrp.Options{})
		if again := solved(t.Context(), t, p, vrp.Options{Initial: good, TimeLimit: time.Nanosecond}); aims.Better(p, good, again) {
			t.Errorf("from %v at %v got %v at %v", stopsOf(good), good.Cost, stopsOf(again), again.Cost)
		}
	}
	eachMethod(t, survives)
	for seed := range seeds(100) {
		survives(t, undriven(seed, 5))
	}
}

func TestAShipmentOnBoardIsDeliveredByItsVehicle(t *testing.T) {
	eachSize(t, func(t *testing.T, stops int) {
		p := roundTrip(somePoints(stops + 1))
		p.Shipments = []vrp.Shipment{{Pickup: 0, Delivery: 1, Amount: []float64{1}}}
		// The delivery takes the only stop that the dearer vehicle has left, whatever the priorities.
		p.Vehicles = []vrp.Vehicle{{MaxStops: 2}, {Capacity: []float64{1}, MaxStops: 3, Driven: []int{2, 0}, Costs: vrp.Costs{PerTravelTime: 9}}}
		for i := 2; i < stops; i++ {
			p.Stops[i].Priority = 100
		}
		if got := stopsOf(solved(t.Context(), t, p, vrp.Options{Initial: vrp.NewPlan([][]int{{1, 0}})})); !slices.Equal(got[1], []int{2, 0, 1}) {
			t.Errorf("got %v", got)
		}
		p.Vehicles[1].MaxStops = 2
		if plan, err := vrp.Solve(t.Context(), p, vrp.Options{}); !errors.Is(err, tsp.ErrNoTour) {
			t.Errorf("with no room for the delivery got %v and the error %v", stopsOf(plan), err)
		}
	})
}

func TestOneVehicleWithoutRulesKeepsItsDrivenStops(t *testing.T) {
	eachSize(t, func(t *testing.T, stops int) {
		p := roundTrip(somePoints(stops + 1))
		p.Vehicles[0].Driven = []int{4, 0, 3}
		complete(t.Context(), t, p, vrp.Options{})
	})
}

func TestBalanceSharesTheWork(t *testing.T) {
	eachSize(t, func(t *testing.T, stops int) {
		p := roundTrip(ring(stops+1, 1, 1))
		p.Vehicles = make([]vrp.Vehicle, 2)
		for balance, want := range map[bool]int{false: stops, true: stops / 2} {
			p.Balance = balance
			for _, route := range complete(t.Context(), t, p, vrp.Options{}).Routes {
				if len(route.Stops()) != want {
					t.Errorf("with Balance %v a route has %d stops, want %d", balance, len(route.Stops()), want)
				}
			}
		}
	})
}
