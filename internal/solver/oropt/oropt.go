// Package oropt finds the best Or-opt move (Or, 1976) from a city: it takes out a short
// segment that ends there, and puts it next to one of the city's candidates.
package oropt

import (
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/move"
	"github.com/tsp/tsp/internal/core/twolevel"
)

// A Search makes Or-opt moves on one tour.
type Search struct {
	m       *cost.Model
	t       *twolevel.Tour
	lists   *candidates.Lists
	meter   *budget.Meter
	queue   *twolevel.Queue
	pricer  move.Pricer
	longest int

	inSegment []bool
	// Moves are numbered. For each city these hold the last move that changed its edges, and
	// the first one after a look at it that found nothing. They spare a second look at what
	// is still the same. A change by anyone else outdates all looks before it.
	changed, looked []int64
	moves, outdated int64
	version         uint64 // of the tour after the last look
}

// New returns a Search that moves up to longest cities of t at a time. It adds the cities
// to the queue whose moves its own may have changed.
func New(m *cost.Model, t *twolevel.Tour, lists *candidates.Lists, meter *budget.Meter, queue *twolevel.Queue, longest int) *Search {
	return &Search{
		m: m, t: t, lists: lists, meter: meter, queue: queue, pricer: move.NewPricer(m), longest: min(longest, m.N-2),
		inSegment: make([]bool, m.N), changed: make([]int64, m.N), looked: make([]int64, m.N),
	}
}

// Improve makes the best move of a segment that ends at a city, if one shortens the tour.
func (s *Search) Improve(city int32) {
	if s.version != s.t.Version() {
		s.moves++
		s.outdated = s.moves
	}
	s.meter.Spent(s.longest * (24 + len(s.lists.Of(city))))
	if s.changedAround(city) {
		back := s.t.Back(city)
		best := s.bestMove(city, back, move.Move{})
		if s.m.Symmetric { // otherwise candidates are arcs out of city, so it must come last
			best = s.bestMove(city, back^1, best)
		}
		if best.Gain > 0 {
			s.apply(best)
		} else {
			s.looked[city] = s.moves + 1
		}
	}
	s.version = s.t.Version()
}

// changedAround reports whether a city's moves may differ from those of the last look.
func (s *Search) changedAround(city int32) bool {
	looked := s.looked[city]
	if looked <= s.outdated {
		return true
	}
	last := s.changed[city]
	for _, arc := range s.lists.Of(city) {
		last = max(last, s.changed[arc.To])
	}
	for _, end := range s.t.Nodes[city].Link {
		for previous, size := city, 1; size < s.longest; size++ {
			last = max(last, s.changed[end])
			links := &s.t.Nodes[end].Link
			previous, end = end, links[0]^links[1]^previous
		}
	}
	return last >= looked
}

// bestMove returns the best way to put a segment that runs from a city towards one side
// next to one of that city's candidates, or best if that is as good.
func (s *Search) bestMove(city int32, side uint32, best move.Move) move.Move {
	t, list := s.t, s.lists.Of(city)
	outside, cut := t.Nodes[city].Link[side^1], t.Nodes[city].Cost[side^1]
	tail := city
	for range s.longest {
		s.inSegment[tail] = true
		s.pricer.CloseAt(tail)
		beyond := t.Nodes[tail].Link[side&1]
		saved := cut + t.Nodes[tail].Cost[side&1] - s.m.Cost(beyond, outside)
		for _, arc := range list {
			if s.inSegment[arc.To] {
				continue
			}
			first, last := uint32(0), uint32(1) // the sides of the candidate where the segment may go
			if !s.m.Symmetric {
				first, last = t.Back(arc.To), t.Back(arc.To)
			}
			node := &t.Nodes[arc.To]
			for at := first; at <= last; at++ {
				other, gained := node.Link[at&1], saved-arc.Cost+node.Cost[at&1]
				if !s.pricer.Within(other, gained-best.Gain) || s.inSegment[other] {
					continue
				}
				if gain := s.pricer.Gain(gained, other); gain > best.Gain {
					best = move.Move{Gain: gain, A: city, B: outside, C: arc.To, D: other, E: tail, F: beyond}
				}
			}
		}
		side, tail = t.Nodes[beyond].Side(tail)^1, beyond
	}
	for previous, at := outside, city; s.inSegment[at]; {
		s.inSegment[at] = false
		links := &t.Nodes[at].Link
		previous, at = at, links[0]^links[1]^previous
	}
	return best
}

func (s *Search) apply(m move.Move) {
	s.moves++
	m.Apply(s.t)
	for _, city := range [...]int32{m.A, m.B, m.C, m.D, m.E, m.F} {
		s.changed[city] = s.moves
		// These are nearly all that the move concerns, so few passes over all cities remain.
		s.queue.Push(city)
		s.queue.Push(s.t.Prev(city))
		s.queue.Push(s.t.Next(city))
		for _, arc := range s.lists.Of(city) {
			s.queue.Push(arc.To)
		}
	}
}
