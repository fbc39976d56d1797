package fleets

import (
	"fmt"
	"slices"

	"github.com/tsp/tsp/internal/aims"
	"github.com/tsp/tsp/vrp"
)

// Enumerate returns the best plan of a valid problem of up to about 8 stops, as [vrp.Check]
// measures it, or false if no plan keeps the rules.
//
// Breaks are where Check puts them, at the least cost. So a problem with Balance, breaks and a
// LateCost may have a better plan, whose breaks make it shorter but later.
func Enumerate(p *vrp.Problem) (best vrp.Plan, ok bool) {
	var least aims.Rank
	var routes [][]int
	newEnumerator(p).plans(func(chosen []route, served set) {
		var a aims.Rank
		for _, r := range chosen {
			a.Cost, a.Longest = a.Cost+r.cost, max(a.Longest, r.duration)
		}
		for stop := range p.Stops {
			if !served.has(stop) {
				a.LeaveOut(&p.Stops[stop])
				a.Cost += p.Stops[stop].Prize
			}
		}
		if !ok || a.Less(least) {
			least, ok, routes = a, true, routes[:0]
			for _, r := range chosen {
				routes = append(routes, r.stops)
			}
		}
	})
	if !ok {
		return vrp.Plan{}, false
	}
	best, violations, err := vrp.Check(p, vrp.NewPlan(routes))
	if err != nil || len(violations) > 0 {
		panic(fmt.Sprintf("fleets: Check refuses the routes %v: %v %v", routes, violations, err))
	}
	return best, true
}

// Servable returns, for each stop, whether some plan that keeps the rules serves it.
func Servable(p *vrp.Problem) []bool {
	var all set
	newEnumerator(p).plans(func(_ []route, served set) { all |= served })
	servable := make([]bool, len(p.Stops))
	for stop := range servable {
		servable[stop] = all.has(stop)
	}
	return servable
}

// A set has a bit for each stop.
type set uint

func (s set) has(stop int) bool { return s&(1<<stop) != 0 }

// A route is one that keeps the rules. Its duration is zero unless the problem has Balance.
type route struct {
	stops          []int
	cost, duration float64
}

type enumerator struct {
	p *vrp.Problem
	// later and linked hold, for each stop, those that must come after it, and those that must
	// come after it or before it.
	later, linked []set
	// routes[v][s] has the routes of vehicle v through the set s that no other beats in both
	// cost and duration.
	routes [][][]route
}

func newEnumerator(p *vrp.Problem) *enumerator {
	n := len(p.Stops)
	e := &enumerator{p: p, later: make([]set, n), linked: make([]set, n)}
	for _, s := range p.Shipments {
		e.later[s.Pickup] |= 1 << s.Delivery
	}
	for _, pr := range p.Precedences {
		e.later[pr.Before] |= 1 << pr.After
	}
	for via := range n {
		for stop := range n {
			if e.later[stop].has(via) {
				e.later[stop] |= e.later[via]
			}
		}
	}
	for a := range n {
		for b := range n {
			if e.later[a].has(b) || e.later[b].has(a) {
				e.linked[a] |= 1 << b
			}
		}
	}
	for v := range p.Vehicles {
		e.routes = append(e.routes, make([][]route, 1<<n))
		if len(p.Vehicles[v].Driven) == 0 {
			e.routes[v][0] = []route{{}}
		}
		e.extend(v, nil, 0)
	}
	return e
}

// extend records every route of a vehicle that begins with some stops and has more.
func (e *enumerator) extend(v int, stops []int, served set) {
	driven := e.p.Vehicles[v].Driven
	for stop := range e.p.Stops {
		if served.has(stop) || e.later[stop]&served != 0 || len(stops) < len(driven) && stop != driven[len(stops)] {
			continue
		}
		stops, served := append(slices.Clip(stops), stop), served|1<<stop
		r, violations := e.measure(v, stops)
		whole := !slices.ContainsFunc(e.p.Shipments, func(s vrp.Shipment) bool { return served.has(s.Pickup) != served.has(s.Delivery) })
		if len(violations) == 0 && whole && len(stops) >= len(driven) {
			beats := func(a, b route) bool { return a.cost <= b.cost && a.duration <= b.duration }
			if list := e.routes[v][served]; !slices.ContainsFunc(list, func(old route) bool { return beats(old, r) }) {
				e.routes[v][served] = append(slices.DeleteFunc(list, func(old route) bool { return beats(r, old) }), r)
			}
		}
		if !slices.ContainsFunc(violations, func(x vrp.Violation) bool { return lasts(x, &e.p.Vehicles[v]) }) {
			e.extend(v, stops, served)
		}
	}
}

// lasts reports whether a violation is sure to stay when stops are added at the route's end.
func lasts(x vrp.Violation, v *vrp.Vehicle) bool {
	switch x.Kind {
	case vrp.SkillsViolation, vrp.MaxStopsViolation, vrp.LoadViolation:
		return true
	case vrp.ForbiddenArcViolation:
		return x.Stop >= 0
	case vrp.DelayViolation:
		return x.Stop >= 0 && len(v.Breaks) == 0
	}
	return false
}

// measure checks a route in a problem that has only its vehicle and its stops, which spares
// Check the reasons for all the others. The order of the stops is left to the caller.
func (e *enumerator) measure(v int, stops []int) (route, []vrp.Violation) {
	p := e.p
	part := vrp.Problem{Travel: p.Travel, Profiles: p.Profiles, Vehicles: []vrp.Vehicle{p.Vehicles[v]}, Stops: make([]vrp.Stop, len(stops))}
	part.Vehicles[0].Driven = nil
	visits := make([]vrp.Visit, len(stops))
	for i, stop := range stops {
		part.Stops[i], visits[i].Index = p.Stops[stop], i
	}
	for _, s := range p.Shipments {
		if s.Pickup, s.Delivery = slices.Index(stops, s.Pickup), slices.Index(stops, s.Delivery); s.Pickup >= 0 && s.Delivery >= 0 {
			part.Shipments = append(part.Shipments, s)
		}
	}
	for _, rule := range p.Rules {
		part.Rules = append(part.Rules, fixedPrice(rule.Price(v, stops)))
	}
	plan, violations, err := vrp.Check(&part, vrp.Plan{Routes: []vrp.Route{{Visits: visits}}})
	if err != nil {
		panic(err)
	}
	r := route{stops: stops, cost: plan.Cost}
	if p.Balance {
		r.duration = plan.Routes[0].Duration
	}
	return r, violations
}

type fixedPrice float64

func (f fixedPrice) Price(int, []int) float64 { return float64(f) }

// plans calls visit with each choice of a recorded route for every vehicle that keeps the rules.
func (e *enumerator) plans(visit func(chosen []route, served set)) {
	chosen := make([]route, len(e.routes))
	var choose func(v int, served, barred set)
	choose = func(v int, served, barred set) {
		if v == len(chosen) {
			visit(chosen, served)
			return
		}
		for s, routes := range e.routes[v] {
			if len(routes) == 0 || set(s)&barred != 0 {
				continue
			}
			barred := barred | set(s)
			for _, stop := range routes[0].stops {
				barred |= e.linked[stop]
			}
			for _, chosen[v] = range routes {
				choose(v+1, served|set(s), barred)
			}
		}
	}
	choose(0, 0, 0)
}
