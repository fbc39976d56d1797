package solve

import (
	"context"
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/onetree"
	"github.com/tsp/tsp/internal/solver/portfolio"
)

// With Options.Prove, the method gets up to 1/2 of the time.
const methodDivisor = 2

// runAndProve runs the method, and then branch and cut from its route.
func (j *job) runAndProve(ctx context.Context, v view, with shared) (tsp.Order, error) {
	with.deadline = time.Time{} // The method does its usual work, and no more.
	first, stop := share(ctx, methodDivisor)
	defer stop()
	order, err := j.runMethod(first, v, j.opts.Method, j.initial, with)
	if budget.Ended(first, err) && !budget.Ended(ctx, err) { // A first route is worth all of the time.
		order, err = j.runMethod(ctx, v, j.opts.Method, j.initial, with)
	}
	if err != nil || j.needsNoProof(order) {
		return order, err
	}
	if j.model.N > portfolio.OneTreeCities {
		ascent, stop := share(ctx, methodDivisor)
		defer stop()
		if bound, err := onetree.RealBound(ascent, j.model); err == nil { // The only error is the context's.
			j.bounds.Add(bound, math.Inf(-1))
		}
	}
	prove := tsp.ImproverFunc(func(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
		return run.Improve(ctx, in, start, func(r *run.Run, _ []int32) ([]int32, error) { return portfolio.Prove(r, with.seed), nil })
	})
	return j.runMethod(ctx, v, Pipeline{[]step{customStep(prove)}}, order, with)
}

// needsNoProof reports whether a route is proven optimal, or meets the target.
func (j *job) needsNoProof(order tsp.Order) bool {
	length := j.score(order, 0).Length()
	return !math.IsInf(length, 1) && j.meetsBound(order, length) || j.opts.Target != 0 && length <= j.target()
}

// share returns a context with a part of the time that is left.
func share(ctx context.Context, divisor time.Duration) (context.Context, context.CancelFunc) {
	if _, isLimited := ctx.Deadline(); !isLimited {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, budget.Left(ctx)/divisor)
}
