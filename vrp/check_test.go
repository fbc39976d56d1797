package vrp_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
)

// street returns a problem with two vehicles at one end of a street, and a stop after every 10 units of time.
func street(stops int) *vrp.Problem {
	p := &vrp.Problem{Stops: make([]vrp.Stop, stops), Vehicles: make([]vrp.Vehicle, 2)}
	p.Travel.Time = testkit.Fill(stops+1, func(a, b int) float64 { return 10 * math.Abs(float64(a-b)) })
	for i := range p.Stops {
		p.Stops[i].Place = i + 1
	}
	return p
}

func setArc(p *vrp.Problem, from, to int, time float64) {
	p.Travel.Time.(testkit.Matrix)[from][to] = time
}

func checked(t testing.TB, p *vrp.Problem, plan vrp.Plan) (vrp.Plan, []vrp.Violation) {
	t.Helper()
	plan, violations, err := vrp.Check(p, plan)
	if err != nil {
		t.Fatal(err)
	}
	return plan, violations
}

// A flatPrice is a Rule with one price for all routes.
type flatPrice float64

func (f flatPrice) Price(int, []int) float64 { return float64(f) }

func TestCheckMeasuresADay(t *testing.T) {
	p := street(4)
	p.Travel.Distance = p.Travel.Time.(testkit.Matrix).Map(func(x float64) float64 { return 3 * x })
	p.Stops = []vrp.Stop{
		{Place: 2, Setup: 2, Service: 9, ServiceByType: map[string]float64{"crew": 3}, Delivery: []float64{4}, Windows: []vrp.Window{{Open: 20, Close: 22}}},
		{Place: 2, Setup: 2, Service: 1, Pickup: []float64{0, 1}},
		{Place: 4, Service: 4, Windows: []vrp.Window{{Open: 70, Close: 80}, {Close: 30}}},
		{Place: 1, Windows: []vrp.Window{{Close: 85}}, LateCost: 2},
		{Place: 3, Prize: 7, Skills: []string{"lift"}},
	}
	p.Shipments = []vrp.Shipment{{Pickup: 1, Delivery: 2, Amount: []float64{5}}}
	p.Vehicles[1] = vrp.Vehicle{
		Speed: 2, Type: "crew", Shift: vrp.Window{Open: 5},
		Breaks: []vrp.Break{{Duration: 6, Windows: []vrp.Window{{Open: 32, Close: 33}}}},
		Costs:  vrp.Costs{Fixed: 1000, PerDistance: 1, PerTravelTime: 2, PerServiceTime: 3, PerDuration: 4},
	}
	p.Rules = []vrp.Rule{flatPrice(11)}
	const cost = 1000 + 240 + 2*40 + 3*10 + 4*82 + 2*4 + 11
	want := vrp.Plan{
		Routes: []vrp.Route{{Vehicle: 1, Cost: cost, Distance: 240, TravelTime: 40, Duration: 82, Visits: []vrp.Visit{
			{Kind: vrp.StartVisit, Arrival: 12, Departure: 12, Load: []float64{4, 0}},
			{Index: 0, Place: 2, Arrival: 22, Setup: 2, Service: 3, Departure: 27, Load: []float64{0, 0}, TravelTime: 10, Distance: 60},
			{Index: 1, Place: 2, Arrival: 27, Service: 1, Departure: 28, Load: []float64{5, 1}, TravelTime: 10, Distance: 60},
			{Kind: vrp.BreakVisit, Place: 2, Arrival: 32, Service: 6, Departure: 38, Load: []float64{5, 1}, TravelTime: 14, Distance: 84},
			{Index: 2, Place: 4, Arrival: 44, Wait: 26, Service: 4, Departure: 74, Load: []float64{0, 1}, TravelTime: 20, Distance: 120},
			{Index: 3, Place: 1, Arrival: 89, Departure: 89, Late: 4, Load: []float64{0, 1}, TravelTime: 35, Distance: 210},
			{Kind: vrp.EndVisit, Arrival: 94, Departure: 94, Load: []float64{0, 1}, TravelTime: 40, Distance: 240},
		}}},
		Unserved: []vrp.Unserved{{Stop: 4, Reason: "no vehicle has skill lift", Proved: true}},
		Cost:     cost + 7,
	}
	// A break that is listed stays where it is.
	got, violations := checked(t, p, want)
	if diff := cmp.Diff(want, got); diff != "" || len(violations) > 0 {
		t.Error(diff, violations)
	}
	if got, violations = checked(t, p, vrp.NewPlan([][]int{nil, {0, 1, 2, 3}})); got.Cost != want.Cost || len(violations) > 0 {
		t.Errorf("with the break left to Check, the cost is %v, want %v; %v", got.Cost, want.Cost, violations)
	}
}

