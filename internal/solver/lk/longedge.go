package lk

// This file searches from the long edges among points.
//
// Candidates are near, so moves shorten a long edge only from its ends, and stop
// where those lie deep in clusters. It may then cross half the instance. But every
// city nearer than its other end can give a first step with a gain. So this search
// looks at them all, and starts from those whose 2-opt moves are best.

import (
	"cmp"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
)

const (
	// An edge is long if it costs more than longFactor times the candidate of longRank.
	longRank   = 4
	longFactor = 2

	longEdgeSteps = 5 // the first steps that are tried
)

// isLong reports whether the edge on one side of a city is a long one among points.
func (d *Descent) isLong(city int32, side uint32) bool {
	list := d.nearest.Of(city)
	return d.onPoints && len(list) > longRank && d.t.Nodes[city].Cost[side&1]/longFactor > list[longRank].Cost
}

// improveLongEdge is improve with first steps from beyond the candidates.
func (d *Descent) improveLongEdge(end int32, side uint32) bool {
	t := d.t
	if int(end) >= d.m.Base().N {
		return false
	}
	cost, anchor, forward := t.Nodes[end].Cost[side], t.Nodes[end].Link[side], t.Back(end)^side
	d.ball = d.m.AppendBall(d.ball[:0], end, cost)
	d.work += len(d.ball)
	d.pricer.CloseAt(anchor)
	best := d.shortlist[:0] // by the loss of each city's 2-opt move
	for _, city := range d.ball {
		node, away := &t.Nodes[city], t.Back(city)^forward
		if city == end || node.Link[0] == end || node.Link[1] == end || node.Cost[away] == removed {
			continue
		}
		added := d.m.Cost(end, city)
		if added >= cost {
			continue
		}
		if loss := -d.pricer.Gain(node.Cost[away&1]-added, node.Link[away&1]); len(best) < longEdgeSteps || loss < best[len(best)-1].Cost {
			best = candidates.Insert(best, longEdgeSteps, candidates.Arc{To: city, Cost: loss})
		}
	}
	for i, arc := range best {
		best[i].Cost = d.m.Cost(end, arc.To) + d.weighted.Enter[arc.To]
	}
	slices.SortFunc(best, func(a, b candidates.Arc) int { return cmp.Compare(a.Cost, b.Cost) })
	d.shortlist = best
	return d.improve(end, side, best)
}
