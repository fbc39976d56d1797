package vroom

import (
	"math"
	"slices"

	"github.com/tsp/tsp/vrp"
)

// A replier turns a plan into a reply.
type replier struct {
	*Names
	p          *vrp.Problem
	shipped    map[int][]float64 // a shipment's amount, by each of its stops
	violations map[int][]vrp.Violation
}

// Reply returns the reply for a plan and its violations, as vrp.Check gives them.
func (n *Names) Reply(p *vrp.Problem, plan vrp.Plan, violations []vrp.Violation, warnings []string) *Reply {
	r := replier{n, p, map[int][]float64{}, map[int][]vrp.Violation{}}
	for _, sh := range p.Shipments {
		r.shipped[sh.Pickup], r.shipped[sh.Delivery] = sh.Amount, sh.Amount
	}
	reply := &Reply{Unassigned: []unassigned{}, Routes: []route{}, Warnings: append([]string{}, warnings...)}
	sum := &reply.Summary
	*sum = summary{totals: r.newTotals(), Routes: len(plan.Routes), Unassigned: len(plan.Unserved), Optimal: plan.Optimal}
	if !slices.ContainsFunc(p.Vehicles, func(v vrp.Vehicle) bool { return travelOf(p, &v).Distance == nil }) {
		sum.Distance = new(number)
	}
	for _, v := range violations {
		r.violations[v.Vehicle] = append(r.violations[v.Vehicle], v)
		sum.Violations = append(sum.Violations, r.violation(v))
	}
	for _, planned := range plan.Routes {
		route := r.route(planned)
		sum.add(route.totals)
		reply.Routes = append(reply.Routes, route)
	}
	if !n.isRequest {
		sum.Cost = number(plan.Cost) // It has the prizes that were missed.
	}
	for _, u := range plan.Unserved {
		t := n.tasks[u.Stop]
		reply.Unassigned = append(reply.Unassigned, unassigned{t.id, t.kind, t.description, t.at(p.Stops[u.Stop].Place), u.Reason, u.Proved})
	}
	return reply
}

func (r replier) newTotals() totals {
	t := totals{Violations: []violation{}}
	if len(r.p.Vehicles) > 0 {
		dims := len(r.p.Vehicles[0].Capacity)
		t.Delivery, t.Pickup = make([]number, dims), make([]number, dims)
		t.Amount = t.Delivery
	}
	return t
}

func (t *totals) add(other totals) {
	t.Cost += other.Cost
	t.Delivery, t.Pickup = plus(t.Delivery, other.Delivery), plus(t.Pickup, other.Pickup)
	t.Amount = t.Delivery
	t.Setup += other.Setup
	t.Service += other.Service
	t.Duration += other.Duration
	t.WaitingTime += other.WaitingTime
	t.Priority += other.Priority
	if t.Distance != nil && other.Distance != nil {
		*t.Distance += *other.Distance
	}
}

// plus adds amounts to sum, which grows to their length.
func plus[T ~float64](sum []number, amounts []T) []number {
	for i, amount := range amounts {
		if i == len(sum) {
			sum = append(sum, 0)
		}
		sum[i] += number(amount)
	}
	return sum
}

// at returns a site's position as it was given, with its place if it has no index.
func (s site) at(place int) position {
	p := position{LocationIndex: place}
	if s.index.given {
		p.LocationIndex = s.index.value
	}
	if s.location.given {
		p.Location = []float64{s.location.value.Lon, s.location.value.Lat}
	}
	return p
}

// round cuts off the fraction in the reply to a request, as VROOM does. A number that is a
// rounding error short of a whole one counts as that.
func (r replier) round(v float64) number {
	const margin = 1e-5
	if r.isRequest {
		return number(math.Floor(v + margin))
	}
	return number(v)
}

func (r replier) violation(v vrp.Violation) violation {
	out := violation{Cause: string(v.Kind), Amount: number(v.Amount), Message: v.Message}
	if r.isRequest {
		out.Amount = -r.round(-v.Amount)
	}
	if v.Kind == vrp.DelayViolation {
		out.Duration = out.Amount
	}
	return out
}

