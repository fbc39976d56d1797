// Package rank is the rank code of Likas and Paschos, and their search over it.
//
// A code has a digit for each position of a tour. The first is the initial city,
// in the instance's numbering. Each later one is the next city's rank among the
// unvisited, by the cost from the city before and then by the instance's
// numbering. So digit i is below n-i, and codes and permutations are one to one.
//
// A Coder translates at any size in O(n) memory. The search takes a table of n².
package rank

import (
	"cmp"
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

// headSize is the most cities that a Coder lists for each city.
const headSize = 16

// A Coder translates between codes and tours of one city or more. Most digits of
// a good tour are settled by a short list, and the others by a search of the
// unvisited cities. It is safe for concurrent use.
type Coder struct {
	m     *cost.Model
	heads *candidates.Lists // the start of each city's ranking, with no city left out
	balls *balls            // nil if a scan is the only way, or as quick
}

// NewCoder returns the Coder of a model. It fails only when ctx ends.
func NewCoder(ctx context.Context, m *cost.Model) (*Coder, error) {
	nearest, err := candidates.Cheapest(ctx, m, headSize)
	if err != nil {
		return nil, err
	}
	c, byRank := &Coder{m: m}, ranking(m)
	c.heads, err = candidates.NewLists(ctx, m.N, headSize, 4*headSize, func(city int32, arcs []candidates.Arc) []candidates.Arc {
		list, first := nearest.Of(city), len(arcs)
		for _, arc := range list {
			// A full list may lack cities that tie with its last, or that round lower.
			if len(list) < headSize || arc.Cost < list[headSize-1].Cost-1 {
				arcs = append(arcs, arc)
			}
		}
		slices.SortFunc(arcs[first:], byRank)
		return arcs
	})
	if err == nil && m.Tree != nil && !m.Promised() && m.N > maxScan {
		c.balls, err = newBalls(budget.New(ctx), m)
	}
	return c, err
}

// ranking returns the order of the arcs out of one city.
func ranking(m *cost.Model) func(a, b candidates.Arc) int {
	return func(a, b candidates.Arc) int {
		if a.Cost != b.Cost {
			return cmp.Compare(a.Cost, b.Cost)
		}
		return m.Outer(a.To) - m.Outer(b.To)
	}
}

// precedes reports whether a ranks before b. Unlike ranking, it can be inlined.
func precedes(m *cost.Model, a, b candidates.Arc) bool {
	return a.Cost < b.Cost || a.Cost == b.Cost && m.Outer(a.To) < m.Outer(b.To)
}

// Encode returns the code of a valid tour, or nil once the budget is spent.
func (c *Coder) Encode(meter *budget.Meter, order []int32) []int {
	code, left := make([]int, len(order)), newUnvisited(c)
	code[0] = c.m.Outer(order[0])
	for i := 1; i < len(order); i++ {
		if meter.Spent(left.takeWork()) {
			return nil
		}
		left.remove(order[i-1])
		code[i] = left.rankOf(order[i-1], order[i])
	}
	return code
}

// Decode returns the tour of a valid code, or nil once the budget is spent.
func (c *Coder) Decode(meter *budget.Meter, code []int) []int32 {
	order, left := make([]int32, len(code)), newUnvisited(c)
	order[0] = c.m.Inner(code[0])
	for i := 1; i < len(code); i++ {
		if meter.Spent(left.takeWork()) {
			return nil
		}
		left.remove(order[i-1])
		order[i] = left.withRank(order[i-1], code[i])
	}
	return order
}
