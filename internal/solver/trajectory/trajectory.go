// Package trajectory has what simulated annealing and tabu search share, which both pass through
// longer tours on the way to shorter ones: their moves, and the way in which they keep the best tour.
//
// A new best tour costs O(1): it only empties the tour's journal, so that undoing
// the journal leads back to it. It is copied out once the search has gone n flips
// past it, and those flips pay for the copy.
package trajectory

import (
	"math/rand/v2"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/move"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
)

// A Search changes a tour of four cities or more, and remembers the best.
type Search struct {
	Run        *run.Run
	Tour       *twolevel.Tour
	Candidates *candidates.Lists
	Rand       *rand.Rand
	pricer     move.Pricer

	Shortest   int64   // the length of the best tour
	copied     []int32 // the best tour, or nil if undoing the journal gives it
	unreported int     // moves since the last report
}

// New begins a search from order.
func New(r *run.Run, candidates *candidates.Lists, order []int32, seed uint64) *Search {
	t := twolevel.New(r.Model, order)
	return &Search{Run: r, Tour: t, Candidates: candidates, Rand: run.Rand(seed, 0), pricer: move.NewPricer(r.Model), Shortest: t.Length()}
}

// Step makes a move.
func (s *Search) Step(m move.Move) {
	t := s.Tour
	m.Apply(t)
	s.unreported++
	switch {
	case t.Length() < s.Shortest:
		s.Shortest, s.copied = t.Length(), nil
		t.Commit()
		if s.Shortest <= s.Run.Target() || s.unreported >= s.Run.N/4 {
			s.report(t.Order)
		}
	case s.copied != nil:
		t.Commit()
	case len(t.Journal()) > s.Run.N:
		current := t.Order()
		s.copied = s.Best()
		t.Reset(current)
		s.report(s.Best)
	}
}

func (s *Search) report(order func() []int32) {
	s.unreported = 0
	s.Run.Report(s.Shortest, order)
}

// Best returns the best tour so far, and may take the search back to it.
func (s *Search) Best() []int32 {
	if s.copied != nil {
		return s.copied
	}
	s.Tour.Undo(0)
	return s.Tour.Order()
}
