package frontend

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/lookup"
	"github.com/tsp/tsp/tspio"
)

// EndFlags are --start, --end and --open.
type EndFlags struct {
	Start, End string
	Open       bool
}

// Ends are what the flags ask of a route, as [solve.Path] takes it.
type Ends struct {
	Start, End int
	Locked     []instance.Leg
	Closed     bool // The route is a round trip, even if End is a second listing of Start.
}

// Find returns the route's ends. A depot that is listed twice is one stop: a round
// trip from it runs from one listing to the other, and any other route takes the two
// in a row.
func (f EndFlags) Find(problem *tspio.Problem, initial tsp.Order) (Ends, error) {
	start, end, err := f.cities(problem, initial)
	if err != nil {
		return Ends{}, err
	}
	e := Ends{start, end, problem.Locked, start == end && start != instance.Anywhere}
	if !lookup.DepotTwice(problem) {
		return e, nil
	}
	last := problem.Instance.Len() - 1
	free := lookup.ZeroApart(problem, 0, last)
	switch isDepot := func(city int) bool { return city == 0 || city == last }; {
	case isDepot(start) && isDepot(end):
		e.End, e.Closed = last-start, e.Closed && free
	case free:
		e.Locked = append(slices.Clip(e.Locked), instance.Leg{From: 0, To: last, EitherWay: true})
	}
	return e, nil
}

// cities returns the cities that the flags name. A round trip without --start begins
// where the initial tour does, or else at city 0.
func (f EndFlags) cities(problem *tspio.Problem, initial tsp.Order) (start, end int, err error) {
	start, end = instance.Anywhere, instance.Anywhere
	if f.Start != "" {
		if start, err = lookup.Stop(problem, f.Start); err != nil {
			return 0, 0, Misuse("--start: %w", err)
		}
	}
	if f.End != "" {
		if end, err = lookup.Stop(problem, f.End); err != nil {
			return 0, 0, Misuse("--end: %w", err)
		}
	}
	switch {
	case f.Open || f.End != "":
		return start, end, nil
	case f.Start != "":
		return start, start, nil
	case len(initial) > 0:
		return initial[0], initial[0], nil
	}
	return 0, 0, nil
}

// MayNameACell reports whether a flag is given that is no index among n cities.
func (f EndFlags) MayNameACell(n int) bool {
	return slices.ContainsFunc([]string{f.Start, f.End}, func(stop string) bool {
		_, ok := lookup.Index(stop, n)
		return stop != "" && !ok
	})
}

// StopName names a city in a message.
func StopName(problem *tspio.Problem, city int) string {
	if len(problem.Labels) == 0 {
		return "city " + strconv.Itoa(city)
	}
	return fmt.Sprintf("%q (city %d)", problem.Labels[city], city)
}

// EndsAtItsStart reports whether a route's last stop is its first, listed again. Such a
// route needs no way back.
func EndsAtItsStart(r tspio.Route) bool {
	last := len(r.Order) - 1
	return last > 0 && lookup.DepotTwice(r.Problem) && min(r.Order[0], r.Order[last]) == 0 && max(r.Order[0], r.Order[last]) == last
}
