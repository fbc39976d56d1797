// Package branchcut finds optimal tours and proves them so, by branch and cut (Padberg and Rinaldi 1991;
// Applegate, Bixby, Chvátal and Cook 2006).
//
// A subproblem's linear program (relaxation.go) has a core of the edges. Its solution is cut off by inequalities that
// all tours keep (cut.go), which separators find: subtour.go, blossom.go, comb.go, tighten.go, and domino.go with parity.go. Pricing
// brings in the edges that the core lacks, and eliminates those that no shorter tour has (price.go). When that no longer
// pays (worker.go), the subproblem is split in two (branch.go).
//
// The linear program only steers. Every bound comes from price.go, in exact arithmetic over all edges, and holds
// whatever the duals are. Every tour below the cutoff is in an open subproblem, or in one that was closed with a bound that
// is still counted. Lengths here are those of the graph (graph.go), which are the model's less an offset.
//
// Workers solve batches of subproblems, and nothing that they share changes during a batch. So the same start, work and
// number of workers give the same result.
package branchcut

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/heap"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
)

// A Search is a branch and cut that can pause, so that heuristics may improve the Run's best tour in between.
type Search struct {
	// Polish, unless nil, improves a tour that has been rounded from a fractional solution.
	Polish func(order []int32) []int32
	// Tolerance is the share of a fractional length by which a proof may fall short. Zero means 2e-12.
	Tolerance float64
	// RootOnly ends the search where it would first branch.
	RootOnly bool

	r           *run.Run
	g           *graph
	cheap       []edge  // some at each node
	typicalCost float64 // of an edge, which is about 1 in the linear programs
	subproblems int     // how many have been taken up
	// Only tours below the cutoff are sought. It is the best tour's length, less a tolerance for the rounding of fractional costs.
	cutoff, tolerance int64
	unresolved        int64 // the least bound of a subproblem that was closed below the cutoff

	byBound heap.Heap[float64, *subproblem]
	stack   []*subproblem // taken first, once byBound has no more room
	pool    pool
	workers []*worker
}

// Run searches for a tour shorter than r.Best(), which has four cities or more, until the search is over, the budget is spent,
// or it has done about so much work, in the meter's units. It gives the Run its tours and bounds, and reports whether the
// search is over. Each call must have the same solve.
func (s *Search) Run(r *run.Run, work int) (isOver bool) {
	if s.r = r; s.g == nil && !s.begin() {
		return false
	}
	s.lowerCutoff(r.Best())
	for work > 0 && r.Err() == nil {
		if s.typicalCost > mostScaleError*s.meanCost() {
			s.makeRoot()
		}
		batch := s.nextBatch()
		if len(batch) == 0 {
			break
		}
		outcomes := s.solve(batch, work)
		var useful []*cut
		for _, o := range outcomes {
			work, useful = work-o.work, append(useful, o.useful...)
			s.settle(o)
		}
		s.pool.renew(useful, s.poolSize())
		if s.subproblems += len(batch); s.subproblems%64 < len(batch) || len(s.byBound) < 64 {
			s.report(s.bound())
		}
	}
	bound := s.bound()
	s.report(bound)
	return bound >= s.cutoff || len(s.byBound)+len(s.stack) == 0
}

// IsProved reports whether no tour is shorter than the best, but for the rounding of fractional costs. If the best has a
// forbidden arc, all have.
func (s *Search) IsProved() bool { return s.g != nil && s.bound() >= s.cutoff }

// begin makes the graph and the root, and reports whether the budget has lasted.
func (s *Search) begin() bool {
	if s.g, s.cheap = newGraph(s.r.Meter, s.r.Model); s.g == nil {
		return false
	}
	s.cutoff = s.g.longest + 1
	s.lowerCutoff(s.r.Best())
	s.makeRoot()
	return true
}

// meanCost returns that of an edge in a tour at the cutoff.
func (s *Search) meanCost() float64 { return max(1, float64(s.cutoff)/float64(s.g.cities)) }

// makeRoot puts a new root in the place of all subproblems.
func (s *Search) makeRoot() {
	edges, best := slices.Clone(s.cheap), s.r.Best()
	for i, from := range best {
		edges = append(edges, s.g.arc(from, best[(i+1)%len(best)]))
	}
	// A dear edge among the columns would only cost the program precision.
	edges = slices.DeleteFunc(edges, func(e edge) bool { return e.cost >= s.cutoff })
	var sum float64
	for _, e := range edges {
		sum += float64(e.cost)
	}
	s.typicalCost = max(1, min(sum/float64(max(1, len(edges))), s.meanCost()))
	s.byBound, s.stack, s.unresolved = nil, nil, math.MaxInt64
	s.byBound.Push(0, &subproblem{start: &snapshot{edges: append(s.g.fixedEdges(), edges...)}})
}

