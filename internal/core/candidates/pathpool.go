package candidates

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/ends"
)

// Cost returns the cost by which Nearest ranks an arc. That is the model's, but
// for a path's dummies: the arcs that a tour must have come before all others, and
// those at a free end's dummy, which any stop can take, after all that are allowed.
func (p *Pool) Cost(from, to int32) int64 {
	cost, v := p.m.Cost(from, to), p.m.View
	switch {
	case v == nil || max(from, to) < v.Stops || cost == p.m.Forbidden:
		return cost
	case v.Tied(from, to):
		return math.MinInt64
	}
	return p.m.Forbidden - 1
}

// nearestInView is Nearest for a view.
func (p *Pool) nearestInView(from, except int32) Arc {
	v := p.m.View
	offered := func(to int32) bool { return to != ends.None && to != from && to != except && p.Has(to) }
	for _, to := range v.Ties[from] {
		if offered(to) && p.Cost(from, to) < p.m.Forbidden {
			return Arc{to, p.Cost(from, to)}
		}
	}
	if from < v.Stops && v.Shut[from]&ends.NoExit == 0 && p.stops.hasOther(from, except) {
		if arc := p.stops.Nearest(from, except); arc.Cost < p.m.Base().Forbidden {
			return Arc{arc.To, p.m.FromBase(arc.Cost)}
		}
	}
	// What is left is free, to or from a free end's dummy, or else forbidden.
	others := []int32{v.Hub}
	if from == v.Hub {
		others = p.members
	}
	for _, to := range others {
		if offered(to) && p.Cost(from, to) < p.m.Forbidden {
			return Arc{to, p.Cost(from, to)}
		}
	}
	return Arc{p.members[slices.IndexFunc(p.members, offered)], p.m.Forbidden}
}

// hasOther reports whether there is a member besides two cities.
func (p *Pool) hasOther(a, b int32) bool {
	for _, city := range p.members {
		if city != a && city != b {
			return true
		}
	}
	return false
}
