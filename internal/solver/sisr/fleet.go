package sisr

// This file has the fleet minimisation of SISR, which also finds a first solution with every stop.
//
// Each stop counts the steps for which it was left out, and a step is accepted if it lowers
// the sum of those counts over the stops left out. A stop that is hard to place thus comes to
// push out several that are easy. Once all are served, the shortest route is emptied.

import (
	"math"
	"slices"
)

// serveAll tries to serve the missing stops, and then, if vehicles cost more than their routes,
// to do with fewer. If it ends with stops missing, it goes back to the best solution.
func (v *solver) serveAll() {
	set := settings{temperature: fleetTemperature * v.arc, maxRoutes: math.MaxInt, absences: make([]int64, len(v.m.Stops))}
	for i, stop := range v.m.Stops {
		set.absences[i] = stop.absenceStep()
	}
	last, lastSuccess := v.bestScore, v.budget.progress()
	for progress := lastSuccess; progress < fleetShare && progress-lastSuccess < fleetPatience; progress = v.budget.progress() {
		if v.now.shortfall == (shortfall{}) {
			if !v.dropRoute() {
				break
			}
			set.maxRoutes, lastSuccess = v.current.used(), progress
		}
		if v.epoch(set); v.bestScore.compare(last.shortfall) < 0 {
			last, lastSuccess = v.bestScore, progress
		}
	}
	if v.now.shortfall != (shortfall{}) {
		v.current, v.now = slices.Clone(v.best), v.bestScore
	}
}

// absenceStep returns what a step without the stop adds to its count.
func (s *Stop) absenceStep() int64 { return min(s.Priority, 1<<20) + int64(count(s.Prize == 0)) }

// countAbsences counts a step for the missing stops, and reports whether there are any.
func (s *search) countAbsences() bool {
	for _, stop := range s.missing[:min(len(s.missing), maxCountedAbsences)] {
		s.absences[stop] += s.m.Stops[stop].absenceStep()
	}
	return s.now.shortfall != shortfall{}
}

// dropRoute empties the route with the fewest stops, if fixed costs are most of the cost and the
// other vehicles have room for its load.
func (v *solver) dropRoute() bool {
	m, shortest, fixed := v.m, None, 0.0
	room := make([]float64, m.Dims)
	for vehicle, stops := range v.current {
		if len(stops) == 0 {
			continue
		}
		t := m.Types[m.TypeOf[vehicle]]
		if fixed += t.Fixed; t.Driven == nil && (shortest == None || len(stops) < len(v.current[shortest])) {
			shortest = vehicle
		}
		for d := range room {
			room[d] += t.Capacity[d]
			for _, stop := range stops {
				room[d] -= m.Stops[stop].Unload[d]
			}
		}
	}
	if shortest == None || v.current.used() == 1 || m.Balance || fixed <= v.now.cost/2 {
		return false
	}
	for d, capacity := range m.Types[m.TypeOf[shortest]].Capacity {
		if room[d] < capacity {
			return false
		}
	}
	v.current[shortest] = nil
	return true
}
