package lk

// This file kicks the long edges among points.
//
// They are few, but they say in which order clusters are visited, and how often each is
// entered. A double bridge among near cities hardly ever changes that. This kick exchanges
// the ends of two long edges that may be far apart, and leaves it to the repair to
// absorb the new ones.

import (
	"math"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/move"
)

const (
	// The second edge is drawn from so many of the nearest cities that have a long one.
	longEdgePartners = 8
	// A city with a long edge is kicked so many times as often as any other.
	longEdgeWeight = 40
	// But at most one kick in so many is of long edges.
	kicksPerLongEdgeKick = 4
	// The scans for long edges cost a look at so many cities for each kick.
	citiesScannedPerKick = 64
)

// wantsLongEdgeKick draws whether the next kick is one of long edges.
func (w *worker) wantsLongEdgeKick() bool {
	if !w.onPoints {
		return false
	}
	if w.kicksUntilScan--; w.kicksUntilScan < 0 {
		w.long, w.kicksUntilScan = w.long[:0], w.m.N/citiesScannedPerKick
		for city := range int32(w.m.Base().N) {
			if w.hasLongEdge(city) {
				w.long = append(w.long, city)
			}
		}
	}
	return len(w.long) > 1 && w.rng.Int64N(int64(w.m.N)) < min(longEdgeWeight*int64(len(w.long)), int64(w.m.N/kicksPerLongEdgeKick))
}

// hasLongEdge reports whether either edge of a city is long.
func (w *worker) hasLongEdge(city int32) bool { return w.isLong(city, 0) || w.isLong(city, 1) }

// longTail returns the city that the dearer edge of a city leaves.
func (w *worker) longTail(city int32) int32 {
	if back, costs := w.t.Back(city), w.t.Nodes[city].Cost; costs[back] > costs[back^1] {
		return w.t.Prev(city)
	}
	return city
}

// longEdgeKick exchanges the ends of two long edges, and reports whether it found any.
func (w *worker) longEdgeKick() bool {
	t, m := w.t, w.m
	city := w.long[w.rng.IntN(len(w.long))]
	a := w.longTail(city)
	b, near := t.Next(a), w.shortlist[:0]
	for _, other := range w.long {
		if other == a || other == b {
			continue
		}
		if cost := m.Cost(city, other); len(near) < longEdgePartners || cost < near[len(near)-1].Cost {
			near = candidates.Insert(near, longEdgePartners, candidates.Arc{To: other, Cost: cost})
		}
	}
	if w.shortlist = near; len(near) == 0 {
		return false
	}
	c := w.longTail(near[w.rng.IntN(len(near))].To)
	d := t.Next(c)
	if a == c || b == c || d == a || w.fixed(a) || w.fixed(c) {
		return false
	}
	// Of the two ways to exchange the ends it takes the cheaper, even if that splits the tour.
	if m.Cost(a, d)+m.Cost(b, c) >= m.Cost(a, c)+m.Cost(b, d) || !w.splitAndJoin(a, c, city) {
		t.Reverse(b, c)
	}
	return true
}

// splitAndJoin links a and c each to the other's successor, which makes two cycles, and
// joins those where it is cheapest around a stop. It reports whether they meet there.
func (w *worker) splitAndJoin(a, c, around int32) bool {
	t, m := w.t, w.m
	b := t.Next(a)
	w.ball = m.AppendBall(w.ball[:0], around, max(m.Cost(a, t.Next(c)), m.Cost(b, c)))
	w.work += len(w.ball)
	var bestP, bestQ int32
	least, crossed := int64(math.MaxInt64), false
	for _, p := range w.ball {
		if p == c || !t.Between(b, p, c) || w.fixed(p) {
			continue
		}
		list := w.nearest.Of(p)
		for _, arc := range list[:min(len(list), longRank)] {
			if t.Between(b, arc.To, c) {
				continue
			}
			for _, q := range [2]int32{arc.To, t.Prev(arc.To)} {
				if q == a || q == c || w.fixed(q) {
					continue
				}
				other := q ^ t.Next(q) ^ arc.To
				if cost := arc.Cost + m.Cost(t.Next(p), other) - m.Cost(p, t.Next(p)) - m.Cost(q, t.Next(q)); cost < least {
					least, bestP, bestQ, crossed = cost, p, q, q == arc.To
				}
			}
		}
	}
	if least == math.MaxInt64 {
		return false
	}
	move.DoubleBridge{a, bestP, c, bestQ}.Apply(t)
	if crossed {
		t.Reverse(t.Next(bestP), bestQ)
	}
	return true
}
