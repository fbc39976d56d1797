package sisr

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomModel returns a model of 90 stops and 24 vehicles, with a random mix of rules.
func randomModel(t *testing.T, seed uint64) *Model {
	t.Helper()
	const stops, vehicles, places = 90, 24, 70
	rng := rand.New(rand.NewPCG(seed, 0))
	share := [...]float64{0.1, 0.3, 0.6, 1}[seed%4]
	has := func() bool { return rng.Float64() < share }
	// some calls set for about every third number below n, if the model is to have the rule.
	some := func(n int, set func(i int)) {
		for i := range n * count(has()) {
			if rng.IntN(3) == 0 {
				set(i)
			}
		}
	}
	number := func(most int) float64 { return float64(1+rng.IntN(10*most)) / 10 }
	numbers := func(n, most int) []float64 {
		list := make([]float64, n)
		for i := range list {
			list[i] = number(most)
		}
		return list
	}

	arcs := numbers(places*places, 20)
	some(len(arcs), func(i int) { arcs[i] = [...]float64{Forbidden, 1e18, arcs[i], arcs[i]}[rng.IntN(4)] })
	table := NewTable(places+1, false, func(from, to int32) float64 {
		if from == to || from == places || to == places {
			return 0
		}
		return arcs[from*places+to]
	})
	if rng.IntN(3) > 0 {
		table.Store(t.Context())
	}

	inf, always := math.Inf(1), []Window{{Close: math.Inf(1)}}
	m := &Model{Dims: 2, Balance: has() && rng.IntN(2) == 0}
	for range stops {
		load := numbers(2, 5)
		m.Stops = append(m.Stops, Stop{Place: rng.Int32N(places), Partner: None, Windows: always, Unload: load, Change: []float64{-load[0], -load[1]}})
	}
	some(stops, func(i int) { m.Stops[i].Change[0] += number(5) })
	some(stops, func(i int) { m.Stops[i].Priority = rng.Int64N(math.MaxInt32) })
	some(stops, func(i int) { m.Stops[i].Prize = number(30) })
	some(stops, func(i int) { m.Stops[i].Windows = []Window{{number(30), 30 + number(30)}} })
	some(stops, func(i int) { m.Stops[i].Windows = []Window{{0, number(20)}, {40, 40 + number(30)}} })
	some(stops, func(i int) { m.Stops[i].LateCost = number(2) * float64(count(m.Stops[i].hardClose() < inf)) })
	// The first stops are left for vehicles to have driven.
	some(stops/3, func(i int) {
		a, b := &m.Stops[stops/3+i], &m.Stops[2*stops/3+i]
		a.Partner, b.Partner, b.IsDelivery = int32(2*stops/3+i), int32(stops/3+i), true
		amount := float64(seed % 3)
		a.Change[1], b.Change[1] = a.Change[1]+amount, b.Change[1]-amount
	})
	some(stops-vehicles, func(i int) {
		m.Precedences = append(m.Precedences, [2]int32{int32(i), int32(max(i+1, vehicles) + rng.IntN(vehicles))})
	})

	types := []int{1, 4, vehicles}[rng.IntN(3)]
	for range types {
		m.Types = append(m.Types, &Type{
			Start: rng.Int32N(places + 1), End: places - rng.Int32N(2), Cost: table, Time: table, CostFactor: number(2), TimeFactor: 1,
			Service: numbers(stops, 3), Capacity: []float64{15.05 + number(10), 20.05}, Shift: always[0],
			MaxStops: stops, MaxDuration: inf, MaxTravelTime: inf, MaxDistance: inf,
		})
	}
	for v := range vehicles {
		m.TypeOf = append(m.TypeOf, int32(v%types))
	}
	some(types, func(i int) { m.Types[i].Fixed = number(200) })
	some(types, func(i int) { m.Types[i].Setup = numbers(stops, 3) })
	some(types, func(i int) { m.Types[i].Shift = Window{number(10), 80 + number(40)} })
	some(types, func(i int) { m.Types[i].MaxStops = 2 + rng.IntN(5) })
	some(types, func(i int) { m.Types[i].MaxDuration = 40 + number(40) })
	some(types, func(i int) { m.Types[i].MaxTravelTime, m.Types[i].PerServiceTime = 30+number(30), 1 })
	some(types, func(i int) { m.Types[i].MaxDistance, m.Types[i].Distance = 30+number(30), table })
	some(types, func(i int) { m.Types[i].PerDuration = number(2) })
	some(types, func(i int) {
		m.Types[i].Breaks = []Break{{5, []Window{{20, 40}}, nil}, {3, always, []float64{10.05, inf}}}
	})
	some(types, func(i int) {
		for stop := range stops {
			m.Types[i].Serves = append(m.Types[i].Serves, stop < vehicles || rng.IntN(4) > 0)
		}
	})
	some(types*count(types == vehicles), func(i int) { m.Types[i].Driven = []int32{int32(i)} })
	if has() {
		m.Price = func(_ int, stops []int) float64 { return [...]float64{0, 1, 2, 3, inf}[stops[len(stops)-1]%5] }
	}
	m.DeriveRules()
	m.Prepare(t.Context())
	return m
}

func isClose(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-9*max(1, a, b) }

