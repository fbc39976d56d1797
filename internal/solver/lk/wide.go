package lk

// This file searches from the long edges among points.
//
// Candidates are near, so moves shorten a long edge only from its ends, and stop
// where those lie deep in clusters. It may then cross half the instance. But every
// city nearer than its other end can give a first step with a gain. A wide search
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

	wideSteps = 5 // the first steps of a wide search
)

// isLong reports whether the edge on one side of a city is a long one among points.
func (w *worker) isLong(city int32, side uint32) bool {
	list := w.candidates.Of(city)
	return w.wide && len(list) > longRank && w.t.Nodes[city].Cost[side&1]/longFactor > list[longRank].Cost
}

// improveWidely is improve with first steps from beyond the candidates.
func (w *worker) improveWidely(end int32, side uint32) bool {
	t := w.t
	if int(end) >= w.m.Base().N {
		return false
	}
	cost, anchor, forward := t.Nodes[end].Cost[side], t.Nodes[end].Link[side], t.Back(end)^side
	w.ball = w.m.AppendBall(w.ball[:0], end, cost)
	w.work += len(w.ball)
	w.probe.Aim(anchor)
	best := w.shortlist[:0] // by the loss of each city's 2-opt move
	for _, city := range w.ball {
		node, away := &t.Nodes[city], t.Back(city)^forward
		if city == end || node.Link[0] == end || node.Link[1] == end || node.Cost[away] == removed {
			continue
		}
		added := w.m.Cost(end, city)
		if added >= cost {
			continue
		}
		if loss := added + w.probe.Cost(node.Link[away]) - node.Cost[away]; len(best) < wideSteps || loss < best[len(best)-1].Cost {
			best = candidates.Insert(best, wideSteps, candidates.Arc{To: city, Cost: loss})
		}
	}
	for i, arc := range best {
		best[i].Cost = w.m.Cost(end, arc.To) + w.guide.Enter[arc.To]
	}
	slices.SortFunc(best, func(a, b candidates.Arc) int { return cmp.Compare(a.Cost, b.Cost) })
	w.shortlist = best
	return w.improve(end, side, best)
}
