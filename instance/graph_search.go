package instance

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
)

// A pathFinder runs Dijkstra's search on a network, again and again. A search
// stops at its last target, and the next clears only what it reached, so a short
// leg in a large network is cheap. gonum's own search can be neither cancelled
// nor repeated exactly; BenchmarkGraph compares their speed.
type pathFinder struct {
	net      *network
	distance []float64 // by node: final for the targets, +Inf where not reached
	previous []int     // on the path to each node reached; -1 at the source
	wanted   []bool
	reached  []int
	frontier []link // a binary heap of nodes by distance, with stale entries
}

func newPathFinder(net *network) *pathFinder {
	n := len(net.ids)
	return &pathFinder{
		net: net, distance: slices.Repeat([]float64{math.Inf(1)}, n), previous: make([]int, n), wanted: make([]bool, n),
	}
}

// search finds the shortest paths to some nodes. It fails only when the budget
// is spent.
func (f *pathFinder) search(meter *budget.Meter, source int, targets []int) error {
	for _, node := range f.reached {
		f.distance[node] = math.Inf(1)
	}
	f.reached, f.frontier = f.reached[:0], f.frontier[:0]
	left := 0
	for _, node := range targets {
		if !f.wanted[node] {
			f.wanted[node] = true
			left++
		}
	}
	f.reach(source, -1, 0)
	for left > 0 && len(f.frontier) > 0 {
		next := f.pop()
		if next.weight > f.distance[next.to] {
			continue
		}
		if f.wanted[next.to] {
			left--
		}
		links := f.net.out(next.to)
		if meter.Spent(16 + len(links)) {
			break
		}
		for _, l := range links {
			if d := next.weight + l.weight; d < f.distance[l.to] {
				f.reach(l.to, next.to, d)
			}
		}
	}
	for _, node := range targets {
		f.wanted[node] = false
	}
	return meter.Err()
}

// reach records a shorter path to a node, and puts the node on the frontier.
func (f *pathFinder) reach(node, previous int, distance float64) {
	if math.IsInf(f.distance[node], 1) {
		f.reached = append(f.reached, node)
	}
	f.distance[node], f.previous[node] = distance, previous
	f.frontier = append(f.frontier, link{node, distance})
	heap := f.frontier
	for at := len(heap) - 1; at > 0 && heap[(at-1)/2].weight > distance; at = (at - 1) / 2 {
		heap[at], heap[(at-1)/2] = heap[(at-1)/2], heap[at]
	}
}

// pop takes the nearest node off the frontier.
func (f *pathFinder) pop() link {
	heap, last := f.frontier, len(f.frontier)-1
	nearest, at := heap[0], 0
	for child := 1; child < last; child = 2*at + 1 {
		if heap[child+1].weight < heap[child].weight {
			child++
		}
		if heap[last].weight <= heap[child].weight {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at], f.frontier = heap[last], heap[:last]
	return nearest
}

// appendPath appends the IDs on the path to a target, without the source's.
func (f *pathFinder) appendPath(ids []int64, target int) []int64 {
	start := len(ids)
	for node := target; f.previous[node] >= 0; node = f.previous[node] {
		ids = append(ids, f.net.ids[node])
	}
	slices.Reverse(ids[start:])
	return ids
}
