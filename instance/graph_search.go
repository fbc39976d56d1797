package instance

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/heap"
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
	frontier heap.Heap[float64, int] // nodes by distance, with stale entries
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
		distance, node := f.frontier.Pop()
		if distance > f.distance[node] {
			continue
		}
		if f.wanted[node] {
			left--
		}
		links := f.net.out(node)
		if meter.Spent(16 + len(links)) {
			break
		}
		for _, l := range links {
			if d := distance + l.weight; d < f.distance[l.to] {
				f.reach(l.to, node, d)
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
	f.frontier.Push(distance, node)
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
