package construct

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/matching"
)

// Christofides joins a minimum spanning tree to the cheapest perfect matching of the tree's cities of odd degree. It
// then walks each of those edges once, and skips the cities that it has seen.
//
// On symmetric costs that keep the triangle inequality, its tour is at most 3/2 of the optimum. On random points it is
// 10-15% above. On asymmetric costs it works on the mean of the two directions, and takes the shorter way round, with no guarantee.
//
// The matching is exact. It looks at all pairs, so the time grows faster than n², and suits up to some thousands of cities.
//
// Source: Christofides, "Worst-case analysis of a new heuristic for the travelling salesman problem", 1976.
type Christofides struct{}

// Construct returns Christofides's tour.
func (Christofides) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) {
		m := r.Model
		if !m.Symmetric {
			m = m.Symmetrized()
		}
		edges, err := spanningTree(r, m)
		if err != nil {
			return nil, err
		}
		isOdd := make([]bool, m.N)
		for _, e := range edges {
			isOdd[e[0]], isOdd[e[1]] = !isOdd[e[0]], !isOdd[e[1]]
		}
		odd := slices.DeleteFunc(cost.Identity(m.N), func(city int32) bool { return !isOdd[city] })
		mates, err := matching.Cheapest(r.Meter, len(odd), func(a, b int) int64 { return m.Cost(odd[a], odd[b]) })
		if err != nil {
			return nil, err
		}
		for a, b := range mates {
			if a < b {
				edges = append(edges, [2]int32{odd[a], odd[b]})
			}
		}
		order := shortcutEulerTour(m.N, edges)
		length := r.Length(order)
		if slices.Reverse(order); r.Length(order) >= length {
			slices.Reverse(order)
		}
		return order, nil
	})
}

// spanningTree is Prim's algorithm.
func spanningTree(r *run.Run, m *cost.Model) (edges [][2]int32, err error) {
	outside := make([]link, m.N-1)
	for i := range outside {
		outside[i] = link{to: int32(i + 1), cost: math.MaxInt64}
	}
	for city := int32(0); len(outside) > 0; {
		if r.Spent(len(outside)) {
			return nil, r.Err()
		}
		next := 0
		for i := range outside {
			l := &outside[i]
			if c := m.Cost(city, l.to); c < l.cost {
				l.from, l.cost = city, c
			}
			if l.cost < outside[next].cost {
				next = i
			}
		}
		city, edges = outside[next].to, append(edges, [2]int32{outside[next].from, outside[next].to})
		outside[next], outside = outside[len(outside)-1], outside[:len(outside)-1]
	}
	return edges, nil
}

// shortcutEulerTour walks a connected graph of even degrees by Hierholzer's method, and returns each city once.
func shortcutEulerTour(n int, edges [][2]int32) (order []int32) {
	incident, isWalked, isSeen := make([][]int, n), make([]bool, len(edges)), make([]bool, n)
	for k, e := range edges {
		incident[e[0]], incident[e[1]] = append(incident[e[0]], k), append(incident[e[1]], k)
	}
	for walk := []int32{0}; len(walk) > 0; {
		city := walk[len(walk)-1]
		if len(incident[city]) == 0 {
			if walk = walk[:len(walk)-1]; !isSeen[city] {
				isSeen[city], order = true, append(order, city)
			}
			continue
		}
		k := incident[city][0]
		if incident[city] = incident[city][1:]; !isWalked[k] {
			isWalked[k], walk = true, append(walk, edges[k][0]^edges[k][1]^city)
		}
	}
	return order
}
