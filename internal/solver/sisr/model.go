package sisr

import (
	"math"
	"slices"
)

// None stands in place of a stop, a route or a group.
const None = -1

// A Model is a routing problem as the search sees it. The caller fills in the exported fields,
// with a stop and a vehicle at least, and then calls DeriveRules and Prepare. Every limit in it
// is already widened by the tolerance for rounding, and is +Inf if there is none.
type Model struct {
	Stops []Stop
	Types []*Type
	// TypeOf gives each vehicle's type. Vehicles of one type can stand in for each other.
	TypeOf []int32
	// Dims is the length of every amount and capacity.
	Dims int
	// Precedences are pairs of stops. With the shipments they must form no cycle.
	Precedences [][2]int32
	Balance     bool
	// Price is the cost of a route under the caller's own rules, or is nil.
	Price func(vehicle int, stops []int) float64
	// NearPlaces lists the places near each place, nearest first. If it is nil, they are
	// found by a look at every pair of stops.
	NearPlaces [][]int32

	timed        bool // some rule depends on times
	manyWindow   bool // some stop or break has several windows
	collects     bool // the load of every leg must be known, mostly because some load grows on the way
	hasPrizes    bool
	hasShipments bool
	costOfTime   float64
	unload       []float64 // the stops' Unload, side by side
	loadUnit     []float64 // one over the mean of the stops' amounts, in each dimension
	successors   [][]int32 // of each stop's neighbours, those that are cheapest to go on to
	neighbors    [][]int32
	order        *precedences // nil if there are none
	remoteFirst  []float64    // the one of the sortKeys that puts remote stops first
	sortKeys     [][]float64
}

// A Window is a span in which work may begin.
type Window struct{ Open, Close float64 }

// A Stop is one piece of work.
type Stop struct {
	Place int32
	// Partner is the other stop of its shipment, or None, and IsDelivery tells the two apart.
	Partner    int32
	IsDelivery bool
	// Windows are one or more, in order, and do not overlap.
	Windows []Window
	// LateCost is the price of beginning after the last window. Zero forbids it.
	LateCost float64
	// Unload is what the vehicle carries for this stop from its start, and Change is by how
	// much the load changes here.
	Unload, Change []float64
	Priority       int64
	// Owed marks the delivery of a shipment whose pickup is driven. Neither has a Partner, and
	// the delivery has a priority above the sum of all that are not owed.
	Owed bool
	// Prize is the cost of leaving the stop out. Zero means that it is required.
	Prize float64
}

// A Type is a kind of vehicle.
type Type struct {
	// Start and End are places. For an open end they are the place that every Table has at no cost.
	Start, End int32
	// An arc costs CostFactor × Cost, and takes TimeFactor × Time. Distance is nil without a MaxDistance.
	Cost, Time, Distance   *Table
	CostFactor, TimeFactor float64
	// Service and Setup are by stop. Setup is nil if all are zero.
	Service, Setup []float64
	// Serves says by stop whether the vehicle may serve it. It is nil if it may serve all.
	Serves   []bool
	Capacity []float64
	Shift    Window
	Breaks   []Break
	// Driven is the stops with which the route begins.
	Driven []int32

	MaxStops                                int
	MaxDuration, MaxTravelTime, MaxDistance float64
	Fixed, PerServiceTime, PerDuration      float64

	index         int
	breakTime     float64
	needsDuration bool
	// scheduled is set if only a schedule of the whole route tells its cost, or whether it keeps
	// the rules. The summaries of a route then give no more than a necessary condition.
	scheduled bool
	// totals is set if a route has sums to keep besides its arcs and its load.
	totals bool
}

// A Break is a rest that each route of a Type has.
type Break struct {
	Duration float64
	Windows  []Window
	MaxLoad  []float64 // nil for no limit
}

// DeriveRules notes which rules the problem has, so that the others cost no time.
func (m *Model) DeriveRules() {
	late := false
	m.loadUnit = make([]float64, m.Dims)
	for i := range m.Stops {
		stop := &m.Stops[i]
		m.timed = m.timed || stop.Windows[len(stop.Windows)-1].Close < math.Inf(1)
		m.manyWindow = m.manyWindow || len(stop.Windows) > 1
		m.hasPrizes = m.hasPrizes || stop.Prize > 0
		m.hasShipments = m.hasShipments || stop.Partner != None
		late = late || stop.LateCost > 0
		m.unload = append(m.unload, stop.Unload...)
		for d, amount := range stop.Unload {
			// Only the loads of the legs tell whether there is room for both stops of a shipment.
			m.collects = m.collects || stop.Change[d] != -amount || stop.IsDelivery && amount > 0
			m.loadUnit[d] += max(amount, math.Abs(stop.Change[d]))
		}
	}
	for d, sum := range m.loadUnit {
		if sum > 0 {
			m.loadUnit[d] = float64(len(m.Stops)) / sum
		}
	}
	for i, t := range m.Types {
		t.index = i
		for _, b := range t.Breaks {
			t.breakTime += b.Duration
			m.collects = m.collects || b.MaxLoad != nil
		}
		t.needsDuration = m.Balance || t.PerDuration > 0 || t.MaxDuration < math.Inf(1)
		t.scheduled = late || len(t.Breaks) > 0 || t.needsDuration && m.manyWindow
		t.totals = t.PerServiceTime > 0 || t.MaxTravelTime < math.Inf(1) || t.Distance != nil
	}
	m.timed = m.timed || slices.ContainsFunc(m.Types, func(t *Type) bool {
		return t.scheduled || t.needsDuration || t.totals || t.Shift.Close < math.Inf(1)
	})
}

// IsTimed reports whether any rule depends on times.
func (m *Model) IsTimed() bool { return m.timed }

// IsTour reports whether the problem is to find a shortest tour or path through all the stops.
func (m *Model) IsTour() bool {
	t := m.Types[0]
	if len(m.TypeOf) > 1 || m.timed || m.hasPrizes || m.hasShipments || len(m.Precedences) > 0 || m.Price != nil ||
		t.Serves != nil || t.Driven != nil || t.MaxStops < len(m.Stops) {
		return false
	}
	for d, capacity := range t.Capacity {
		for _, stop := range m.Stops {
			capacity -= max(stop.Unload[d], stop.Unload[d]+stop.Change[d])
		}
		if capacity < 0 {
			return false
		}
	}
	return true
}

// serves reports whether vehicles of the type may serve a stop.
func (t *Type) serves(stop int32) bool { return t.Serves == nil || t.Serves[stop] }

// firstOf returns the stop that stands for a stop's shipment, which is its pickup, or else the stop itself.
func (m *Model) firstOf(stop int32) int32 {
	if m.Stops[stop].IsDelivery {
		return m.Stops[stop].Partner
	}
	return stop
}
