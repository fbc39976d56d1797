package run

import (
	"context"
	"math"
	"sync"

	"github.com/tsp/tsp/internal/core/cost"
)

// A Proof collects the lower bounds that the stages of one call find for one model.
// It is not kept with the model, so that no call's result depends on an earlier one.
type Proof struct {
	m     *cost.Model
	mu    sync.Mutex
	bound float64 // in the instance's units
	met   float64 // a tour this short is optimal
}

type proofKey struct{}

// WithProof returns a context in which the bounds on m go to the new Proof.
func WithProof(ctx context.Context, m *cost.Model) (context.Context, *Proof) {
	p := &Proof{m: m, bound: math.Inf(-1), met: math.Inf(-1)}
	return context.WithValue(ctx, proofKey{}, p), p
}

// proofOf returns the Proof that collects the bounds on m, or nil.
func proofOf(ctx context.Context, m *cost.Model) *Proof {
	if p, ok := ctx.Value(proofKey{}).(*Proof); ok && p.m == m.Origin() {
		return p
	}
	return nil
}

// Add records a lower bound, in the instance's units.
func (p *Proof) Add(bound float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.bound = max(p.bound, bound)
}

// Bound returns the best bound, or -Inf if there is none.
func (p *Proof) Bound() float64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.bound
}

// Meets reports whether a route of a true length is proven optimal: exactly on whole
// costs, and otherwise but for the rounding of the kernels' costs. That allowance stays far
// below the route's least cost, which is asked for only if it matters.
func (p *Proof) Meets(length float64, least func() float64) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return length <= p.met || meets(p.m, length, p.bound, 1e-11, least)
}

func meets(m *cost.Model, length, bound, share float64, least func() float64) bool {
	gap := length - bound
	return gap <= 0 || !m.Whole && gap <= min(share*math.Abs(length), 1e-3) && gap <= 1e-4*least()
}

// Settles reports whether the Floor proves a tour optimal to 13 digits, and so that it Meets
// the proof however it is summed.
func (r *Run) Settles(order []int32) bool {
	costs, length := r.TrueCosts(order), 0.0
	for _, c := range costs {
		length += c
	}
	least := func() float64 { return cost.LeastSize(costs) / 2 }
	return r.floor > math.MinInt64 && meets(r.Model, length, r.RealBound(cost.RoundDown(r.floor)), 1e-13, least)
}

// Solved records that a tour is optimal by the float64 sums of the instance's own costs.
// Its length may differ by their rounding when it is summed from another city.
func (r *Run) Solved(order []int32) {
	if r.proof == nil {
		return
	}
	var length, rounding float64
	for _, c := range r.TrueCosts(order) {
		length, rounding = length+c, rounding+float64(math.Abs(c)*0x1p-52)
	}
	if r.Whole && rounding < 2 { // every partial sum is exact
		rounding = 0
	}
	rounding *= float64(r.N)
	r.proof.Add(length - rounding)
	r.proof.mu.Lock()
	defer r.proof.mu.Unlock()
	r.proof.met = length + rounding
}

// Proved records that no tour is shorter than bound. From then on, reporting a tour
// that short spends the budget of a Run made by Stoppable.
func (r *Run) Proved(bound int64) {
	if r.proof != nil {
		r.proof.Add(r.RealBound(cost.RoundDown(bound)))
	}
	r.floor = max(r.floor, bound)
	r.stopAtFloor()
}

// Floor returns the greatest bound that Proved has been told.
func (r *Run) Floor() int64 { return r.floor }

func (r *Run) stopAtFloor() {
	if r.stop != nil && r.reported <= r.floor {
		r.stop()
	}
	_ = r.Err() // the context may have ended: let Spent see it now
}

// Stoppable returns a Run like r that ends once a reported tour meets a proved
// bound. The caller must call the function when it is done.
func (r *Run) Stoppable() (*Run, context.CancelFunc) {
	ctx, stop := context.WithCancel(r.Ctx)
	inner := newRun(ctx, r.Model, r.export)
	inner.proof, inner.stop = r.proof, stop
	return inner, stop
}
