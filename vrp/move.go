package vrp

import (
	"fmt"
	"math/rand/v2"
	"sync"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/solver/sisr"
)

// A Move is a ruin or a move of your own. One step of the search in five calls one of
// [Options.Moves] in place of its own ruin. It then inserts the stops that the move has taken
// out, and keeps the result only if that keeps every rule and is good enough.
type Move interface {
	// Move changes the draft, which it must not keep. It must draw all its random numbers from
	// rng, and be safe for concurrent use.
	Move(d *Draft, rng *rand.Rand)
}

// A Draft is the search's current plan, in the hands of a [Move]. Stops and vehicles are indices
// into those of the [Problem]. One that is out of range makes the call do nothing, and [Solve] fail.
type Draft struct {
	draft sisr.Draft
	model *model
}

// AppendStops appends the stops that a vehicle serves, in order.
func (d *Draft) AppendStops(stops []int, vehicle int) []int {
	if !d.hasVehicle("AppendStops", vehicle) {
		return stops
	}
	return d.draft.AppendStops(stops, vehicle)
}

// VehicleOf returns the vehicle that serves a stop, or -1.
func (d *Draft) VehicleOf(stop int) int {
	if !d.hasStop("VehicleOf", stop) {
		return -1
	}
	return d.draft.VehicleOf(stop)
}

// AppendNear appends some dozens of stops that are near a stop in cost and in their windows, nearest first.
func (d *Draft) AppendNear(stops []int, stop int) []int {
	if d.hasStop("AppendNear", stop) {
		for _, near := range d.draft.Near(stop) {
			stops = append(stops, int(near))
		}
	}
	return stops
}

// Remove takes a stop out of its route, with the other stop of its shipment, for the search to
// insert again. For a stop that was left out, it asks the search to try it. A driven stop stays.
func (d *Draft) Remove(stop int) {
	if d.hasStop("Remove", stop) {
		d.draft.Remove(stop)
	}
}

// SetStops makes a vehicle serve the stops, in this order, and takes them from any other route.
// Its driven stops stay first. It removes the vehicle's other stops, and those in the list that
// would break a skill, a shipment or a precedence.
func (d *Draft) SetStops(vehicle int, stops []int) {
	for _, stop := range stops {
		if !d.hasStop("SetStops", stop) {
			return
		}
	}
	if d.hasVehicle("SetStops", vehicle) {
		d.draft.SetStops(vehicle, stops)
	}
}

func (d *Draft) hasStop(call string, stop int) bool {
	return d.inRange(call, "stop", stop, len(d.model.Stops))
}

func (d *Draft) hasVehicle(call string, vehicle int) bool {
	return d.inRange(call, "vehicle", vehicle, len(d.model.TypeOf))
}

func (d *Draft) inRange(call, thing string, i, n int) bool {
	if i < 0 || i >= n {
		d.model.fault.set(fmt.Errorf("%w: a Move gave Draft.%s %s %d, which is outside 0…%d", tsp.ErrInvalidParameter, call, thing, i, n-1))
		return false
	}
	return true
}

// moves returns the caller's moves as the search calls them.
func (s *solution) moves() []sisr.Move {
	// Each worker's Draft is made once, so that a step allocates nothing.
	var mutex sync.Mutex
	drafts := map[sisr.Draft]*Draft{}
	draftOf := func(d sisr.Draft) *Draft {
		mutex.Lock()
		defer mutex.Unlock()
		if drafts[d] == nil {
			drafts[d] = &Draft{d, s.model}
		}
		return drafts[d]
	}
	var moves []sisr.Move
	for _, move := range s.opts.Moves {
		moves = append(moves, func(d sisr.Draft, rng *rand.Rand) { move.Move(draftOf(d), rng) })
	}
	return moves
}
