package vrp

// This file turns a valid Problem into the search's model.

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/solver/sisr"
)

// A model is a Problem in the search's terms.
type model struct {
	sisr.Model
	network
	p     *Problem
	work  map[string][2][]float64 // the times of service and set-up, by type of vehicle
	fault firstError
}

// A firstError is the first error that a callback of the search has met, on any goroutine.
type firstError struct {
	err  atomic.Pointer[error]
	stop context.CancelFunc // ends the search, whose result would be thrown away
}

func (f *firstError) set(err error) {
	f.err.CompareAndSwap(nil, &err)
	f.stop()
}

func (f *firstError) get() error {
	if err := f.err.Load(); err != nil {
		return *err
	}
	return nil
}

// newModel needs a stop and a vehicle. The model calls stop when it meets an error.
func newModel(ctx context.Context, p *Problem, stop context.CancelFunc) (*model, error) {
	m := &model{p: p, work: map[string][2][]float64{}, fault: firstError{stop: stop}}
	m.Balance = p.Balance
	if len(p.Rules) > 0 {
		m.Price = m.price
	}
	if err := m.numberPlaces(ctx); err != nil {
		return nil, err
	}
	m.addStops()
	owedBy := m.addShipments()
	for _, order := range p.Precedences {
		m.Precedences = append(m.Precedences, [2]int32{int32(order.Before), int32(order.After)})
	}
	types := map[string]int32{}
	for i, v := range p.Vehicles {
		// The caller's rules may tell any two vehicles apart.
		if v.Name = ""; len(p.Rules) > 0 {
			v.Name = fmt.Sprint(i)
		}
		key := fmt.Sprintf("%#v", v)
		if _, ok := types[key]; !ok {
			types[key] = int32(len(m.Types))
			m.Types = append(m.Types, m.newType(ctx, i, owedBy))
		}
		m.TypeOf = append(m.TypeOf, types[key])
	}
	m.DeriveRules()
	return m, m.fault.get()
}

// widened returns a limit with room for the rounding of sums. That is less than Check allows.
func widened(limit float64) float64 { return limit * (1 + 2e-12) }

// windowsOf returns windows in order, with those that overlap joined.
func windowsOf(windows []Window) []sisr.Window {
	if len(windows) == 0 {
		return []sisr.Window{{Close: math.Inf(1)}}
	}
	var joined []sisr.Window
	for _, w := range byOpening(windows) {
		if last := len(joined) - 1; last >= 0 && w.Open <= joined[last].Close {
			joined[last].Close = max(joined[last].Close, widened(w.closing()))
		} else {
			joined = append(joined, sisr.Window{Open: w.Open, Close: widened(w.closing())})
		}
	}
	return joined
}

// amountAt returns one dimension of an amount.
func amountAt(amount []float64, d int) float64 {
	if d < len(amount) {
		return amount[d]
	}
	return 0
}

// capacityOf returns a capacity in all the dimensions.
func (m *model) capacityOf(limits []float64) []float64 {
	capacity := slices.Repeat([]float64{math.Inf(1)}, m.Dims)
	for d := range min(m.Dims, len(limits)) {
		capacity[d] = widened(limits[d])
	}
	return capacity
}

func (m *model) addStops() {
	// Only the dimensions that some vehicle limits and some stop uses can matter.
	limited, used := 0, 0
	for _, v := range m.p.Vehicles {
		limited = max(limited, len(v.Capacity))
		for _, b := range v.Breaks {
			limited = max(limited, len(b.MaxLoad))
		}
	}
	for _, s := range m.p.Stops {
		used = max(used, len(s.Delivery), len(s.Pickup))
	}
	for _, s := range m.p.Shipments {
		used = max(used, len(s.Amount))
	}
	m.Dims = min(limited, used)
	m.Stops = make([]sisr.Stop, len(m.p.Stops))
	for i, s := range m.p.Stops {
		stop := sisr.Stop{
			Place: m.inner(s.Place), Partner: sisr.None, Windows: windowsOf(s.Windows),
			Priority: int64(s.Priority), Prize: s.Prize,
		}
		if stop.Windows[len(stop.Windows)-1].Close < math.Inf(1) {
			stop.LateCost = s.LateCost
		}
		for d := range m.Dims {
			stop.Unload = append(stop.Unload, amountAt(s.Delivery, d))
			stop.Change = append(stop.Change, amountAt(s.Pickup, d)-amountAt(s.Delivery, d))
		}
		m.Stops[i] = stop
	}
}

