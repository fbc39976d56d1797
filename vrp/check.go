package vrp

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tsp/tsp"
)

// none stands where there is no stop, route or vehicle to name.
const none = -1

// Check measures anyone's plan, and lists every rule that it breaks. Leaving a stop out breaks
// none. It shares no code with the search.
//
// Of the given plan it reads only each route's Vehicle and each visit's Kind and Index, and the
// start and end visits may be missing. If a route lists any break, its breaks are where it says.
// Otherwise they go where they keep the rules at the least cost, and then the least Duration. On
// a route with too many placements to try, such as three breaks among 50 stops, they go to the
// best that a local search finds.
//
// The plan that it returns has the timetables, loads and costs, and a reason for each stop that
// is left out. Routes without a stop are dropped. A forbidden arc is measured as if it took
// nothing, and a forbidden route as if its [Rule] had no price, so every number is finite.
//
// The error is that of [Problem.Validate], or is about an invalid arc or price that the routes
// meet, or wraps [tsp.ErrInvalidTour] for an index in the plan that is out of range.
func Check(p *Problem, plan Plan) (Plan, []Violation, error) {
	if err := p.Validate(); err != nil {
		return Plan{}, nil, err
	}
	measured, violations, err := measure(p, plan)
	if err != nil {
		return Plan{}, nil, err
	}
	explain(p, &measured)
	return measured, violations, nil
}

// A checker collects the violations of one plan.
type checker struct {
	p          *Problem
	cargo      cargo
	violations []Violation
	// placementWork is the most tasks that are timed to place the breaks of one route.
	placementWork int
}

// measure is [Check] for a problem that is known to be valid, without the reasons.
func measure(p *Problem, given Plan) (Plan, []Violation, error) {
	if err := validatePlan(p, given); err != nil {
		return Plan{}, nil, fmt.Errorf("%w: %w", tsp.ErrInvalidTour, err)
	}
	c := checker{p: p, cargo: newCargo(p), placementWork: placementWork}
	routes := slices.Clone(given.Routes)
	slices.SortStableFunc(routes, func(a, b Route) int { return cmp.Compare(a.Vehicle, b.Vehicle) })
	var plan Plan
	for _, r := range routes {
		stops, breaks := splitVisits(r.Visits)
		if len(stops) == 0 {
			continue
		}
		route, err := c.route(r.Vehicle, stops, breaks)
		if err != nil {
			return Plan{}, nil, err
		}
		plan.Routes = append(plan.Routes, route)
		plan.Cost += route.Cost
	}
	spots := c.repeats(plan.Routes)
	c.driven(plan.Routes)
	c.order(plan.Routes, spots)
	for stop, at := range spots {
		if at.route == none {
			plan.Unserved = append(plan.Unserved, Unserved{Stop: stop})
			plan.Cost += p.Stops[stop].Prize
		}
	}
	slices.SortStableFunc(c.violations, func(a, b Violation) int { return cmp.Compare(a.Vehicle, b.Vehicle) })
	return plan, c.violations, nil
}

func validatePlan(p *Problem, plan Plan) error {
	for r, route := range plan.Routes {
		if err := validIndex("Vehicle", route.Vehicle, len(p.Vehicles), "vehicles"); err != nil {
			return fmt.Errorf("Routes[%d].%w", r, err)
		}
		for i, visit := range route.Visits {
			var err error
			switch visit.Kind {
			case StopVisit:
				err = validIndex("Index", visit.Index, len(p.Stops), "stops")
			case BreakVisit:
				err = validIndex("Index", visit.Index, len(p.Vehicles[route.Vehicle].Breaks), "breaks")
			default:
				err = validIndex("Kind", int(visit.Kind), int(EndVisit)+1, "kinds")
			}
			if err != nil {
				return fmt.Errorf("Routes[%d].Visits[%d].%w", r, i, err)
			}
		}
	}
	return nil
}

