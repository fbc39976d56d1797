package solve

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/scope"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/onetree"
)

// Options.Bound gets up to 1/3 of a time limit.
const boundDivisor = 3

// runStages runs the method, and collects the bounds that it or Options.Bound gives.
func (j *job) runStages(ctx context.Context, v view, with shared) (tsp.Order, error) {
	m, err := cost.Of(ctx, v.Instance)
	if err != nil {
		return nil, err
	}
	j.model, j.bounds = m, scope.NewBounds(v.Instance)
	if onBound := j.opts.OnBound; onBound != nil && (j.opts.Prove || j.opts.Bound) {
		j.bounds.Watch = onBound
	}
	if j.opts.Prove && m.N > 3 {
		return j.runAndProve(ctx, v, with)
	}
	if !j.opts.Bound || m.N <= 3 {
		return j.runMethod(ctx, v, j.opts.Method, j.initial, with)
	}
	// An open-ended method would leave no time over. So it pauses for the bound, and
	// then goes on with what that has left.
	first := with
	if j.opts.TimeLimit > 0 {
		first.deadline = time.Now().Add(budget.Left(ctx) / boundDivisor * (boundDivisor - 1))
	}
	order, err := j.runMethod(ctx, v, j.opts.Method, j.initial, first)
	if err != nil || j.meetsBound(order, j.score(order, 0).Length()) {
		return order, err
	}
	paused := j.opts.TimeLimit > 0 && time.Until(first.deadline) <= 0
	// The only error is the context's.
	if bound, err := onetree.RealBound(ctx, m); err == nil {
		j.bounds.Add(bound, math.Inf(-1))
	}
	if !paused || j.meetsBound(order, j.score(order, 0).Length()) {
		return order, nil
	}
	return j.runMethod(ctx, v, j.opts.Method.last(), order, with)
}

// meetsBound reports whether the bounds prove a route of some length optimal, to 11 digits.
func (j *job) meetsBound(order tsp.Order, length float64) bool {
	lower, optimal := j.bounds.Get()
	return length <= optimal || run.MeetsBound(j.model, length, lower, 1e-11, func() float64 { return cost.LeastSize(j.costs(order)) })
}

// withBound fills in what is proven of a result.
func (j *job) withBound(res Result) Result {
	if j.provenOptimal(res.Order) || j.bounds != nil && j.meetsBound(res.Order, res.Length) {
		res.Optimal, res.Bounded, res.LowerBound = true, true, res.Length
	} else if (j.opts.Bound || j.opts.Prove) && j.bounds != nil {
		if lower, _ := j.bounds.Get(); !math.IsInf(lower, 0) {
			res.Bounded, res.LowerBound = true, lower
			res.Gap = (res.Length - lower) / max(math.Abs(res.Length), math.Abs(lower))
		}
	}
	return res
}

// provenOptimal reports whether a route of finite length is known to be the best.
// Up to three stops, every order is a rotation of it or of its reverse.
func (j *job) provenOptimal(order tsp.Order) bool {
	if len(order) > 3 {
		return false
	}
	reverse := slices.Clone(order)
	slices.Reverse(reverse)
	for at := range order {
		for _, other := range []tsp.Order{order, reverse} {
			other = j.rules.Route(j.rules.Cycle(slices.Concat(other[at:], other[:at])))
			if j.sortedSum(other) < j.sortedSum(order) {
				return false
			}
		}
	}
	return true
}

// sortedSum is a route's length, rounded alike for the same costs in any order.
func (j *job) sortedSum(order tsp.Order) (sum float64) {
	costs := j.costs(order)
	slices.Sort(costs)
	for _, cost := range costs {
		sum += cost
	}
	return sum
}

// costs returns the cost of each leg of a route.
func (j *job) costs(order tsp.Order) (costs []float64) {
	for from, to := range legs(order, j.rules.Closed) {
		costs = append(costs, j.in.Cost(from, to))
	}
	return costs
}
