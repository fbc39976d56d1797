// Package run keeps the contract around a kernel, so that the kernel needs
// only to search. It checks the input, gets the model, answers the smallest
// instances, treats an ended context as a spent budget, reports to observers,
// and never lets an Improver return a longer tour.
package run

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run/watch"
)

// A Run is one call of an algorithm. Its tours are in the model's numbering. It
// belongs to the calling goroutine; workers make meters of their own from Ctx.
type Run struct {
	*cost.Model
	*budget.Meter
	Ctx context.Context

	watched  bool
	target   int64 // a tour this short is reported at once
	reported int64 // the length last reported
	export   func(order []int32) tsp.Order

	proof *Proof             // nil if nobody collects bounds
	floor int64              // no tour is shorter
	stop  context.CancelFunc // nil unless the Run ends at its floor
}

func newRun(ctx context.Context, m *cost.Model, export func([]int32) tsp.Order) *Run {
	r := &Run{
		Model: m, Meter: budget.New(ctx), Ctx: ctx,
		watched: watch.Active(ctx), target: math.MinInt64, reported: math.MaxInt64, proof: proofOf(ctx, m), floor: math.MinInt64, export: export,
	}
	if target := watch.Target(ctx); target != watch.NoTarget {
		scaled := max(-0x1p62, min(m.Scaled(target), 0x1p62))
		if !m.Exact {
			scaled += float64(m.N) + math.Abs(scaled)*1e-12 // rounding must not hide a hit
		}
		r.target = int64(math.Floor(scaled))
	}
	return r
}

// Watched reports whether anyone listens to Report.
func (r *Run) Watched() bool { return r.watched || r.stop != nil }

// Target returns the length at or below which a tour must be reported at once,
// since it may end the search.
func (r *Run) Target() int64 { return max(r.target, r.floor) }

// Report offers a tour of the given length to the observers, unless one as short
// has been offered. That takes O(n), so a fast search calls it once in O(n) work,
// and when it meets Target. The result of a kernel is reported for it.
func (r *Run) Report(length int64, order func() []int32) {
	if !r.Watched() || length >= r.reported {
		return
	}
	if r.reported = length; r.watched {
		watch.Report(r.Ctx, r.export(order()))
	}
	r.stopAtFloor()
}

// A ConstructKernel gets two cities or more. If its budget is spent it returns its tour
// if it has one, and else r.Err().
type ConstructKernel func(r *Run) ([]int32, error)

// Construct runs a constructor's kernel, and again if its tour calls for another Scale.
func Construct(ctx context.Context, in tsp.Instance, kernel ConstructKernel) (tsp.Order, error) {
	return construct(ctx, in, kernel, fit)
}

// ConstructOnce is Construct for a kernel that adds no costs. Every Scale keeps their order.
func ConstructOnce(ctx context.Context, in tsp.Instance, kernel ConstructKernel) (tsp.Order, error) {
	return construct(ctx, in, kernel, once)
}

func construct(ctx context.Context, in tsp.Instance, kernel ConstructKernel, drive driver) (tsp.Order, error) {
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	ctx = watch.Begin(ctx, in)
	order := make(tsp.Order, min(in.Len(), 1))
	if in.Len() >= 2 {
		m, err := cost.Of(ctx, in)
		if err != nil {
			return nil, err
		}
		inner, err := drive(ctx, in, m, nil, func(ctx context.Context, m *cost.Model, _ []int32) ([]int32, error) {
			return kernel(newRun(ctx, m, m.Export))
		})
		if err != nil {
			return nil, err
		}
		order = m.Export(inner)
	}
	watch.Report(ctx, order)
	return order, nil
}

// An ImproveKernel gets a tour of four cities or more, which it may change, and
// returns its best. If its budget is spent in set-up it may return the context's
// error instead.
type ImproveKernel func(r *Run, order []int32) ([]int32, error)

