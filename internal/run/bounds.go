package run

import (
	"context"
	"math"

	"github.com/tsp/tsp/internal/core/cost"
)

// MeetsBound reports whether a lower bound proves a true length optimal. On whole costs the
// two must be equal. Otherwise the optimality gap may be a share of the length, for the
// rounding of the kernels' costs, but must stay far below the tour's least cost.
func MeetsBound(m *cost.Model, length, bound, share float64, least func() float64) bool {
	gap := length - bound
	return gap <= 0 || !m.Whole && gap <= min(share*math.Abs(length), 1e-3) && gap <= 1e-4*least()
}

// ProvesOptimal reports whether the Floor proves a tour optimal to 13 digits. Such a tour meets the
// bound in whatever order its costs are summed.
func (r *Run) ProvesOptimal(order []int32) bool {
	least := func() float64 { return cost.LeastSize(r.TrueCosts(order)) / 2 }
	return r.floor > math.MinInt64 &&
		MeetsBound(r.Model, trueScore(r.Model, order, 0).Length(), r.RealBound(cost.RoundDown(r.floor)), 1e-13, least)
}

// Solved records that a tour is optimal by the float64 sums of the instance's own costs.
// Its length may differ by their rounding when it is summed from another city.
func (r *Run) Solved(order []int32) {
	var length, rounding float64
	for _, c := range r.TrueCosts(order) {
		length, rounding = length+c, rounding+float64(math.Abs(c)*0x1p-52)
	}
	if r.Whole && rounding < 2 { // every partial sum is exact
		rounding = 0
	}
	rounding *= float64(r.N)
	r.Bounds.Add(length-rounding, length+rounding)
}

// Proved records that no tour is shorter than bound. From then on, reporting a tour
// that short spends the budget of a Run made by Stoppable.
func (r *Run) Proved(bound int64) {
	r.Bounds.Add(r.RealBound(cost.RoundDown(bound)), math.Inf(-1))
	r.floor = max(r.floor, bound)
	r.stopAtFloor()
}

// Floor returns the greatest bound that Proved has been given.
func (r *Run) Floor() int64 { return r.floor }

func (r *Run) stopAtFloor() {
	if r.stop != nil && r.reported <= r.floor {
		r.stop()
	}
	_ = r.Err() // the context may have ended, and Spent should see that now
}

// Stoppable returns the same Run with a budget that ends once a reported tour meets the
// Floor. The caller must call the function when it is done.
func (r *Run) Stoppable() (*Run, context.CancelFunc) {
	ctx, stop := context.WithCancel(r.Ctx)
	inner := r.Under(ctx)
	inner.stop = stop
	return inner, stop
}
