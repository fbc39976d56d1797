// Package fleets makes small routing problems with random mixes of rules, and solves them by
// enumeration, for the tests of package vrp.
package fleets

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
)

// Random returns a valid problem with one to three vehicles. Some seeds give few rules, and some
// all of them. Its numbers are whole, and so are the travel times at every speed. Its instances
// panic if they are asked for the cost of staying. The vehicles' driven stops may be such that
// no plan keeps the rules.
func Random(seed uint64, stops int) *vrp.Problem {
	g := generator{Rand: testkit.Rand(seed), p: &vrp.Problem{Stops: make([]vrp.Stop, stops)}}
	g.share = [...]float64{0.1, 0.2, 0.35, 0.5, 0.7, 1}[g.IntN(6)]
	g.p.Vehicles = make([]vrp.Vehicle, 1+g.IntN(3))
	g.horizon = 80 + 40*stops/len(g.p.Vehicles)
	g.travel()
	g.times()
	g.loads()
	g.limits()
	g.costs()
	g.breaks()
	g.order()
	if g.has() && g.oneIn(2) {
		g.p.Rules = []vrp.Rule{pairRule{a: g.IntN(stops + 1), b: g.IntN(stops + 1), toll: g.number(1, 15)}}
	}
	if last := len(g.p.Vehicles) - 1; last > 0 && g.oneIn(3) {
		g.p.Vehicles[last] = g.p.Vehicles[0]
	}
	g.driven()
	return g.p
}

type generator struct {
	*rand.Rand
	p       *vrp.Problem
	share   float64 // the chance that the problem has a rule
	horizon int     // about the time that a vehicle needs for its share of the stops
}

// has draws whether the problem has some rule.
func (g generator) has() bool { return g.Float64() < g.share }

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g generator) number(least, most int) float64 { return float64(least + g.IntN(most-least+1)) }

// someStops draws whether the problem has a rule, and then gives it to about one stop in n.
func (g generator) someStops(n int, set func(*vrp.Stop)) { some(g, g.p.Stops, n, set) }

func (g generator) someVehicles(n int, set func(*vrp.Vehicle)) { some(g, g.p.Vehicles, n, set) }

func some[T any](g generator, list []T, n int, set func(*T)) {
	if !g.has() {
		return
	}
	for i := range list {
		if g.oneIn(n) {
			set(&list[i])
		}
	}
}

func (g generator) travel() {
	p, places := g.p, len(g.p.Stops)+2
	for i := range p.Stops {
		p.Stops[i].Place = i + 2
	}
	g.someStops(2, func(s *vrp.Stop) { s.Place = g.IntN(places) })
	g.someVehicles(2, func(v *vrp.Vehicle) { v.Start, v.End = g.IntN(3)-1, g.IntN(3)-1 })

	uneven, forbidden := g.has(), g.has()
	matrix := func() tsp.Instance {
		points := make([][2]float64, places)
		for i := range points {
			points[i] = [2]float64{g.number(0, 10), g.number(0, 10)}
		}
		// The costs are even, so that they stay whole at a speed of 2.
		return testkit.Fill(places, func(a, b int) float64 {
			switch {
			case forbidden && g.oneIn(10):
				return math.Inf(1)
			case uneven:
				return 2 * g.number(0, 20)
			}
			return 2 * (math.Abs(points[a][0]-points[b][0]) + math.Abs(points[a][1]-points[b][1]))
		})
	}
	travel := func() (t vrp.Travel) {
		fields := 1 << g.IntN(3)
		if g.has() {
			fields = 1 + g.IntN(7)
		}
		for i, field := range []*tsp.Instance{&t.Time, &t.Distance, &t.Cost} {
			if fields&(1<<i) != 0 {
				*field = matrix()
			}
		}
		return t
	}
	p.Travel = travel()
	g.someVehicles(2, func(v *vrp.Vehicle) { v.Profile, p.Profiles = "bicycle", map[string]vrp.Travel{"bicycle": travel()} })
	g.someVehicles(2, func(v *vrp.Vehicle) { v.Speed = [...]float64{0.5, 1, 2, 2}[g.IntN(4)] })
}

