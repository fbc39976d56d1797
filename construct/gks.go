package construct

import (
	"context"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/heap"
	"github.com/tsp/tsp/internal/run"
)

// GKS is greedy Karp-Steele patching. It starts from a minimum cycle factor, and
// makes the cheapest patch between any two cycles until one is left. A patch
// replaces an arc of each cycle by the two arcs that join them.
//
// Each arc's cheapest patch is cached, and is sought again only when it is both
// out of date and the cheapest of all. After the cycle factor that takes about
// O(n²) time, or O(n log n) on points, and O(n) memory. It suits asymmetric costs;
// on random symmetric ones the factor is mostly pairs, and the tour is poor.
//
// Source: Glover, Gutin, Yeo and Zverovich, "Construction heuristics for the
// asymmetric TSP", 2001.
type GKS struct{}

// Construct returns the greedily patched tour.
func (GKS) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) { return contractOrPatch(r, 0) })
}

// patchGreedily joins the cycles, and removes only arcs that leave the cities
// listed in them.
//
// Every possible patch costs at least the queued entry of one of its two cities,
// so an entry that comes first and is still true is the cheapest of all. At first
// each city answers for the patches in which its half is the cheaper. Once its
// arc has changed, the others know nothing of it, and it answers for all.
func patchGreedily(r *run.Run, next []int32, cycles [][]int32) ([]int32, error) {
	p := newPatcher(r, next, cycles)
	cities := slices.Concat(cycles...)
	p.offer(cities...)
	var queue heap.Heap[int64, int32]
	latest, changed := make([]patch, r.N), make([]bool, r.N) // by city
	// Among points a search is the quicker the lower its limit, and most cities are too far from another cycle
	// ever to come first. So a city that has no patch below some limit is queued at that, and looks further later.
	var front, meanArc int64
	for _, city := range cities {
		meanArc += r.Cost(city, next[city])
	}
	meanArc = max(1, meanArc/int64(len(cities)))
	renew := func(city int32) {
		limit := int64(noPatch)
		if p.heads != nil && front < noPatch/8 {
			limit = 4*max(front, 0) + meanArc
		}
		latest[city] = p.cheapest(city, patch{city, city, limit}, changed[city])
		queue.Push(latest[city].cost, city)
	}
	for _, city := range cities {
		if r.Spent(1) {
			return nil, r.Err()
		}
		renew(city)
	}
	for left := len(cycles); left > 1; {
		if r.Spent(1) {
			return nil, r.Err()
		}
		cost, city := queue.Pop()
		first := latest[city]
		if cost != first.cost { // the city has been queued again since
			continue
		}
		if front = cost; p.cycleOf[first.a] != p.cycleOf[first.b] && p.price(first.a, first.b) == first {
			p.apply(first)
			left--
			changed[first.a], changed[first.b] = true, true
			renew(first.b)
		}
		renew(first.a)
	}
	return followSuccessors(next), nil
}
