// Package kopt finds exchanges of up to four edges that shorten a tour.
//
// The removed and added edges of an exchange form alternating cycles. If there is
// one, the exchange is a chain: remove an edge, add one at its end, remove one
// there, and so on back to the start. A chain that gains has a start from which
// every prefix gains too (Lin and Kernighan, 1973), so the search drops all
// other prefixes.
//
// Four edges can also form two cycles of two removed edges each, and one of these
// pairs must gain. Either it is a 2-opt move, which the chains find, or it splits
// the tour and the other pair bridges the two parts.
//
// On asymmetric costs an added arc leaves the tail of one removed arc and enters
// the head of another, so every segment keeps its direction.
package kopt

import (
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
)

// A Search makes the first exchange that it finds, and gives up once its meter
// is spent.
type Search struct {
	m          *cost.Model
	meter      *budget.Meter
	candidates *candidates.Lists
	t          *twolevel.Tour
	x          exchange
	sides      uint32 // of a city that may lose an edge: only one on asymmetric costs
}

// New returns a Search that changes t.
func New(m *cost.Model, meter *budget.Meter, candidates *candidates.Lists, t *twolevel.Tour) *Search {
	s := &Search{m: m, meter: meter, candidates: candidates, t: t, sides: 1}
	if m.Symmetric {
		s.sides = 2
	}
	return s
}

// Chain looks for a chain of up to k removed edges whose first new edge leaves a
// city, and reports whether it made one.
func (s *Search) Chain(city int32, k int) bool {
	for backward := range s.sides {
		next, cost := s.t.Edge(city, backward^1)
		s.x.city[0], s.x.city[1] = next, city
		if s.extend(1, k, cost) {
			return true
		}
	}
	return false
}

// extend goes on with a chain that has removed some edges, and gained so far.
func (s *Search) extend(removed, k int, gain int64) bool {
	x, end := &s.x, 2*removed-1
	links := s.t.Nodes[x.city[end]].Link
	for _, arc := range s.candidates.Of(x.city[end]) {
		if arc.Cost >= gain || s.meter.Spent(8) {
			break
		}
		if s.m.Symmetric && (arc.To == links[0] || arc.To == links[1]) {
			continue
		}
		for forward := range s.sides {
			free, cost := s.t.Edge(arc.To, forward)
			if x.removes(removed, arc.To, free) {
				continue
			}
			x.city[end+1], x.city[end+2] = arc.To, free
			x.join(end, end+1)
			total := gain - arc.Cost + cost
			if free != x.city[0] && total > s.m.Cost(free, x.city[0]) {
				if x.join(end+2, 0); x.apply(s.t, removed+1) {
					return true
				}
			}
			if removed+1 < k && s.extend(removed+1, k, total) {
				return true
			}
		}
	}
	return false
}

// Bridge looks for a split that gains, with a new edge that leaves a city, and a
// bridge that costs less than that. It reports whether it made them.
func (s *Search) Bridge(city int32) bool {
	for backward := range s.sides {
		next, removed := s.t.Edge(city, backward^1)
		for _, arc := range s.candidates.Of(city) {
			if arc.Cost >= removed {
				break
			}
			before, cost := s.t.Edge(arc.To, backward)
			if before == next {
				continue
			}
			gain := removed - arc.Cost + cost - s.m.Cost(before, next)
			if gain <= 0 {
				continue
			}
			s.x.city = [2 * MaxK]int32{next, city, arc.To, before}
			s.x.join(1, 2)
			s.x.join(3, 0)
			parts := [2]segment{{next, before}, {arc.To, city}}
			if backward == 1 {
				parts = [2]segment{{before, next}, {city, arc.To}}
			}
			smaller := parts[0]
			if 2*s.t.Steps(smaller.first, smaller.last) >= s.m.N-1 {
				smaller = parts[1]
			}
			if s.rejoin(smaller, gain) {
				return true
			}
		}
	}
	return false
}

// rejoin tries the bridges with a candidate edge out of one part of a split.
func (s *Search) rejoin(part segment, gain int64) bool {
	x, t := &s.x, s.t
	x.join(5, 6)
	x.join(7, 4)
	for city, stop := part.first, t.Next(part.last); city != stop; city = t.Next(city) {
		list := s.candidates.Of(city)
		if s.meter.Spent(2*len(list) + 1) {
			break
		}
		for _, arc := range list {
			if t.Between(part.first, arc.To, part.last) {
				continue
			}
			for sides := range s.sides * s.sides {
				inside, costInside := s.t.Edge(city, sides&1^1)
				outside, costOutside := s.t.Edge(arc.To, sides>>1)
				if x.removes(2, city, inside) || x.removes(2, arc.To, outside) ||
					gain+costInside+costOutside <= arc.Cost+s.m.Cost(outside, inside) {
					continue
				}
				x.city[4], x.city[5], x.city[6], x.city[7] = inside, city, arc.To, outside
				if x.apply(t, MaxK) {
					return true
				}
			}
		}
	}
	return false
}
