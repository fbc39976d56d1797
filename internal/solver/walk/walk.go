// Package walk has the kernels that pass through longer tours on the way to
// shorter ones: simulated annealing and tabu search. They share their moves
// (move.go) and the way in which they keep the best tour.
//
// A new best tour costs O(1): it only empties the tour's journal, so that undoing
// the journal leads back to it. It is copied out once the walk has gone n flips
// past it, and those flips pay for the copy.
package walk

import (
	"math/rand/v2"
	"time"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/move"

	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
)

// Options say how long to walk, and how.
type Options struct {
	Steps    int
	Deadline time.Time // by which Anneal has cooled; zero if there is none
	Tenure   int       // of Tabu, at least 1
	Seed     uint64
}

// A walker changes a tour of four cities or more, and remembers the best.
type walker struct {
	r          *run.Run
	t          *twolevel.Tour
	candidates *candidates.Lists
	rng        *rand.Rand
	pricer     move.Pricer

	shortest   int64
	copied     []int32 // the best tour, or nil if undoing the journal gives it
	unreported int     // moves since the last report
}

func newWalker(r *run.Run, candidates *candidates.Lists, order []int32, seed uint64) *walker {
	t := twolevel.New(r.Model, order)
	return &walker{r: r, t: t, candidates: candidates, rng: run.Rand(seed, 0), pricer: move.NewPricer(r.Model, t), shortest: t.Length()}
}

// step makes a move.
func (w *walker) step(m move.Move) {
	t := w.t
	m.Apply(t)
	w.unreported++
	switch {
	case t.Length() < w.shortest:
		w.shortest, w.copied = t.Length(), nil
		t.Commit()
		if w.shortest <= w.r.Target() || w.unreported >= w.r.N/4 {
			w.report(t.Order)
		}
	case w.copied != nil:
		t.Commit()
	case len(t.Journal()) > w.r.N:
		current := t.Order()
		w.copied = w.best()
		t.Reset(current)
		w.report(w.best)
	}
}

func (w *walker) report(order func() []int32) {
	w.unreported = 0
	w.r.Report(w.shortest, order)
}

// best returns the best tour so far, and may take the walk back to it.
func (w *walker) best() []int32 {
	if w.copied != nil {
		return w.copied
	}
	w.t.Undo(0)
	return w.t.Order()
}
