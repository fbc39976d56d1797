package construct

import (
	"cmp"
	"context"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/lap"
)

// KSP is Karp-Steele patching. It starts from a minimum cycle factor, and makes
// the cheapest patch between the two cycles with the most cities until one is
// left. A patch replaces an arc of each cycle by the two arcs that join them.
//
// After the cycle factor it takes O(n²) time, or about O(n log n) on points, and
// O(n) memory. It suits asymmetric costs, where [GKS] does a little better.
//
// Source: Glover, Gutin, Yeo and Zverovich, "Construction heuristics for the
// asymmetric TSP", 2001.
type KSP struct {
	// Shortest joins the two cycles with the fewest cities instead, as the source's
	// text has it. That gives far longer tours than the source reports, and takes
	// O(n²) time on points too.
	Shortest bool
}

// Construct returns the patched tour.
func (c KSP) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) {
		graph := lap.NewContraction(r.Model)
		cycles, err := graph.Cycles(r.Ctx)
		if err != nil {
			return nil, err
		}
		slices.SortStableFunc(cycles, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
		join := patchLongest
		if c.Shortest {
			join = patchShortest
		}
		if err := join(newPatcher(r, graph.Next(), cycles), cycles); err != nil {
			return nil, err
		}
		return followSuccessors(graph.Next()), nil
	})
}

// patchLongest joins cycles that are sorted longest first. The first stays the
// longest, so it takes in the others in turn.
func patchLongest(p *patcher, cycles [][]int32) error {
	for i, cycle := range cycles[1:] {
		p.offer(cycles[i]...)
		best := patch{cost: noPatch}
		for _, city := range cycle {
			if p.r.Spent(1) {
				return p.r.Err()
			}
			best = p.cheapest(city, best, true)
		}
		p.apply(best)
	}
	return nil
}

// patchShortest joins cycles that are sorted longest first. Joined cycles come
// out in order of length, so two queues do the work of a heap.
func patchShortest(p *patcher, cycles [][]int32) error {
	var joined [][]int32
	shortest := func() (cycle []int32) {
		if last := len(cycles) - 1; len(joined) == 0 || last >= 0 && len(cycles[last]) <= len(joined[0]) {
			cycle, cycles = cycles[last], cycles[:last]
		} else {
			cycle, joined = joined[0], joined[1:]
		}
		return cycle
	}
	for len(cycles)+len(joined) > 1 {
		one, other, best := shortest(), shortest(), patch{cost: noPatch}
		for _, a := range one {
			if p.r.Spent(64 * len(other)) {
				return p.r.Err()
			}
			for _, b := range other {
				if pa := p.price(a, b); pa.cost < best.cost {
					best = pa
				}
			}
		}
		p.apply(best)
		joined = append(joined, p.cycles[p.cycleOf[best.a]])
	}
	return nil
}
