package vrp_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit/fleets"
	"github.com/tsp/tsp/vrp"
)

func idle(*vrp.Draft, *rand.Rand) {}

// meddle makes a random call of a draft.
func meddle(p *vrp.Problem, d *vrp.Draft, rng *rand.Rand) {
	stop, vehicle := rng.IntN(len(p.Stops)), rng.IntN(len(p.Vehicles))
	stops := d.AppendStops(nil, vehicle)
	switch rng.IntN(5) {
	case 0:
		d.Remove(stop)
		return
	case 1:
		rng.Shuffle(len(stops), func(i, j int) { stops[i], stops[j] = stops[j], stops[i] })
	case 2:
		stops = d.AppendNear(stops, stop) // which repeats some
		stops = stops[:rng.IntN(len(stops)+1)]
	case 3:
		stops = slices.Insert(stops, rng.IntN(len(stops)+1), stop)
	case 4:
		vehicle = rng.IntN(len(p.Vehicles))
	}
	d.SetStops(vehicle, stops)
}

// isSound reports whether a draft has each stop once at most, where VehicleOf says, and the driven ones first.
func isSound(p *vrp.Problem, d *vrp.Draft) bool {
	vehicleOf := slices.Repeat([]int{-1}, len(p.Stops))
	for vehicle, v := range p.Vehicles {
		stops := d.AppendStops(nil, vehicle)
		if len(stops) < len(v.Driven) || !slices.Equal(stops[:len(v.Driven)], v.Driven) {
			return false
		}
		for _, stop := range stops {
			if vehicleOf[stop] >= 0 {
				return false
			}
			vehicleOf[stop] = vehicle
		}
	}
	for stop, vehicle := range vehicleOf {
		if d.VehicleOf(stop) != vehicle {
			return false
		}
	}
	return true
}

func TestNoMoveBreaksARule(t *testing.T) {
	for seed := range seeds(120) {
		p := fleets.Random(seed, 9+int(seed%8))
		if _, violations, _ := vrp.Check(p, drivenPlan(p)); len(violations) > 0 {
			p = undriven(seed, len(p.Stops))
		}
		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		plan, err := vrp.Solve(ctx, p, vrp.Options{Seed: seed, Workers: 1, Moves: []vrp.Move{moveFunc(func(d *vrp.Draft, rng *rand.Rand) {
			for range 1 + rng.IntN(3) {
				if meddle(p, d, rng); !isSound(p, d) {
					t.Fatalf("seed %d: the draft is not sound in call %d", seed, calls)
				}
			}
			if calls++; calls == 40 {
				cancel()
			}
		})}})
		if cancel(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		keepsRules(t, p, plan)
	}
}

func drivenPlan(p *vrp.Problem) vrp.Plan {
	var routes [][]int
	for _, v := range p.Vehicles {
		routes = append(routes, v.Driven)
	}
	return vrp.NewPlan(routes)
}

// The time limit is never reached, since an error ends the search.
func TestABadIndexInAMoveIsAnError(t *testing.T) {
	p := parcels(somePoints(13), 2)
	for _, bad := range [][2]int{{-1, -1}, {len(p.Stops), len(p.Vehicles)}} {
		stop, vehicle := bad[0], bad[1]
		for name, call := range map[string]func(d *vrp.Draft){
			"AppendStops vehicle": func(d *vrp.Draft) { d.AppendStops(nil, vehicle) },
			"AppendNear stop":     func(d *vrp.Draft) { d.AppendNear(nil, stop) },
			"VehicleOf stop":      func(d *vrp.Draft) { d.VehicleOf(stop) },
			"Remove stop":         func(d *vrp.Draft) { d.Remove(stop) },
			"SetStops stop":       func(d *vrp.Draft) { d.SetStops(0, []int{1, stop}) },
			"SetStops vehicle":    func(d *vrp.Draft) { d.SetStops(vehicle, []int{1}) },
		} {
			move := moveFunc(func(d *vrp.Draft, _ *rand.Rand) { call(d) })
			_, err := vrp.Solve(t.Context(), p, vrp.Options{TimeLimit: time.Hour, Moves: []vrp.Move{move}})
			if !errors.Is(err, tsp.ErrInvalidParameter) || !strings.Contains(err.Error(), "Draft."+name) {
				t.Errorf("%s %v: got the error %v", name, bad, err)
			}
		}
	}
}

// The rule allows one route and none of its parts, so the search cannot build it stop by stop.
func TestAMoveFindsWhatInsertionCannot(t *testing.T) {
	p := parcels(somePoints(13), 1)
	all := []int{3, 1, 4, 0, 5, 9, 2, 6, 8, 7, 11, 10}
	p.Rules = []vrp.Rule{priceFunc(func(_ int, stops []int) float64 {
		if slices.Equal(stops, all) {
			return 0
		}
		return math.Inf(1)
	})}
	complete(t.Context(), t, p, vrp.Options{Moves: []vrp.Move{moveFunc(func(d *vrp.Draft, _ *rand.Rand) { d.SetStops(0, all) })}})
}