func (g generator) window() vrp.Window {
	open := g.number(0, g.horizon*2/3)
	switch g.IntN(8) {
	case 0:
		return vrp.Window{Open: open}
	case 1:
		return vrp.Window{Close: open + 10}
	}
	return vrp.Window{Open: open, Close: open + g.number(0, g.horizon/3)}
}

func (g generator) times() {
	g.someStops(1, func(s *vrp.Stop) { s.Service = g.number(0, 10) })
	g.someStops(2, func(s *vrp.Stop) { s.Setup = g.number(1, 8) })
	g.someStops(2, func(s *vrp.Stop) {
		s.ServiceByType = map[string]float64{"crew": g.number(0, 6)}
		if g.oneIn(2) {
			s.SetupByType = map[string]float64{"crew": g.number(0, 6)}
		}
		g.p.Vehicles[0].Type = "crew"
	})
	g.someStops(1, func(s *vrp.Stop) {
		if !g.oneIn(4) {
			s.Windows = []vrp.Window{g.window()}
		}
	})
	g.someStops(2, func(s *vrp.Stop) { s.Windows = append(s.Windows, g.window(), g.window()) })
	g.someStops(2, func(s *vrp.Stop) { s.LateCost = g.number(1, 4) })
	g.someVehicles(1, func(v *vrp.Vehicle) {
		v.Shift.Open = g.number(0, 30)
		if !g.oneIn(4) {
			v.Shift.Close = v.Shift.Open + g.number(g.horizon*2/3, g.horizon*3/2)
		}
	})
}

// amounts returns one or two numbers.
func (g generator) amounts(least, most int) []float64 {
	return []float64{g.number(least, most), g.number(least, most)}[:1+g.IntN(2)]
}

func (g generator) loads() {
	if g.has() || g.oneIn(3) {
		for i := range g.p.Stops {
			g.p.Stops[i].Delivery = g.amounts(0, 6)
		}
		for i := range g.p.Vehicles {
			g.p.Vehicles[i].Capacity = g.amounts(5, 8+5*len(g.p.Stops)/len(g.p.Vehicles))
		}
		g.someStops(2, func(s *vrp.Stop) { s.Pickup = g.amounts(0, 8) })
	}
	if g.has() {
		skills := []string{"cold", "lift"}
		for i := range g.p.Stops {
			if g.oneIn(3) {
				g.p.Stops[i].Skills = [][]string{skills[:1], skills[1:], skills}[g.IntN(3)]
			}
		}
		for i := range g.p.Vehicles {
			g.p.Vehicles[i].Skills = [][]string{nil, skills[:1], skills[1:], skills, skills}[g.IntN(5)]
		}
	}
}

func (g generator) hasDistance(v *vrp.Vehicle) bool {
	if v.Profile != "" {
		return g.p.Profiles[v.Profile].Distance != nil
	}
	return g.p.Travel.Distance != nil
}

func (g generator) limits() {
	g.someVehicles(2, func(v *vrp.Vehicle) { v.MaxStops = g.IntN(len(g.p.Stops)+3) - 1 })
	g.someVehicles(2, func(v *vrp.Vehicle) { v.MaxDuration = g.number(g.horizon/3, g.horizon) })
	g.someVehicles(2, func(v *vrp.Vehicle) { v.MaxTravelTime = g.number(g.horizon/4, g.horizon*2/3) })
	g.someVehicles(2, func(v *vrp.Vehicle) {
		if g.hasDistance(v) {
			v.MaxDistance = g.number(g.horizon/4, g.horizon*2/3)
		}
	})
}