func splitVisits(visits []Visit) (stops []int, breaks []placedBreak) {
	stops = make([]int, 0, len(visits))
	for _, visit := range visits {
		switch visit.Kind {
		case StopVisit:
			stops = append(stops, visit.Index)
		case BreakVisit:
			breaks = append(breaks, placedBreak{visit.Index, len(stops)})
		}
	}
	return stops, breaks
}

// report adds a violation. Its message is the vehicle's name and then the formatted text.
func (c *checker) report(kind ViolationKind, vehicle, stop int, amount float64, format string, args ...any) {
	message := c.p.vehicleName(vehicle) + " " + fmt.Sprintf(format, args...)
	c.violations = append(c.violations, Violation{Kind: kind, Vehicle: vehicle, Stop: stop, Amount: amount, Message: message})
}

// repeats reports the vehicles and the stops that come again, and returns where each stop comes first.
func (c *checker) repeats(routes []Route) []spot {
	spots := slices.Repeat([]spot{{route: none}}, len(c.p.Stops))
	for r, route := range routes {
		if r > 0 && routes[r-1].Vehicle == route.Vehicle {
			c.report(RepeatedVehicleViolation, route.Vehicle, none, 0, "has more than one route")
		}
		for position, visit := range route.Visits {
			if visit.Kind != StopVisit {
				continue
			}
			switch stop := visit.Index; spots[stop].route {
			case none:
				spots[stop] = spot{r, position}
			case r:
				c.report(RepeatedStopViolation, route.Vehicle, stop, 0, "serves %s again", c.p.stopName(stop))
			default:
				c.report(RepeatedStopViolation, route.Vehicle, stop, 0, "serves %s, which %s serves too",
					c.p.stopName(stop), c.p.vehicleName(routes[spots[stop].route].Vehicle))
			}
		}
	}
	return spots
}

// driven reports the vehicles that do not begin with the stops that they have already served.
func (c *checker) driven(routes []Route) {
	for v := range c.p.Vehicles {
		driven := c.p.Vehicles[v].Driven
		if len(driven) == 0 {
			continue
		}
		var stops []int
		if r, ok := slices.BinarySearchFunc(routes, v, func(r Route, v int) int { return cmp.Compare(r.Vehicle, v) }); ok {
			stops = routes[r].Stops()
		}
		for i, stop := range driven {
			if i >= len(stops) || stops[i] != stop {
				c.report(DrivenViolation, v, stop, 0, "has already served %s, which must stay number %d of its route", c.p.stopName(stop), i+1)
				break
			}
		}
	}
}

// order reports the shipments and the precedences that are not kept.
func (c *checker) order(routes []Route, spots []spot) {
	p := c.p
	if len(p.Shipments)+len(p.Precedences) == 0 {
		return
	}
	vehicleOf := func(stop int) int { return routes[spots[stop].route].Vehicle }
	for stop, f := range newStopOrder(p).forerunners(spots) {
		at := spots[stop]
		if at.route == none {
			continue
		}
		other := f.elsewhere
		if f.last != none && spots[f.last].route != at.route {
			other = f.last
		}
		switch s := c.cargo.shipments[stop]; {
		case s != nil && spots[s.Delivery].route == none:
			c.report(PrecedenceViolation, vehicleOf(stop), stop, 0, "picks up a shipment at %s, but does not deliver it to %s", p.stopName(stop), p.stopName(s.Delivery))
		case s != nil && spots[s.Pickup].route == none:
			c.report(PrecedenceViolation, vehicleOf(stop), stop, 0, "delivers a shipment to %s, but does not pick it up at %s", p.stopName(stop), p.stopName(s.Pickup))
		case other != none:
			c.report(PrecedenceViolation, vehicleOf(stop), stop, 0, "serves %s, which must follow %s in the route of %s",
				p.stopName(stop), p.stopName(other), p.vehicleName(vehicleOf(other)))
		case f.last != none && spots[f.last].position > at.position:
			c.report(PrecedenceViolation, vehicleOf(stop), stop, 0, "serves %s before %s, which must come first", p.stopName(stop), p.stopName(f.last))
		}
	}
}
