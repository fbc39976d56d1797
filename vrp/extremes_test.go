package vrp_test

// This file tests Solve on problems that are valid but unusual.

import (
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
)

// A sum of fractions that are taken off one by one does not come back to exactly zero.
func TestAVehicleIsEmptyAfterFractionalLoads(t *testing.T) {
	eachSize(t, func(t *testing.T, stops int) {
		for _, amount := range []float64{0.1, 0.7, 1.1, 1e6 / 3} {
			p := roundTrip(ring(stops+1, 1, 1))
			for i := range p.Stops {
				p.Stops[i].Delivery = []float64{amount}
			}
			p.Vehicles[0].Breaks = []vrp.Break{{Duration: 1, MaxLoad: []float64{0}}}
			complete(t.Context(), t, p, vrp.Options{})
		}
	})
}

func TestAShipmentWithoutAnAmountNeedsRoomForBothItsStops(t *testing.T) {
	const shipments = 20
	p := roundTrip(ring(2*shipments+1, 1, 1))
	for i := range shipments {
		p.Shipments = append(p.Shipments, vrp.Shipment{Pickup: 2 * i, Delivery: 2*i + 1})
		p.Stops[2*i+1].Delivery = []float64{1}
	}
	p.Vehicles = slices.Repeat([]vrp.Vehicle{{Capacity: []float64{1}}}, shipments)
	for v := range 60 {
		p.Vehicles = append(p.Vehicles, vrp.Vehicle{Capacity: []float64{0}, MaxStops: 2 + v})
	}
	complete(t.Context(), t, p, vrp.Options{})
}

func TestBalanceNeedsNoCosts(t *testing.T) {
	p := roundTrip(somePoints(41))
	p.Vehicles, p.Balance = make([]vrp.Vehicle, 4), true
	longest := func() (duration float64) {
		for _, r := range complete(t.Context(), t, p, vrp.Options{}).Routes {
			duration = max(duration, r.Duration)
		}
		return duration
	}
	want := longest()
	p.Travel.Cost = ring(41, 0, 0)
	if got := longest(); got > 1.25*want {
		t.Errorf("the longest route takes %v without costs, but %v with them", got, want)
	}
}

func TestTinyRatesCountAsAnyOther(t *testing.T) {
	eachSize(t, func(t *testing.T, stops int) {
		for _, rate := range []float64{1e-250, math.SmallestNonzeroFloat64} {
			p := parcels(somePoints(stops+1), 2)
			for v := range p.Vehicles {
				p.Vehicles[v].Speed, p.Vehicles[v].Costs = 4, vrp.Costs{Fixed: 1, PerTravelTime: rate}
			}
			complete(t.Context(), t, p, vrp.Options{})
		}
	})
}

// Each stop needs a vehicle of its own, and the best one waits at its place.
func TestVehiclesAreWellAssignedWhereNoRoadJoinsTheStops(t *testing.T) {
	const stops = 30
	near := testkit.Asymmetric(2*stops, 1)
	costs := map[float64]float64{}
	for _, between := range []float64{0, math.Inf(1)} {
		p := &vrp.Problem{Travel: vrp.Travel{Time: testkit.Fill(2*stops, func(from, to int) float64 {
			if from < stops && to < stops {
				return near.Cost(from, to) + between
			}
			return near.Cost(from, to)
		})}}
		for i := range stops {
			p.Stops, p.Vehicles = append(p.Stops, vrp.Stop{Place: i}), append(p.Vehicles, vrp.Vehicle{Start: stops + i, End: vrp.Anywhere, MaxStops: 1})
		}
		costs[between] = complete(t.Context(), t, p, vrp.Options{}).Cost
	}
	if got, want := costs[math.Inf(1)], costs[0]; got > 1.1*want {
		t.Errorf("the plan costs %v without roads between the stops, but %v with them", got, want)
	}
}

// A countedMatrix cannot be compared with ==, as it holds a slice.
type countedMatrix struct {
	testkit.Matrix
	calls *int
}

func (c countedMatrix) Cost(from, to int) float64 {
	*c.calls++
	return c.Matrix.Cost(from, to)
}

func TestVehiclesOfManyTypesShareOneTable(t *testing.T) {
	const places, types = 21, 40
	calls := 0
	p := parcels(countedMatrix{ring(places, 1, 2), &calls}, types)
	for v := range p.Vehicles {
		p.Vehicles[v].Costs.Fixed = float64(v)
	}
	if complete(t.Context(), t, p, vrp.Options{Workers: 1}); calls > 10*places*places {
		t.Errorf("Solve asked for %d costs among %d places", calls, places)
	}
}

func TestAShipmentFitsWhereAStandInJoinsStartAndEnd(t *testing.T) {
	const shipments = 5
	for _, v := range []vrp.Vehicle{{MaxTravelTime: 110}, {MaxDistance: 110}, {MaxDuration: 110}} {
		in := ring(2*shipments+2, 35, 35)
		in[0][1], v.End = 1e18, 1
		p := &vrp.Problem{Travel: vrp.Travel{Distance: in}, Vehicles: slices.Repeat([]vrp.Vehicle{v}, shipments)}
		for i := range shipments {
			p.Stops = append(p.Stops, vrp.Stop{Place: 2*i + 2}, vrp.Stop{Place: 2*i + 3})
			p.Shipments = append(p.Shipments, vrp.Shipment{Pickup: 2 * i, Delivery: 2*i + 1})
		}
		complete(t.Context(), t, p, vrp.Options{})
	}
}