func (g generator) costs() {
	g.someVehicles(1, func(v *vrp.Vehicle) { v.Costs.Fixed = g.number(0, 40) })
	g.someVehicles(2, func(v *vrp.Vehicle) { v.Costs.PerTravelTime = g.number(1, 3) })
	g.someVehicles(2, func(v *vrp.Vehicle) { v.Costs.PerServiceTime = g.number(1, 3) })
	g.someVehicles(2, func(v *vrp.Vehicle) { v.Costs.PerDuration = g.number(1, 2) })
	g.someVehicles(2, func(v *vrp.Vehicle) {
		if g.hasDistance(v) {
			v.Costs.PerDistance = g.number(1, 3)
		}
	})
	g.someStops(3, func(s *vrp.Stop) { s.Priority = 1 + g.IntN(3) })
	g.someStops(2, func(s *vrp.Stop) { s.Prize = g.number(1, 80) })
	g.p.Balance = g.has() && g.oneIn(2)
}

func (g generator) breaks() {
	g.someVehicles(2, func(v *vrp.Vehicle) {
		open := 0.0
		for range 1 + g.IntN(2) {
			b := vrp.Break{Duration: g.number(0, 12)}
			for range g.IntN(3) {
				open += g.number(0, g.horizon/4)
				b.Windows = append(b.Windows, vrp.Window{Open: open, Close: open + g.number(0, 30)})
			}
			if g.oneIn(3) {
				b.MaxLoad = g.amounts(0, 10)
			}
			v.Breaks = append(v.Breaks, b)
		}
	})
}

// order adds shipments and precedences that all agree with one random order, and so have no cycle.
func (g generator) order() {
	n := len(g.p.Stops)
	if n < 2 {
		return
	}
	order := g.Perm(n)
	if g.has() {
		free := g.Perm(n)
		for range 1 + g.IntN(n/2) {
			a, b := min(free[0], free[1]), max(free[0], free[1])
			g.p.Shipments = append(g.p.Shipments, vrp.Shipment{Pickup: order[a], Delivery: order[b], Amount: g.amounts(0, 6)})
			free = free[2:]
		}
	}
	if g.has() {
		for range 1 + g.IntN(n/2+1) {
			a := g.IntN(n - 1)
			g.p.Precedences = append(g.p.Precedences, vrp.Precedence{Before: order[a], After: order[a+1+g.IntN(n-1-a)]})
		}
	}
}

// driven gives vehicles a stop or two that they have served. It mostly takes those back if
// they break a rule by themselves, other than by being half of a shipment.
func (g generator) driven() {
	free := g.Perm(len(g.p.Stops))
	routes := make([][]int, len(g.p.Vehicles))
	if !g.has() {
		return
	}
	for v := range routes {
		if g.oneIn(2) {
			continue
		}
		n := min(len(free), 1+g.IntN(2))
		routes[v], free = free[:n:n], free[n:]
		_, violations, _ := vrp.Check(g.p, vrp.NewPlan(routes))
		if slices.ContainsFunc(violations, func(x vrp.Violation) bool {
			return x.Kind != vrp.PrecedenceViolation || !slices.ContainsFunc(g.p.Shipments, func(s vrp.Shipment) bool { return s.Pickup == x.Stop })
		}) && !g.oneIn(10) {
			routes[v] = nil
		}
		g.p.Vehicles[v].Driven = routes[v]
	}
}

// A pairRule forbids two stops to share a route, and makes the first vehicle pay a toll for each
// stop that follows one with a higher index.
type pairRule struct {
	a, b int
	toll float64
}

func (r pairRule) Price(vehicle int, stops []int) float64 {
	if r.a != r.b && slices.Contains(stops, r.a) && slices.Contains(stops, r.b) {
		return math.Inf(1)
	}
	price := 0.0
	for i := 1; i < len(stops) && vehicle == 0; i++ {
		if stops[i] < stops[i-1] {
			price += r.toll
		}
	}
	return price
}
