package run

// This file runs a kernel until the model's Scale fits its result (see core/cost/fit.go).
//
// The first run has the instance's first Scale, which follows a lower bound. If its tour
// pays a compressed cost, or is so short that the Scale blurs it, the next run has the Scale
// of the best tour's reach. No shorter tour pays a compressed cost there, so later Scales only
// get finer, unless a forbidden arc goes.

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run/watch"
)

// trialShare is the part of its time in which a search must bring its tour below the
// Ceiling, or else move to a coarser Scale.
const trialShare = 4

// An attempt runs a kernel on a model, from a tour that it may change, or from nil.
type attempt func(ctx context.Context, m *cost.Model, start []int32) ([]int32, error)

// A driver makes attempts, and returns the best tour.
type driver func(ctx context.Context, in tsp.Instance, m *cost.Model, start []int32, try attempt) ([]int32, error)

func once(ctx context.Context, _ tsp.Instance, m *cost.Model, start []int32, try attempt) ([]int32, error) {
	return try(ctx, m, start)
}

func fit(ctx context.Context, in tsp.Instance, m *cost.Model, best []int32, try attempt) ([]int32, error) {
	if m.Fixed() {
		return try(ctx, m, best)
	}
	for first := true; ; first = false {
		t := newTrial(ctx, in, m, best, first)
		found, err := try(t.ctx, m, slices.Clone(best))
		ended, cut := budget.Ended(t.ctx, err), t.ctx.Err() != nil
		if t.stop(); err == nil {
			t.offer(found)
		}
		if best = t.best; err != nil && (!ended || best == nil) {
			return nil, err
		}
		reach, misled := m.Reach(m.TrueCosts(best))
		if err == nil && !misled {
			_, misled = m.Reach(m.TrueCosts(found))
		}
		if budget.New(ctx).Err() != nil || !cut && !misled && !m.Blurs(reach) {
			return best, nil //nolint:nilerr // a spent budget is no error
		}
		next, err := m.Rescale(ctx, reach)
		if err != nil || next == m && !cut {
			return best, nil //nolint:nilerr // the only error is the context's
		}
		m = next
	}
}

// A trial follows one attempt. It keeps the tour that is best by the true costs, which a
// kernel on the wrong Scale may report and then give up.
type trial struct {
	ctx  context.Context // ends once the Scale blurs the best tour
	stop context.CancelFunc
	in   tsp.Instance
	m    *cost.Model

	best  []int32
	score score.Score
	above atomic.Bool // the best tour's reach is above the Ceiling
}

// newTrial returns a trial that begins with a tour, or nil. A first one with a deadline also
// ends if its tour is above the Ceiling after a share of the time. So a search that would use
// all its time leaves some for the next Scale.
func newTrial(ctx context.Context, in tsp.Instance, m *cost.Model, start []int32, first bool) *trial {
	t := &trial{in: in, m: m}
	ctx, cancel := context.WithCancel(ctx)
	t.stop = cancel
	if deadline, limited := ctx.Deadline(); first && limited && m.Compresses() {
		timer := time.AfterFunc(time.Until(deadline)/trialShare, func() {
			if t.above.Load() {
				cancel()
			}
		})
		t.stop = func() {
			timer.Stop()
			cancel()
		}
	}
	if start != nil {
		t.offer(start)
	}
	t.ctx = watch.Begin(watch.With(ctx, watch.NoTarget, func(order []int, _ float64, _ time.Duration) { t.offer(m.Import(order)) }), in)
	return t
}

// offer keeps a tour unless it is worse than the best. Calls must not overlap.
func (t *trial) offer(order []int32) {
	s := score.Of(t.in, t.m.Export(order))
	if t.best != nil && t.score.Less(s) {
		return
	}
	t.best, t.score = order, s
	reach, _ := t.m.Reach(t.m.TrueCosts(order))
	// A tour with forbidden arcs bounds nothing, so its search goes on.
	if t.above.Store(reach > t.m.Ceiling()); s.Forbidden == 0 && t.m.Blurs(reach) {
		t.stop()
	}
}
