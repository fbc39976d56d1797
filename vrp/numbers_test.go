package vrp_test

// This file tests Solve on numbers that are invalid, huge or exactly at a limit.

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/vrp"
)

// eachSize runs a test with few enough stops for the exact method, and with too many.
func eachSize(t *testing.T, test func(t *testing.T, stops int)) {
	t.Helper()
	for _, stops := range []int{6, 10} {
		t.Run(fmt.Sprint(stops, " stops"), func(t *testing.T) { test(t, stops) })
	}
}

// ring returns a matrix in which the arc to the next place costs step, and every other costs other.
func ring(places int, step, other float64) testkit.Matrix {
	return testkit.Fill(places, func(from, to int) float64 {
		if to == (from+1)%places {
			return step
		}
		return other
	})
}

func TestInvalidArcsAreErrors(t *testing.T) {
	eachMethod(t, func(t *testing.T, p *vrp.Problem) {
		good := p.Travel.Time
		for _, value := range []float64{math.NaN(), -1, math.Inf(-1)} {
			bad := testkit.Fill(good.Len(), good.Cost)
			bad[3][2] = value
			for field, travel := range map[string]vrp.Travel{"Time": {Time: bad}, "Distance": {Time: good, Distance: bad}, "Cost": {Time: good, Cost: bad}} {
				p.Travel = travel
				_, err := vrp.Solve(t.Context(), p, vrp.Options{})
				if !errors.Is(err, tsp.ErrInvalidInstance) || !strings.Contains(err.Error(), "Travel."+field) {
					t.Errorf("a %s of %v gave the error %v", field, value, err)
				}
			}
		}
	})
}

func TestInvalidPricesAreErrors(t *testing.T) {
	eachSize(t, func(t *testing.T, stops int) {
		for _, value := range []float64{math.NaN(), -1, math.Inf(-1)} {
			p := parcels(somePoints(stops+1), 2)
			p.Rules = []vrp.Rule{priceFunc(func(_ int, stops []int) float64 {
				if len(stops) == 2 {
					return value
				}
				return 0
			})}
			if _, err := vrp.Solve(t.Context(), p, vrp.Options{}); !errors.Is(err, tsp.ErrInvalidParameter) || !strings.Contains(err.Error(), "Rules[0]") {
				t.Errorf("a price of %v gave the error %v", value, err)
			}
		}
	})
}

func TestInvalidOptionsAreErrors(t *testing.T) {
	for field, opts := range map[string]vrp.Options{
		"Options.TimeLimit": {TimeLimit: -1},
		"Options.Workers":   {Workers: -1},
		"Options.Moves[0]":  {Moves: []vrp.Move{nil}},
		"Options.Moves[1]":  {Moves: []vrp.Move{moveFunc(idle), moveFunc(nil)}},
	} {
		if _, err := vrp.Solve(t.Context(), parcels(somePoints(4), 2), opts); !errors.Is(err, tsp.ErrInvalidParameter) || !strings.Contains(err.Error(), field) {
			t.Errorf("%s: got the error %v", field, err)
		}
	}
	if _, err := vrp.Solve(t.Context(), nil, vrp.Options{}); !errors.Is(err, tsp.ErrInvalidParameter) {
		t.Errorf("no problem gave the error %v", err)
	}
}

func TestStandInsAndForbiddenArcsAreAvoided(t *testing.T) {
	for _, noRoad := range []float64{1e18, math.Inf(1)} {
		eachSize(t, func(t *testing.T, stops int) {
			plain := testkit.Fill(stops+1, testkit.Asymmetric(stops+1, 2).Cost)
			for place := 1; place < stops; place++ {
				plain[place][place+1], plain[place+1][place] = noRoad, noRoad
			}
			best := testkit.Must(solve.Tour(t.Context(), plain, solve.Options{})).Length
			p := parcels(plain, 1)
			p.Vehicles[0].Shift.Close = 1e19
			for _, p := range []*vrp.Problem{p, roundTrip(plain)} {
				if plan := complete(t.Context(), t, p, vrp.Options{}); plan.Cost != best {
					t.Errorf("with arcs of %v the plan costs %v, want %v", noRoad, plan.Cost, best)
				}
			}
		})
	}
}

