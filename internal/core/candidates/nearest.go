package candidates

import (
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/kdtree"
)

type listKey struct {
	breadth
	turned bool
}

// Nearest returns the k cheapest allowed arcs out of each city, for k ≥ 0. The
// model keeps them. It fails only when ctx ends.
func Nearest(ctx context.Context, m *cost.Model, k int) (*Lists, error) {
	k = max(0, min(k, m.N-1))
	return cost.Keep(ctx, m, listKey{breadth: breadth{nearest: k}}, func() (*Lists, error) {
		if k == 0 {
			return &Lists{spans: make([]span, m.N)}, nil
		}
		if m.View != nil {
			return viewNearest(ctx, m, k)
		}
		return listAll(ctx, m, k, nearestWork(m, k), func() ListFunc { return nearestLister(m, k, nil) })
	})
}

// nearestWork returns the work of finding a city's k nearest.
func nearestWork(m *cost.Model, k int) int {
	if m.Tree != nil {
		return 32 * k
	}
	return m.N
}

// nearestLister lists the k ≥ 1 nearest cities that are not hidden.
func nearestLister(m *cost.Model, k int, hidden []int32) ListFunc {
	if m.Tree != nil {
		searcher := searcherWithout(m, hidden)
		return func(city int32, arcs []Arc) []Arc {
			for _, to := range searcher.Nearest(city, city, k) {
				arcs = append(arcs, Arc{to, m.Cost(city, to)})
			}
			return arcs
		}
	}
	buffer := make([]int64, m.N)
	return func(city int32, arcs []Arc) []Arc {
		return appendCheapest(m, arcs, city, rowWithout(m, hidden, city, buffer), k)
	}
}

func searcherWithout(m *cost.Model, hidden []int32) *kdtree.Searcher {
	searcher := m.Tree.NewSearcher()
	for _, city := range hidden {
		searcher.Remove(city)
	}
	return searcher
}

// rowWithout is Row with the arcs to the hidden cities forbidden.
func rowWithout(m *cost.Model, hidden []int32, city int32, buffer []int64) []int64 {
	row := m.Row(city, buffer)
	if len(hidden) > 0 {
		row = append(buffer[:0], row...)
	}
	for _, to := range hidden {
		row[to] = m.Forbidden
	}
	return row
}

// appendCheapest appends the k cheapest allowed arcs of a city's row. The scan
// starts after the city and wraps, so that where many costs tie, the cities do
// not all list the same few.
func appendCheapest(m *cost.Model, arcs []Arc, city int32, row []int64, k int) []Arc {
	arcs = slices.Grow(arcs, k)
	best := arcs[len(arcs):]
	worst := m.Forbidden
	for _, span := range [2][2]int{{int(city) + 1, m.N}, {0, int(city)}} {
		for i, c := range row[span[0]:span[1]] {
			if c < worst {
				if best = Insert(best, k, Arc{int32(span[0] + i), c}); len(best) == k {
					worst = best[k-1].Cost
				}
			}
		}
	}
	return arcs[:len(arcs)+len(best)]
}

// Insert inserts an arc into a sorted list of at most k, after those of equal
// cost. A full list loses its last arc, which must be dearer.
func Insert(list []Arc, k int, arc Arc) []Arc {
	if len(list) < k {
		list = append(list, arc)
	}
	at := len(list) - 1
	for ; at > 0 && list[at-1].Cost > arc.Cost; at-- {
		list[at] = list[at-1]
	}
	list[at] = arc
	return list
}
