package vrp_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
)

func TestValidateNamesTheField(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	type problem = *vrp.Problem
	for want, spoil := range map[string]func(problem){
		"instance: Travel: has no Time":                       func(p problem) { p.Travel = vrp.Travel{} },
		"instance: Travel.Cost: has 2 places":                 func(p problem) { p.Travel.Cost = testkit.Symmetric(2, 1) },
		"instance: Travel.Cost: is a nil":                     func(p problem) { p.Travel.Cost = (*instance.Matrix)(nil) },
		`instance: Profiles["a"].Time: has 2 places`:          func(p problem) { p.Profiles = map[string]vrp.Travel{"a": {Time: testkit.Symmetric(2, 1)}} },
		`instance: Profiles["a"]: has no Time`:                func(p problem) { p.Profiles = map[string]vrp.Travel{"a": {}} },
		`instance: Profiles[""]: needs a name`:                func(p problem) { p.Profiles = map[string]vrp.Travel{"": p.Travel} },
		"parameter: Stops[1].Place: 4 is out of range":        func(p problem) { p.Stops[1].Place = 4 },
		"parameter: Stops[1].Place: -1 is negative":           func(p problem) { p.Stops[1].Place = vrp.Anywhere },
		"parameter: Stops[1].Service: is NaN":                 func(p problem) { p.Stops[1].Service = nan },
		"parameter: Stops[1].Setup: -1 is negative":           func(p problem) { p.Stops[1].Setup = -1 },
		"parameter: Stops[1].Prize: +Inf is more":             func(p problem) { p.Stops[1].Prize = inf },
		"parameter: Stops[1].Pickup[1]: 1e+300 is more":       func(p problem) { p.Stops[1].Pickup = []float64{0, 1e300} },
		"parameter: Stops[1].Priority: -1":                    func(p problem) { p.Stops[1].Priority = -1 },
		`parameter: Stops[1].SetupByType["a"]`:                func(p problem) { p.Stops[1].SetupByType = map[string]float64{"b": -1, "a": nan, "c": inf} },
		"parameter: Stops[2].Windows[1]: closes before it":    func(p problem) { p.Stops[2].Windows = []vrp.Window{{Open: 5}, {Open: 5, Close: 4}} },
		"parameter: Stops[2].Windows[0].Open: +Inf":           func(p problem) { p.Stops[2].Windows = []vrp.Window{{Open: inf}} },
		"parameter: Vehicles[1].End: -2":                      func(p problem) { p.Vehicles[1].End = -2 },
		`parameter: Vehicles[1].Profile: "a" is not`:          func(p problem) { p.Vehicles[1].Profile = "a" },
		"parameter: Vehicles[1].Speed: 1e-300":                func(p problem) { p.Vehicles[1].Speed = 1e-300 },
		"parameter: Vehicles[1].Capacity[0]: is NaN":          func(p problem) { p.Vehicles[1].Capacity = []float64{nan} },
		"parameter: Vehicles[1].Shift.Close: -1":              func(p problem) { p.Vehicles[1].Shift.Close = -1 },
		"parameter: Vehicles[1].Breaks[0].MaxLoad[0]":         func(p problem) { p.Vehicles[1].Breaks = []vrp.Break{{MaxLoad: []float64{-1}}} },
		"parameter: Vehicles[1].MaxDistance: needs Travel.":   func(p problem) { p.Vehicles[1].MaxDistance = 1 },
		"parameter: Vehicles[1].Costs.PerDistance: needs":     func(p problem) { p.Vehicles[1].Costs.PerDistance = 1 },
		"parameter: Vehicles[1].Driven[0]: 3 is out":          func(p problem) { p.Vehicles[1].Driven = []int{3} },
		"parameter: Vehicles[1].Driven[0]: stop 2 is already": func(p problem) { p.Vehicles[0].Driven, p.Vehicles[1].Driven = []int{2}, []int{2} },
		"parameter: Shipments[0].Delivery: 3 is out":          func(p problem) { p.Shipments = []vrp.Shipment{{Delivery: 3}} },
		"parameter: Shipments[0]: stop 0 is both":             func(p problem) { p.Shipments = []vrp.Shipment{{}} },
		"parameter: Shipments[1]: stop 0 is also":             func(p problem) { p.Shipments = []vrp.Shipment{{Delivery: 1}, {Delivery: 2}} },
		"parameter: Precedences[0].After: -1":                 func(p problem) { p.Precedences = []vrp.Precedence{{After: -1}} },
		"parameter: Precedences[0]: is in a cycle":            func(p problem) { p.Precedences = []vrp.Precedence{{Before: 1, After: 1}} },
		"parameter: Precedences[1]: is in a cycle": func(p problem) {
			p.Shipments = []vrp.Shipment{{Pickup: 0, Delivery: 1}}
			p.Precedences = []vrp.Precedence{{Before: 2, After: 0}, {Before: 1, After: 0}}
		},
		"parameter: Rules[0]: is nil": func(p problem) { p.Rules = []vrp.Rule{nil} },
	} {
		p := street(3)
		spoil(p)
		kind := tsp.ErrInvalidParameter
		if strings.HasPrefix(want, "instance") {
			kind = tsp.ErrInvalidInstance
		}
		if _, _, err := vrp.Check(p, vrp.Plan{}); !errors.Is(err, kind) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if err := problem(nil).Validate(); !errors.Is(err, tsp.ErrInvalidParameter) {
		t.Errorf("a nil problem gives %v", err)
	}
}

func TestValidateAccepts(t *testing.T) {
	inf := math.Inf(1)
	unlimited := street(1)
	unlimited.Vehicles[0] = vrp.Vehicle{Capacity: []float64{inf}, Shift: vrp.Window{Close: math.MaxFloat64}, MaxDuration: inf, MaxDistance: inf, MaxStops: -1}
	for name, p := range map[string]*vrp.Problem{
		"nothing":        {},
		"no stops":       street(0),
		"no vehicles":    {Stops: []vrp.Stop{{Place: 7}}},
		"only a profile": {Profiles: map[string]vrp.Travel{"a": street(1).Travel}, Vehicles: []vrp.Vehicle{{Profile: "a"}}},
		"no limits":      unlimited,
	} {
		if _, _, err := vrp.Check(p, vrp.Plan{}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
