package construct

import (
	"container/heap"
	"context"
	"slices"

	"github.com/tsp/tsp"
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
	q := &patchQueue{at: make([]int32, r.N)}
	for i, city := range cities {
		if r.Spent(1) {
			return nil, r.Err()
		}
		q.patches, q.at[city] = append(q.patches, p.cheapest(city, patch{city, city, noPatch}, false)), int32(i)
	}
	heap.Init(q)
	changed := make([]bool, r.N)
	renew := func(city int32) { q.replace(p.cheapest(city, patch{city, city, noPatch}, changed[city])) }
	for left := len(cycles); left > 1; {
		if r.Spent(1) {
			return nil, r.Err()
		}
		first := q.patches[0]
		if p.cycleOf[first.a] != p.cycleOf[first.b] && p.price(first.a, first.b) == first {
			p.apply(first)
			left--
			changed[first.a], changed[first.b] = true, true
			renew(first.b)
		}
		renew(first.a)
	}
	return followSuccessors(next), nil
}

// patchQueue is a heap.Interface of fixed size, with the cheapest patch first.
type patchQueue struct {
	patches []patch
	at      []int32 // of the patch of each city a
}

func (q *patchQueue) replace(p patch) {
	q.patches[q.at[p.a]] = p
	heap.Fix(q, int(q.at[p.a]))
}

func (q *patchQueue) Len() int           { return len(q.patches) }
func (q *patchQueue) Less(i, j int) bool { return q.patches[i].cost < q.patches[j].cost }
func (q *patchQueue) Push(any)           {}
func (q *patchQueue) Pop() any           { return nil }

func (q *patchQueue) Swap(i, j int) {
	q.patches[i], q.patches[j] = q.patches[j], q.patches[i]
	q.at[q.patches[i].a], q.at[q.patches[j].a] = int32(i), int32(j)
}
