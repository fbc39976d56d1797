package branchcut

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/solver/lp"
)

// A subproblem is the tours that keep some branches. Its fields are not changed while a worker has it.
type subproblem struct {
	start  *snapshot   // with the branches of its ancestors
	branch *constraint // its own, unless start has it
	live   []edge      // the edges that its tours below the cutoff can have, or nil for all
	bound  int64
	// estimate is what strong branching has found its objective to reach.
	estimate float64
	depth    int
	seed     uint64
}

// An outcome is what has become of a subproblem.
type outcome struct {
	// children take its place. It is its own child if the work has run out, and has none if it is closed.
	children []*subproblem
	bound    int64
	// tour is the best solution that was one, and rounded is near its last, fractional one. Either may be nil.
	tour, rounded []int32
	useful        []*cut
	work          int
}

// A worker solves subproblems.
type worker struct {
	*Search
	relaxation
	g       *graph
	ctx     context.Context
	meter   *budget.Meter
	threads int
	spares  []lp.Program // for strong branching, by thread

	// These are of the present subproblem.
	sub       subproblem
	ownCutoff int64 // the Search's, or less if this worker has found a shorter tour
	limit     int   // of work
	dropped   []*cut
}

// isEarlyOnFewCities reports whether the search is one that as a rule ends before its dearer methods would pay.
func (w *worker) isEarlyOnFewCities() bool {
	return int(w.g.cities) <= fewCities && w.subproblems < earlySubproblems
}

func (w *worker) spent(work int) bool {
	w.work += work
	return w.meter.Spent(work) || w.work > w.limit
}

// objective returns that of the program, as a length less the offset.
func (w *worker) objective() float64 { return w.program.Objective() * w.unit }

// programCutoff returns an objective that as a rule proves the cutoff, despite the program's rounding.
func (w *worker) programCutoff() float64 { return (float64(w.ownCutoff)*(1+0x1p-50) - 0.9) / w.unit }

func (w *worker) solve(sub *subproblem) (o outcome) {
	w.sub, w.ownCutoff, w.work, w.dropped = *sub, w.cutoff, 0, nil
	w.setScale()
	w.restore(sub.start)
	if sub.branch != nil {
		w.addRow(*sub.branch)
	}
	solution, isDone := w.cutAndPrice(&o)
	w.sub.branch, w.sub.seed = nil, mix(w.sub.seed)
	switch {
	case !isDone:
		w.sub.start = w.snapshot()
		again := w.sub
		o.children = []*subproblem{&again}
	case solution != nil:
		o.rounded = w.round()
		if !w.RootOnly {
			o.children = w.split(solution)
		}
	}
	for _, r := range w.rows {
		if r.wasUseful && !r.isBranch {
			o.useful = append(o.useful, r.cut)
		}
	}
	o.bound, o.work, o.useful = w.sub.bound, w.work, slices.Concat(w.dropped, o.useful)
	return o
}

// setScale makes a typical edge cost about 1 in the program.
func (w *worker) setScale() {
	// A bound may fall short by less than this and still prove a tour optimal. The perturbation takes a part of that.
	allowance := float64(w.tolerance+1) / float64(w.g.cities)
	w.unit, w.perturbation = w.typicalCost, min(0.2*allowance, 1e-4*w.typicalCost)
	w.program.DualTolerance = max(1e-14, min(0.02*w.perturbation/w.unit, 1e-9))
}

// cutAndPrice adds cuts and columns while that pays. It returns the fractional solution at the end, or nil if the
// subproblem is closed, and reports whether the work has lasted.
func (w *worker) cutAndPrice(o *outcome) (solution *support, isDone bool) {
	var objectives []float64
	isStrict := true // The program stops just above the cutoff. If the exact bound then falls short, it runs on.
	for round, priced := 0, 0; ; round++ {
		limits := lp.Limits{Cutoff: w.programCutoff(), Spent: w.spent}
		if !isStrict {
			limits.Cutoff = 2*math.Abs(limits.Cutoff) + 1
		}
		status := w.program.Solve(limits)
		if status == lp.Stopped || w.spent(0) {
			return nil, false
		}
		var cuts []*cut
		isIntegral := false
		if status == lp.Optimal {
			objectives = append(objectives, w.objective())
			solution, isIntegral = w.solution()
			d := allSeparators
			if isIntegral || w.tailsOff(objectives) {
				d = subtoursOnly
			} else if w.isEarlyOnFewCities() {
				d = oddComponentsToo
			}
			if cuts = w.separate(solution, d, mix(w.sub.seed+uint64(round))); w.meter.Err() != nil {
				return nil, false
			}
			if isIntegral && len(cuts) == 0 {
				w.takeTour(o)
			}
		}
		var p pricing
		if len(cuts) == 0 || round-priced >= w.roundsPerPricing() {
			if p, isDone = w.price(w.meter, w.sub.live, w.ownCutoff); !isDone {
				return nil, false
			}
			if w.takePricing(p); w.sub.bound >= w.ownCutoff {
				return nil, true
			}
			priced = round
		}
		switch {
		case len(cuts) > 0 || len(p.entering) > 0:
		case status == lp.AboveCutoff && isStrict:
			isStrict = false
			continue
		case status == lp.AboveCutoff || isIntegral:
			return nil, true // Rounding has kept the bound below the cutoff, so the proof stays incomplete.
		default:
			w.shrinkCore(p, true)
			solution, _ = w.solution()
			return solution, true
		}
		if status == lp.Optimal {
			mayDrop := hasRisen(objectives)
			w.ageRows(mayDrop)
			w.shrinkCore(p, mayDrop)
		}
		w.addColumns(p.entering)
		for _, c := range cuts {
			w.addRow(constraintOf(c))
		}
	}
}

