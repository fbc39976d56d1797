package main

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/lookup"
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
	if !lookup.DepotTwice(problem) {
		return e, nil
	}
	last := problem.Instance.Len() - 1
	free := lookup.ZeroApart(problem, 0, last)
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
		if start, err = lookup.Stop(problem, f.start); err != nil {
			return 0, 0, misuse("--start: %w", err)
		}
	}
	if f.end != "" {
		if end, err = lookup.Stop(problem, f.end); err != nil {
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
		_, ok := lookup.Index(stop, n)
		return stop != "" && !ok
	})
}

// stopName names a city in a message.
func stopName(problem *tspio.Problem, city int) string {
	if len(problem.Labels) == 0 {
		return "city " + strconv.Itoa(city)
	}
	return fmt.Sprintf("%q (city %d)", problem.Labels[city], city)
}
