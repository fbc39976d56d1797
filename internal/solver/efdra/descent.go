package efdra

import (
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/move"
	"github.com/tsp/tsp/internal/core/twolevel"
)

// A Descent is the paper's steepest descent on a tour that others change too. It knows only
// the moves at the cities that it is shown.
type Descent struct{ s search }

// NewDescent returns a Descent that changes t. inverse is the Inverse of the lists.
func NewDescent(m *cost.Model, t *twolevel.Tour, lists, inverse *candidates.Lists, meter *budget.Meter) *Descent {
	return &Descent{search{m: m, meter: meter, t: t, lists: lists, others: inverse, pricer: move.NewPricer(m)}}
}

// Scan lists the moves that gain by removing one of a city's edges.
func (d *Descent) Scan(city int32) {
	s := &d.s
	if s.m.Symmetric { // the scan from the other end of each edge finds the rest
		s.scanReversals(city, s.t.Next(city))
		s.scanReversals(city, s.t.Prev(city))
	} else {
		s.scanSwaps(city, s.t.Next(city))
	}
	s.agenda.fileLongList()
}

// Descend makes the steepest move until none is left or it has made limit of them. Then it
// forgets the moves, since the next change may be any.
func (d *Descent) Descend(limit int) {
	s := &d.s
	for ; limit > 0 && (s.step() || s.stepAfterScan()); limit-- {
		s.agenda.tidy(s.t)
	}
	s.agenda.clear()
}
