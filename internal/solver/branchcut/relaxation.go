package branchcut

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

// coreDegree is the number of arcs out of and into each city that are columns from the start.
const coreDegree = 4

// An arc is a column. On symmetric costs from < to.
type arc struct{ from, to int32 }

// A set holds cities.
type set [MaxCities / 64]uint64

func (s *set) has(city int32) bool { return s[city>>6]>>(city&63)&1 != 0 }

func (s *set) add(city int32) { s[city>>6] |= 1 << (city & 63) }

func (s *set) holds(a arc) bool { return s.has(a.from) && s.has(a.to) }

// A relaxation is the linear program. Its first rows give each city its arcs: one
// row a city on symmetric costs, and else one for leaving and one for entering.
// Each later row is a cut, which allows a set of k cities only k-1 arcs among them.
type relaxation struct {
	simplex
	n, degreeRows int
	symmetric     bool

	costs  []float64 // n×n, less each city's cheapest; +Inf where there is no arc
	offset int64     // what that takes off every tour
	listed []bool    // n×n: the arc is a column
	arcs   []arc     // of the columns
	cuts   []set     // of the rows after degreeRows
}

// newRelaxation starts with a few cheap arcs of each city, and with those of a tour.
func newRelaxation(m *cost.Model, order []int32) *relaxation {
	n := m.N
	x := &relaxation{n: n, degreeRows: 2 * n, symmetric: m.Symmetric, listed: make([]bool, n*n)}
	total := 1.0
	if m.Symmetric {
		x.degreeRows, total = n, 2
	}
	x.simplex = newSimplex(x.degreeRows+n+n/2+8, 12*n)
	x.rowsOf = x.appendRows
	x.reduceCosts(m)
	for range x.degreeRows {
		x.addRow(make([]int32, 0, 16), total, 0)
	}
	for i, from := range order {
		x.addColumn(from, order[(i+1)%n])
	}
	for city := range int32(n) {
		for _, to := range x.cheapest(int(city)*n, 1) {
			x.addColumn(city, to.To)
		}
		for _, from := range x.cheapest(int(city), n) {
			x.addColumn(from.To, city)
		}
	}
	return x
}

// reduceCosts takes off each city's share while the costs are still integers, so
// that a large common part costs no precision.
func (x *relaxation) reduceCosts(m *cost.Model) {
	n, buffer := x.n, make([]int64, x.n)
	leave, enter := slices.Repeat([]int64{m.Forbidden}, n), slices.Repeat([]int64{m.Forbidden}, n)
	each := func(visit func(from, to int, cost int64)) {
		for from := range n {
			for to, cost := range m.Row(int32(from), buffer) {
				if to != from && cost != m.Forbidden {
					visit(from, to, cost)
				}
			}
		}
	}
	if x.symmetric {
		each(func(from, _ int, cost int64) { leave[from] = min(leave[from], cost>>1) })
		enter = leave
	} else {
		each(func(from, _ int, cost int64) { leave[from] = min(leave[from], cost) })
		each(func(from, to int, cost int64) { enter[to] = min(enter[to], cost-leave[from]) })
	}
	x.costs = slices.Repeat([]float64{math.Inf(1)}, n*n)
	each(func(from, to int, price int64) { x.costs[from*n+to] = cost.RoundDown(price - leave[from] - enter[to]) })
	for city := range n {
		x.offset += leave[city] + enter[city]
	}
}

// cheapest returns the cheapest few of a row or a column of the costs.
func (x *relaxation) cheapest(first, stride int) []candidates.Arc {
	best := make([]candidates.Arc, 0, coreDegree)
	for city := range x.n {
		if cost := x.costs[first+city*stride]; cost < math.MaxFloat64 && (len(best) < coreDegree || int64(cost) < best[coreDegree-1].Cost) {
			best = candidates.Insert(best, coreDegree, candidates.Arc{To: int32(city), Cost: int64(cost)})
		}
	}
	return best
}

// columns returns the variables of the arcs.
func (x *relaxation) columns() []variable { return x.vars[cap(x.rows):] }

// addColumn adds an arc unless it is there. The simplex must then be restarted.
func (x *relaxation) addColumn(from, to int32) {
	if x.symmetric && from > to {
		from, to = to, from
	}
	at, j := int(from)*x.n+int(to), int32(len(x.vars))
	if x.listed[at] {
		return
	}
	x.listed[at], x.arcs = true, append(x.arcs, arc{from, to})
	x.vars = append(x.vars, variable{cost: x.costs[at], high: 1, position: -1})
	x.scratch = x.appendRows(j, x.scratch[:0])
	for _, r := range x.scratch {
		x.rows[r].columns = append(x.rows[r].columns, j)
	}
}

