package vrp

import (
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp"
)

// route measures a route of one or more stops, and reports the rules that it breaks by itself.
func (c *checker) route(vehicle int, stops []int, breaks []placedBreak) (Route, error) {
	t, err := newTrip(c.p, c.cargo, &c.p.Vehicles[vehicle], stops)
	if err != nil {
		return Route{}, err
	}
	if len(breaks) == 0 {
		breaks = t.placeBreaks(c.placementWork)
	}
	r := t.route(c.p, breaks)
	r.Vehicle = vehicle
	c.skills(vehicle, stops)
	c.arcs(vehicle, t)
	c.loads(vehicle, t)
	c.breaks(vehicle, t, breaks)
	c.delays(r)
	c.limits(r, len(stops))
	price, err := c.rules(vehicle, stops)
	r.Cost += price
	return r, err
}

// route returns the timetable of a trip, and its cost without the prices of the Rules.
func (t *trip) route(p *Problem, breaks []placedBreak) Route {
	v, tasks := t.vehicle, t.tasks
	if len(breaks) > 0 {
		tasks = t.withBreaks(nil, breaks)
	}
	departure := bestDeparture(tasks, v.Shift.Open)
	place := v.Start
	if place == Anywhere {
		place = p.Stops[t.stops[0]].Place
	}
	r := Route{Cost: v.Costs.Fixed, Visits: make([]Visit, 1, len(tasks)+1)}
	r.Visits[0] = Visit{Kind: StartVisit, Place: place, Arrival: departure, Departure: departure, Load: t.loads[0]}

	clock := timerAt(departure)
	driven := 0.0 // This much of the current leg was driven before its breaks.
	for i := range tasks {
		next := &tasks[i]
		l := t.legs[next.leg]
		visit := Visit{Kind: next.kind, Index: next.index, Arrival: clock.ready(next), Setup: next.setup, Service: next.service}
		begin, late := clock.doEarliest(next)
		if next.kind == BreakVisit {
			drive := max(0, min(begin-visit.Arrival, l.time-driven))
			driven += drive
			visit.Arrival = min(begin, visit.Arrival+drive)
			visit.TravelTime, visit.Distance = r.TravelTime+driven, r.Distance
			if driven > 0 {
				visit.Distance += l.distance * min(1, driven/l.time)
			}
		} else {
			driven = 0
			r.TravelTime += l.time
			r.Distance += l.distance
			r.Cost += l.cost + v.Costs.PerServiceTime*(next.setup+next.service) + next.lateCost*late
			visit.TravelTime, visit.Distance = r.TravelTime, r.Distance
		}
		if next.kind == StopVisit {
			place, visit.Load = p.Stops[next.index].Place, t.loads[next.leg+1]
		} else {
			visit.Load = slices.Clone(t.loads[next.leg])
		}
		if next.kind == EndVisit && v.End != Anywhere {
			place = v.End
		}
		visit.Place, visit.Wait, visit.Late, visit.Departure = place, begin-visit.Arrival, late, clock.free
		r.Visits = append(r.Visits, visit)
	}
	r.Duration = clock.free - departure
	r.Cost += v.Costs.PerDuration * r.Duration
	return r
}

func (c *checker) skills(vehicle int, stops []int) {
	for _, stop := range stops {
		if skill, ok := c.p.Vehicles[vehicle].lacks(c.p.Stops[stop].Skills); ok {
			c.report(SkillsViolation, vehicle, stop, 0, "lacks skill %s, which %s needs", skill, c.p.stopName(stop))
		}
	}
}

// lacks returns the first of some skills that the vehicle does not have, if there is one.
func (v *Vehicle) lacks(skills []string) (string, bool) {
	for _, skill := range skills {
		if !slices.Contains(v.Skills, skill) {
			return skill, true
		}
	}
	return "", false
}

func (c *checker) arcs(vehicle int, t *trip) {
	for i, l := range t.legs {
		if !l.forbidden {
			continue
		}
		from, to, stop := "its start", "its end", none
		if i > 0 {
			from = c.p.stopName(t.stops[i-1])
		}
		if i < len(t.stops) {
			to, stop = c.p.stopName(t.stops[i]), t.stops[i]
		}
		c.report(ForbiddenArcViolation, vehicle, stop, 0, "has no way from %s to %s", from, to)
	}
}

func (c *checker) loads(vehicle int, t *trip) {
	for d, capacity := range t.vehicle.Capacity {
		leg := t.fullest(d)
		excess := t.overload(leg, d, capacity)
		if excess == 0 {
			continue
		}
		from, stop := "its start", none
		if leg > 0 {
			from, stop = c.p.stopName(t.stops[leg-1]), t.stops[leg-1]
		}
		c.report(LoadViolation, vehicle, stop, excess, "leaves %s with a load of %s, but its capacity is %s",
			from, loadText(t.loads[leg][d], d, c.cargo.dimensions), numberText(capacity))
	}
}

