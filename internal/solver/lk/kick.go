package lk

import "github.com/tsp/tsp/internal/core/move"

// On asymmetric costs, one in so many of the kicks that are no uphill move reverses a
// segment, of up to so many arcs.
const (
	kicksPerReversal = 8
	maxReversal      = 50
)

// kick changes the tour near a city, as a rule by a double bridge. Its cuts lie a random
// walk apart, so that they are near in space, though often far apart in the tour.
func (w *worker) kick(city int32) {
	if !w.m.Symmetric && w.kickSelector.draw(w.rng) && w.uphillKick(city) {
		return
	}
	if !w.m.Symmetric && w.rng.IntN(kicksPerReversal) == 0 && w.reversalKick(city) {
		return
	}
	move.DrawDoubleBridge(w.t, city, w.randomWalk, w.fixed).Apply(w.t)
}

// uphillKick makes a Lin-Kernighan move that may lengthen the tour a little.
// Where costs follow no geometry, a double bridge adds four arbitrary arcs,
// and the repair rarely earns them back.
func (w *worker) uphillKick(city int32) bool {
	w.allowedLoss = 1 + w.slack(city)
	defer func() { w.allowedLoss = 0 }()
	return w.improve(city, w.t.Back(city)^1, w.weighted.Of(city))
}

// reversalKick reverses the segment from a city to one near it, unless that is long. Where
// the two directions cost nearly the same, good tours differ in which way round they
// take a loop, and no move that keeps direction leads from one to the other.
func (w *worker) reversalKick(city int32) bool {
	t, before := w.t, w.t.Prev(city)
	last := w.randomWalk(before)
	if steps := t.Steps(city, last); last == before || steps < 2 || steps > maxReversal {
		return false
	}
	t.Turn(city, last)
	return true
}

// randomWalk returns where a random walk over candidate edges leads from a city.
// Short walks make cheap kicks, and long ones change how regions are joined.
func (w *worker) randomWalk(city int32) int32 {
	state, lists := w.rng.Uint64(), w.nearest
	// On asymmetric costs the cheapest arcs may all lead in one direction, and those of
	// least alpha-nearness may not leave a cluster. So half of the walks take each.
	if !w.m.Symmetric && state&1 == 0 {
		lists = w.weighted.Lists
	}
	for range w.walk << w.rng.IntN(w.scales) {
		list := lists.Of(city)
		if len(list) == 0 {
			break
		}
		// A linear congruential step is random enough, and far cheaper than a call.
		state = state*6364136223846793005 + 1442695040888963407
		city = list[(state>>32)*uint64(len(list))>>32].To
	}
	return city
}
