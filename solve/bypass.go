package solve

import (
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/ends"
)

// A bypass is the last resort of a route that ran out of time with forbidden arcs
// in it. It needs no set-up, and O(n) for each of them.
type bypass struct {
	in    tsp.Instance
	rules *ends.Rules
	cycle []int
}

// bypassHoles moves a stop away from each forbidden arc, where that is enough to be
// rid of it, until the budget is spent.
func bypassHoles(meter *budget.Meter, in tsp.Instance, rules *ends.Rules, stops tsp.Order) tsp.Order {
	b := bypass{in, rules, rules.Cycle(stops)}
	for at := 0; at < len(b.cycle) && len(b.cycle) > 3; {
		if !math.IsInf(b.cost(b.node(at), b.node(at+1)), 1) {
			at++
			continue
		}
		if meter.Spent(costWork * len(b.cycle)) {
			break
		}
		if b.relocate(at) || b.relocate((at+1)%len(b.cycle)) {
			at = max(0, at-1) // the next hole may have moved up
		} else {
			at++
		}
	}
	return rules.Route(b.cycle)
}

func (b *bypass) node(at int) int { return b.cycle[(at+len(b.cycle))%len(b.cycle)] }

func (b *bypass) cost(from, to int) float64 {
	if from == b.rules.Gap || to == b.rules.Gap {
		return 0
	}
	return b.in.Cost(from, to)
}

// relocate moves the node at a position to where it adds least, by allowed arcs only.
func (b *bypass) relocate(at int) bool {
	before, node, after := b.node(at-1), b.node(at), b.node(at+1)
	if b.rules.Locked(before, node) || b.rules.Locked(node, after) || math.IsInf(b.cost(before, after), 1) {
		return false
	}
	best, least := -1, math.Inf(1)
	for i, from := range b.cycle {
		if to := b.node(i + 1); from != node && to != node && !b.rules.Locked(from, to) {
			// This is NaN if a new arc is forbidden like the old one, and so not less.
			if added := b.cost(from, node) + b.cost(node, to) - b.cost(from, to); added < least {
				best, least = i, added
			}
		}
	}
	if best < 0 {
		return false
	}
	if best < at {
		best++
	}
	b.cycle = slices.Insert(slices.Delete(b.cycle, at, at+1), best, node)
	return true
}
