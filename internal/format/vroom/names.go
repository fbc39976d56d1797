package vroom

import (
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/vrp"
)

// Names are what a reply calls the stops, vehicles and breaks of a problem.
type Names struct {
	tasks    []taskName
	vehicles []vehicleName
	// isRequest is true if they are a request's own. Its reply has only whole numbers.
	isRequest bool
	// hasWindows is true if the request has a time window or a break, which changes how VROOM rounds costs.
	hasWindows bool
	// byPlace is true if each stop's id is its place.
	byPlace bool
}

// A taskID tells a task from all others, since each type has its own ids.
type taskID struct {
	kind string
	id   uint64
}

type taskName struct {
	taskID
	description string
	site
}

type vehicleName struct {
	id          uint64
	description string
	start, end  site
	breaks      []breakName
}

type breakName struct {
	id          uint64
	description string
}

// NewNames returns names for a problem that did not come from a request. A stop's id is its
// place, or its index if any stops share a place. Vehicles and breaks count from 1. If describe
// is true, the names in the problem are the descriptions. The locations may be nil.
func NewNames(p *vrp.Problem, locations []instance.LatLon, describe bool) *Names {
	siteOf := func(place int) (s site) {
		if 0 <= place && place < len(locations) {
			s.location = optional[instance.LatLon]{locations[place], true}
		}
		return s
	}
	described := func(name string) string {
		if describe {
			return name
		}
		return ""
	}
	places := map[int]bool{}
	for _, stop := range p.Stops {
		places[stop.Place] = true
	}
	n := &Names{byPlace: len(places) == len(p.Stops)}
	for i, stop := range p.Stops {
		if n.byPlace {
			i = stop.Place
		}
		n.tasks = append(n.tasks, taskName{taskID{typeJob, uint64(i)}, described(stop.Name), siteOf(stop.Place)})
	}
	for _, sh := range p.Shipments {
		if min(sh.Pickup, sh.Delivery) >= 0 && max(sh.Pickup, sh.Delivery) < len(n.tasks) {
			n.tasks[sh.Pickup].kind, n.tasks[sh.Delivery].kind = typePickup, typeDelivery
		}
	}
	for i, v := range p.Vehicles {
		name := vehicleName{id: uint64(i + 1), description: described(v.Name), start: siteOf(v.Start), end: siteOf(v.End)}
		for j, b := range v.Breaks {
			name.breaks = append(name.breaks, breakName{uint64(j + 1), described(b.Name)})
		}
		n.vehicles = append(n.vehicles, name)
	}
	return n
}

// Fit reports whether there is a name for each stop, vehicle and break of the problem, and no more.
func (n *Names) Fit(p *vrp.Problem) bool {
	if len(n.tasks) != len(p.Stops) || len(n.vehicles) != len(p.Vehicles) {
		return false
	}
	for i, v := range p.Vehicles {
		if len(n.vehicles[i].breaks) != len(v.Breaks) {
			return false
		}
	}
	return true
}

func (n *Names) stopsByID() map[taskID]int {
	stops := make(map[taskID]int, len(n.tasks))
	for stop, t := range n.tasks {
		stops[t.taskID] = stop
	}
	return stops
}