// addShipments returns the vehicle that must make each delivery whose pickup is driven.
func (m *model) addShipments() (owedBy map[int]int) {
	drivenBy, allPriorities := map[int]int{}, int64(0)
	for vehicle, v := range m.p.Vehicles {
		for _, stop := range v.Driven {
			drivenBy[stop] = vehicle
		}
	}
	for _, stop := range m.Stops {
		allPriorities += stop.Priority
	}
	owedBy = map[int]int{}
	for _, s := range m.p.Shipments {
		pickup, delivery := &m.Stops[s.Pickup], &m.Stops[s.Delivery]
		for d := range m.Dims {
			pickup.Change[d] += amountAt(s.Amount, d)
			delivery.Change[d] -= amountAt(s.Amount, d)
		}
		vehicle, picked := drivenBy[s.Pickup]
		if _, delivered := drivenBy[s.Delivery]; !picked && !delivered {
			pickup.Partner, delivery.Partner, delivery.IsDelivery = int32(s.Delivery), int32(s.Pickup), true
			continue
		}
		if picked {
			owedBy[s.Delivery] = vehicle
			delivery.Owed, delivery.Priority = true, allPriorities+1
		}
		if len(m.p.Precedences) > 0 {
			m.Precedences = append(m.Precedences, [2]int32{int32(s.Pickup), int32(s.Delivery)})
		}
	}
	return owedBy
}

func (m *model) newType(ctx context.Context, vehicle int, owedBy map[int]int) *sisr.Type {
	v := &m.p.Vehicles[vehicle]
	t := &sisr.Type{
		Start: m.inner(v.Start), End: m.inner(v.End), Serves: m.servedBy(vehicle, owedBy),
		Capacity: m.capacityOf(v.Capacity), Shift: windowsOf([]Window{v.Shift})[0],
		MaxStops: v.stopLimit(), MaxDuration: widened(orNoLimit(v.MaxDuration)),
		MaxTravelTime: widened(orNoLimit(v.MaxTravelTime)), MaxDistance: widened(orNoLimit(v.MaxDistance)),
		Fixed: v.Costs.Fixed, PerServiceTime: v.Costs.PerServiceTime, PerDuration: v.Costs.PerDuration,
	}
	t.Service, t.Setup = m.workOf(v)
	for _, b := range v.Breaks {
		rest := sisr.Break{Duration: b.Duration, Windows: windowsOf(b.Windows)}
		if len(b.MaxLoad) > 0 && m.Dims > 0 {
			rest.MaxLoad = m.capacityOf(b.MaxLoad)
		}
		t.Breaks = append(t.Breaks, rest)
	}
	for _, stop := range v.Driven {
		t.Driven = append(t.Driven, int32(stop))
	}
	m.setTables(ctx, t, v)
	return t
}

// servedBy returns which stops a vehicle may serve, or nil if it may serve all.
func (m *model) servedBy(vehicle int, owedBy map[int]int) []bool {
	has := map[string]bool{}
	for _, skill := range m.p.Vehicles[vehicle].Skills {
		has[skill] = true
	}
	serves := make([]bool, len(m.Stops))
	for i := range serves {
		serves[i] = !slices.ContainsFunc(m.p.Stops[i].Skills, func(skill string) bool { return !has[skill] })
	}
	for stop, owner := range owedBy {
		serves[stop] = serves[stop] && owner == vehicle
	}
	if !slices.Contains(serves, false) {
		return nil
	}
	return serves
}

// workOf returns a vehicle's times at each stop. The set-up times are nil if all are zero.
func (m *model) workOf(v *Vehicle) (service, setup []float64) {
	if work, ok := m.work[v.Type]; ok {
		return work[0], work[1]
	}
	service, setup = make([]float64, len(m.Stops)), make([]float64, len(m.Stops))
	for i := range service {
		setup[i], service[i] = m.p.Stops[i].workOf(v, Anywhere)
	}
	if cmp.Or(setup...) == 0 {
		setup = nil
	}
	m.work[v.Type] = [2][]float64{service, setup}
	return service, setup
}

// price sums the caller's rules.
func (m *model) price(vehicle int, stops []int) (sum float64) {
	for i, rule := range m.p.Rules {
		price := rule.Price(vehicle, stops)
		if !(price >= 0) {
			m.fault.set(fmt.Errorf("%w: Rules[%d]: gives the price %v for %s", tsp.ErrInvalidParameter, i, price, m.p.vehicleName(vehicle)))
			return math.Inf(1)
		}
		sum += price
	}
	return sum
}
