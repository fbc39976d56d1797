package run

// This file runs a kernel until the model's Scale fits its result (see core/cost/fit.go).
//
// The first attempt has the instance's first Scale, which follows a lower bound. If its tour
// pays a compressed cost, or is so short that the Scale rounds too coarsely, the next attempt
// has the Scale that fits the best tour. No shorter tour pays a compressed cost there, so later
// Scales only get finer, unless the search gets rid of a forbidden arc.

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/scope"
	"github.com/tsp/tsp/internal/core/score"
)

// The first attempt must bring its tour below the Ceiling in a quarter of the time, so that a
// search that would use all its time leaves some for a coarser Scale.
const firstAttemptDivisor = 4

func (c call) fit(ctx context.Context, m *cost.Model, best []int32) ([]int32, error) {
	if c.oneScale || m.Fixed() {
		return c.kernel(newRun(ctx, c.Scope, m, c.export), best)
	}
	for first := true; ; first = false {
		a := &attempt{m: m}
		found, cut, err := a.run(ctx, c, best, first)
		if best = a.best; err != nil && (!cut || best == nil) {
			return nil, err
		}
		reach, compressed := m.Reach(m.TrueCosts(best))
		if err == nil && !compressed {
			_, compressed = m.Reach(m.TrueCosts(found))
		}
		if budget.New(ctx).Err() != nil || !cut && !compressed && !m.TooCoarse(reach) {
			return best, nil //nolint:nilerr // a spent budget is no error
		}
		next, err := m.Rescale(ctx, reach)
		if err != nil || next == m && !cut {
			return best, nil //nolint:nilerr // the only error is the context's
		}
		m = next
	}
}

// An attempt is one run of a kernel on one Scale. It keeps the tour that is best by the true
// costs, which a kernel on the wrong Scale may report and then discard.
type attempt struct {
	m     *cost.Model
	stop  context.CancelFunc
	best  []int32
	score score.Score
	above atomic.Bool // the best tour's reach is above the Ceiling
}

// run calls the kernel with a copy of start, which may be nil, and stops it when the Scale
// proves unfit. It reports whether the kernel was cut short, by that or by ctx.
func (a *attempt) run(ctx context.Context, c call, start []int32, first bool) (found []int32, cut bool, err error) {
	ctx, a.stop = context.WithCancel(ctx)
	defer a.stop()
	if _, limited := ctx.Deadline(); first && limited && a.m.Compresses() {
		defer time.AfterFunc(budget.Left(ctx)/firstAttemptDivisor, func() {
			if a.above.Load() {
				a.stop()
			}
		}).Stop()
	}
	if start != nil {
		a.offer(start)
	}
	c.Observers = c.Observers.With(scope.NoTarget, func(order []int, _ float64, _ time.Duration) { a.offer(a.m.Import(order)) }).Bind(c.in)
	if found, err = c.kernel(newRun(c.Attach(ctx), c.Scope, a.m, c.export), slices.Clone(start)); err != nil {
		return nil, budget.Ended(ctx, err), err
	}
	cut = ctx.Err() != nil
	a.offer(found)
	return found, cut, nil
}

// offer keeps a tour unless it is worse than the best. Calls must not overlap.
func (a *attempt) offer(order []int32) {
	s := trueScore(a.m, order, 0)
	if a.best != nil && a.score.Less(s) {
		return
	}
	a.best, a.score = order, s
	reach, _ := a.m.Reach(a.m.TrueCosts(order))
	// A tour with forbidden arcs says nothing about the right Scale, so its search goes on.
	if a.above.Store(reach > a.m.Ceiling()); s.Forbidden == 0 && a.m.TooCoarse(reach) {
		a.stop()
	}
}
