package lk

// This file shares a tour among workers when it is too small for regions, or has no
// points to cut them by.
//
// The workers start each round on copies of the same tour. Afterwards each takes back
// its own episodes and replays everyone's in one fixed order, leaving out those that
// no longer fit, so all hold the same tour again. Rounds are counted in kicks, so the
// result does not depend on timing.

import (
	"cmp"
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
)

// A log is the episodes that one worker kept in a round.
type log struct {
	flips  []twolevel.Flip
	ends   []int // of each episode in flips
	length int64 // of the worker's tour after them
}

func onCopies(report *reporter, first *worker, count int, opts Options) []int32 {
	workers, order := make([]*worker, count), first.t.Order()
	workers[0] = first
	previous, current := make([]log, count), make([]log, count)
	r, best := report.r, first
	for left := opts.Kicks; r.Err() == nil; {
		share := min(left/count+min(left%count, 1), max(roundKicks, best.episodeKicks()))
		left = max(0, left-share*count)
		// The only error is the context's, which ends the loop.
		_ = parallel.For(r.Ctx, count, count, func(_ context.Context, _, i int) error {
			if workers[i] == nil {
				workers[i] = newWorker(r.Model, first.nearest, first.weighted, order, budget.New(r.Ctx), run.Rand(opts.Seed, i))
				workers[i].paths = first.paths
			}
			workers[i].catchUp(previous)
			workers[i].round(share, &current[i])
			return nil
		})
		best = first
		for _, w := range workers {
			if w != nil && w.t.Length() < best.t.Length() {
				best = w
			}
		}
		report.offer(best.t, first.work)
		if share == 0 { // this round only merged the last
			break
		}
		// The best log goes first and so fits whole: the tour never gets longer.
		slices.SortStableFunc(current, func(a, b log) int { return cmp.Compare(a.length, b.length) })
		previous, current = current, previous
	}
	return best.t.Order()
}

// catchUp replaces the worker's own episodes of the last round with everyone's.
func (w *worker) catchUp(logs []log) {
	w.undo(0)
	before := w.t.Length()
	for _, l := range logs {
		start := 0
		for _, end := range l.ends {
			w.t.Replay(l.flips[start:end])
			start = end
		}
	}
	if w.t.Length() < before {
		w.stalled = 0
	}
	w.settle(w.t.Journal())
	w.t.Commit()
}

// round spends some kicks, and logs the episodes that it keeps.
func (w *worker) round(kicks int, l *log) {
	l.ends = l.ends[:0]
	for kept := 0; kicks > 0 && !w.meter.Spent(0); kept = len(w.t.Journal()) {
		kicks -= w.episode(kicks)
		if len(w.t.Journal()) > kept {
			l.ends = append(l.ends, len(w.t.Journal()))
		}
	}
	l.flips, l.length = append(l.flips[:0], w.t.Journal()...), w.t.Length()
}
