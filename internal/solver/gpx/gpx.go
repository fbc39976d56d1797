// Package gpx is the kernel of the generalized partition crossover GPX2 (Tinós,
// Whitley and Ochoa, 2020).
//
// The edges in which two tours A and B differ are divided into recombining
// components. A child may take each component from either parent, whatever it takes
// elsewhere, and is always a tour. So the best of the 2^k children of k components
// takes the cheaper side of each, and is no longer than either parent.
//
// The union graph (graph.go) holds only the edges that differ. Each path of common
// edges is contracted, and each city of degree 4 is split into two vertices with a
// common edge between them. Every vertex then has one edge of A, one of B and one
// common path, so the candidate components are cycles that alternate between A and B.
//
// A portal of a component is a vertex whose common path leads to another component. A
// component is recombining if both parents' paths through it join its portals in the
// same pairs. Components that fail this test are fused and tested again (partition.go).
//
// Once a component is found to be recombining, its edges count as common in all later
// tests. The choices stay independent: made from the last component found to the first,
// each one changes a tour that still has A's edges wherever its test assumed them.
//
// A round of tests or fusions takes linear time, and the number of rounds is bounded.
package gpx

import "github.com/tsp/tsp/internal/core/cost"

// Cross returns the best child of two tours, in O(n) time and memory. The child has
// only the parents' edges, has all that they share, and is no longer than either by
// the model's costs. It begins with a's first city, and follows a where both parents
// cost the same. The parents are not changed.
func Cross(m *cost.Model, a, b []int32) []int32 {
	neighbors := neighborsIn(a)
	g := newUnionGraph(a, neighbors, neighborsIn(b), m.Symmetric)
	for _, component := range g.recombiningComponents() {
		if g.gain(m, component) <= 0 {
			continue
		}
		for _, edge := range component {
			for end, v := range ends(edge) {
				neighbors[g.city[v]][end] = g.city[g.mate[v]]
			}
		}
	}
	child := make([]int32, min(1, len(a)), len(a))
	copy(child, a)
	for previous := int32(none); len(child) < len(a); {
		city := child[len(child)-1]
		next := neighbors[city][tail]
		if next == previous {
			next = neighbors[city][head]
		}
		child, previous = append(child, next), city
	}
	return child
}

// gain returns how much less B's edges cost than A's in a component.
func (g *unionGraph) gain(m *cost.Model, component []int32) (gain int64) {
	for _, edge := range component {
		gain += m.Cost(g.city[2*edge+tail], g.city[2*edge+head])
		for end, v := range ends(edge) {
			// An edge of B is counted at its lower vertex. If it is an arc, it runs
			// from a tail to a head.
			if pair := [2]int32{g.city[v], g.city[g.mate[v]]}; v < g.mate[v] {
				gain -= m.Cost(pair[end], pair[end^1])
			}
		}
	}
	return gain
}