func (r replier) route(planned vrp.Route) route {
	vehicle, name := &r.p.Vehicles[planned.Vehicle], r.vehicles[planned.Vehicle]
	out := route{Vehicle: name.id, Description: name.description, totals: r.newTotals(), Steps: r.steps(planned)}
	if r.isRequest {
		r.roundTimes(planned, out.Steps)
	}
	hasDistances := travelOf(r.p, vehicle).Distance != nil
	for i, visit := range planned.Visits {
		st := &out.Steps[i]
		if hasDistances {
			distance := r.round(visit.Distance)
			st.Distance = &distance
		}
		out.Setup += st.Setup
		out.Service += st.Service
		out.WaitingTime += st.WaitingTime
		out.Duration, out.Distance = st.Duration, st.Distance
		if visit.Kind != vrp.StopVisit {
			continue
		}
		stop := &r.p.Stops[visit.Index]
		out.Priority += stop.Priority
		out.Delivery, out.Pickup = plus(out.Delivery, stop.Delivery), plus(out.Pickup, stop.Pickup)
		switch st.Type {
		case typePickup:
			out.Pickup = plus(out.Pickup, r.shipped[visit.Index])
		case typeDelivery:
			out.Delivery = plus(out.Delivery, r.shipped[visit.Index])
		}
	}
	out.Cost, out.Amount = r.cost(planned, out.totals), out.Delivery
	for _, v := range r.violations[planned.Vehicle] {
		out.Violations = append(out.Violations, r.violation(v))
	}
	return out
}

// cost returns a route's cost. With windows VROOM prices the whole seconds that its reply shows,
// rounds the cost of travel to the nearest whole number, and cuts off the fraction of that of tasks.
func (r replier) cost(planned vrp.Route, shown totals) number {
	if !r.hasWindows {
		return r.round(planned.Cost)
	}
	vehicle := &r.p.Vehicles[planned.Vehicle]
	perSecond := vehicle.Costs.PerTravelTime
	if perSecond == 0 && vehicle.Costs.PerDistance == 0 && travelOf(r.p, vehicle).Cost == nil {
		perSecond = 1
	}
	tasks := vehicle.Costs.PerServiceTime * float64(shown.Setup+shown.Service)
	unshown := perSecond * (planned.TravelTime - float64(shown.Duration))
	return r.round(planned.Cost-tasks-unshown+0.5) + r.round(tasks)
}

func (r replier) steps(planned vrp.Route) []routeStep {
	name, stops := r.vehicles[planned.Vehicle], planned.Stops()
	violations := map[int][]violation{}
	for _, v := range r.violations[planned.Vehicle] {
		violations[v.Stop] = append(violations[v.Stop], r.violation(v))
	}
	// An open start or end is at the first or the last task.
	start, end := name.start, name.end
	if vehicle := r.p.Vehicles[planned.Vehicle]; len(stops) > 0 {
		if vehicle.Start == vrp.Anywhere {
			start = r.tasks[stops[0]].site
		}
		if vehicle.End == vrp.Anywhere {
			end = r.tasks[stops[len(stops)-1]].site
		}
	}
	steps := make([]routeStep, len(planned.Visits))
	for i, visit := range planned.Visits {
		st := routeStep{
			Arrival: number(visit.Arrival), WaitingTime: number(visit.Wait), Setup: number(visit.Setup), Service: number(visit.Service),
			Duration: r.round(visit.TravelTime), Load: plus(nil, visit.Load), Violations: []violation{},
		}
		switch visit.Kind {
		case vrp.StartVisit:
			st.Type, st.position = typeStart, start.at(visit.Place)
		case vrp.EndVisit:
			st.Type, st.position = typeEnd, end.at(visit.Place)
		case vrp.BreakVisit:
			b := &name.breaks[visit.Index]
			st.Type, st.ID, st.Description, st.LocationIndex = typeBreak, &b.id, b.description, steps[i-1].LocationIndex
		case vrp.StopVisit:
			t := &r.tasks[visit.Index]
			st.Type, st.ID, st.Job, st.Description, st.position = t.kind, &t.id, &t.id, t.description, t.at(visit.Place)
			st.Violations = append(st.Violations, violations[visit.Index]...)
		}
		steps[i] = st
	}
	return steps
}

// roundTimes gives the steps whole times that add up, where a speed factor has made fractions.
//
// Each arrival is the last departure plus the growth of the rounded travel time, and work begins
// once its window is open. A time is then less than a second after the true one, so it keeps
// every whole deadline that the true one keeps.
func (r replier) roundTimes(planned vrp.Route, steps []routeStep) {
	clock := r.round(planned.Visits[0].Arrival)
	for i, visit := range planned.Visits {
		st := &steps[i]
		if i > 0 {
			clock += st.Duration - steps[i-1].Duration
		}
		var windows []vrp.Window
		switch visit.Kind {
		case vrp.StopVisit:
			windows = r.p.Stops[visit.Index].Windows
		case vrp.BreakVisit:
			windows = r.p.Vehicles[planned.Vehicle].Breaks[visit.Index].Windows
		}
		begin, trueBegin := clock, r.round(visit.Arrival+visit.Wait)
		for _, w := range windows {
			if opens := number(w.Open); opens <= trueBegin {
				begin = max(begin, opens)
			}
		}
		st.Arrival, st.WaitingTime = clock, begin-clock
		clock = begin + st.Setup + st.Service
	}
}
