package vrp_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/aims"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/fleets"
	"github.com/tsp/tsp/vrp"
)

func TestReasons(t *testing.T) {
	type (
		problem = *vrp.Problem
		stop    = *vrp.Stop
		vehicle = *vrp.Vehicle
	)
	cutOff := func(p problem, inward bool) {
		for place := range 3 {
			if inward {
				setArc(p, place, 3, math.Inf(1))
			} else {
				setArc(p, 3, place, math.Inf(1))
			}
		}
	}
	// The street's one vehicle v serves stop 0, and leaves out stop 1 and stop 2, which is s.
	for want, change := range map[string]func(p problem, s stop, v vehicle){
		"proved: no vehicle has skill 3": func(_ problem, s stop, _ vehicle) { s.Skills = []string{"3"} },
		"proved: no vehicle has the skills a and b together": func(p problem, s stop, v vehicle) {
			s.Skills, v.Skills = []string{"a", "b"}, []string{"a"}
			p.Vehicles = append(p.Vehicles, vrp.Vehicle{Skills: []string{"b"}})
		},
		"proved: its load of 12 exceeds every vehicle's capacity": func(_ problem, s stop, v vehicle) { s.Pickup, v.Capacity = []float64{12}, []float64{11} },
		"proved: of the vehicles that could otherwise serve it, none has the capacity for its load of 12": func(p problem, s stop, v vehicle) {
			s.Pickup, v.Capacity, s.Skills, v.Skills = []float64{12}, []float64{11}, []string{"a"}, []string{"a"}
			p.Vehicles = append(p.Vehicles, vrp.Vehicle{})
		},
		"proved: it cannot be reached before 09:00, when it closes": func(p problem, s stop, v vehicle) {
			p.Clock, s.Windows, v.Shift.Open = true, []vrp.Window{{Close: 9 * 3600}}, 9*3600-29
		},
		"proved: no vehicle can reach it by allowed arcs":                 func(p problem, _ stop, _ vehicle) { cutOff(p, true) },
		"proved: no vehicle can get from it to its end by allowed arcs":   func(p problem, _ stop, _ vehicle) { cutOff(p, false) },
		"proved: no vehicle can serve it and finish within its shift":     func(_ problem, _ stop, v vehicle) { v.Shift.Close = 59 },
		"proved: no vehicle can serve it within its limit on duration":    func(_ problem, _ stop, v vehicle) { v.MaxDuration, v.Breaks = 60, []vrp.Break{{Duration: 1}} },
		"proved: no vehicle can serve it within its limit on travel time": func(_ problem, _ stop, v vehicle) { v.MaxTravelTime = 59 },
		"proved: no vehicle can serve it within its limit on distance":    func(p problem, _ stop, v vehicle) { p.Travel.Distance, v.MaxDistance = p.Travel.Time, 59 },
		"proved: no vehicle may serve the two stops of its shipment": func(p problem, _ stop, v vehicle) {
			p.Shipments, v.MaxStops = []vrp.Shipment{{Pickup: 1, Delivery: 2}}, 1
		},
		"its shipment's other stop, stop 0, is served without it":       func(p problem, _ stop, _ vehicle) { p.Shipments = []vrp.Shipment{{Delivery: 2}} },
		"the plan lacks stop 2, though vehicle 0 has already served it": func(_ problem, _ stop, v vehicle) { v.Driven = []int{0, 2} },
		"it would fit into the route of van 2":                          func(_ problem, _ stop, v vehicle) { v.Name = "van 2" },
		"its shipment would fit into the route of vehicle 0":            func(p problem, _ stop, _ vehicle) { p.Shipments = []vrp.Shipment{{Pickup: 2, Delivery: 1}} },
		"vehicle 1, which has no route, could serve it":                 func(p problem, _ stop, v vehicle) { v.MaxStops, p.Vehicles = 1, p.Vehicles[:2] },
		"its prize of 21 is less than the detour of 40":                 func(_ problem, s stop, _ vehicle) { s.Prize = 21 },
		"its prize of 41 is less than the detour of 80":                 func(_ problem, s stop, v vehicle) { s.Prize, v.Costs.PerDuration = 41, 1 },
		"its prize of 40 only just pays for the detour":                 func(_ problem, s stop, _ vehicle) { s.Prize = 40 },
		"proved: its shipment's other stop, stop 1, is left out: it cannot be reached before 5, when it closes": func(p problem, _ stop, _ vehicle) {
			p.Shipments, p.Stops[1].Windows = []vrp.Shipment{{Pickup: 1, Delivery: 2}}, []vrp.Window{{Close: 5}}
		},
		"it cannot be reached before 25, when it closes, unless by way of other stops": func(p problem, s stop, _ vehicle) {
			s.Windows = []vrp.Window{{Close: 25}}
			setArc(p, 2, 3, 1)
		},
		"it is optional, and would make the longest route longer": func(p problem, s stop, _ vehicle) { p.Balance, s.Prize = true, 99 },
		"every vehicle that could serve it is full": func(p problem, s stop, v vehicle) {
			p.Stops[0].Delivery, s.Delivery, v.Capacity = []float64{2}, []float64{2}, []float64{3}
		},
		"it fits no route's times": func(p problem, s stop, _ vehicle) {
			p.Stops[0].Windows, p.Stops[0].Service, s.Windows = []vrp.Window{{Close: 10}}, 1, []vrp.Window{{Close: 30}}
		},
	} {
		p := street(3)
		p.Vehicles = p.Vehicles[:1]
		change(p, &p.Stops[2], &p.Vehicles[0])
		plan, _ := checked(t, p, vrp.NewPlan([][]int{{0}}))
		got := plan.Unserved[1].Reason
		if plan.Unserved[1].Proved {
			got = "proved: " + got
		}
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestProofsAgreeWithEnumeration(t *testing.T) {
	proofs := 0
	for seed := range uint64(1500) {
		p := fleets.Random(seed, 1+int(seed%5))
		plan, _ := checked(t, p, vrp.Plan{})
		if !slices.ContainsFunc(plan.Unserved, func(u vrp.Unserved) bool { return u.Proved }) {
			continue
		}
		proofs++
		servable := fleets.Servable(p)
		for _, u := range plan.Unserved {
			if u.Proved && servable[u.Stop] {
				t.Errorf("seed %d: stop %d can be served, though %s", seed, u.Stop, u.Reason)
			}
		}
	}
	if proofs < 100 {
		t.Errorf("only %d problems have a proof", proofs)
	}
}

// jobOf returns a stop, or both stops of its shipment.
func jobOf(p *vrp.Problem, stop int) []int {
	for _, s := range p.Shipments {
		if stop == s.Pickup || stop == s.Delivery {
			return []int{s.Pickup, s.Delivery}
		}
	}
	return []int{stop}
}

// A reason says that a stop fits exactly if some insertion gives a better plan that keeps the rules.
// It may miss that a shipment fits only because one of its stops is a short cut for the other.
func TestReasonsAgreeWithEveryInsertion(t *testing.T) {
	for seed := range uint64(1500) {
		p := fleets.Random(seed, 4)
		p.Balance = false // With it, a route that costs more can be better.
		best, ok := fleets.Enumerate(p)
		if !ok {
			continue
		}
		dropped := jobOf(p, testkit.Rand(seed).IntN(len(p.Stops)))
		routes := make([][]int, len(p.Vehicles))
		for _, r := range best.Routes {
			routes[r.Vehicle] = slices.DeleteFunc(r.Stops(), func(stop int) bool { return slices.Contains(dropped, stop) })
		}
		plan, violations := checked(t, p, vrp.NewPlan(routes))
		if len(violations) > 0 {
			continue
		}
		for _, u := range plan.Unserved {
			fits, job := false, jobOf(p, u.Stop)
			for v, old := range routes {
				for j := range len(old) + 1 {
					for i := range j + 1 {
						routes[v] = slices.Concat(old[:i], job[:1], old[i:j], job[1:], old[j:])
						other, violations := checked(t, p, vrp.NewPlan(routes))
						fits = fits || len(violations) == 0 && aims.Better(p, other, plan)
					}
				}
				routes[v] = old
			}
			says := strings.Contains(u.Reason, "would fit") || strings.Contains(u.Reason, "has no route")
			if says && !fits || fits && !says && len(job) == 1 || u.Reason == "" {
				t.Errorf("seed %d: for stop %d in %v, %s", seed, u.Stop, routes, u.Reason)
			}
		}
	}
}

func TestEveryStopOfALargePlanHasAReason(t *testing.T) {
	p, given := scattered(3000, 1000, 1e-9)
	p.Stops[2999].Skills = []string{"a"}
	p.Stops[1000].Windows = []vrp.Window{{Close: 1e-9}}
	plan, _ := checked(t, p, given)
	for i, want := range map[int]vrp.Unserved{
		0:    {Stop: 1000, Reason: "it cannot be reached before 1e-09, when it closes, unless by way of other stops"},
		1998: {Stop: 2998, Reason: "it is optional, and its prize of 1e-09 is given up"},
		1999: {Stop: 2999, Reason: "no vehicle has skill a", Proved: true},
	} {
		if plan.Unserved[i] != want {
			t.Errorf("got %v, want %v", plan.Unserved[i], want)
		}
	}
}
