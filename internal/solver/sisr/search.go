package sisr

// This file holds one worker's solution, which changes in place. A step touches some routes, each
// of which is copied before its first change, and ends with a commit or a rollback.

import (
	"math"
	"math/rand/v2"
	"slices"
)

// These stand in place of the vehicle of a stop that is on none of the worker's routes.
const (
	unserved = -1
	foreign  = -2 // the stop is another worker's
)

// A Solution has the stops of each vehicle.
type Solution [][]int32

// A search is one worker's state.
type search struct {
	evaluator
	rng    generator
	random *rand.Rand // the same generator, for the caller's moves
	moves  []Move

	// These are set for each epoch.
	arc          float64 // the cost of a typical arc
	maxRoutes    int     // no step opens a route beyond so many
	prizeBonus   float64 // the share by which the search raises the prizes
	absences     []int64 // by stop: for how long it was left out; nil unless they steer the search
	farInsertion float64 // only a stop that may cost more than this tries the routes that are far away
	blinks       bool

	// These are the solution.
	routes    []route // by vehicle
	marks     []mark
	used      []int32   // the vehicles with stops
	free      [][]int32 // the vehicles without stops, by type
	vehicleOf []int32
	seeds     []int32 // the stops that this worker may move
	missing   []int32 // those of them that are wanted but left out; a shipment is there once
	isMissing []bool
	now       score // the score as of the last commit

	// These are the best solution since the last load.
	bestScore  score
	bestRoutes Solution
	changed    []*route

	// These describe the current step.
	touched        []int32      // the vehicles whose routes it has changed
	journal        []assignment // the values that vehicleOf had since the commit
	stopChange     score        // what the journal's entries have done to the score
	pending        []int32      // the stops, and the pickups of the shipments, that the step will try to insert
	waiting        []bool       // by stop: it is in pending
	keys           []keyed      // the pending stops in order
	best           insertion
	leastInsertion float64 // the lowest cost of any insertion in this epoch, if that is negative
	stamp          uint64  // the number of the current ruin or insertion, for mark.seen

	// These are scratch memory.
	trial                      route
	estimates                  []insertion
	buffers                    [2]arcs
	bounds                     bounds
	detours                    []deliveryDetour
	followers                  bitSet
	sequences                  [2][]int32
	kept, chosen, nearVehicles []int32
}

type assignment struct{ stop, vehicle int32 }

func newSearch(m *Model, moves []Move) *search {
	s := &search{
		evaluator: evaluator{m: m}, moves: moves,
		routes: make([]route, len(m.TypeOf)), free: make([][]int32, len(m.Types)), bestRoutes: make(Solution, len(m.TypeOf)),
		vehicleOf: slices.Repeat([]int32{foreign}, len(m.Stops)), waiting: make([]bool, len(m.Stops)), isMissing: make([]bool, len(m.Stops)),
	}
	s.marks = slices.Repeat([]mark{{room: math.Inf(-1)}}, len(s.routes)-foreign)
	s.chosen, s.nearVehicles = make([]int32, len(s.routes)+1), make([]int32, insertionNeighbors)
	s.random = rand.New(&s.rng)
	for v := range s.routes {
		s.routes[v].kind, s.routes[v].vehicle = m.Types[m.TypeOf[v]], int32(v)
	}
	return s
}

// load makes a part of a solution the worker's own, and its best so far.
func (s *search) load(solution Solution, p part) {
	for _, vehicle := range s.used {
		s.markOf(vehicle).room = math.Inf(-1)
	}
	s.used, s.changed, s.maxRoutes, s.leastInsertion = s.used[:0], s.changed[:0], math.MaxInt, 0
	for t := range s.free {
		s.free[t] = s.free[t][:0]
	}
	for _, stop := range s.seeds {
		s.vehicleOf[stop] = foreign
	}
	for _, stop := range p.stops {
		s.vehicleOf[stop] = unserved
	}
	// The free vehicle at the end of its list is used first.
	for _, v := range slices.Backward(p.vehicles) {
		r := &s.routes[v]
		if len(solution[v]) > 0 || r.size() != 0 {
			s.fill(r, solution[v])
		}
		for _, stop := range solution[v] {
			s.vehicleOf[stop] = v
		}
		s.enlist(r)
		r.changed, s.bestRoutes[v] = false, append(s.bestRoutes[v][:0], solution[v]...)
	}
	s.seeds = p.stops
	s.listMissing()
	s.recount()
	s.bestScore = s.now
}

// recount sums the committed score anew.
func (s *search) recount() {
	s.now = score{longest: s.longest()}
	for _, vehicle := range s.used {
		s.now.addChange(&contents{}, &s.routes[vehicle].contents)
	}
	for _, stop := range s.seeds {
		if s.vehicleOf[stop] == unserved {
			s.countStop(&s.now, stop, 1)
		}
	}
}

