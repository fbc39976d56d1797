// Package twoopt finds the best 2-opt move (Croes, 1958) that gives a city one of its
// candidate edges.
package twoopt

import (
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/move"
	"github.com/tsp/tsp/internal/core/twolevel"
)

// A Search makes 2-opt moves on one tour.
type Search struct {
	m      *cost.Model
	t      *twolevel.Tour
	lists  *candidates.Lists
	meter  *budget.Meter
	pricer move.Pricer

	// On asymmetric costs, turned[c] is what reversing the arcs from city 0 up to c adds
	// to their cost, and whole is the same for all arcs. They price any reversal in O(1).
	turned  []int64
	whole   int64
	version uint64 // of the tour that they are for
}

// New returns a Search that changes t.
func New(m *cost.Model, t *twolevel.Tour, lists *candidates.Lists, meter *budget.Meter) *Search {
	return &Search{m: m, t: t, lists: lists, meter: meter, pricer: move.NewPricer(m)}
}

// Improve makes the best move from a city, if one shortens the tour.
func (s *Search) Improve(a int32) {
	if !s.m.Symmetric {
		s.improveDirected(a)
		return
	}
	t, list := s.t, s.lists.Of(a)
	var best move.Move
	for forward := range uint32(2) {
		b, removed := t.Edge(a, forward)
		s.pricer.CloseAt(b)
		for _, arc := range list {
			// One of the two new edges of a move that gains is cheaper than the old one beside it.
			if arc.Cost >= removed {
				break
			}
			d, saved := t.Edge(arc.To, forward)
			if gain := s.pricer.Gain(removed-arc.Cost+saved, d); gain > best.Gain {
				best = move.Move{Gain: gain, A: a, B: b, C: arc.To, E: move.None}
			}
		}
	}
	if s.meter.Spent(24 + len(list)); best.Gain > 0 {
		best.Apply(t)
	}
}

// improveDirected is Improve on asymmetric costs, where a move takes O(n).
func (s *Search) improveDirected(city int32) {
	t, list := s.t, s.lists.Of(city)
	if s.turned == nil || s.version != t.Version() {
		s.sumReversals()
	}
	var (
		best        int64
		first, last int32
	)
	for _, arc := range list {
		// The new arc leads into the reversed segment, or out of it.
		for _, ends := range [2][2]int32{{t.Next(city), arc.To}, {city, t.Prev(arc.To)}} {
			if gain := s.directedGain(ends[0], ends[1]); gain > best {
				best, first, last = gain, ends[0], ends[1]
			}
		}
	}
	if s.meter.Spent(8 + 8*len(list)); best > 0 {
		t.Turn(first, last)
	}
}

func (s *Search) directedGain(first, last int32) int64 {
	t := s.t
	inside := s.turned[last] - s.turned[first]
	if !t.Between(0, first, last) {
		inside += s.whole
	}
	before, in := t.Edge(first, 0)
	after, out := t.Edge(last, 1)
	return in + out - s.m.Cost(before, last) - s.m.Cost(first, after) - inside
}

func (s *Search) sumReversals() {
	if s.turned == nil {
		s.turned = make([]int64, s.m.N)
	}
	s.whole, s.version = 0, s.t.Version()
	city := int32(0)
	for range s.m.N {
		next, forward := s.t.Edge(city, 1)
		s.turned[city] = s.whole
		s.whole, city = s.whole+s.m.Cost(next, city)-forward, next
	}
	s.meter.Spent(4 * s.m.N)
}