func (x *relaxation) appendRows(column int32, rows []int32) []int32 {
	a := x.arcs[int(column)-cap(x.rows)]
	rows = append(rows, a.from, int32(x.degreeRows-x.n)+a.to)
	for i := range x.cuts {
		if x.cuts[i].holds(a) {
			rows = append(rows, int32(x.degreeRows+i))
		}
	}
	return rows
}

// addCut adds the row of a set of cities, unless it is there or there is no room.
func (x *relaxation) addCut(cities set, size int) bool {
	if len(x.rows) == cap(x.rows) || slices.Contains(x.cuts, cities) {
		return false
	}
	var columns []int32
	for city := range int32(x.n) {
		if cities.has(city) {
			for _, j := range x.rows[city].columns {
				if a := x.arcs[int(j)-cap(x.rows)]; a.from == city && cities.has(a.to) {
					columns = append(columns, j)
				}
			}
		}
	}
	x.cuts = append(x.cuts, cities)
	x.addRow(columns, float64(size-1), float64(size-1))
	x.work += size * len(x.rows)
	return true
}

// dropSlackCuts removes the cuts that do not bind.
func (x *relaxation) dropSlackCuts() {
	for r := len(x.rows) - 1; r >= x.degreeRows; r-- {
		if slack := &x.vars[r]; slack.position >= 0 && slack.value > feasible {
			x.dropRow(r)
			last := len(x.cuts) - 1
			x.cuts[r-x.degreeRows], x.cuts = x.cuts[last], x.cuts[:last]
		}
	}
}

// reducedCosts returns those of all n×n arcs, columns or not.
func (x *relaxation) reducedCosts(reduced []float64) []float64 {
	n := x.n
	reduced = append(reduced[:0], x.costs...)
	entering := x.rows[x.degreeRows-n : x.degreeRows]
	for from := range n {
		line, leaving := reduced[from*n:][:n], x.rows[from].dual
		for to := range line {
			line[to] -= leaving + entering[to].dual
		}
	}
	for i := range x.cuts {
		cities, dual := x.scratch[:0], x.rows[x.degreeRows+i].dual
		for city := range int32(n) {
			if x.cuts[i].has(city) && dual != 0 {
				cities = append(cities, city)
			}
		}
		for _, from := range cities {
			for _, to := range cities {
				reduced[int(from)*n+int(to)] -= dual
			}
		}
		x.scratch, x.work = cities, x.work+n+len(cities)*len(cities)
	}
	x.work += 3 * n * n
	return reduced
}

// addColumnsBelow adds the arcs whose reduced cost is below a limit, but at most
// the given number from each city, and reports whether it added any.
func (x *relaxation) addColumnsBelow(reduced []float64, limit float64, most int) bool {
	before := len(x.arcs)
	var best []candidates.Arc
	for from := range x.n {
		best = best[:0]
		for to, cost := range reduced[from*x.n:][:x.n] {
			if cost < limit && !x.listed[from*x.n+to] && (from < to || !x.symmetric) && (len(best) < most || int64(cost) < best[most-1].Cost) {
				best = candidates.Insert(best, most, candidates.Arc{To: int32(to), Cost: int64(cost)})
			}
		}
		for _, a := range best {
			x.addColumn(int32(from), a.To)
		}
	}
	return len(x.arcs) > before
}

// dropColumns removes the columns outside the basis that keep does not want.
func (x *relaxation) dropColumns(keep func(a arc) bool) {
	first := cap(x.rows)
	number, count := make([]int32, len(x.arcs)), 0
	for i, a := range x.arcs {
		v := x.vars[first+i]
		if v.position < 0 && !keep(a) {
			number[i], x.listed[int(a.from)*x.n+int(a.to)] = -1, false
			continue
		}
		number[i], x.arcs[count], x.vars[first+count] = int32(first+count), a, v
		if count++; v.position >= 0 {
			x.basis[v.position] = number[i]
		}
	}
	x.arcs, x.vars = x.arcs[:count], x.vars[:first+count]
	for r := range x.rows {
		kept := x.rows[r].columns[:0]
		for _, j := range x.rows[r].columns {
			if j = number[int(j)-first]; j >= 0 {
				kept = append(kept, j)
			}
		}
		x.rows[r].columns = kept
	}
}