func (s *search) longest() (duration float64) {
	if s.m.Balance {
		for _, vehicle := range s.used {
			duration = later(duration, s.routes[vehicle].duration)
		}
	}
	return duration
}

// list returns the list that a route is in.
func (s *search) list(r *route) *[]int32 {
	if r.inUse {
		return &s.used
	}
	return &s.free[r.kind.index]
}

func (s *search) enlist(r *route) {
	r.inUse = r.size() > 0
	list := s.list(r)
	r.slot, *list = len(*list), append(*list, r.vehicle)
	s.markRoom(r)
}

func (s *search) markRoom(r *route) {
	switch m := s.markOf(r.vehicle); {
	case !r.inUse:
		m.room = math.Inf(-1)
	case len(r.load) > 0:
		m.room = r.kind.Capacity[0] - r.load[0]
	default:
		m.room = 0
	}
}

// relist must follow any change of a route. It moves one to the other list if it has become
// empty, or is so no longer.
func (s *search) relist(r *route) {
	if r.inUse == (r.size() > 0) {
		s.markRoom(r)
		return
	}
	list := s.list(r)
	last := (*list)[len(*list)-1]
	(*list)[r.slot], s.routes[last].slot = last, r.slot
	*list = (*list)[:len(*list)-1]
	s.enlist(r)
}

// touch must come before any change of a route.
func (s *search) touch(r *route) {
	if !r.touched {
		r.touched, s.touched = true, append(s.touched, r.vehicle)
		r.saved.copyFrom(&r.contents)
	}
}

func (s *search) assign(stop, vehicle int32) {
	s.journal = append(s.journal, assignment{stop, s.vehicleOf[stop]})
	if sign := count(vehicle == unserved) - count(s.vehicleOf[stop] == unserved); sign != 0 {
		s.countStop(&s.stopChange, stop, sign)
	}
	s.vehicleOf[stop] = vehicle
}

// insert makes the best insertion that was found.
func (s *search) insert(stop int32) {
	r := s.best.route
	s.touch(r)
	s.apply(r, s.best, stop)
	s.relist(r)
	s.assign(stop, r.vehicle)
	if partner := s.m.Stops[stop].Partner; partner != None {
		s.assign(partner, r.vehicle)
	}
}

// change returns how the step has changed the score, but for the longest route.
func (s *search) change() score {
	d := s.stopChange
	for _, vehicle := range s.touched {
		r := &s.routes[vehicle]
		d.addChange(&r.saved, &r.contents)
	}
	return d
}

// commit keeps the step, which has changed the score by d.
func (s *search) commit(d score) {
	if len(s.missing) > 0 {
		s.missing = slices.DeleteFunc(s.missing, func(stop int32) bool {
			s.isMissing[stop] = s.vehicleOf[stop] == unserved
			return !s.isMissing[stop]
		})
	}
	for _, entry := range s.journal {
		if entry.vehicle != unserved {
			s.noteMissing(entry.stop)
		}
	}
	s.keep()
	s.now.add(d)
	if s.now.longest = s.longest(); -d.cost > s.now.cost {
		s.recount() // most of the sum's digits have cancelled
	}
	if s.now.better(s.bestScore) {
		s.noteBest()
	}
}

// keep ends a step without a rollback. It leaves the score and the list of missing stops to the caller.
func (s *search) keep() {
	for _, vehicle := range s.touched {
		r := &s.routes[vehicle]
		if r.touched = false; !r.changed {
			r.changed, s.changed = true, append(s.changed, r)
		}
	}
	s.touched, s.journal, s.stopChange = s.touched[:0], s.journal[:0], score{}
}

func (s *search) listMissing() {
	for _, stop := range s.missing {
		s.isMissing[stop] = false
	}
	s.missing = s.missing[:0]
	for _, stop := range s.seeds {
		s.noteMissing(stop)
	}
}

func (s *search) noteMissing(index int32) {
	if s.vehicleOf[index] != unserved {
		return
	}
	if s.m.Stops[index].isWanted() {
		if first := s.m.firstOf(index); !s.isMissing[first] {
			s.isMissing[first], s.missing = true, append(s.missing, first)
		}
	}
}

func (s *search) noteBest() {
	s.bestScore = s.now
	for _, r := range s.changed {
		r.changed, s.bestRoutes[r.vehicle] = false, r.stops(s.bestRoutes[r.vehicle][:0])
	}
	s.changed = s.changed[:0]
}

func (s *search) rollback() {
	for _, vehicle := range s.touched {
		r := &s.routes[vehicle]
		r.contents, r.saved, r.touched = r.saved, r.contents, false
		s.relist(r)
	}
	for _, entry := range slices.Backward(s.journal) {
		s.vehicleOf[entry.stop] = entry.vehicle
	}
	s.touched, s.journal, s.stopChange = s.touched[:0], s.journal[:0], score{}
}
