// Package run holds the state of a solve, and keeps the contract around a kernel so that the
// kernel only has to search. Construct and Improve check and convert the input once, answer
// the smallest instances, treat an ended context as a spent budget, report to observers, and
// never return a tour that is longer than the start.
package run

import (
	"context"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/scope"
	"github.com/tsp/tsp/internal/run/watch"
)

// A Run is all that a kernel knows of its solve: the costs, the budget, the limit on workers,
// the observers, the bounds and the best tour. Its tours are in the model's numbering. It
// belongs to the calling goroutine, and workers make meters of their own from Ctx.
type Run struct {
	*cost.Model
	*budget.Meter
	Ctx context.Context
	*state

	stop context.CancelFunc // nil unless the Run ends when a tour meets the Floor
}

// state is the part of a Run that stays when its budget is narrowed.
type state struct {
	scope.Scope
	export func(order []int32) tsp.Order

	best       []int32
	bestLength int64 // the greatest int64 until Accept has measured a tour
	reported   int64 // the length last reported
	target     int64 // a tour this short is reported at once
	floor      int64 // no tour is shorter
}

func newRun(ctx context.Context, shared scope.Scope, m *cost.Model, export func([]int32) tsp.Order) *Run {
	r := &Run{Model: m, Meter: budget.New(ctx), Ctx: ctx, state: &state{
		Scope: shared, export: export,
		bestLength: math.MaxInt64, reported: math.MaxInt64, target: math.MinInt64, floor: math.MinInt64,
	}}
	if target := shared.Observers.Target(); target != scope.NoTarget {
		scaled := max(-0x1p62, min(m.Scaled(target), 0x1p62))
		if !m.Exact {
			scaled += float64(m.N) + math.Abs(scaled)*1e-12 // rounding must not hide a tour that meets the target
		}
		r.target = int64(math.Floor(scaled))
	}
	return r
}

// Under returns the same Run with the budget of ctx, which is derived from r.Ctx.
func (r *Run) Under(ctx context.Context) *Run {
	return &Run{Model: r.Model, Meter: budget.New(ctx), Ctx: ctx, state: r.state, stop: r.stop}
}

// Detached returns a Run on another model, without observers or bounds.
func (r *Run) Detached(m *cost.Model) *Run {
	return newRun(watch.Without(r.Ctx), scope.Scope{Workers: r.Workers}, m, m.Export)
}

// Watched reports whether Report has any effect.
func (r *Run) Watched() bool { return len(r.Observers) > 0 || r.stop != nil }

// Target returns the length at or below which a tour must be reported at once,
// since it may end the search.
func (r *Run) Target() int64 { return max(r.target, r.floor) }

// Report offers a tour of the given length to the observers, unless one as short
// has been offered. That takes O(n), so a fast search calls it once in O(n) work,
// and when it meets Target. A kernel need not report its result.
func (r *Run) Report(length int64, order func() []int32) {
	if !r.Watched() || length >= r.reported {
		return
	}
	if r.reported = length; len(r.Observers) > 0 {
		r.Observers.Report(r.export(order()))
	}
	r.stopAtFloor()
}

// Best returns the tour that Accept was last given, or else the start of an ImproveKernel.
func (r *Run) Best() []int32 { return r.best }

// Accept makes a tour the Best, and reports it unless the budget is spent.
func (r *Run) Accept(order []int32) {
	if r.best = order; r.Err() == nil {
		r.bestLength = r.Length(order)
		r.Report(r.bestLength, r.Best)
	}
}

// Done reports whether the budget is spent or an accepted tour meets the Floor.
func (r *Run) Done() bool { return r.bestLength <= r.floor || r.Err() != nil }

// UsesForbidden reports whether a tour has a forbidden arc.
func (r *Run) UsesForbidden(order []int32) bool {
	return r.HasForbidden() && r.Length(order) > r.Forbidden/2
}
