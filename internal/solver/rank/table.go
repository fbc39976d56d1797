package rank

import (
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

// MaxCities is the most that a search takes. Its table then has 170 MB.
const MaxCities = 4096

// A table has each city's whole ranking, and what each arc adds to a lower bound
// on the tour. A decode that sums these charges holds, at every step and for no
// extra work, a bound on all the ways to finish.
type table struct {
	m          *cost.Model
	n          int
	lowerBound *lowerBound
	cities     []uint16 // n×n: a row is the other cities by rank, and a spare
	charges    []int64  // n×n, beside cities
}

func newTable(meter *budget.Meter, m *cost.Model) (*table, error) {
	n := m.N
	t := &table{m: m, n: n, cities: make([]uint16, n*n), charges: make([]int64, n*n)}
	arcs, buffer, byRank := make([]candidates.Arc, 0, n), make([]int64, n), ranking(m)
	for from := range n {
		if meter.Spent(32 * n) {
			return nil, meter.Err()
		}
		arcs = arcs[:0]
		for to, cost := range m.Row(int32(from), buffer) {
			if to != from {
				arcs = append(arcs, candidates.Arc{To: int32(to), Cost: cost})
			}
		}
		slices.SortFunc(arcs, byRank)
		cities, costs := t.row(from)
		for i, arc := range arcs {
			cities[i], costs[i] = uint16(arc.To), arc.Cost
		}
	}
	f := newLowerBound(meter, t)
	for from := 0; from < n && !meter.Spent(n); from++ {
		cities, charges := t.row(from)
		for i, to := range cities {
			charges[i] += f.leave[to] - f.leave[from] - f.through[to]
		}
	}
	t.lowerBound = f
	return t, meter.Err()
}

// row returns the n-1 arcs out of a city.
func (t *table) row(city int) ([]uint16, []int64) {
	first, end := city*t.n, (city+1)*t.n-1
	return t.cities[first:end], t.charges[first:end]
}

// opening returns the bound on the tours that begin with a city.
func (t *table) opening(first uint16) int64 {
	f := t.lowerBound
	return f.total - f.through[first] + f.leave[first] + f.enter[first]
}

// closing returns the charge that turns the bound of a full path into the length
// of its tour.
func (t *table) closing(last, first uint16) int64 {
	return t.m.Cost(int32(last), int32(first)) - t.lowerBound.leave[last] - t.lowerBound.enter[first]
}

// find returns the index in t.cities of the free city with a given rank.
func (t *table) find(free *citySet, from uint16, rank int) int {
	cities, at := t.cities, int(from)*t.n
	for {
		if rank -= int(free[cities[at]]); rank < 0 {
			return at
		}
		at++
	}
}

// A citySet has 1 for each member. Its size spares the bounds checks.
type citySet [1 << 16]uint8

// encode fills in the code of a tour, with the first digit in the model's numbering.
func (t *table) encode(order []int32, code []int) {
	visited := make([]bool, len(order))
	code[0] = int(order[0])
	for i := 1; i < len(order); i++ {
		visited[order[i-1]], code[i] = true, 0
		cities, _ := t.row(int(order[i-1]))
		for _, city := range cities[:slices.Index(cities, uint16(order[i]))] {
			if !visited[city] {
				code[i]++
			}
		}
	}
}
