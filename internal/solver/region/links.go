package region

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

// Links has the two neighbours of each city, in one cycle or several.
type Links [][2]int32

// Set makes l a tour, with each city's predecessor first.
func (l Links) Set(order []int32) {
	from := order[len(order)-1]
	for _, to := range order {
		l[from][1], l[to][0] = to, from
		from = to
	}
}

// Rewire gives a region another tour: indexes of its cities, with every fixed edge kept. The
// region must be as Set left it.
func (l Links) Rewire(r *Region, order []int32) {
	for i, at := range order {
		city := r.Cities[at]
		old := l[city]
		for side, other := range [2]int32{order[(i+len(order)-1)%len(order)], order[r.after(int32(i))]} {
			switch {
			case !r.IsFixed(at, other):
				l[city][side] = r.Cities[other]
			case other == r.after(at):
				l[city][side] = old[1]
			default:
				l[city][side] = old[0]
			}
		}
	}
}

// Join makes one tour of the cycles, each time by the cheapest exchange of two edges
// between the shortest cycle and another. It writes the tour to order, and returns the
// cities that got new edges.
func (l Links) Join(m *cost.Model, candidates *candidates.Lists, order []int32) (changed []int32) {
	cycleOf, cycles := l.cycles(order)
	if len(cycles) == 1 {
		return nil
	}
	// A merged cycle is a list of the first ones, which are runs of order.
	owner, members, sizes := cost.Identity(len(cycles)), make([][]int32, len(cycles)), make([]int, len(cycles))
	for id, cities := range cycles {
		members[id], sizes[id] = []int32{int32(id)}, len(cities)
	}
	for range len(cycles) - 1 {
		least := int32(slices.Index(sizes, slices.Min(sizes)))
		outside := func(city int32) bool { return owner[cycleOf[city]] != least }
		best := exchange{cost: math.MaxInt64}
		for _, id := range members[least] {
			for _, city := range cycles[id] {
				for _, arc := range candidates.Of(city) {
					if outside(arc.To) {
						l.offer(m, &best, city, arc.To)
					}
				}
			}
		}
		if best.cost == math.MaxInt64 { // no candidate leads out
			for other := range int32(len(l)) {
				if outside(other) {
					l.offer(m, &best, cycles[least][0], other)
				}
			}
		}
		l.apply(best)
		changed = append(changed, best.a, best.b, best.nextA, best.nextB)
		into := owner[cycleOf[best.b]]
		for _, id := range members[least] {
			owner[id] = into
		}
		members[into] = append(members[into], members[least]...)
		sizes[into], sizes[least] = sizes[into]+sizes[least], math.MaxInt
	}
	l.walk(0, order[:0])
	return changed
}

// cycles numbers the cycles, and lays them out in a buffer with room for all cities.
func (l Links) cycles(buffer []int32) (cycleOf []int32, cycles [][]int32) {
	cycleOf = slices.Repeat([]int32{-1}, len(l))
	for city := range cycleOf {
		if cycleOf[city] >= 0 {
			continue
		}
		cities := l.walk(int32(city), buffer[:0])
		for _, member := range cities {
			cycleOf[member] = int32(len(cycles))
		}
		cycles, buffer = append(cycles, cities), buffer[len(cities):]
	}
	return cycleOf, cycles
}

// walk appends the cycle of a city.
func (l Links) walk(first int32, cities []int32) []int32 {
	for previous, city := l[first][0], first; ; {
		cities = append(cities, city)
		if previous, city = city, l[city][0]^l[city][1]^previous; city == first {
			return cities
		}
	}
}

// An exchange replaces the edges from a and from b to their next by a-b and nextA-nextB.
type exchange struct {
	a, b, nextA, nextB int32
	cost               int64
}

// offer keeps the cheapest exchange that makes a and b neighbours, if it beats best.
func (l Links) offer(m *cost.Model, best *exchange, a, b int32) {
	for _, nextA := range l[a] {
		for _, nextB := range l[b] {
			if cost := m.Cost(a, b) + m.Cost(nextA, nextB) - m.Cost(a, nextA) - m.Cost(b, nextB); cost < best.cost {
				*best = exchange{a, b, nextA, nextB, cost}
			}
		}
	}
}

func (l Links) apply(e exchange) {
	replace := func(city, old, neighbor int32) { l[city][slices.Index(l[city][:], old)] = neighbor }
	replace(e.a, e.nextA, e.b)
	replace(e.b, e.nextB, e.a)
	replace(e.nextA, e.a, e.nextB)
	replace(e.nextB, e.b, e.nextA)
}
