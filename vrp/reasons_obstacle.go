package vrp

import (
	"slices"
	"strings"
)

// An obstacleKind is what keeps a vehicle from a job, even if it has nothing else to do. The
// kinds are in the order in which they are looked for.
type obstacleKind int

const (
	noVehicle obstacleKind = iota
	lacksSkill
	tooFewStops
	tooHeavy
	noWayThere
	closesFirst
	noWayBack
	shiftTooShort
	durationTooShort
	travelTimeTooShort
	distanceTooShort
	noObstacle
)

type obstacle struct {
	kind      obstacleKind
	stop      int // the stop of the job that it is about, or none if it is about the whole job
	dimension int // that of a load which is too heavy
}

// A barrier sums up the obstacles of all the vehicles by that of one which comes furthest.
type barrier struct {
	obstacle
	mixed      bool // Other vehicles have other obstacles.
	dimensions bool // The vehicles for which it is too heavy differ in the dimension.
}

// barrier returns what keeps every vehicle from a job, if something does. With sure, that is a
// proof. Otherwise it holds only for vehicles that drive straight to the job and back.
func (e *explainer) barrier(job []int, sure bool) (barrier, bool) {
	b := barrier{obstacle: obstacle{kind: noVehicle, stop: none}}
	for k, kind := range e.kinds {
		if e.work--; e.work < 0 {
			return barrier{}, false
		}
		v := &e.p.Vehicles[kind[0]]
		o := e.fixedObstacle(v, job)
		if o.kind == noObstacle {
			o = e.travelObstacle(v, job, sure)
		}
		if o.kind == noObstacle {
			return barrier{}, false
		}
		if k > 0 {
			b.mixed = b.mixed || o.kind != b.kind || o.stop != b.stop
			b.dimensions = b.dimensions || o.kind == tooHeavy && b.kind == tooHeavy && o.dimension != b.dimension
		}
		if o.kind > b.kind {
			b.obstacle = o
		}
	}
	return b, true
}

// fixedObstacle returns an obstacle that no choice of the way can remove.
func (e *explainer) fixedObstacle(v *Vehicle, job []int) obstacle {
	for _, stop := range job {
		if _, ok := v.lacks(e.p.Stops[stop].Skills); ok {
			return obstacle{kind: lacksSkill, stop: none}
		}
	}
	if v.stopLimit() < len(job) {
		return obstacle{kind: tooFewStops, stop: none}
	}
	for d, capacity := range v.Capacity {
		if exceeds(e.peakLoad(job, d), capacity) {
			return obstacle{kind: tooHeavy, stop: none, dimension: d}
		}
	}
	return obstacle{kind: noObstacle}
}

func amountIn(amounts []float64, dimension int) float64 {
	if dimension < len(amounts) {
		return amounts[dimension]
	}
	return 0
}

// jobLoads returns what a job adds to the load before its first stop, between its stops, and
// after its last.
func (e *explainer) jobLoads(job []int, d int) (before, between, after float64) {
	first := &e.p.Stops[job[0]]
	before, after = amountIn(first.Delivery, d), amountIn(first.Pickup, d)
	if len(job) == 1 {
		return before, 0, after
	}
	last := &e.p.Stops[job[1]]
	between = after + amountIn(e.cargo.shipments[job[0]].Amount, d) + amountIn(last.Delivery, d)
	return before + amountIn(last.Delivery, d), between, after + amountIn(last.Pickup, d)
}

func (e *explainer) peakLoad(job []int, d int) float64 {
	before, between, after := e.jobLoads(job, d)
	return max(before, between, after)
}

