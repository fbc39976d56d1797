package sisr

// This file finds the optimum of a few stops.
//
// A depth-first search gives each type of vehicle its best route
// through each set of stops, and dynamic programming over the sets then deals them to the
// vehicles. With balance that is done twice: for the least duration, and for cost within it.

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
)

// IsSmall reports whether Exact takes about as long as a search would, or less.
func (m *Model) IsSmall() bool {
	routes := len(m.Types)
	for k := 1; k <= len(m.Stops) && routes <= maxExactRoutes; k++ {
		routes *= k
	}
	return len(m.Stops) <= maxExactStops && routes <= maxExactRoutes
}

// An enumeration lists the routes of one type.
type enumeration struct {
	evaluator
	meter      *budget.Meter
	route      route
	byDuration bool
	before     []int // by stop, the set of those that must come before it
	stops      []int32
	value      []float64 // by set of stops
	routes     [][]int32
}

// Exact returns the best solution of a small model, or nil if none keeps the rules. It fails only when ctx ends.
func Exact(ctx context.Context, m *Model) (Solution, error) {
	e := &enumeration{evaluator: evaluator{m: m}, meter: budget.New(ctx), before: make([]int, len(m.Stops))}
	for b := range int32(len(m.Stops)) {
		for a := range int32(len(m.Stops)) {
			if m.order != nil && m.order.precedes(a, b) {
				e.before[b] |= 1 << a
			}
		}
	}
	if m.Balance {
		e.byDuration = true
		_, longest := e.solve()
		e.byDuration, e.balance = false, balance{longest: longest * (1 + rounding), limited: true}
	}
	solution, _ := e.solve()
	if e.meter.Spent(0) {
		return nil, e.meter.Err()
	}
	return solution, nil
}

// A deal is the best way for some of the vehicles to serve a set of stops.
type deal struct {
	value   float64
	earlier *deal // for the other vehicles
	vehicle int
	stops   []int32
}

// solve returns the best solution, and its cost or its longest duration.
func (e *enumeration) solve() (Solution, float64) {
	m := e.m
	deals := make([]*deal, 1<<len(m.Stops))
	deals[0] = &deal{}
	for _, t := range m.Types {
		copies := 0
		for vehicle, index := range m.TypeOf {
			if int(index) != t.index || copies == len(m.Stops) {
				continue
			}
			if copies++; copies == 1 {
				e.enumerate(t, vehicle)
			}
			deals = e.addVehicle(deals, vehicle)
		}
	}
	var best *deal
	var bestScore score
	counter := search{evaluator: e.evaluator}
	for set, d := range deals {
		if d == nil {
			continue
		}
		s := score{cost: d.value}
		for stop := range int32(len(m.Stops)) {
			if set>>stop&1 == 0 {
				counter.countStop(&s, stop, 1)
			}
		}
		if e.byDuration {
			s.cost = d.value
		}
		if best == nil || s.better(bestScore) {
			best, bestScore = d, s
		}
	}
	if best == nil {
		return nil, 0
	}
	solution := make(Solution, len(m.TypeOf))
	for d := best; d.earlier != nil; d = d.earlier {
		solution[d.vehicle] = d.stops
	}
	return solution, bestScore.cost
}

func (e *enumeration) addVehicle(deals []*deal, vehicle int) []*deal {
	next := make([]*deal, len(deals))
	for own, value := range e.value {
		if value == math.Inf(1) {
			continue
		}
		related := 0
		for stop, before := range e.before {
			if own>>stop&1 == 1 {
				related |= before
			} else if before&own != 0 {
				related |= 1 << stop
			}
		}
		for others, d := range deals {
			if d == nil || others&(own|related) != 0 {
				continue
			}
			total := d.value + value
			if e.byDuration {
				total = max(d.value, value)
			}
			if old := next[others|own]; old == nil || total < old.value {
				next[others|own] = &deal{total, d, vehicle, e.routes[own]}
			}
		}
	}
	return next
}

// enumerate finds the best route of a type through each set of stops.
func (e *enumeration) enumerate(t *Type, vehicle int) {
	sets := 1 << len(e.m.Stops)
	e.route, e.value, e.routes = route{kind: t, vehicle: int32(vehicle)}, slices.Repeat([]float64{math.Inf(1)}, sets), make([][]int32, sets)
	if len(t.Driven) == 0 {
		e.value[0] = 0
	}
	e.extend(0, 0, t.Start, t.Shift.Open, t.Fixed)
}

// extend tries each next stop after e.stops. It is given their set, the set of the deliveries
// that are on board, and the place, the time and the cost so far.
func (e *enumeration) extend(set, owed int, place int32, clock, cost float64) {
	t, depth := e.route.kind, len(e.stops)
	if e.meter.Spent(len(e.m.Stops)) {
		return
	}
	if depth >= max(1, len(t.Driven)) && owed == 0 && (e.byDuration || cost+t.CostFactor*t.Cost.At(place, t.End) < e.value[set]) {
		e.fill(&e.route, e.stops)
		value := e.route.cost
		if e.byDuration {
			value = e.route.duration
		}
		if !e.route.broken && value < e.value[set] {
			e.value[set], e.routes[set] = value, slices.Clone(e.stops)
		}
	}
	for i := range int32(len(e.m.Stops)) {
		stop, bit := &e.m.Stops[i], 1<<i
		if set&bit != 0 || !t.serves(i) || depth >= t.MaxStops || depth < len(t.Driven) && t.Driven[depth] != i || stop.IsDelivery && owed&bit == 0 ||
			slices.ContainsFunc(e.stops, func(earlier int32) bool { return e.before[earlier]&bit != 0 }) {
			continue
		}
		depart, inTime := serve(t, i, stop, place, clock)
		if arc := t.Cost.At(place, stop.Place); inTime && arc < Forbidden {
			next := owed &^ bit
			if stop.Partner != None && !stop.IsDelivery {
				next |= 1 << stop.Partner
			}
			e.stops = append(e.stops, i)
			e.extend(set|bit, next, stop.Place, depart, cost+t.CostFactor*arc)
			e.stops = e.stops[:depth]
		}
	}
}
