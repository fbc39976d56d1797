package vrp_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
)

// busyStreet returns a street whose stops and breaks have many narrow windows.
func busyStreet(r *rand.Rand, stops, breaks int) *vrp.Problem {
	number := func(below int) float64 { return float64(r.IntN(below)) }
	windows := func(position int) (list []vrp.Window) {
		for range r.IntN(5) {
			open := float64(15*position) + number(120)
			list = append(list, vrp.Window{Open: open, Close: open + number(15)})
		}
		return list
	}
	p := street(stops)
	for i := range p.Stops {
		s := &p.Stops[i]
		s.Service, s.Windows, s.LateCost, s.Pickup = number(5), windows(i), number(3), []float64{number(2)}
	}
	v := &p.Vehicles[0]
	v.Shift.Open, v.Costs.PerDuration = number(10), number(2)
	if r.IntN(2) == 0 {
		v.Shift.Close = 150 + number(100)
	}
	for i := range breaks {
		v.Breaks = append(v.Breaks, vrp.Break{Duration: number(8), Windows: windows(2 * i), MaxLoad: []float64{number(6)}})
	}
	return p
}

// withBreaksAt returns the plan that serves the stops in order, with each break after a number of them.
func withBreaksAt(stops int, legs []int) vrp.Plan {
	plan := vrp.NewPlan([][]int{testkit.Identity(stops)})
	for i, leg := range slices.Backward(legs) {
		plan.Routes[0].Visits = slices.Insert(plan.Routes[0].Visits, leg, vrp.Visit{Kind: vrp.BreakVisit, Index: i})
	}
	return plan
}

// tickThrough follows the first vehicle of a street one unit of time after another. It returns
// how late each visit and the end are, and when the route ends.
func tickThrough(p *vrp.Problem, visits []vrp.Visit, now float64) (late []float64, end float64) {
	v, place, driven := &p.Vehicles[0], 0, 0.0
	wait := func(windows []vrp.Window) {
		last := 0.0
		for _, w := range windows {
			last = max(last, w.Close)
			if w.Close == 0 {
				last = math.Inf(1)
			}
		}
		if len(windows) == 0 {
			late = append(late, 0)
			return
		}
		for now <= last && !slices.ContainsFunc(windows, func(w vrp.Window) bool { return w.Open <= now && (now <= w.Close || w.Close == 0) }) {
			now++
			driven++
		}
		late = append(late, max(0, now-last))
	}
	drive := func(to int) { now, place = now+max(0, p.Travel.Time.Cost(place, to)-driven), to }
	for _, visit := range visits {
		if visit.Kind == vrp.BreakVisit {
			wait(v.Breaks[visit.Index].Windows)
			now += v.Breaks[visit.Index].Duration
			continue
		}
		s := &p.Stops[visit.Index]
		drive(s.Place)
		wait(s.Windows)
		now, driven = now+s.Service, 0
	}
	drive(0)
	wait([]vrp.Window{v.Shift})
	return late, now
}

func TestDepartureAgreesWithAScan(t *testing.T) {
	for seed := range uint64(3000) {
		r := testkit.Rand(seed)
		stops, legs := 1+r.IntN(4), make([]int, r.IntN(3))
		p := busyStreet(r, stops, len(legs))
		for i := range legs {
			legs[i] = r.IntN(stops + 1)
		}
		slices.Sort(legs)
		given := withBreaksAt(stops, legs)

		want := p.Vehicles[0].Shift.Open
		wantLate, end := tickThrough(p, given.Routes[0].Visits, want)
		shortest := end - want
		for departure := want; departure < 200; departure++ {
			if late, end := tickThrough(p, given.Routes[0].Visits, departure); slices.Equal(late, wantLate) && end-departure < shortest {
				want, shortest = departure, end-departure
			}
		}

		plan, _ := checked(t, p, given)
		route := plan.Routes[0]
		if got := route.Visits[0].Departure; got != want || route.Duration != shortest {
			t.Fatalf("seed %d: it leaves at %v for %v, want %v for %v", seed, got, route.Duration, want, shortest)
		}
		for i, v := range route.Visits[1:] {
			before := route.Visits[i]
			if v.Late != wantLate[i] || v.Departure != v.Arrival+v.Wait+v.Setup+v.Service || v.Arrival-before.Departure != v.TravelTime-before.TravelTime {
				t.Fatalf("seed %d: %+v follows %+v, and should be %v late", seed, v, before, wantLate[i])
			}
		}
	}
}

func TestBreaksGoWhereTheyCostLeast(t *testing.T) {
	for seed := range uint64(1000) {
		r := testkit.Rand(seed)
		stops := 1 + r.IntN(5)
		p := busyStreet(r, stops, 2)
		p.Vehicles[0].MaxDuration = float64(r.IntN(2) * (100 + r.IntN(80)))
		rank := func(legs ...int) []float64 {
			plan, violations := checked(t, p, withBreaksAt(stops, legs))
			if len(violations) > 0 {
				return []float64{float64(len(violations))}
			}
			return []float64{0, plan.Cost, plan.Routes[0].Duration}
		}
		want := rank(0, 0)
		for second := range stops + 1 {
			for first := range second + 1 {
				if other := rank(first, second); slices.Compare(other, want) < 0 {
					want = other
				}
			}
		}
		if got := rank(); !slices.Equal(got, want) {
			t.Fatalf("seed %d: the violations, cost and duration are %v, want %v", seed, got, want)
		}
	}
}

func TestBreaksArePlacedOnALongRoute(t *testing.T) {
	// Every hundredth stop opens 20 after the vehicle could be there. Only breaks that are taken
	// in those waits make no stop late.
	const stops = 500
	p := street(stops)
	v := &p.Vehicles[0]
	now := 0.0
	for i := range p.Stops {
		now += 10
		if i%100 == 50 {
			now += 20
			v.Breaks = append(v.Breaks, vrp.Break{Duration: 20})
		}
		p.Stops[i].Windows = []vrp.Window{{Open: now, Close: now}}
	}
	v.Shift = vrp.Window{Close: now + 10*stops}
	for _, lateCost := range []float64{0, 1} {
		for i := range p.Stops {
			p.Stops[i].LateCost = lateCost
		}
		if plan, violations := checked(t, p, withBreaksAt(stops, nil)); len(violations) > 0 || plan.Cost != 20*stops {
			t.Errorf("with a LateCost of %v the cost is %v; %v", lateCost, plan.Cost, violations)
		}
	}
}