// travelObstacle follows a vehicle that serves only a job. With sure, each leg and set-up is
// the least that it can be in any route.
func (e *explainer) travelObstacle(v *Vehicle, job []int, sure bool) obstacle {
	if sure && e.paths == nil {
		e.paths = newShortestPaths(e.p)
	}
	clock, from := v.Shift.Open, v.Start
	var travel, distance, busy float64
	drive := func(to int, role legRole) bool {
		var l leg
		if sure {
			l = e.paths.least(v, from, to, role)
		} else {
			l, _ = e.p.legOf(v, from, to) // An invalid arc that no route uses counts as nothing.
		}
		clock, travel, distance, from = clock+l.time, travel+l.time, distance+l.distance, to
		return !l.forbidden
	}
	for i, stop := range job {
		s := &e.p.Stops[stop]
		setup, service := s.workOf(v, from)
		if sure && e.paths.stopsAt[s.Place] > 1 {
			setup = 0
		}
		if !drive(s.Place, [...]legRole{firstLeg, innerLeg}[i]) {
			return obstacle{kind: noWayThere, stop: stop}
		}
		begin, late := beginIn(s.Windows, clock)
		if late > 0 && s.LateCost == 0 {
			return obstacle{kind: closesFirst, stop: stop}
		}
		clock, busy = begin+setup+service, busy+setup+service
	}
	if !drive(v.End, lastLeg) {
		return obstacle{kind: noWayBack, stop: job[len(job)-1]}
	}
	busy += travel + v.breakTime()
	o := obstacle{kind: noObstacle, stop: none}
	switch {
	case exceeds(max(clock, v.Shift.Open+busy), v.Shift.closing()):
		o.kind = shiftTooShort
	case excessOver(busy, orNoLimit(v.MaxDuration), max(clock, busy)) > 0:
		o.kind = durationTooShort
	case exceeds(travel, orNoLimit(v.MaxTravelTime)):
		o.kind = travelTimeTooShort
	case exceeds(distance, orNoLimit(v.MaxDistance)):
		o.kind = distanceTooShort
	}
	return o
}

func (v *Vehicle) breakTime() float64 {
	sum := 0.0
	for _, b := range v.Breaks {
		sum += b.Duration
	}
	return sum
}

// barrierText words the barrier of a job as the reason for one of its stops.
func (e *explainer) barrierText(b barrier, job []int, stop int) string {
	p := e.p
	if b.stop != none && b.stop != stop {
		return "its shipment's other stop, " + p.stopName(b.stop) + ", is left out: " + e.barrierText(b, job, b.stop)
	}
	nobody, it := "no vehicle ", "it"
	if b.mixed {
		nobody = "of the vehicles that could otherwise serve it, none "
	}
	if len(job) > 1 {
		it = "its shipment"
	}
	switch b.kind {
	case noVehicle:
		return "there is no vehicle"
	case lacksSkill:
		return e.skillsText(job)
	case tooFewStops:
		return nobody + [...]string{"may serve any stop", "may serve the two stops of its shipment"}[len(job)-1]
	case tooHeavy:
		load := "its load"
		if !b.dimensions {
			load += " of " + loadText(e.peakLoad(job, b.dimension), b.dimension, e.cargo.dimensions)
		}
		if b.mixed {
			return nobody + "has the capacity for " + load
		}
		return load + " exceeds every vehicle's capacity"
	case noWayThere:
		return nobody + "can reach it by allowed arcs"
	case closesFirst:
		when := "before " + p.momentText(lastClose(p.Stops[stop].Windows)) + ", when it closes"
		if b.mixed {
			return nobody + "can reach it " + when
		}
		return "it cannot be reached " + when
	case noWayBack:
		return nobody + "can get from it to its end by allowed arcs"
	case shiftTooShort:
		return nobody + "can serve " + it + " and finish within its shift"
	case durationTooShort:
		return nobody + "can serve " + it + " within its limit on duration"
	case travelTimeTooShort:
		return nobody + "can serve " + it + " within its limit on travel time"
	default:
		return nobody + "can serve " + it + " within its limit on distance"
	}
}

// skillsText names a skill of a job that no vehicle has, or else all of them.
func (e *explainer) skillsText(job []int) string {
	var skills []string
	for _, stop := range job {
		for _, skill := range e.p.Stops[stop].Skills {
			if !slices.ContainsFunc(e.kinds, func(kind []int) bool { return slices.Contains(e.p.Vehicles[kind[0]].Skills, skill) }) {
				return "no vehicle has skill " + skill
			}
			if !slices.Contains(skills, skill) {
				skills = append(skills, skill)
			}
		}
	}
	return "no vehicle has the skills " + listText(skills, "and") + " together"
}

// listText writes one or more words as "a, b and c".
func listText(words []string, conjunction string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}