func TestAStandInIsTakenWhereThereIsNoOtherWay(t *testing.T) {
	eachMethod(t, func(t *testing.T, p *vrp.Problem) {
		in := p.Travel.Time
		for noRoad, unserved := range map[float64]int{1e18: 0, math.Inf(1): 1} {
			p.Travel.Time = testkit.Fill(in.Len(), func(from, to int) float64 {
				if to == 2 {
					return noRoad
				}
				return in.Cost(from, to)
			})
			plan := solved(t.Context(), t, p, vrp.Options{})
			if len(plan.Unserved) != unserved || unserved > 0 && (plan.Unserved[0].Stop != 1 || !plan.Unserved[0].Proved) {
				t.Errorf("with arcs of %v the plan leaves out %+v", noRoad, plan.Unserved)
			}
		}
	})
}

// Tenths have no exact sums: 0.1 + 0.1 + 0.1 is above 0.3.
func TestFractionsFitTheirExactLimits(t *testing.T) {
	eachSize(t, func(t *testing.T, stops int) {
		const step = 0.07
		sumOf := func(steps int) float64 { return float64(7*steps) / 100 }
		for name, limit := range map[string]func(p *vrp.Problem, v *vrp.Vehicle, share float64){
			"Capacity":      func(_ *vrp.Problem, v *vrp.Vehicle, share float64) { v.Capacity = []float64{share * sumOf(stops)} },
			"Shift":         func(_ *vrp.Problem, v *vrp.Vehicle, share float64) { v.Shift.Close = share * sumOf(stops+1) },
			"MaxDuration":   func(_ *vrp.Problem, v *vrp.Vehicle, share float64) { v.MaxDuration = share * sumOf(stops+1) },
			"MaxTravelTime": func(_ *vrp.Problem, v *vrp.Vehicle, share float64) { v.MaxTravelTime = share * sumOf(stops+1) },
			"MaxDistance":   func(_ *vrp.Problem, v *vrp.Vehicle, share float64) { v.MaxDistance = share * sumOf(stops+1) },
			"Windows": func(p *vrp.Problem, _ *vrp.Vehicle, share float64) {
				for i := range p.Stops {
					p.Stops[i].Windows = []vrp.Window{{Close: share * sumOf(stops)}}
				}
			},
		} {
			for share, want := range map[float64]int{1: 0, 1 - 1e-6: 1} {
				p := roundTrip(ring(stops+1, step, step))
				p.Travel.Distance = p.Travel.Time
				for i := range p.Stops {
					p.Stops[i].Delivery = []float64{step}
				}
				limit(p, &p.Vehicles[0], share)
				if plan := solved(t.Context(), t, p, vrp.Options{}); len(plan.Unserved) != want {
					t.Errorf("%v of the %s that is needed leaves out %d stops, want %d", share, name, len(plan.Unserved), want)
				}
			}
		}
	})
}

func TestTimesSince1970AreKeptToTheSecond(t *testing.T) {
	const morning = 1_798_000_000
	eachSize(t, func(t *testing.T, stops int) {
		for early, want := range map[float64]int{0: 0, 1: 1} {
			p := roundTrip(ring(stops+1, 60.1, 60.1))
			p.Clock, p.Vehicles[0].Shift = true, vrp.Window{Open: morning, Close: morning + 86400}
			for i := range p.Stops {
				due := morning + 60.1*float64(i+1)
				p.Stops[i].Windows = []vrp.Window{{Open: due, Close: due}}
			}
			last := &p.Stops[stops-1].Windows[0]
			last.Open, last.Close = last.Open-early, last.Close-early
			if plan := solved(t.Context(), t, p, vrp.Options{}); len(plan.Unserved) != want {
				t.Errorf("with the last window %v s early, the plan leaves out %+v", early, plan.Unserved)
			}
		}
	})
}

func TestNoStopsOrNoVehicles(t *testing.T) {
	p := parcels(somePoints(20), 2)
	p.Stops[0].Prize = 5
	stops, vehicles := p.Stops, p.Vehicles
	for _, p.Stops = range [][]vrp.Stop{nil, stops} {
		for _, p.Vehicles = range [][]vrp.Vehicle{nil, {{MaxStops: -1}}, vehicles} {
			if len(p.Stops) > 0 && len(p.Vehicles) == len(vehicles) {
				continue
			}
			plan := solved(t.Context(), t, p, vrp.Options{})
			if len(plan.Routes) > 0 || len(plan.Unserved) != len(p.Stops) || plan.Cost != float64(5*min(1, len(p.Stops))) {
				t.Errorf("%d stops and %d vehicles gave %+v", len(p.Stops), len(p.Vehicles), plan)
			}
		}
	}
}
