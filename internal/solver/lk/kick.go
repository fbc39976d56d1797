package lk

import "slices"

// On asymmetric costs one kick in so many, nudges aside, is a turn, of up to so many arcs.
const (
	kicksPerTurn = 8
	maxTurn      = 50
)

// kick makes a double bridge: it cuts four edges, and puts the three stretches
// between them in the opposite order, each in its old direction. No chain of
// steps undoes that. The cuts lie a random walk apart, so that they are near in
// space, though often far apart in the tour.
func (w *worker) kick(city int32) {
	t := w.t
	if !w.m.Symmetric && w.odds.draw(w.rng) && w.nudge(city) {
		return
	}
	if !w.m.Symmetric && w.rng.IntN(kicksPerTurn) == 0 && w.turn(city) {
		return
	}
	for w.fixed(city) {
		city = t.Next(city)
	}
	cuts := [4]int32{city}
	for i := 1; i < len(cuts); i++ {
		cuts[i] = w.wander(cuts[i-1])
		for slices.Contains(cuts[:i], cuts[i]) || w.fixed(cuts[i]) {
			cuts[i] = t.Next(cuts[i])
		}
		for j := i; j > 1 && t.Between(city, cuts[j], cuts[j-1]); j-- {
			cuts[j], cuts[j-1] = cuts[j-1], cuts[j]
		}
	}
	w.bridge(cuts)
}

// bridge makes the double bridge of the edges after four cities, in tour order.
func (w *worker) bridge(cuts [4]int32) {
	t := w.t
	first, second, third := t.Next(cuts[0]), t.Next(cuts[1]), t.Next(cuts[2])
	t.Reverse(first, cuts[3])
	t.Reverse(cuts[3], third)
	t.Reverse(cuts[2], second)
	t.Reverse(cuts[1], first)
}

// nudge makes a move from a city that may lose a little. Where costs follow no
// geometry, a double bridge adds four arbitrary arcs, and the repair rarely earns them back.
func (w *worker) nudge(city int32) bool {
	w.bonus = 1 + w.slack(city)
	defer func() { w.bonus = 0 }()
	return w.improve(city, w.t.Back(city)^1, w.guide.Of(city))
}

// turn reverses the stretch from a city to one near it, unless that is long. Where
// the two directions cost nearly the same, good tours differ in which way round they
// take a loop, and no move that keeps direction leads from one to the other.
func (w *worker) turn(city int32) bool {
	t, before := w.t, w.t.Prev(city)
	last := w.wander(before)
	if steps := t.Steps(city, last); last == before || steps < 2 || steps > maxTurn {
		return false
	}
	t.Reverse(city, last)
	// A flip of one city changes nothing, but prices its two arcs anew.
	for at := last; at != city; at = t.Next(at) {
		t.Reverse(at, at)
	}
	return true
}

// wander returns where a random walk over candidate edges leads from a city.
// Short walks make cheap kicks, and long ones change how regions are joined.
func (w *worker) wander(city int32) int32 {
	state, lists := w.rng.Uint64(), w.candidates
	// The cheapest arcs may all lead far downhill, and the guide's may not leave a
	// cluster. So on asymmetric costs half of the walks take each.
	if !w.m.Symmetric && state&1 == 0 {
		lists = w.guide.Lists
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
