package vrplib

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/vrp"
)

var routeLine = regexp.MustCompile(`(?i)^route\s*#?\s*(\d+)\s*:`)

// errSharedPlace is the error of a problem whose plans a solution file cannot hold.
var errSharedPlace = errors.New("a .sol file names stops by their places, and here several stops share one; use .json")

// stopsByPlace returns the index of the stop at each place that has one.
func stopsByPlace(p *vrp.Problem) (map[int]int, error) {
	stops := make(map[int]int, len(p.Stops))
	for i, stop := range p.Stops {
		stops[stop.Place] = i
	}
	if len(stops) < len(p.Stops) {
		return nil, errSharedPlace
	}
	return stops, nil
}

// ReadSolution reads lines such as "Route #1: 5 3 8", which list the places of vehicle 1's stops.
// It passes over lines such as "Cost 27591", and over a vehicle's own start and end.
func ReadSolution(s *scan.Scanner, p *vrp.Problem) (vrp.Plan, error) {
	stops, err := stopsByPlace(p)
	if err != nil {
		return vrp.Plan{}, s.ErrorAt(0, "%v", err)
	}
	routes, seen, isSolution := make([][]int, len(p.Vehicles)), make([]bool, len(p.Vehicles)), false
	for first, ok := s.Peek(); ok; first, ok = s.Peek() {
		line, _ := s.NextLine()
		match := routeLine.FindSubmatch(line)
		if match == nil {
			lower := bytes.ToLower(line)
			if scan.StartsNumber(first) || bytes.HasPrefix(lower, []byte("route")) && !bytes.HasPrefix(lower, []byte("routes")) {
				return vrp.Plan{}, s.Errorf(`want a line such as "Route #1: 5 3 8", found %s`, scan.Quote(line))
			}
			isSolution = isSolution || bytes.HasPrefix(lower, []byte("cost"))
			continue
		}
		isSolution = true
		cells := words(line[len(match[0]):])
		number, err := strconv.Atoi(string(match[1]))
		switch {
		case len(cells) == 0:
			continue
		case err != nil || number < 1 || number > len(routes):
			return vrp.Plan{}, s.Errorf("there is a route %s, but the vehicles are 1 to %d", scan.Quote(match[1]), len(routes))
		case seen[number-1]:
			return vrp.Plan{}, s.Errorf("route %d comes twice", number)
		}
		seen[number-1] = true
		if routes[number-1], err = routeStops(s, cells, &p.Vehicles[number-1], stops); err != nil {
			return vrp.Plan{}, err
		}
		s.Progress()
	}
	if !isSolution {
		return vrp.Plan{}, s.ErrorAt(0, `this is not a plan: want VROOM's reply, a table with the columns vehicle and stop, or lines such as "Route #1: 5 3 8"`)
	}
	return vrp.NewPlan(routes), nil
}

func routeStops(s *scan.Scanner, cells [][]byte, vehicle *vrp.Vehicle, stops map[int]int) (route []int, err error) {
	for i, cell := range cells {
		place, err := strconv.Atoi(string(cell))
		stop, isStop := stops[place]
		switch {
		case err != nil || place < 0:
			return nil, s.Errorf("want a node's number from 0 up, found %s", scan.Quote(cell))
		case isStop:
			route = append(route, stop)
		case i == 0 && place == vehicle.Start, i == len(cells)-1 && place == vehicle.End:
		default:
			return nil, s.Errorf("node %d is not a stop; a .sol file numbers the nodes from 0", place)
		}
	}
	return route, nil
}

// AppendSolution appends the text that [ReadSolution] reads. The plan's indices must be the
// problem's. Unused vehicles before the last that is used get empty routes, since other programs
// count the lines.
func AppendSolution(text []byte, p *vrp.Problem, plan vrp.Plan) ([]byte, error) {
	if _, err := stopsByPlace(p); err != nil {
		return nil, err
	}
	next := 0
	for _, route := range plan.Routes {
		for ; next < route.Vehicle; next++ {
			text = fmt.Appendf(text, "Route #%d:\n", next+1)
		}
		next = max(next, route.Vehicle+1)
		text = fmt.Appendf(text, "Route #%d:", route.Vehicle+1)
		for _, stop := range route.Stops() {
			text = fmt.Appendf(text, " %d", p.Stops[stop].Place)
		}
		text = append(text, '\n')
	}
	const precision = 1e6
	return append(scan.AppendNumber(append(text, "Cost "...), math.Round(plan.Cost*precision)/precision), '\n'), nil
}
