package sisr

// This file exchanges two adjacent segments of one route, and keeps their direction (Or-opt with a
// segment of any length). On asymmetric costs, ruin and recreate can hardly move a long segment.
// The second segment grows stop by stop until it meets one that must follow the first, so each
// exchange is checked in O(1) (Gambardella and Dorigo, 2000).

import "slices"

// swapSegments joins a random stop to a near one that comes later on its route, by the best
// such exchange, if that adds less than a slack to the cost.
func (s *search) swapSegments(slack float64) {
	seed := s.seeds[s.rng.below(len(s.seeds))]
	vehicle, near := s.vehicleOf[seed], s.m.successors[seed]
	if vehicle < 0 || len(near) == 0 {
		return
	}
	other := near[s.rng.below(1+s.rng.below(len(near)))]
	if s.vehicleOf[other] != vehicle {
		return
	}
	r := &s.routes[vehicle]
	first, second := r.find(seed)+1, r.find(other)
	if first >= second || first < r.firstFree() {
		return
	}
	end := s.bestSwapEnd(r, first, second, slack)
	if end == None {
		return
	}
	stops := r.appendStops(r.appendStops(s.kept[:0], 1, first), second, end)
	s.kept = r.appendStops(r.appendStops(stops, first, second), end, len(r.nodes)-1)
	s.touch(r)
	s.fill(r, s.kept)
	s.settle(slack)
}

// bestSwapEnd takes the segments that begin at two positions, and returns the position after the
// second that gives the cheapest arcs. It returns None unless they add less than a slack.
func (s *search) bestSwapEnd(r *route, first, second int, slack float64) int {
	m, t, nodes := s.m, r.kind, r.nodes
	head, tail := nodes[first].place, nodes[second-1].place
	opening := t.CostFactor*t.Cost.At(nodes[first-1].place, nodes[second].place) - nodes[first].arc - nodes[second].arc
	if opening >= slack {
		return None
	}
	best := None
	for end := second + 1; end < len(nodes); end++ {
		moved := nodes[end-1]
		if m.timed && r.times[end-1].open > r.times[first].close || s.mustFollow(r, first, second, moved.stop, end == second+1) {
			break
		}
		if delta := opening + t.CostFactor*(t.Cost.into(moved.place, head)+t.Cost.At(tail, nodes[end].place)) - nodes[end].arc; delta < slack {
			best, slack = end, delta
		}
	}
	return best
}

// mustFollow reports whether a stop must come after one at the positions first … second-1. The
// first call for a segment collects the stops that follow those of the precedences' first group.
func (s *search) mustFollow(r *route, first, second int, stop int32, collect bool) bool {
	segment, order := r.nodes[first:second], s.m.order
	if collect && order != nil {
		s.followers = append(s.followers[:0], order.after[order.members[0][0]]...)
		clear(s.followers)
		for _, n := range segment {
			if order.group[n.stop] == 0 {
				s.followers.include(order.index[n.stop], order.after[n.stop])
			}
		}
	}
	switch {
	case !order.has(stop):
		pickup := s.m.firstOf(stop)
		return pickup != stop && slices.ContainsFunc(segment, func(n node) bool { return n.stop == pickup })
	case order.group[stop] == 0:
		return s.followers.has(order.index[stop])
	}
	return slices.ContainsFunc(segment, func(n node) bool { return order.precedes(n.stop, stop) })
}