// cutoffOf returns the cutoff that a tour allows, and its tolerance. That stays far below the tour's least cost, which a
// penalty beside it must not hide.
func (s *Search) cutoffOf(order []int32) (cutoff, tolerance int64) {
	m := s.r.Model
	if s.r.UsesForbidden(order) {
		return math.MaxInt64, 0
	}
	length := m.Length(order)
	if !m.Whole {
		tolerance = int64(min(cmp.Or(s.Tolerance, 2e-12)*math.Abs(float64(length)), m.Scaled(2e-5*min(10, cost.LeastSize(m.TrueCosts(order))))))
	}
	return length - s.g.offset - tolerance, tolerance
}

func (s *Search) lowerCutoff(order []int32) {
	if cutoff, tolerance := s.cutoffOf(order); cutoff < s.cutoff {
		s.cutoff, s.tolerance = cutoff, tolerance
	}
}

// bound returns a length that no tour is below.
func (s *Search) bound() int64 {
	bound := min(s.cutoff, s.unresolved)
	for _, item := range s.byBound {
		bound = min(bound, item.Value.bound)
	}
	for _, sub := range s.stack {
		bound = min(bound, sub.bound)
	}
	return bound
}

// report gives the Run a bound. During a batch only the root's worker may call it, which is then the only one.
func (s *Search) report(bound int64) {
	if bound > s.g.longest {
		s.r.Bounds.Add(math.Inf(1), math.Inf(-1))
	} else {
		s.r.Proved(s.g.offset + bound)
	}
}

// nextBatch takes a subproblem for each worker, if there are so many. Where many are open it takes several for each,
// so that the workers seldom wait for the slowest.
func (s *Search) nextBatch() (batch []*subproblem) {
	size := 1
	if int(s.g.nodes) >= leastParallelNodes || s.subproblems > leastParallelNodes {
		size = parallel.Workers(s.r.Workers, math.MaxInt)
	}
	if size > 1 {
		size *= max(1, min(len(s.byBound)/(openPerTaken*size), mostTakenPerWorker))
	}
	for len(batch) < size && len(s.byBound)+len(s.stack) > 0 {
		var sub *subproblem
		if last := len(s.stack) - 1; last >= 0 {
			sub, s.stack = s.stack[last], s.stack[:last]
		} else {
			_, sub = s.byBound.Pop()
		}
		if sub.bound < s.cutoff {
			batch = append(batch, sub)
		}
	}
	return batch
}

func (s *Search) solve(batch []*subproblem, work int) []outcome {
	count := parallel.Workers(s.r.Workers, len(batch))
	// Each place in a batch has its own worker, whichever goroutine runs it, so that timing decides nothing.
	for len(s.workers) < len(batch) {
		s.workers = append(s.workers, &worker{Search: s, relaxation: newRelaxation(s.g), g: s.g})
	}
	outcomes, threads := make([]outcome, len(batch)), parallel.Workers(s.r.Workers, math.MaxInt)/count
	if int(s.g.nodes) < leastParallelNodes {
		threads = 1
	}
	// Every subproblem needs an outcome, so the context's end is left to the workers.
	_ = parallel.For(context.WithoutCancel(s.r.Ctx), count, len(batch), func(_ context.Context, _, i int) error {
		w := s.workers[i]
		w.ctx, w.meter, w.threads, w.limit = s.r.Ctx, budget.New(s.r.Ctx), threads, work
		outcomes[i] = w.solve(batch[i])
		return nil
	})
	return outcomes
}

// offer makes a tour the best if it is shorter.
func (s *Search) offer(tour []int32) {
	if s.r.Length(tour) < s.r.Length(s.r.Best()) {
		s.r.Accept(tour)
	}
	s.lowerCutoff(tour)
}

func (s *Search) settle(o outcome) {
	if o.tour != nil {
		s.offer(o.tour)
	}
	if o.rounded != nil && s.Polish != nil {
		s.offer(s.Polish(o.rounded))
	} else if o.rounded != nil {
		s.offer(o.rounded)
	}
	if len(o.children) == 0 {
		s.unresolved = min(s.unresolved, o.bound)
		return
	}
	for _, sub := range o.children {
		const bytesPerItem = 10 // for half of a column or a row, since two subproblems share a snapshot
		if len(s.byBound)*bytesPerItem*(len(sub.start.edges)+len(sub.start.constraints)) > mostOpenBytes {
			s.stack = append(s.stack, sub)
		} else {
			s.byBound.Push(max(float64(sub.bound), sub.estimate), sub)
		}
	}
}
