package vrp

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tsp/tsp/internal/solver/sisr"
)

// renumbered deals routes anew among vehicles that differ only in name, which the search swaps
// freely. A route goes to the vehicle that had most of its stops in Options.Initial, so that
// drivers keep their work. The others take the first vehicles that are left.
func (s *solution) renumbered(routes sisr.Solution) sisr.Solution {
	had := map[int32]int{}
	for _, route := range s.opts.Initial.Routes {
		for _, stop := range route.Stops() {
			had[int32(stop)] = route.Vehicle
		}
	}
	type pair struct{ route, vehicle int }
	shared := map[pair]int{}
	for route, stops := range routes {
		for _, stop := range stops {
			if vehicle, ok := had[stop]; ok && s.TypeOf[vehicle] == s.TypeOf[route] {
				shared[pair{route, vehicle}]++
			}
		}
	}
	left, dealt := slices.Clone(routes), make(sisr.Solution, len(routes))
	for _, p := range slices.SortedFunc(maps.Keys(shared), func(a, b pair) int {
		return cmp.Or(shared[b]-shared[a], a.route-b.route, a.vehicle-b.vehicle)
	}) {
		if len(left[p.route]) > 0 && dealt[p.vehicle] == nil {
			dealt[p.vehicle], left[p.route] = left[p.route], nil
		}
	}
	waiting := map[int32][][]int32{}
	for route, stops := range left {
		if len(stops) > 0 {
			waiting[s.TypeOf[route]] = append(waiting[s.TypeOf[route]], stops)
		}
	}
	for vehicle := range dealt {
		if next := waiting[s.TypeOf[vehicle]]; dealt[vehicle] == nil && len(next) > 0 {
			dealt[vehicle], waiting[s.TypeOf[vehicle]] = next[0], next[1:]
		}
	}
	return dealt
}
