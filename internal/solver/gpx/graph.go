package gpx

import "slices"

const (
	tail = 0 // The end of an edge from which its tour takes it.
	head = 1 // The end of an edge at which its tour arrives.
	none = -1
)

// A unionGraph holds the edges that only one of two parents has.
//
// A's edges are numbered in the order in which A takes them, and edge e has the
// vertices 2e+tail and 2e+head. A common path leads from the head of each edge to the
// tail of the next. Where those two vertices are the same city, that city has degree 4
// and is split.
type unionGraph struct {
	symmetric bool
	city      []int32 // city[v] is the city of vertex v.
	mate      []int32 // mate[v] is the vertex at the other end of B's edge.
}

func ends(edge int32) [2]int32 { return [2]int32{2*edge + tail, 2*edge + head} }

// neighborsIn returns each city's successor, at index tail, and its predecessor.
func neighborsIn(order []int32) [][2]int32 {
	neighbors := make([][2]int32, len(order))
	for i, from := range order {
		to := order[0]
		if i+1 < len(order) {
			to = order[i+1]
		}
		neighbors[from][tail], neighbors[to][head] = to, from
	}
	return neighbors
}

// newUnionGraph splits each city of degree 4 so that both parents arrive at one of its
// vertices and leave from the other.
func newUnionGraph(a []int32, inA, inB [][2]int32, symmetric bool) *unionGraph {
	has := func(neighbors [][2]int32, from, to int32) bool {
		return neighbors[from][tail] == to || symmetric && neighbors[from][head] == to
	}
	g := &unionGraph{symmetric: symmetric}
	vertices := slices.Repeat([][2]int32{{none, none}}, len(a))
	for _, from := range a {
		if to := inA[from][tail]; !has(inB, from, to) {
			vertices[from][tail], vertices[to][head] = int32(len(g.city)+tail), int32(len(g.city)+head)
			g.city = append(g.city, from, to)
		}
	}
	// A city of degree 3 has a single vertex, which B may pass in either direction.
	vertexOf := func(city int32, end int) int32 {
		if v := vertices[city][end]; v != none {
			return v
		}
		return vertices[city][end^1]
	}
	g.mate = make([]int32, len(g.city))
	for _, from := range g.city {
		if to := inB[from][tail]; !has(inA, from, to) {
			v, w := vertexOf(from, tail), vertexOf(to, head)
			g.mate[v], g.mate[w] = w, v
		}
	}
	return g
}

// reverseSplits splits the cities of degree 4 among some edges as if B ran the other
// way, and reports whether there were any. The edges must be in A's order.
func (g *unionGraph) reverseSplits(edges []int32) (changed bool) {
	previous := edges[len(edges)-1]
	for _, edge := range edges {
		if v, w := 2*previous+head, 2*edge+tail; g.city[v] == g.city[w] {
			g.mate[v], g.mate[w] = g.mate[w], g.mate[v]
			g.mate[g.mate[v]], g.mate[g.mate[w]] = v, w
			changed = true
		}
		previous = edge
	}
	return changed
}
