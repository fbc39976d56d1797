package branchcut

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

// absent is the cost of an edge that the graph lacks.
const absent = math.MaxInt64

// An edge has from < to.
type edge struct {
	from, to int32
	cost     int64
}

// A graph is the undirected graph whose Hamiltonian cycles are the tours.
//
// On symmetric costs its nodes are the cities. Otherwise city c has two (Jonker and Volgenant 1983): node c, by
// which it is left, and node cities+c, by which it is entered. A fixed edge joins the two, and the arc from a to b is
// the edge between a and cities+b.
//
// Each node's potential is taken off the costs of its edges, so that none is negative, and a large part that
// all tours share costs no precision.
type graph struct {
	m             *cost.Model
	cities, nodes int32
	pairs         [][]int32 // the two nodes of each city, if it has two
	potentials    []int64
	offset        int64 // what the potentials take off each tour
	longest       int64 // no tour is longer, less the offset
}

func (g *graph) isDirected() bool { return g.nodes > g.cities }

// fixedEdges returns those that every tour has.
func (g *graph) fixedEdges() (edges []edge) {
	for city := range g.nodes - g.cities {
		edges = append(edges, edge{city, g.cities + city, 0})
	}
	return edges
}

// row returns the costs of the edges from a city's node to the nodes from first on. They are all its edges to
// later nodes, but for a fixed one.
func (g *graph) row(from int32, buffer []int64) (first int32, costs []int64) {
	row, forbidden, leaving := g.m.Row(from, buffer), g.m.Forbidden, g.potentials[from]
	costs, first = buffer[:g.cities], g.cities
	if !g.isDirected() {
		first, row, costs = from+1, row[from+1:], costs[from+1:]
	}
	for k, entering := range g.potentials[first:] {
		if c := row[k]; c != forbidden {
			costs[k] = c - leaving - entering
		} else {
			costs[k] = absent
		}
	}
	if g.isDirected() {
		costs[from] = absent
	}
	return first, costs
}

// arc returns the edge by which a tour goes from one city to another. Its cost may be absent.
func (g *graph) arc(from, to int32) edge {
	e := edge{from, g.nodes - g.cities + to, g.m.Cost(from, to)}
	if e.from, e.to = min(e.from, e.to), max(e.from, e.to); e.cost == g.m.Forbidden {
		e.cost = absent
	} else {
		e.cost -= g.potentials[e.from] + g.potentials[e.to]
	}
	return e
}

// forEachEdge visits the edges that are not fixed, and reports whether the budget has lasted.
func (g *graph) forEachEdge(meter *budget.Meter, visit func(e edge)) bool {
	buffer := make([]int64, g.cities)
	for from := range g.cities {
		if meter.Spent(2 * int(g.cities)) {
			return false
		}
		first, costs := g.row(from, buffer)
		for k, c := range costs {
			if c != absent {
				visit(edge{from, first + int32(k), c})
			}
		}
	}
	return true
}

// newGraph returns the graph and some cheap edges of each node, or nil if the budget ends first.
func newGraph(meter *budget.Meter, m *cost.Model) (g *graph, cheap []edge) {
	g = &graph{m: m, cities: int32(m.N), nodes: int32(m.N)}
	if !m.Symmetric {
		g.nodes *= 2
		nodes := make([]int32, 0, g.nodes)
		for city := range g.cities {
			nodes = append(nodes, city, g.cities+city)
		}
		g.pairs = slices.Collect(slices.Chunk(nodes, 2))
	}
	g.potentials = make([]int64, g.nodes)
	// raise raises each potential by the least that any edge offers for it.
	raise := func(offer func(least []int64, e edge)) bool {
		least := slices.Repeat([]int64{absent}, int(g.nodes))
		isDone := g.forEachEdge(meter, func(e edge) { offer(least, e) })
		for node, amount := range least {
			if amount != absent {
				g.potentials[node] += amount
			}
		}
		return isDone
	}
	var isDone bool
	if g.isDirected() {
		isDone = raise(func(least []int64, e edge) { least[e.from] = min(least[e.from], e.cost) }) &&
			raise(func(least []int64, e edge) { least[e.to] = min(least[e.to], e.cost) })
	} else {
		isDone = raise(func(least []int64, e edge) {
			least[e.from], least[e.to] = min(least[e.from], e.cost>>1), min(least[e.to], e.cost>>1)
		})
	}
	lists, dearest, arcs := make([][]candidates.Arc, g.nodes), make([]int64, g.cities), make([]candidates.Arc, coreDegree*int(g.nodes))
	offer := func(node, other int32, c int64) {
		if list := lists[node]; len(list) < coreDegree || c < list[coreDegree-1].Cost {
			lists[node] = candidates.Insert(arcs[coreDegree*int(node):][:len(list):coreDegree], coreDegree, candidates.Arc{To: other, Cost: c})
		}
	}
	if !isDone || !g.forEachEdge(meter, func(e edge) {
		offer(e.from, e.to, e.cost)
		offer(e.to, e.from, e.cost)
		dearest[e.from], dearest[e.to%g.cities] = max(dearest[e.from], e.cost), max(dearest[e.to%g.cities], e.cost)
	}) {
		return nil, nil
	}
	for node, list := range lists {
		for _, a := range list {
			cheap = append(cheap, edge{min(int32(node), a.To), max(int32(node), a.To), a.Cost})
		}
		// A tour has two edges at each node, of which the fixed ones cost nothing.
		g.offset += g.potentials[node] * int64(2*g.cities/g.nodes)
	}
	for _, c := range dearest {
		g.longest += c
	}
	return g, cheap
}
