package eax

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/lap"
	"github.com/tsp/tsp/internal/solver/onetree"
)

// These are the lengths of a city's two lists of candidates.
const (
	nearCount       = 8
	discountedCount = 12
)

// From so many cities on, a matrix no longer fits the processor's cache.
const leastUncachedCities = 2000

// A problem is a model with its candidates and its lower bound. It is read-only.
//
// Asymmetric costs often include a charge for entering each city, so that all cities would
// list the same few candidates. A city's discount, its dual value in the assignment
// problem, takes that charge off.
type problem struct {
	*cost.Model
	// near has the candidates of the descent, and arcs those of nearest-neighbour tours
	// and of merges. The costs in arcs are less the discount of the city that they enter.
	near, arcs *candidates.Lists
	weighted   *onetree.Weighted // weighted has the candidates of Lin-Kernighan. Only a population on symmetric costs has them.
	partners   []int32           // partners is Options.Partners.
	discount   []int64           // discount is nil on symmetric costs.
	// slack is a typical difference between the costs of a city's candidates. Limits are
	// given in terms of it, so that they do not depend on the unit or origin of the costs.
	slack int64

	factor [][2]int32 // factor has the links of a minimum cycle factor, or is nil on symmetric costs.
	bound  int64      // No tour is shorter than bound.
}

type problemKey struct{}

// problemOf returns the problem that a model keeps. It fails only when ctx ends.
func problemOf(ctx context.Context, m *cost.Model) (*problem, error) {
	return cost.Keep(ctx, m, problemKey{}, func() (*problem, error) { return newProblem(ctx, m) })
}

func newProblem(ctx context.Context, m *cost.Model) (*problem, error) {
	near, err := candidates.Quadrant(ctx, m, nearCount)
	if err != nil {
		return nil, err
	}
	p := &problem{Model: m, near: near, arcs: near, bound: math.MinInt64}
	if m.Symmetric {
		p.slack = p.medianSpread()
		return p, nil
	}
	factor, err := lap.CycleFactor(ctx, m)
	if err != nil {
		return nil, err
	}
	p.discount, p.bound, p.factor = factor.Column, factor.Cost, make([][2]int32, m.N)
	for from, to := range factor.Next {
		p.factor[from][1], p.factor[to][0] = to, int32(from)
	}
	if p.arcs, err = candidates.NewLists(ctx, m.N, discountedCount, 4*m.N, p.byDiscountedCost(discountedCount)); err != nil {
		return nil, err
	}
	p.slack = p.medianSpread()
	return p, nil
}

// mayCostLess is true if an arc costs less than a limit, and may be true otherwise. On a large matrix the
// candidates are much nearer in memory than the arc's own cost.
func (p *problem) mayCostLess(from, to int32, limit int64) bool {
	if p.discount == nil || p.N < leastUncachedCities {
		return true
	}
	list := p.arcs.Of(from)
	for _, arc := range list {
		if arc.Cost >= limit-p.discount[to] {
			return false
		}
		if arc.To == to {
			break
		}
	}
	return true
}

// medianSpread returns the median difference between a city's first and fourth arc,
// over a sample of the cities.
func (p *problem) medianSpread() int64 {
	var spreads []int64
	for city := 0; city < p.N; city += 1 + p.N/256 {
		if list := p.arcs.Of(int32(city)); len(list) > 0 {
			spreads = append(spreads, list[min(3, len(list)-1)].Cost-list[0].Cost)
		}
	}
	if len(spreads) == 0 {
		return 0
	}
	slices.Sort(spreads)
	return spreads[len(spreads)/2]
}

// byDiscountedCost lists each city's k allowed arcs of least discounted cost. Each scan
// starts after its own city, so that ties do not all go to the lowest cities.
func (p *problem) byDiscountedCost(k int) candidates.ListFunc {
	buffer, best := make([]int64, p.N), make([]candidates.Arc, 0, k)
	return func(city int32, arcs []candidates.Arc) []candidates.Arc {
		row := p.Row(city, buffer)
		best = best[:0]
		for _, s := range [2]span{{city + 1, int32(p.N - 1)}, {0, city - 1}} {
			for to := s.low; to <= s.high; to++ {
				if cost := row[to] - p.discount[to]; (len(best) < k || cost < best[k-1].Cost) && row[to] < p.Forbidden {
					best = candidates.Insert(best, k, candidates.Arc{To: to, Cost: cost})
				}
			}
		}
		return append(arcs, best...)
	}
}