// takeTour takes a solution that is a tour.
func (w *worker) takeTour(o *outcome) {
	tour := w.round()
	if cutoff, _ := w.cutoffOf(tour); cutoff < w.ownCutoff {
		o.tour, w.ownCutoff = tour, cutoff
	}
}

func (w *worker) takePricing(p pricing) {
	// Subproblems share a list of edges until a shorter one is worth its memory.
	if w.sub.bound = max(w.sub.bound, p.bound); w.sub.live == nil || len(p.live) < len(w.sub.live)*3/4 {
		w.sub.live = p.live
	}
	if w.sub.depth == 0 {
		w.report(min(w.sub.bound, w.ownCutoff))
	}
}

func (w *worker) roundsPerPricing() int {
	if w.sub.live == nil {
		return roundsPerWholePricing
	}
	return roundsPerListPricing
}

// tailsOff reports whether the last rounds have closed too little of the gap.
func (w *worker) tailsOff(objectives []float64) bool {
	rounds, share := rootTailRounds, rootTailShare*min(1, tailCities/float64(w.g.cities))
	if w.sub.depth > 0 {
		rounds, share = tailRounds, tailShare
	}
	if len(objectives) <= rounds {
		return false
	}
	// New columns lower the objective, so the gain is the sum of the rises.
	last, gain := objectives[len(objectives)-rounds-1:], 0.0
	for i := range rounds {
		gain += max(0, last[i+1]-last[i])
	}
	gap := min(float64(w.ownCutoff)-last[rounds], widestGap*max(last[rounds], w.unit))
	return gain <= share*gap
}

// hasRisen reports whether the objective has just reached a new height. Only then are cuts and columns dropped, so
// that none can come and go for ever.
func hasRisen(objectives []float64) bool {
	last := len(objectives) - 1
	return last > 0 && objectives[last] > slices.Max(objectives[max(0, last-20):last])+1e-9*math.Abs(objectives[last])
}

// shrinkCore drops the columns that a pricing has eliminated and, if it may, those of the greatest reduced costs.
func (w *worker) shrinkCore(p pricing, mayDropLive bool) {
	if p.isDead == nil {
		return
	}
	var costs []float64
	for j := range w.edges {
		if c := w.program.ReducedCost(j); c > 0 && j >= w.fixedColumns() {
			costs = append(costs, c)
		}
	}
	dearest := math.Inf(1)
	if kept := leastSpareColumns + int(spareColumnsPerNode*float64(w.g.nodes)); mayDropLive && len(costs) > kept+kept/4 {
		slices.Sort(costs)
		dearest = max(costs[kept], 1e-6)
	}
	w.dropColumns(func(j int) bool { return p.isDead[j] || w.program.ReducedCost(j) > dearest })
}

// ageRows drops, if it may, the cuts that have been slack for some rounds.
func (w *worker) ageRows(mayDrop bool) {
	for i := range w.rows {
		if r, at := &w.rows[i], w.programRow(i); w.program.IsBasicRow(at) {
			r.age++
		} else {
			r.age, r.wasUseful = 0, r.wasUseful || w.program.Dual(at) > 1e-9
		}
	}
	if mayDrop {
		old := 0
		for _, r := range w.rows {
			if r.age >= mostRowAge {
				old++
			}
		}
		if old >= leastDropped { // Dropping any costs new factors.
			w.dropSlackCuts(mostRowAge)
		}
	}
}

func (w *worker) dropSlackCuts(age int) {
	w.dropRows(func(r *row) bool {
		isOld := r.age >= age && !r.isBranch
		if isOld && r.wasUseful {
			w.dropped = append(w.dropped, r.cut)
		}
		return isOld
	})
}