// Improve runs an improver's kernel. The result begins with the same city as start.
func Improve(ctx context.Context, in tsp.Instance, start tsp.Tour, kernel ImproveKernel) (tsp.Order, error) {
	if err := cost.CheckSize(in); err != nil {
		return nil, err
	}
	if err := tsp.Validate(in, start); err != nil {
		return nil, err
	}
	ctx = watch.Begin(ctx, in)
	best := tsp.OrderOf(start)
	watch.Report(ctx, best)
	bestScore := score.Of(in, best) // now, and not after a deadline
	found, err := search(ctx, in, best, kernel)
	if err != nil && !budget.Ended(ctx, err) {
		return nil, err
	}
	// The kernel's costs may be rounded, so the true ones have the last word.
	if err == nil && !bestScore.Less(score.Of(in, found)) {
		best = found
		watch.Report(ctx, best)
	}
	return best, nil
}

func search(ctx context.Context, in tsp.Instance, start tsp.Order, kernel ImproveKernel) (tsp.Order, error) {
	m, err := cost.Of(ctx, in)
	if err != nil || m.N < 3 {
		return start, err
	}
	export := func(order []int32) tsp.Order {
		outer := m.Export(order)
		at := slices.Index(outer, start[0])
		return slices.Concat(outer[at:], outer[:at])
	}
	if err := budget.New(ctx).Err(); err != nil {
		return nil, err
	}
	order, err := fit(ctx, in, m, m.Import(start), func(ctx context.Context, m *cost.Model, order []int32) ([]int32, error) {
		return newRun(ctx, m, export).improve(order, kernel)
	})
	if err != nil {
		return nil, err
	}
	return export(order), nil
}

func (r *Run) improve(order []int32, kernel ImproveKernel) ([]int32, error) {
	if r.N > 3 {
		return kernel(r, order)
	}
	if r.N == 3 {
		if reverse := []int32{order[0], order[2], order[1]}; r.Length(reverse) < r.Length(order) {
			return reverse, nil
		}
	}
	return order, nil
}

// Aside returns a Run on another model that nobody watches.
func (r *Run) Aside(m *cost.Model) *Run { return newRun(watch.Without(r.Ctx), m, m.Export) }

// OnDistinct returns a kernel that runs the given one with each place kept once.
func OnDistinct(kernel ImproveKernel) ImproveKernel {
	return func(r *Run, order []int32) ([]int32, error) {
		d, err := r.Distinct(r.Ctx)
		if err != nil {
			return nil, err
		}
		if d == nil {
			return kernel(r, order)
		}
		inner := newRun(r.Ctx, d.Model, func(places []int32) tsp.Order { return r.export(d.Expand(places)) })
		if d.Lossless {
			inner.proof = r.proof
		}
		places, err := inner.improve(d.Shrink(order), kernel)
		if err != nil {
			return nil, err
		}
		return d.Expand(places), nil
	}
}

// Mend returns a tour of in, if that is an instance.Path, with its dummies in their places.
// A search among near cities may never bring a stray one home. Other tours stay as they are.
func Mend(in tsp.Instance, tour tsp.Order) (tsp.Order, error) {
	path, ok := in.(interface {
		Stops(tsp.Tour) (tsp.Order, error)
		Tour(tsp.Tour) (tsp.Order, error)
	})
	if !ok || !cost.Cached(in) || !math.IsInf(tsp.Length(in, tour), 1) {
		return tour, nil
	}
	stops, err := path.Stops(tour)
	if err != nil {
		return nil, err
	}
	return path.Tour(stops)
}

// OnMended returns a kernel that runs the given one from what Mend makes of the start, if
// that is shorter.
func OnMended(in tsp.Instance, kernel ImproveKernel) ImproveKernel {
	return func(r *Run, order []int32) ([]int32, error) {
		if r.Base() == r.Model {
			return kernel(r, order)
		}
		tour, err := Mend(in, r.Export(order))
		if err != nil {
			return nil, err
		}
		if mended := r.Import(tour); r.Length(mended) < r.Length(order) {
			order = mended
		}
		return kernel(r, order)
	}
}
