package main

import (
	"math"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/tspio"
)

// depotTwice reports whether the first and the last city are one stop, as in a list
// that was written as a round trip.
func depotTwice(problem *tspio.Problem) bool {
	last := len(problem.Labels) - 1
	return last > 0 && problem.Labels[0] != "" && sameStop(problem, 0, last)
}

// sameStop reports whether two cities have one label and one place. In a matrix, that
// is when they have the same costs to and from each other city, and the cost between
// them is what a diagonal holds: zero, or a stand-in that is dearer than every detour.
func sameStop(problem *tspio.Problem, a, b int) bool {
	in := problem.Instance
	switch {
	case len(problem.Labels) == 0 || problem.Labels[a] != problem.Labels[b]:
		return false
	case len(problem.Locations) > 0:
		return problem.Locations[a] == problem.Locations[b]
	case cost.HasPoints(in) || in.Len() == 2:
		return zeroApart(problem, a, b)
	}
	dearestDetour := 0.0
	for c := range in.Len() {
		if c == a || c == b {
			continue
		}
		if in.Cost(a, c) != in.Cost(b, c) || in.Cost(c, a) != in.Cost(c, b) {
			return false
		}
		if detour := in.Cost(a, c) + in.Cost(c, b); !math.IsInf(detour, 1) {
			dearestDetour = max(dearestDetour, detour)
		}
	}
	diagonal := func(cost float64) bool { return cost == 0 || cost > dearestDetour }
	return diagonal(in.Cost(a, b)) && diagonal(in.Cost(b, a))
}

// zeroApart reports whether it costs nothing to go from either city to the other.
func zeroApart(problem *tspio.Problem, a, b int) bool {
	return problem.Instance.Cost(a, b) == 0 && problem.Instance.Cost(b, a) == 0
}

// endsAtItsStart reports whether a route's last stop is its first, listed again. Such a
// route needs no way back.
func endsAtItsStart(r tspio.Route) bool {
	last := len(r.Order) - 1
	return last > 0 && depotTwice(r.Problem) && min(r.Order[0], r.Order[last]) == 0 && max(r.Order[0], r.Order[last]) == last
}
