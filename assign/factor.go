package assign

import (
	"context"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/lap"
)

// A Factor is a set of disjoint cycles that covers the cities.
type Factor struct {
	// Next holds each city's successor on its cycle.
	Next []int
	// Cost is the sum of the costs of the arcs.
	Cost float64
	// FromDual[a]+ToDual[b] is at most the cost of the arc from a to b, and equals it
	// for the arcs chosen, up to rounding.
	FromDual, ToDual []float64
}

// CycleFactor returns the cheapest cover of the cities by cycles of two or more:
// the assignment of a successor to each city, other than itself. A tour is such a
// cover, so none is shorter. A lone city is its own successor, at no cost.
//
// Points are searched through a k-d tree, so it reads few of their n² costs.
// Fractional costs are rounded as for every algorithm of the library, to about
// n/2⁵⁷ of the largest, or n²/2⁵⁷ if some arcs are forbidden. Costs that dwarf the
// answer do not count as the largest.
//
// If forbidden arcs leave no cover, the error wraps both [ErrInfeasible] and
// [tsp.ErrNoTour]. If ctx ends first, it is the context's error.
func CycleFactor(ctx context.Context, in tsp.Instance) (*Factor, error) {
	m, err := cost.Of(ctx, in)
	if err != nil {
		return nil, err
	}
	m, found, err := lap.FittedFactor(ctx, m)
	if err != nil {
		return nil, err
	}
	f := &Factor{Next: make([]int, m.N), FromDual: make([]float64, m.N), ToDual: make([]float64, m.N)}
	if m.N < 2 {
		return f, nil
	}
	for city := range m.N {
		inner := m.Inner(city)
		if m.Cost(inner, found.Next[inner]) == m.Forbidden {
			return nil, fmt.Errorf("%w, so there is %w: a largest choice of successors along allowed arcs leaves city %d without one",
				ErrInfeasible, tsp.ErrNoTour, city)
		}
		f.Next[city] = m.Outer(found.Next[inner])
		f.Cost += in.Cost(city, f.Next[city])
		f.FromDual[city], f.ToDual[city] = m.Real(float64(found.Row[inner])), m.Real(float64(found.Column[inner]))
	}
	return f, nil
}

// Cycles returns the cities of each cycle in order, from its lowest.
func (f *Factor) Cycles() [][]int {
	var cycles [][]int
	seen := make([]bool, len(f.Next))
	for city := range f.Next {
		var cycle []int
		for ; !seen[city]; city = f.Next[city] {
			seen[city] = true
			cycle = append(cycle, city)
		}
		if cycle != nil {
			cycles = append(cycles, cycle)
		}
	}
	return cycles
}