func TestCheckMeasuresOpenEnds(t *testing.T) {
	p := street(2)
	p.Stops[0].Setup, p.Stops[0].Windows = 3, []vrp.Window{{Open: 50}}
	p.Vehicles[0] = vrp.Vehicle{Start: vrp.Anywhere, End: vrp.Anywhere}
	p.Vehicles[1] = vrp.Vehicle{End: 2, Costs: vrp.Costs{Fixed: 99}}
	given := vrp.NewPlan([][]int{{0, 1}})
	given.Routes, given.Optimal = append(given.Routes, vrp.Route{Vehicle: 1}), true
	want := vrp.Plan{Cost: 10, Routes: []vrp.Route{{Cost: 10, TravelTime: 10, Duration: 13, Visits: []vrp.Visit{
		{Kind: vrp.StartVisit, Place: 1, Arrival: 50, Departure: 50},
		{Index: 0, Place: 1, Arrival: 50, Setup: 3, Departure: 53},
		{Index: 1, Place: 2, Arrival: 63, Departure: 63, TravelTime: 10},
		{Kind: vrp.EndVisit, Place: 2, Arrival: 63, Departure: 63, TravelTime: 10},
	}}}}
	got, _ := checked(t, p, given)
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestCheckReportsViolations(t *testing.T) {
	rest := func(index int) vrp.Visit { return vrp.Visit{Kind: vrp.BreakVisit, Index: index} }
	// Each case changes the street, or the plan in which vehicle 0 serves its three stops in
	// order. The wanted lines have the kind, the vehicle, the stop, the amount and the message.
	for want, change := range map[string]func(p *vrp.Problem, v *vrp.Vehicle, plan *vrp.Plan){
		"delay 0 1 5 van reaches the mill at 20, but it closes at 15": func(p *vrp.Problem, v *vrp.Vehicle, _ *vrp.Plan) {
			v.Name, p.Stops[1].Name, p.Stops[1].Windows = "van", "the mill", []vrp.Window{{Close: 15}, {Close: 3}}
		},
		"delay 0 0 10 vehicle 0 reaches stop 0 at 10, but it closes at 0": func(p *vrp.Problem, _ *vrp.Vehicle, _ *vrp.Plan) {
			p.Stops[0].Windows = []vrp.Window{{Close: math.SmallestNonzeroFloat64}}
		},
		"delay 0 -1 35 vehicle 0 finishes at 00:00:05 on day 2, but its shift ends at 23:59:30": func(p *vrp.Problem, v *vrp.Vehicle, _ *vrp.Plan) {
			p.Clock, v.Shift = true, vrp.Window{Open: 86345, Close: 86370}
		},
		"delay 0 -1 2 vehicle 0 begins lunch at 7, but must do so by 5": func(_ *vrp.Problem, v *vrp.Vehicle, _ *vrp.Plan) {
			v.Shift.Open, v.Breaks = 7, []vrp.Break{{Name: "lunch", Windows: []vrp.Window{{Close: 5}}}}
		},
		"load 0 1 3 vehicle 0 leaves stop 1 with a load of 3 in dimension 1, but its capacity is 0": func(p *vrp.Problem, v *vrp.Vehicle, _ *vrp.Plan) {
			v.Capacity, p.Stops[1].Pickup = []float64{4, 0}, []float64{4, 3, 99}
		},
		"max_tasks 0 -1 3 vehicle 0 may serve 0 of the stops, but serves 3": func(_ *vrp.Problem, v *vrp.Vehicle, _ *vrp.Plan) { v.MaxStops = -1 },
		"skills 0 2 0 vehicle 0 lacks skill b, which stop 2 needs": func(p *vrp.Problem, v *vrp.Vehicle, _ *vrp.Plan) {
			v.Skills, p.Stops[2].Skills = []string{"a"}, []string{"a", "b"}
		},
		"max_duration 0 -1 60 vehicle 0 is out for 1 h 1 min, but its limit is 1 h": func(p *vrp.Problem, v *vrp.Vehicle, _ *vrp.Plan) {
			p.Clock, p.Stops[0].Service, v.MaxDuration = true, 3600, 3600
		},
		"max_travel_time 0 -1 1 vehicle 0 drives for 60, but its limit is 59": func(_ *vrp.Problem, v *vrp.Vehicle, _ *vrp.Plan) { v.MaxTravelTime = 59 },
		"max_distance 0 -1 0.5 vehicle 0 covers a distance of 60, but its limit is 59.5": func(p *vrp.Problem, v *vrp.Vehicle, _ *vrp.Plan) {
			p.Travel, v.Speed, v.MaxDistance = vrp.Travel{Distance: p.Travel.Time}, 2, 59.5
		},
		"forbidden_arc 0 -1 0 vehicle 0 has no way from stop 2 to its end": func(p *vrp.Problem, _ *vrp.Vehicle, _ *vrp.Plan) { setArc(p, 3, 0, math.Inf(1)) },
		"rule 0 -1 0 vehicle 0 has a route that rule 0 forbids":            func(p *vrp.Problem, _ *vrp.Vehicle, _ *vrp.Plan) { p.Rules = []vrp.Rule{flatPrice(math.Inf(1))} },
		"max_load 0 -1 1 vehicle 0 takes break 0 with a load of 2, but may then carry only 1": func(p *vrp.Problem, v *vrp.Vehicle, plan *vrp.Plan) {
			p.Stops[0].Pickup, v.Breaks = []float64{2}, []vrp.Break{{MaxLoad: []float64{1}}}
			plan.Routes[0].Visits = append(plan.Routes[0].Visits, rest(0))
		},
		"break_order 0 -1 0 vehicle 0 takes break 1 before break 0, which must come first\n" +
			"break_order 0 -1 0 vehicle 0 takes break 1 again\n" +
			"missing_break 0 -1 0 vehicle 0 does not take break 2": func(_ *vrp.Problem, v *vrp.Vehicle, plan *vrp.Plan) {
			v.Breaks = make([]vrp.Break, 3)
			plan.Routes[0].Visits = append(plan.Routes[0].Visits, rest(1), rest(0), rest(1))
		},
		"repeated_stop 0 0 0 vehicle 0 serves stop 0 again\n" +
			"repeated_stop 1 0 0 vehicle 1 serves stop 0, which vehicle 0 serves too": func(_ *vrp.Problem, _ *vrp.Vehicle, plan *vrp.Plan) {
			*plan = vrp.NewPlan([][]int{{0, 0}, {0}})
		},
		"repeated_vehicle 0 -1 0 vehicle 0 has more than one route": func(_ *vrp.Problem, _ *vrp.Vehicle, plan *vrp.Plan) {
			*plan = vrp.NewPlan([][]int{{0}, {1}})
			plan.Routes[1].Vehicle = 0
		},
		"driven 0 2 0 vehicle 0 has already served stop 2, which must stay number 2 of its route\n" +
			"driven 1 1 0 vehicle 1 has already served stop 1, which must stay number 1 of its route": func(p *vrp.Problem, v *vrp.Vehicle, _ *vrp.Plan) {
			v.Driven, p.Vehicles[1].Driven = []int{0, 2}, []int{1}
		},
		"precedence 0 0 0 vehicle 0 picks up a shipment at stop 0, but does not deliver it to stop 1": func(p *vrp.Problem, _ *vrp.Vehicle, plan *vrp.Plan) {
			p.Shipments, *plan = []vrp.Shipment{{Delivery: 1}}, vrp.NewPlan([][]int{{0}})
		},
		"precedence 0 1 0 vehicle 0 delivers a shipment to stop 1, but does not pick it up at stop 0": func(p *vrp.Problem, _ *vrp.Vehicle, plan *vrp.Plan) {
			p.Shipments, *plan = []vrp.Shipment{{Delivery: 1, Amount: []float64{1}}}, vrp.NewPlan([][]int{{1}})
		},
		"precedence 1 1 0 vehicle 1 serves stop 1, which must follow stop 0 in the route of vehicle 0": func(p *vrp.Problem, _ *vrp.Vehicle, plan *vrp.Plan) {
			p.Shipments, *plan = []vrp.Shipment{{Delivery: 1}}, vrp.NewPlan([][]int{{0}, {1}})
		},
		"precedence 0 2 0 vehicle 0 serves stop 2 before stop 0, which must come first": func(p *vrp.Problem, _ *vrp.Vehicle, plan *vrp.Plan) {
			p.Precedences, *plan = []vrp.Precedence{{Before: 0, After: 1}, {Before: 1, After: 2}}, vrp.NewPlan([][]int{{2, 0}})
		},
	} {
		p, plan := street(3), vrp.NewPlan([][]int{{0, 1, 2}})
		change(p, &p.Vehicles[0], &plan)
		plan, violations := checked(t, p, plan)
		var lines []string
		for _, v := range violations {
			lines = append(lines, fmt.Sprint(v.Kind, " ", v.Vehicle, v.Stop, v.Amount, v))
		}
		if got := strings.Join(lines, "\n"); got != want || math.IsInf(plan.Cost, 0) {
			t.Errorf("at a cost of %v, got\n%s\nwant\n%s", plan.Cost, got, want)
		}
	}
}

func TestCheckForgivesOnlyRounding(t *testing.T) {
	for excess, want := range map[float64]int{0: 0, 1e-9: 4} {
		p := street(2)
		setArc(p, 0, 1, 0.1)
		setArc(p, 1, 2, 0.2+excess)
		p.Stops[0].Delivery, p.Stops[1].Delivery = []float64{0.1}, []float64{0.2 + excess}
		p.Stops[1].Windows = []vrp.Window{{Close: 0.3}}
		p.Vehicles[0] = vrp.Vehicle{End: vrp.Anywhere, Capacity: []float64{0.3}, MaxDuration: 0.3, MaxTravelTime: 0.3, Breaks: []vrp.Break{{MaxLoad: []float64{0}}}}
		if _, violations := checked(t, p, vrp.NewPlan([][]int{{0, 1}})); len(violations) != want {
			t.Errorf("an excess of %v gives %v", excess, violations)
		}
	}
}

func TestCheckRefuses(t *testing.T) {
	visit := func(v vrp.Visit) vrp.Plan { return vrp.Plan{Routes: []vrp.Route{{Visits: []vrp.Visit{v}}}} }
	for want, plan := range map[string]vrp.Plan{
		"Routes[0].Vehicle: 2":          vrp.NewPlan([][]int{2: {0}}),
		"Routes[0].Visits[0].Index: -1": visit(vrp.Visit{Index: -1}),
		"there are 0 breaks":            visit(vrp.Visit{Kind: vrp.BreakVisit}),
		"Routes[0].Visits[0].Kind: 9":   visit(vrp.Visit{Kind: 9}),
	} {
		if _, _, err := vrp.Check(street(1), plan); !errors.Is(err, tsp.ErrInvalidTour) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for _, bad := range []float64{math.NaN(), -1, math.Inf(-1), math.MaxFloat64} {
		p := street(1)
		p.Rules = []vrp.Rule{flatPrice(bad)}
		if _, _, err := vrp.Check(p, visit(vrp.Visit{})); !errors.Is(err, tsp.ErrInvalidParameter) {
			t.Errorf("a price of %v gives %v", bad, err)
		}
		setArc(p, 1, 0, bad)
		if _, _, err := vrp.Check(p, visit(vrp.Visit{})); !errors.Is(err, tsp.ErrInvalidInstance) {
			t.Errorf("an arc of %v gives %v", bad, err)
		}
	}
}

func TestPrecedencesAgreeWithTheirClosure(t *testing.T) {
	const n = 7
	for seed := range uint64(2000) {
		r, p := testkit.Rand(seed), street(n)
		var before [n][n]bool
		for range r.IntN(9) {
			a := r.IntN(n - 1)
			b := a + 1 + r.IntN(n-1-a)
			p.Precedences, before[a][b] = append(p.Precedences, vrp.Precedence{Before: a, After: b}), true
		}
		for via := range n {
			for a := range n {
				for b := range n {
					before[a][b] = before[a][b] || before[a][via] && before[via][b]
				}
			}
		}
		order := r.Perm(n)
		routes := [][]int{order[:3], order[3 : 3+r.IntN(2)]}
		broken := false
		for _, a := range slices.Concat(routes...) {
			for _, route := range routes {
				for i, b := range route {
					broken = broken || before[a][b] && !slices.Contains(route[:i], a)
				}
			}
		}
		if _, violations := checked(t, p, vrp.NewPlan(routes)); broken != (len(violations) > 0) {
			t.Fatalf("seed %d: %v under %v gives %v", seed, routes, p.Precedences, violations)
		}
	}
}

// scattered returns stops with loads at random points, and a plan that serves some of them in routes of 20.
func scattered(stops, served int, prize float64) (*vrp.Problem, vrp.Plan) {
	p := &vrp.Problem{Travel: vrp.Travel{Distance: testkit.Must(instance.NewPoints(testkit.Points(stops+1, 1)))}}
	routes := make([][]int, stops)
	for i := range stops {
		p.Stops = append(p.Stops, vrp.Stop{Place: i + 1, Delivery: []float64{1}, Prize: prize})
		p.Vehicles = append(p.Vehicles, vrp.Vehicle{Capacity: []float64{25}})
		if i < served {
			routes[i/20] = append(routes[i/20], i)
		}
	}
	return p, vrp.NewPlan(routes)
}

func BenchmarkCheck(b *testing.B) {
	for _, size := range [][2]int{{6000, 6000}, {6000, 3000}, {6000, 0}, {1000, 200}} {
		p, plan := scattered(size[0], size[1], 0.001)
		b.Run(fmt.Sprintf("%d of %d served", size[1], size[0]), func(b *testing.B) {
			for b.Loop() {
				checked(b, p, plan)
			}
		})
	}
}
