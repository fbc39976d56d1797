package eax

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/lap"
)

// The number of nearest cities in each list.
const (
	nearCount       = 8
	discountedCount = 12
)

// A terrain is what all workers know of an instance.
type terrain struct {
	*cost.Model
	// near has the candidates of the founders' descent, and arcs those of walks and
	// merges. The costs in arcs are less the discount of the city that they enter.
	near, arcs *candidates.Lists
	discount   []int64 // nil on symmetric costs

	// slack is about what the choice of one arc matters, whatever the unit and origin of
	// the costs.
	slack int64

	factor [][2]int32 // the links of a minimum cycle factor; nil on symmetric costs
	bound  int64      // no tour is shorter
}

// newTerrain fails only when ctx ends.
//
// Asymmetric costs often hide a charge for entering each city, which makes all
// cities list the same few. The duals of the assignment problem take it off.
func newTerrain(ctx context.Context, m *cost.Model) (*terrain, error) {
	near, err := candidates.Quadrant(ctx, m, nearCount)
	if err != nil {
		return nil, err
	}
	t := &terrain{Model: m, near: near, arcs: near, bound: math.MinInt64}
	if m.Symmetric {
		t.slack = t.usualSpread()
		return t, nil
	}
	factor, err := lap.CycleFactor(ctx, m)
	if err != nil {
		return nil, err
	}
	t.discount, t.bound, t.factor = factor.Column, factor.Cost, make([][2]int32, m.N)
	for from, to := range factor.Next {
		t.factor[from][1], t.factor[to][0] = to, int32(from)
	}
	if t.arcs, err = candidates.NewLists(ctx, m.N, discountedCount, 4*m.N, t.byDiscountedCost(discountedCount)); err != nil {
		return nil, err
	}
	t.slack = t.usualSpread()
	return t, nil
}

// usualSpread returns the median difference between a city's first and fourth arc,
// over a sample of the cities.
func (t *terrain) usualSpread() int64 {
	var spreads []int64
	for city := 0; city < t.N; city += 1 + t.N/256 {
		if list := t.arcs.Of(int32(city)); len(list) > 0 {
			spreads = append(spreads, list[min(3, len(list)-1)].Cost-list[0].Cost)
		}
	}
	if len(spreads) == 0 {
		return 0
	}
	slices.Sort(spreads)
	return spreads[len(spreads)/2]
}

// byDiscountedCost lists k allowed arcs a city. Each scan starts after its own
// city, so that ties spread.
func (t *terrain) byDiscountedCost(k int) candidates.ListFunc {
	buffer, best := make([]int64, t.N), make([]candidates.Arc, 0, k)
	return func(city int32, arcs []candidates.Arc) []candidates.Arc {
		row := t.Row(city, buffer)
		best = best[:0]
		for _, s := range [2]span{{city + 1, int32(t.N - 1)}, {0, city - 1}} {
			for to := s.low; to <= s.high; to++ {
				if cost := row[to] - t.discount[to]; (len(best) < k || cost < best[k-1].Cost) && row[to] < t.Forbidden {
					best = candidates.Insert(best, k, candidates.Arc{To: to, Cost: cost})
				}
			}
		}
		return append(arcs, best...)
	}
}