// checkRoute compares a route's summaries with those of a fresh fill, and checks the order of its stops.
func (s *search) checkRoute(r *route) error {
	m, stops, fresh := s.m, r.stops(nil), &route{kind: r.kind, vehicle: r.vehicle}
	s.fill(fresh, stops)
	if r.broken != fresh.broken || !isClose(r.cost, fresh.cost) || !isClose(r.penalty, fresh.penalty) || r.duration != fresh.duration ||
		!slices.Equal(r.nodes, fresh.nodes) || !slices.EqualFunc(r.load, fresh.load, isClose) || !slices.Equal(r.legs, fresh.legs) ||
		!slices.Equal(r.times, fresh.times) || !slices.Equal(r.spans, fresh.spans) {
		return fmt.Errorf("it holds %+v, but a fill gives %+v", r.contents, fresh.contents)
	}
	room := s.markOf(r.vehicle).room
	if r.touched || r.inUse != (len(stops) > 0) || (*s.list(r))[r.slot] != r.vehicle || r.inUse != (room > math.Inf(-1)) ||
		r.inUse && !isClose(room, r.kind.Capacity[0]-r.load[0]) {
		return fmt.Errorf("it is listed wrongly, with the room %v: %+v", room, r)
	}
	if !slices.Equal(stops[:len(r.kind.Driven)], r.kind.Driven) {
		return fmt.Errorf("its stops %v lack the driven ones", stops)
	}
	for k, stop := range stops {
		partner := m.Stops[stop].Partner
		if s.vehicleOf[stop] != r.vehicle || !r.kind.serves(stop) ||
			partner != None && (s.vehicleOf[partner] != r.vehicle || m.Stops[stop].IsDelivery != slices.Contains(stops[:k], partner)) ||
			m.order.has(stop) && slices.ContainsFunc(stops[:k], func(other int32) bool { return m.order.precedes(stop, other) }) {
			return fmt.Errorf("stop %d is out of place in %v", stop, stops)
		}
	}
	return nil
}

// check compares all that a worker keeps between steps with a recount.
func (s *search) check(p part) error {
	served := 0
	for _, vehicle := range p.vehicles {
		if err := s.checkRoute(&s.routes[vehicle]); err != nil {
			return fmt.Errorf("vehicle %d: %w", vehicle, err)
		}
		served += s.routes[vehicle].size()
	}
	var missing []int32
	for _, stop := range p.stops {
		if served -= count(s.vehicleOf[stop] >= 0); s.vehicleOf[stop] == unserved && s.m.Stops[stop].isWanted() {
			missing = append(missing, s.m.firstOf(stop))
		}
	}
	if slices.Sort(missing); served != 0 || !slices.Equal(slices.Compact(missing), slices.Sorted(slices.Values(s.missing))) {
		return fmt.Errorf("%d stops are miscounted, and %v are listed as missing", served, s.missing)
	}
	if len(s.pending)+len(s.touched)+len(s.journal)+len(s.estimates) > 0 || slices.Contains(s.waiting, true) {
		return fmt.Errorf("the step has left %v pending and %v touched", s.pending, s.touched)
	}
	kept := s.now
	defer func() { s.now = kept }()
	if s.recount(); kept.shortfall != s.now.shortfall || kept.longest != s.now.longest || !isClose(kept.cost, s.now.cost) {
		return fmt.Errorf("the score is %+v, but a recount gives %+v", kept, s.now)
	}
	return nil
}

// checkPrecedences looks for related stops on different vehicles.
func (m *Model) checkPrecedences(solution Solution) error {
	for v, stops := range solution {
		for _, other := range slices.Concat(solution[:v]...) {
			for _, stop := range stops {
				if m.order.has(stop) && (m.order.precedes(stop, other) || m.order.precedes(other, stop)) {
					return fmt.Errorf("the related stops %d and %d are on different vehicles", stop, other)
				}
			}
		}
	}
	return nil
}

// One worker takes the whole solution and parts of it in turn, so anything stale would show.
func TestStepsKeepRoutesAndScoreUpToDate(t *testing.T) {
	for seed := range uint64(60) {
		m := randomModel(t, seed)
		s := newSearch(m, nil)
		v := &solver{ctx: t.Context(), m: m, rng: generator(seed), whole: m.whole(), workers: []*search{s}}
		if err := v.construct(nil, seed%2 == 0); err != nil {
			t.Fatal(err)
		}
		for epoch := range 4 {
			s.arc, s.farInsertion, s.blinks, s.absences = v.arc, v.arc, true, nil
			if epoch == 0 {
				s.absences = slices.Repeat([]int64{1}, len(m.Stops))
			} else if m.Balance {
				s.balance = balanceAt(float64(epoch)/4, s.now, 100)
			}
			for _, p := range m.split(v.current, 1+epoch%2*2, &v.rng) {
				s.load(v.current, p)
				for step := range 30 {
					s.step(v.arc)
					s.swapSegments(v.arc)
					if err := s.check(p); err != nil {
						t.Fatalf("seed %d, epoch %d, step %d: %v", seed, epoch, step, err)
					}
				}
				for _, vehicle := range p.vehicles {
					v.current[vehicle] = s.routes[vehicle].stops(nil)
				}
			}
			if err := m.checkPrecedences(v.current); err != nil {
				t.Fatalf("seed %d, epoch %d: %v", seed, epoch, err)
			}
		}
	}
}
