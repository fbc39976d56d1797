package branchcut

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
)

// round returns a tour near the last solution, and the solution itself if that is one. It takes the edges of greatest value
// that fit into paths, and then goes from the end of each path to the nearest start of another.
func (w *worker) round() []int32 {
	g := w.g
	var used []int
	for j, x := range w.values {
		if x > wholeTolerance {
			used = append(used, j)
		}
	}
	isFixed := func(j int) int { return min(1, max(0, w.fixedColumns()-j)) }
	slices.SortStableFunc(used, func(i, j int) int { return cmp.Or(isFixed(j)-isFixed(i), cmp.Compare(w.values[j], w.values[i])) })
	neighbors, degrees, otherEnd := make([][2]int32, g.nodes), make([]int8, g.nodes), cost.Identity(int(g.nodes))
	for _, j := range used {
		if a, b := w.edges[j].from, w.edges[j].to; degrees[a] < 2 && degrees[b] < 2 && otherEnd[a] != b {
			neighbors[a][degrees[a]], neighbors[b][degrees[b]] = b, a
			degrees[a], degrees[b] = degrees[a]+1, degrees[b]+1
			endA, endB := otherEnd[a], otherEnd[b]
			otherEnd[endA], otherEnd[endB] = endB, endA
		}
	}
	// Where a city has two nodes, a path starts with one by which a city is entered.
	var starts []int32
	for node := g.nodes - g.cities; node < g.nodes; node++ {
		if degrees[node] < 2 {
			starts = append(starts, node)
		}
	}
	tour := make([]int32, 0, g.cities)
	for next := starts[0]; next >= 0; {
		first, last := next, otherEnd[next]
		for previous, node := int32(-1), first; ; {
			if node < g.cities {
				tour = append(tour, node)
			}
			if node == last {
				break
			}
			if following := neighbors[node][0]; following != previous {
				previous, node = node, following
			} else {
				previous, node = node, neighbors[node][1]
			}
		}
		starts = slices.DeleteFunc(starts, func(node int32) bool { return node == first || node == last })
		var least int64
		next = -1
		for _, node := range starts {
			if c := g.m.Cost(last, node%g.cities); next < 0 || c < least {
				next, least = node, c
			}
		}
		w.work += 4 * len(starts)
	}
	w.work += 60 * int(g.nodes)
	return tour
}
