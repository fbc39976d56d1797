// Package lookup finds the stop, or the other choice, that a person has named.
package lookup

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/tspio"
)

// Stop returns the city that has the given label, else that index, else that
// text in another column.
func Stop(problem *tspio.Problem, stop string) (int, error) {
	if city, err := findCell(problem, stop, "label", problem.Labels); city >= 0 {
		return city, err
	}
	n := problem.Instance.Len()
	if city, ok := Index(stop, n); ok {
		return city, nil
	}
	var columns [][]string
	for _, column := range problem.Details {
		if !column.Coordinate {
			columns = append(columns, column.Cells)
		}
	}
	if city, err := findCell(problem, stop, "cell", columns...); city >= 0 {
		return city, err
	}
	return 0, fmt.Errorf("%q is neither a label in the file nor an index from 0 to %d%s",
		stop, n-1, DidYouMean(slices.Concat(problem.Labels, slices.Concat(columns...)), stop))
}

// findCell returns a city that has text in one of the columns, or -1. It is an error
// if another stop has it too.
func findCell(problem *tspio.Problem, text, kind string, columns ...[]string) (int, error) {
	found := -1
	for _, cells := range columns {
		for city, cell := range cells {
			switch {
			case cell != text || city == found:
			case found < 0:
				found = city
			case !sameStop(problem, found, city):
				return found, fmt.Errorf("cities %d and %d both have the %s %q; give an index", min(found, city), max(found, city), kind, text)
			}
		}
	}
	return found, nil
}

// Index reads the number of one of n cities.
func Index(stop string, n int) (city int, ok bool) {
	city, err := strconv.Atoi(stop)
	return city, err == nil && 0 <= city && city < n
}

// DepotTwice reports whether the first and the last city are one stop, as in a list
// that was written as a round trip.
func DepotTwice(problem *tspio.Problem) bool {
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
		return ZeroApart(problem, a, b)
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

// ZeroApart reports whether it costs nothing to go from either city to the other.
func ZeroApart(problem *tspio.Problem, a, b int) bool {
	return problem.Instance.Cost(a, b) == 0 && problem.Instance.Cost(b, a) == 0
}
