// Package efdra is the kernel of the fast descent-random ascent searches of
// Misevičius, Ostreika, Šimaitis and Žilevičius (2007).
//
// The paper's descent prices every neighbour move before each step. But a move's
// gain depends only on the edges that it removes, so this one keeps the moves
// that gain (agenda.go), and prices only those that remove a new edge (scan.go).
// A trial that fails is undone from the tour's journal. Package printed has the
// paper's plain templates, which take the same steps.
package efdra

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/move"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
)

// The paper's parameters that do not depend on the size.
const (
	DefaultNeighbors = 10 // m
	DefaultDescents  = 30 // λ
	DefaultTrials    = 5  // μ
)

// DefaultSwapEdges returns the paper's τ for n cities.
func DefaultSwapEdges(n int) int {
	if n <= 150 {
		return 4
	}
	return 8
}

// DefaultReconnect returns the paper's η for n cities.
func DefaultReconnect(n int) int { return 3 * int(math.Sqrt(float64(n))) }

// Options are the paper's parameters. No field has a default.
type Options struct {
	Depth     int // the number of stars
	Neighbors int // m
	Descents  int // λ
	Trials    int // μ
	SwapEdges int // τ
	Reconnect int // η; zero for no reconnection, which with one trial is FDRA
}

// Neighbors returns each city's m nearest, and the nearest in each direction,
// without which no move joins two clusters.
func Neighbors(ctx context.Context, costs *cost.Model, m int) (*candidates.Lists, error) {
	return candidates.Quadrant(ctx, costs, m)
}

// reportEvery is the work between samples for observers, for each city.
const reportEvery = 64

// A search is a tour with the moves that would shorten it.
type search struct {
	r      *run.Run // nil in a Descent
	m      *cost.Model
	meter  *budget.Meter
	t      *twolevel.Tour
	lists  *candidates.Lists
	others *candidates.Lists // the cities whose lists name each city
	pricer move.Pricer
	agenda agenda
	kicker *Kicker
	opts   Options

	work, shown int // done so far, and at the last report
}

func newSearch(r *run.Run, order []int32, opts Options) (*search, error) {
	lists, err := Neighbors(r.Ctx, r.Model, opts.Neighbors)
	if err != nil {
		return nil, err
	}
	others, err := candidates.InverseQuadrant(r.Ctx, r.Model, opts.Neighbors)
	if err != nil {
		return nil, err
	}
	t := twolevel.New(r.Model, order)
	s := &search{r: r, m: r.Model, meter: r.Meter, t: t, lists: lists, others: others, pricer: move.NewPricer(r.Model), opts: opts}
	s.scanAll()
	return s, nil
}

// Descend makes the steepest move from order, of four cities or more, until none
// gains or it has made limit of them.
func Descend(r *run.Run, order []int32, neighbors, limit int) ([]int32, error) {
	s, err := newSearch(r, order, Options{Neighbors: neighbors})
	if err != nil {
		return nil, err
	}
	for ; limit > 0 && (s.step() || s.stepAfterScan()); limit-- {
		s.commit()
	}
	return s.t.Order(), nil
}

// Improve runs EFDRA from order, of four cities or more.
func Improve(r *run.Run, order []int32, opts Options, rng *rand.Rand) ([]int32, error) {
	s, err := newSearch(r, order, opts)
	if err != nil {
		return nil, err
	}
	s.kicker = NewKicker(r.Model, r.Meter, s.lists, opts.Neighbors, rng)
	s.agenda.marks = make([]mark, opts.Depth+1)
	for s.round(opts.Depth) || s.stepAfterScan() {
		s.commit()
	}
	return s.t.Order(), nil
}

// round is the main cycle of the paper's Figure 7: one steepest move, then trials
// until one succeeds. It reports whether the tour got shorter.
func (s *search) round(depth int) bool {
	moved := s.step()
	length, flips := s.t.Length(), len(s.t.Journal())
	s.agenda.save(depth)
	kept := func() bool {
		if s.t.Length() < length {
			return true
		}
		s.t.Undo(flips)
		s.agenda.restore(depth)
		return false
	}
	for trial := 0; trial < s.opts.Trials && !s.spent(1); trial++ {
		s.swapBlocks()
		s.descend()
		if kept() {
			return true
		}
		if s.opts.Reconnect == 0 {
			continue
		}
		s.reconnect()
		if depth == 0 {
			s.descend()
		} else {
			s.kicker.Focus()
			for s.round(depth - 1) {
				s.report()
			}
			s.kicker.Unfocus()
		}
		if kept() {
			return true
		}
	}
	return moved
}

// descend makes up to λ steepest moves.
func (s *search) descend() {
	for range s.opts.Descents {
		if !s.step() {
			return
		}
	}
}

// step makes the steepest move, and reports whether there was one.
func (s *search) step() bool {
	if s.spent(32 + len(s.agenda.recent)) {
		return false
	}
	best := s.agenda.steepest(s.t)
	if best.gain == 0 {
		return false
	}
	s.apply(best)
	return true
}

// stepAfterScan is a step after a new scan of the whole tour, if the agenda has forgotten any move.
func (s *search) stepAfterScan() bool {
	if !s.agenda.forgetful {
		return false
	}
	s.scanAll()
	return s.step()
}

// commit makes the changes so far final. No trial may be under way.
func (s *search) commit() {
	s.t.Commit()
	s.agenda.tidy(s.t)
	s.report()
}

// report offers the tour to observers now and then, and whenever it meets the
// target. A tour from within a trial may be the best so far, too.
func (s *search) report() {
	if s.r.Watched() && (s.t.Length() <= s.r.Target() || s.work-s.shown > reportEvery*s.r.N) {
		s.shown = s.work
		s.r.Report(s.t.Length(), s.t.Order)
	}
}

func (s *search) spent(work int) bool {
	s.work += work
	return s.meter.Spent(work)
}
