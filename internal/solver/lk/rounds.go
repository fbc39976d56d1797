package lk

// This file is chained Lin-Kernighan by regions (regions.go). The first round only descends, and each later one has
// more kicks.

import (
	"context"
	"math"
	"time"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/candidateset"
)

const (
	// The first round with kicks has one for every so many cities. That takes twice as long
	// as the regions' ascents, which each round repeats.
	citiesPerKick = 5
	// Each later round has so many times the kicks of the last.
	roundGrowth = 1.5
	// The first round with kicks takes about as long as so many that only descend.
	descentsPerRound = 7
)

func byRegions(r *run.Run, order []int32, count int, opts Options) []int32 {
	s, kicks := newRegionSearch(r, order, count, opts), r.N/citiesPerKick
	expected := descentsPerRound * opts.DescentTime // the time of the next round
	if began := time.Now(); opts.DescentTime == 0 || opts.Kicks <= 0 {
		s.kickRound(0, opts.Kicks <= 0)
		expected = descentsPerRound * time.Since(began)
	}
	for left := opts.Kicks; left > 0 && r.Err() == nil; kicks = int(min(float64(kicks)*roundGrowth, math.MaxInt32)) {
		// The last round takes all that is left, of the kicks or of the time.
		if left/2 < kicks || budget.Left(r.Ctx)/2 < expected {
			kicks = left
		}
		began := time.Now()
		s.kickRound(kicks, kicks == left)
		left, expected = left-kicks, time.Duration(roundGrowth*float64(time.Since(began)))
	}
	return s.best
}

func (s *regionSearch) kickRound(kicks int, last bool) {
	s.round(func(p Part) ([]int32, error) {
		return s.kickPart(p, kicks/s.count+min(1, max(0, kicks%s.count-p.number)))
	}, min(kicks, s.r.N), last)
}

// kickPart descends, and then spends some kicks or the part's time.
func (s *regionSearch) kickPart(p Part, kicks int) ([]int32, error) {
	timely, stop := context.WithTimeout(p.Ctx, p.share)
	defer stop()
	nearest, err := s.opts.nearest().Lists(p.Ctx, p.Model)
	if err != nil {
		return nil, err
	}
	weighted := candidateset.Unweighted(p.Model, nearest)
	if kicks > 0 {
		if weighted, err = s.opts.best(p.Model).Weighted(p.Ctx, p.Model, nearest); err != nil {
			return nil, err
		}
	}
	w := newWorker(p.Model, nearest, weighted, p.Order, p.Meter, run.Rand(p.Seed, 0))
	FixEdges(w.t, p.Partners)
	goal := w.t.Length() - p.enough - 1
	w.descend(nil)
	w.meter = budget.New(timely)
	w.kickAlone(kicks, goal, nil)
	return w.t.Order(), nil
}
