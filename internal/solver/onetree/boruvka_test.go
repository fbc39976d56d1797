package onetree

import (
	"cmp"
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
)

// kruskal returns the weight and the number of edges of a minimum spanning forest.
func kruskal(n int, edges []edge) (weight float64, count int) {
	group := make([]int, n)
	for city := range group {
		group[city] = city
	}
	for _, e := range slices.SortedFunc(slices.Values(edges), func(x, y edge) int { return cmp.Compare(x.cost, y.cost) }) {
		if kept, gone := group[e.from], group[e.to]; kept != gone {
			weight, count = weight+e.cost, count+1
			for city := range group {
				if group[city] == gone {
					group[city] = kept
				}
			}
		}
	}
	return weight, count
}

func TestForestAgainstKruskal(t *testing.T) {
	const n = 30
	var f forest
	for seed := range uint64(200) {
		rng := testkit.Rand(seed)
		edges := make([]edge, rng.IntN(4*n))
		f.reset(len(edges))
		for id := range edges {
			from := rng.Int32N(n)
			edges[id] = edge{from, (from + 1 + rng.Int32N(n-1)) % n, float64(rng.IntN(20) - 10)}
			f.add(int32(id), from, edges[id].to, edges[id].cost)
		}
		tree, weight := f.span(n), 0.0
		for _, id := range tree {
			weight += edges[id].cost
		}
		if wantWeight, wantCount := kruskal(n, edges); weight != wantWeight || len(tree) != wantCount {
			t.Fatalf("seed %d: %d edges of weight %v, want %d of %v", seed, len(tree), weight, wantCount, wantWeight)
		}
	}
}
