package main

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/tspio"
)

// endFlags are --start, --end and --open.
type endFlags struct {
	start, end string
	open       bool
}

// ends are what the flags ask of a route, as [solve.Path] takes it.
type ends struct {
	start, end int
	locked     []instance.Leg
	closed     bool // the route is a round trip, even if end is a second listing of start
}

// find returns the route's ends. A depot that is listed twice is one stop: a round
// trip from it runs from one listing to the other, and any other route takes the two
// in a row.
func (f endFlags) find(problem *tspio.Problem, initial tsp.Order) (ends, error) {
	start, end, err := f.cities(problem, initial)
	if err != nil {
		return ends{}, err
	}
	e := ends{start, end, problem.Locked, start == end && start != instance.Anywhere}
	if !depotTwice(problem) {
		return e, nil
	}
	last := problem.Instance.Len() - 1
	free := zeroApart(problem, 0, last)
	switch isDepot := func(city int) bool { return city == 0 || city == last }; {
	case isDepot(start) && isDepot(end):
		e.end, e.closed = last-start, e.closed && free
	case free:
		e.locked = append(slices.Clip(e.locked), instance.Leg{From: 0, To: last, EitherWay: true})
	}
	return e, nil
}

// cities returns the cities that the flags name. A round trip without --start begins
// where the initial tour does, or else at city 0.
func (f endFlags) cities(problem *tspio.Problem, initial tsp.Order) (start, end int, err error) {
	start, end = instance.Anywhere, instance.Anywhere
	if f.start != "" {
		if start, err = findStop(problem, f.start); err != nil {
			return 0, 0, misuse("--start: %w", err)
		}
	}
	if f.end != "" {
		if end, err = findStop(problem, f.end); err != nil {
			return 0, 0, misuse("--end: %w", err)
		}
	}
	switch {
	case f.open || f.end != "":
		return start, end, nil
	case f.start != "":
		return start, start, nil
	case len(initial) > 0:
		return initial[0], initial[0], nil
	}
	return 0, 0, nil
}

// mayNameACell reports whether a flag is given that is no index among n cities.
func (f endFlags) mayNameACell(n int) bool {
	return slices.ContainsFunc([]string{f.start, f.end}, func(stop string) bool {
		_, ok := parseIndex(stop, n)
		return stop != "" && !ok
	})
}

func parseIndex(stop string, n int) (city int, ok bool) {
	city, err := strconv.Atoi(stop)
	return city, err == nil && 0 <= city && city < n
}

// findStop returns the city that has the given label, else that index, else that
// text in another column.
func findStop(problem *tspio.Problem, stop string) (int, error) {
	if city, err := findCell(problem, stop, "label", problem.Labels); city >= 0 {
		return city, err
	}
	n := problem.Instance.Len()
	if city, ok := parseIndex(stop, n); ok {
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
		stop, n-1, didYouMean(slices.Concat(problem.Labels, slices.Concat(columns...)), stop))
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

// stopName names a city in a message.
func stopName(problem *tspio.Problem, city int) string {
	if len(problem.Labels) == 0 {
		return "city " + strconv.Itoa(city)
	}
	return fmt.Sprintf("%q (city %d)", problem.Labels[city], city)
}
