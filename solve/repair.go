package solve

import (
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/ends"
)

// A repairer removes forbidden arcs from a route for which the time ran out. It needs no
// set-up, and O(n) time for each of them.
type repairer struct {
	in    tsp.Instance
	rules *ends.Rules
	cycle []int
}

// relocateStops moves a stop away from each forbidden arc, where that is enough to be
// rid of it, until the budget is spent.
func relocateStops(meter *budget.Meter, in tsp.Instance, rules *ends.Rules, stops tsp.Order) tsp.Order {
	r := repairer{in, rules, rules.Cycle(stops)}
	for at := 0; at < len(r.cycle) && len(r.cycle) > 3; {
		if !math.IsInf(r.cost(r.node(at), r.node(at+1)), 1) {
			at++
			continue
		}
		if meter.Spent(costWork * len(r.cycle)) {
			break
		}
		if r.relocate(at) || r.relocate((at+1)%len(r.cycle)) {
			at = max(0, at-1) // the next forbidden arc may now be one place earlier
		} else {
			at++
		}
	}
	return rules.Route(r.cycle)
}

func (r *repairer) node(at int) int { return r.cycle[(at+len(r.cycle))%len(r.cycle)] }

func (r *repairer) cost(from, to int) float64 {
	if from == r.rules.Depot || to == r.rules.Depot {
		return 0
	}
	return r.in.Cost(from, to)
}

// relocate moves the node at a position to where it adds least, by allowed arcs only.
func (r *repairer) relocate(at int) bool {
	before, node, after := r.node(at-1), r.node(at), r.node(at+1)
	if r.rules.Locked(before, node) || r.rules.Locked(node, after) || math.IsInf(r.cost(before, after), 1) {
		return false
	}
	best, least := -1, math.Inf(1)
	for i, from := range r.cycle {
		if to := r.node(i + 1); from != node && to != node && !r.rules.Locked(from, to) {
			// This is NaN if a new arc is forbidden like the old one, and so not less.
			if added := r.cost(from, node) + r.cost(node, to) - r.cost(from, to); added < least {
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
	r.cycle = slices.Insert(slices.Delete(r.cycle, at, at+1), best, node)
	return true
}
