package vroom

import (
	"fmt"
	"slices"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/vrp"
)

// A savedRoute is as much of a reply's route as gives its order.
type savedRoute struct {
	origin
	vehicle optional[uint64]
	steps   []step
}

// ReadReply reads the order of the visits in a reply. It leaves out the vehicles, tasks and breaks
// that have no name here, and lists them in unknown.
func (n *Names) ReadReply(s *scan.Scanner) (plan vrp.Plan, unknown []string, err error) {
	routes, err := (&decoder{s: s}).reply()
	if err != nil {
		return plan, nil, err
	}
	stops := n.stopsByID()
	if !n.isRequest {
		// These ids are unique by themselves, and another program may give a task another type.
		for stop, t := range n.tasks {
			stops[taskID{id: t.id}] = stop
		}
	}
	vehicles := map[uint64][]int{}
	for v, name := range n.vehicles {
		vehicles[name.id] = append(vehicles[name.id], v)
	}
	for _, saved := range routes {
		if !saved.vehicle.given || saved.steps == nil {
			return plan, nil, s.ErrorAt(saved.line, "%s needs a vehicle and steps", saved.path)
		}
		id := saved.vehicle.value
		if len(vehicles[id]) == 0 {
			unknown = append(unknown, fmt.Sprint("vehicle ", id))
			continue
		}
		route := vrp.Route{Vehicle: vehicles[id][0]}
		if len(vehicles[id]) > 1 { // Vehicles that share an id take its routes in turn.
			vehicles[id] = vehicles[id][1:]
		}
		for _, st := range saved.steps {
			if err := st.check(s); err != nil {
				return plan, nil, err
			}
			if st.kind == typeStart || st.kind == typeEnd {
				continue
			}
			if n.byPlace && st.isTask() && st.index.given {
				st.id = optional[uint64]{uint64(st.index.value), true}
			}
			if !st.id.given {
				return plan, nil, s.ErrorAt(st.line, "%s has no id", st.path)
			}
			if visit, ok := n.visit(route.Vehicle, st, stops); ok {
				route.Visits = append(route.Visits, visit)
			} else {
				unknown = append(unknown, fmt.Sprint(st.kind, " ", st.id.value))
			}
		}
		plan.Routes = append(plan.Routes, route)
	}
	slices.SortStableFunc(plan.Routes, func(a, b vrp.Route) int { return a.Vehicle - b.Vehicle })
	return plan, unknown, nil
}

func (n *Names) visit(vehicle int, st step, stops map[taskID]int) (visit vrp.Visit, ok bool) {
	if st.kind == typeBreak {
		index := slices.IndexFunc(n.vehicles[vehicle].breaks, func(b breakName) bool { return b.id == st.id.value })
		return vrp.Visit{Kind: vrp.BreakVisit, Index: index}, index >= 0
	}
	id := taskID{id: st.id.value}
	if n.isRequest {
		id.kind = st.kind
	}
	stop, ok := stops[id]
	return vrp.Visit{Kind: vrp.StopVisit, Index: stop}, ok
}

func (d *decoder) reply() (routes []savedRoute, err error) {
	var code float64
	var failure string
	route := func(r *savedRoute) reader {
		return func(path string) error {
			r.origin = d.here(path)
			return d.object(path, "a route", []member{{"vehicle", given(&r.vehicle, d.id)}, {"steps", list(d, &r.steps, d.step)}})
		}
	}
	err = d.object("", "a reply", []member{{"code", d.number(&code)}, {"error", d.text(&failure)}, {"routes", list(d, &routes, route)}})
	switch {
	case err != nil:
		return nil, err
	case code != 0:
		return nil, d.s.ErrorAt(0, "the reply has no plan, but the error %s", scan.QuoteUpTo(failure, 200))
	case routes == nil:
		return nil, d.s.ErrorAt(0, `this is not VROOM's reply: it has no "routes"`)
	}
	return routes, d.end()
}
