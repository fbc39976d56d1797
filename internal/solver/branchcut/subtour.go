package branchcut

// This file finds violated subtour inequalities, and is sure to find one if there is any.
//
// It shrinks the support until two nodes are left, and looks at each node that it makes. No merge hides the last
// light cut. A node goes into a neighbour that has half of its degree, since moving it there never makes a cut
// heavier (Padberg and Rinaldi 1990). Where no such pair is left, a maximum adjacency order shows pairs that no
// light cut parts (Nagamochi and Ibaraki 1992).

import (
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/heap"
)

func (s *separator) subtours(g *support) {
	const light = 2 - leastViolation
	g = g.compact()
	base := &support{members: g.members}
	g.members = singletons(g.alive)
	lightest := 2.0
	look := func(node int32) {
		if g.degrees[node] < light {
			lightest = min(lightest, g.degrees[node])
			s.offer(base, g.members[node], nil)
		}
	}
	isSafe := func(node int32, l link) bool { return l.weight >= min(g.degrees[node], g.degrees[l.to])/2-1e-9 }
	// Light nodes wait at first, or else one would give a cut for each node of a path that it takes in.
	g.shrinkWhile(cost.Identity(g.alive), 2, func(node int32, l link) bool {
		return min(g.degrees[node], g.degrees[l.to]) >= light && isSafe(node, l)
	}, look)
	if lightest < grossSubtour {
		s.spent(g.work)
		return
	}
	g.shrinkWhile(cost.Identity(len(g.links)), 2, isSafe, look)
	for !s.spent(g.work) && g.alive > 2 {
		g = g.compact()
		order, pairs := adjacencyOrder(g, func(prefix []int32) {
			var set []int32
			for _, node := range prefix {
				set = append(set, g.members[node]...)
			}
			s.offer(base, set, nil)
		})
		// No cut between the last two is lighter than that of the last alone, which has been looked at.
		pairs = append(pairs, [2]int32{order[len(order)-2], order[len(order)-1]})
		var merged []int32
		for _, pair := range pairs {
			if g.members[pair[0]] != nil && g.members[pair[1]] != nil && g.alive > 2 {
				merged = append(merged, g.merge(pair[0], pair[1]))
				look(merged[len(merged)-1])
			}
		}
		g.shrinkWhile(merged, 2, isSafe, look)
	}
}

// adjacencyOrder takes the nodes in turn, always the one most heavily joined to those before. It passes the
// lightest beginning of that order to light, if it is a violated cut. The pairs are joined by a flow of 2.
func adjacencyOrder(g *support, light func(prefix []int32)) (order []int32, pairs [][2]int32) {
	var queue heap.Heap[float64, int32]
	joined, isTaken := make([]float64, g.alive), make([]bool, g.alive)
	weight, least, size := 0.0, 2-leastViolation, 0
	for len(order) < g.alive {
		if len(queue) == 0 {
			queue.Push(0, int32(slices.Index(isTaken, false)))
		}
		_, node := queue.Pop()
		if isTaken[node] {
			continue
		}
		isTaken[node], order, weight = true, append(order, node), weight+g.degrees[node]-2*joined[node]
		if weight < least && len(order) < g.alive {
			least, size = weight, len(order)
		}
		for _, l := range g.links[node] {
			if !isTaken[l.to] {
				if joined[l.to] += l.weight; joined[l.to] >= 2-leastViolation {
					pairs = append(pairs, [2]int32{node, l.to})
				}
				queue.Push(-joined[l.to], l.to)
			}
		}
		g.work += 25 * len(g.links[node])
	}
	if size > 0 {
		light(order[:size])
	}
	return order, pairs
}
