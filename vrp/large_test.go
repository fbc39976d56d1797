package vrp_test

// This file tests Solve on problems with enough stops and vehicles to be split into parts.

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/aims"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/fleets"
	"github.com/tsp/tsp/vrp"
)

// joined returns the stops, vehicles and orders of several random problems as one, on travel of its own.
func joined(seed uint64, problems, stops int) *vrp.Problem {
	p, rng := &vrp.Problem{}, testkit.Rand(seed)
	for i := range problems {
		q, first, firstPlace := fleets.Random(seed*1000+uint64(i), stops), len(p.Stops), i*(stops+2)
		for _, s := range q.Stops {
			s.Place += firstPlace
			p.Stops = append(p.Stops, s)
		}
		for _, s := range q.Shipments {
			p.Shipments = append(p.Shipments, vrp.Shipment{Pickup: first + s.Pickup, Delivery: first + s.Delivery, Amount: s.Amount})
		}
		for _, pr := range q.Precedences {
			p.Precedences = append(p.Precedences, vrp.Precedence{Before: first + pr.Before, After: first + pr.After})
		}
		for _, v := range q.Vehicles {
			if v.Driven = nil; v.Start != vrp.Anywhere {
				v.Start += firstPlace
			}
			if v.MaxStops == 0 {
				v.MaxStops = stops
			}
			p.Vehicles = append(p.Vehicles, v)
		}
	}
	points := make([][2]float64, problems*(stops+2))
	for i := range points {
		points[i] = [2]float64{20 * rng.Float64(), 20 * rng.Float64()}
	}
	straight := func(a, b int) float64 { return math.Hypot(points[a][0]-points[b][0], points[a][1]-points[b][1]) }
	plain := testkit.Must(instance.NewFunc(len(points), straight))
	rough := testkit.Must(instance.NewFunc(len(points), func(a, b int) float64 {
		return straight(a, b) + [...]float64{math.Inf(1), 1e18, 0, 0, 0, 1, 2, 3, 5, 8, 13}[(3*a+b)%11]
	}))
	p.Travel, p.Profiles = vrp.Travel{Distance: plain}, map[string]vrp.Travel{"bicycle": {Time: rough, Distance: plain}}
	return p
}

// since1970 moves all the times of a problem to a morning in 2026.
func since1970(p *vrp.Problem) {
	const morning = 1_798_000_000
	moved := func(windows ...vrp.Window) []vrp.Window {
		windows = slices.Clone(windows)
		for i := range windows {
			if windows[i].Open += morning; windows[i].Close > 0 {
				windows[i].Close += morning
			}
		}
		return windows
	}
	for i := range p.Stops {
		p.Stops[i].Windows = moved(p.Stops[i].Windows...)
	}
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		v.Shift, v.Breaks = moved(v.Shift)[0], slices.Clone(v.Breaks)
		for b := range v.Breaks {
			v.Breaks[b].Windows = moved(v.Breaks[b].Windows...)
		}
	}
}

func TestManyVehiclesKeepEveryRule(t *testing.T) {
	for seed := range seeds(4) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			p, opts := joined(seed, 15, 5), vrp.Options{Seed: seed, Workers: []int{2, 3, 16}[seed%3]}
			if p.Balance = seed%4 == 3; seed%2 == 1 {
				since1970(p)
			}
			first := solved(t.Context(), t, p, opts)
			for _, r := range first.Routes {
				p.Vehicles[r.Vehicle].Driven = r.Stops()[:len(r.Stops())/2]
			}
			opts.Initial = first
			again := solved(t.Context(), t, p, opts)
			if aims.Better(p, first, again) {
				t.Errorf("from a plan at %v got one at %v", first.Cost, again.Cost)
			}
			if seed == 0 && !reflect.DeepEqual(again, solved(t.Context(), t, p, opts)) {
				t.Error("the same seed gave two plans")
			}
		})
	}
}

// The search is cancelled once it has asked for a number of costs after its first plan.
func TestTablesThatAreNotStoredKeepEveryRule(t *testing.T) {
	p := joined(1, 420, 5)
	points := testkit.Points(p.Travel.Distance.Len(), 1)
	for i, point := range points {
		points[i] = [2]float64{math.Mod(1.37*point[0], 20), math.Mod(1.37*point[1], 20)}
	}
	p.Travel.Distance, p.Vehicles[0].Profile = testkit.Must(instance.NewPoints(points)), ""
	for i := range p.Stops {
		p.Stops[i].Place = i
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var left atomic.Int64
	var first sync.Once
	bicycle := p.Profiles["bicycle"]
	rough := bicycle.Time
	bicycle.Time = testkit.Must(instance.NewFunc(rough.Len(), func(from, to int) float64 {
		if left.Add(-1) == 0 {
			cancel()
		}
		return rough.Cost(from, to)
	}))
	p.Profiles["bicycle"] = bicycle
	plan := solved(ctx, t, p, vrp.Options{Workers: 4, Observer: func(vrp.Progress) { first.Do(func() { left.Store(1e6) }) }})
	if len(plan.Unserved) > len(p.Stops)/3 {
		t.Errorf("the plan leaves out %d of %d stops", len(plan.Unserved), len(p.Stops))
	}
}