func (c *checker) breaks(vehicle int, t *trip, breaks []placedBreak) {
	v := t.vehicle
	taken, latest := make([]bool, len(v.Breaks)), 0
	for _, b := range breaks {
		switch {
		case taken[b.index]:
			c.report(BreakOrderViolation, vehicle, none, 0, "takes %s again", v.breakName(b.index))
		case b.index < latest:
			c.report(BreakOrderViolation, vehicle, none, 0, "takes %s before %s, which must come first", v.breakName(latest), v.breakName(b.index))
		}
		taken[b.index], latest = true, max(latest, b.index)
		for d, limit := range v.Breaks[b.index].MaxLoad {
			if excess := t.overload(b.leg, d, limit); excess > 0 {
				c.report(MaxLoadViolation, vehicle, none, excess, "takes %s with a load of %s, but may then carry only %s",
					v.breakName(b.index), loadText(t.loads[b.leg][d], d, c.cargo.dimensions), numberText(limit))
			}
		}
	}
	for b, ok := range taken {
		if !ok {
			c.report(MissingBreakViolation, vehicle, none, 0, "does not take %s", v.breakName(b))
		}
	}
}

func (c *checker) delays(r Route) {
	p, v := c.p, &c.p.Vehicles[r.Vehicle]
	for _, visit := range r.Visits {
		switch i := visit.Index; {
		case visit.Late == 0:
		case visit.Kind == EndVisit:
			c.report(DelayViolation, r.Vehicle, none, visit.Late, "finishes at %s, but its shift ends at %s",
				p.momentText(visit.Arrival), p.momentText(v.Shift.Close))
		case visit.Kind == BreakVisit:
			c.report(DelayViolation, r.Vehicle, none, visit.Late, "begins %s at %s, but must do so by %s",
				v.breakName(i), p.momentText(visit.Arrival), p.momentText(lastClose(v.Breaks[i].Windows)))
		case p.Stops[i].LateCost == 0:
			c.report(DelayViolation, r.Vehicle, i, visit.Late, "reaches %s at %s, but it closes at %s",
				p.stopName(i), p.momentText(visit.Arrival), p.momentText(lastClose(p.Stops[i].Windows)))
		}
	}
}

// stopLimit returns the most stops that the vehicle may serve.
func (v *Vehicle) stopLimit() int {
	if v.MaxStops == 0 {
		return math.MaxInt
	}
	return max(0, v.MaxStops)
}

func (c *checker) limits(r Route, stops int) {
	p, v := c.p, &c.p.Vehicles[r.Vehicle]
	if limit := v.stopLimit(); stops > limit {
		c.report(MaxStopsViolation, r.Vehicle, none, float64(stops-limit), "may serve %d of the stops, but serves %d", limit, stops)
	}
	if excess := excessOver(r.Duration, orNoLimit(v.MaxDuration), r.Visits[len(r.Visits)-1].Arrival); excess > 0 {
		c.report(MaxDurationViolation, r.Vehicle, none, excess, "is out for %s, but its limit is %s", p.spanText(r.Duration), p.spanText(v.MaxDuration))
	}
	if excess := excessOver(r.TravelTime, orNoLimit(v.MaxTravelTime), r.TravelTime); excess > 0 {
		c.report(MaxTravelTimeViolation, r.Vehicle, none, excess, "drives for %s, but its limit is %s", p.spanText(r.TravelTime), p.spanText(v.MaxTravelTime))
	}
	if excess := excessOver(r.Distance, orNoLimit(v.MaxDistance), r.Distance); excess > 0 {
		c.report(MaxDistanceViolation, r.Vehicle, none, excess, "covers a distance of %s, but its limit is %s", numberText(r.Distance), numberText(v.MaxDistance))
	}
}

// rules returns the sum of the prices of the Rules that allow a route, and reports the others.
func (c *checker) rules(vehicle int, stops []int) (float64, error) {
	sum := 0.0
	for i, rule := range c.p.Rules {
		switch price := rule.Price(vehicle, stops); {
		case isFinite(price):
			sum += price
		case math.IsInf(price, 1):
			c.report(RuleViolation, vehicle, none, 0, "has a route that rule %d forbids", i)
		default:
			return 0, fmt.Errorf("%w: Rules[%d]: its price for the route of %s is %v; want 0…%v, or +Inf to forbid it",
				tsp.ErrInvalidParameter, i, c.p.vehicleName(vehicle), price, largestArc)
		}
	}
	return sum, nil
}
