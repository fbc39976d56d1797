package vrp_test

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/vrp"
)

func onEarth(places int) tsp.Instance {
	rng, positions := testkit.Rand(1), make([]instance.LatLon, places)
	for i := range positions {
		positions[i] = instance.LatLon{Lat: 47 + rng.Float64(), Lon: 9 + rng.Float64()}
	}
	return testkit.Must(instance.NewGeo(positions))
}

// pathThrough returns one vehicle without rules, with a stop at every place but its ends.
func pathThrough(in tsp.Instance, start, end int) *vrp.Problem {
	p := &vrp.Problem{Travel: vrp.Travel{Distance: in}, Vehicles: []vrp.Vehicle{{Start: start, End: end}}}
	for place := range in.Len() {
		if place != start && place != end {
			p.Stops = append(p.Stops, vrp.Stop{Place: place})
		}
	}
	return p
}

func TestOneVehicleWithoutRulesMatchesSolve(t *testing.T) {
	for _, places := range []int{2, 3, 4, 12, 35} {
		for name, in := range map[string]tsp.Instance{
			"points": somePoints(places), "Earth": onEarth(places), "symmetric": testkit.Symmetric(places, 1), "asymmetric": testkit.Asymmetric(places, 1),
		} {
			for _, ends := range [][2]int{{1, 1}, {1, 0}, {1, vrp.Anywhere}, {vrp.Anywhere, 1}, {vrp.Anywhere, vrp.Anywhere}} {
				t.Run(fmt.Sprint(name, places, ends), func(t *testing.T) {
					p := pathThrough(in, ends[0], ends[1])
					if len(p.Stops) == 0 {
						return // the vehicle stays at home
					}
					want := testkit.Must(solve.Path(t.Context(), in, ends[0], ends[1], solve.Options{Workers: 1}))
					matches := func() {
						t.Helper()
						got := complete(t.Context(), t, p, vrp.Options{Workers: 1})
						if math.Abs(got.Cost-want.Length) > 1e-9*want.Length || places <= 12 && !got.Optimal {
							t.Errorf("%d stops cost %v, optimal %v; want %v", len(p.Stops), got.Cost, got.Optimal, want.Length)
						}
					}
					// Where no detour is a short cut, a second stop at a place adds nothing.
					if matches(); name == "points" || name == "Earth" {
						p.Stops = append(p.Stops, p.Stops[0], vrp.Stop{Place: 1})
						matches()
					}
				})
			}
		}
	}
}

func TestManyStopsOfOneVehicleAreAsShortAsInSolve(t *testing.T) {
	in := somePoints(300)
	want := testkit.Must(solve.Tour(t.Context(), in, solve.Options{Workers: 1}))
	if got := complete(t.Context(), t, roundTrip(in), vrp.Options{Workers: 1}); got.Cost > 1.002*want.Length {
		t.Errorf("the plan costs %v, and the tour %v", got.Cost, want.Length)
	}
}

// countedPoints is a caller's own instance with coordinates.
type countedPoints struct {
	points [][2]float64
	calls  atomic.Int64
}

func (c *countedPoints) Len() int { return len(c.points) }

func (c *countedPoints) Cost(from, to int) float64 {
	c.calls.Add(1)
	return math.Hypot(c.points[from][0]-c.points[to][0], c.points[from][1]-c.points[to][1])
}

func (c *countedPoints) Geometry() instance.Geometry {
	return instance.Geometry{Point: func(place int) []float64 { return c.points[place][:] }}
}

func TestPointsNeedFewCostsForTheFirstPlan(t *testing.T) {
	const places = 3000
	// A fleet's lists of near stops alone take some hundreds of costs for each stop.
	for vans, most := range map[int]int64{1: places * places / 20, 4: places * places / 5} {
		in := &countedPoints{points: testkit.Points(places, 1)}
		p := roundTrip(in)
		if vans > 1 {
			p = parcels(in, vans)
		}
		ctx, cancel := context.WithCancel(t.Context())
		complete(ctx, t, p, vrp.Options{Observer: func(vrp.Progress) { cancel() }})
		if cancel(); in.calls.Load() > most {
			t.Errorf("%d vans asked for %d costs", vans, in.calls.Load())
		}
	}
}
