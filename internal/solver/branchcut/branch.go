package branchcut

// This file splits a subproblem. A tour leaves any set of nodes an even number of times, so it does so twice, or else
// four times or more. For a set of two nodes that is the choice between taking their edge and not. Strong branching
// (Applegate, Bixby, Chvátal and Cook 2006) tries both sides of some sets for a few pivots, and of the best for more.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/solver/lp"
)

// A branchSet is a set to branch on.
type branchSet struct {
	*cut
	row        int
	objectives [2]float64 // of its sides
	score      float64
}

func (b *branchSet) side(k int) constraint {
	if k == 0 {
		return constraint{b.cut, 2, 2, true}
	}
	return constraint{b.cut, 4, max(4, b.high), true}
}

// branchSets returns those that the solution leaves closest to three times: edges, pairs of cities with two nodes
// each, and sets that the cuts have.
func (w *worker) branchSets(solution *support) []branchSet {
	var pairs, larger []branchSet
	isKnown := map[uint64]bool{}
	add := func(list *[]branchSet, nodes []int32, bonus float64) {
		c := w.labels.newCut(solution.members, solution.smallerSide(nodes, int(w.g.nodes)), nil)
		if c == nil || isKnown[c.hash] {
			return
		}
		isKnown[c.hash], w.work = true, w.work+30*len(nodes)
		if off := math.Abs(solution.leftSide(c, w.labels) - 3); off < 1-wholeTolerance {
			*list = append(*list, branchSet{cut: c, score: bonus - off})
		}
	}
	for j, e := range w.edges {
		if x := w.values[j]; x > wholeTolerance/2 && x < 1-wholeTolerance/2 {
			// Of equally fractional edges, the dearer moves the bound more.
			bonus := 0.3 * float64(e.cost) / (float64(e.cost) + w.unit)
			if add(&pairs, []int32{e.from, e.to}, bonus); w.g.isDirected() {
				add(&larger, []int32{e.from, e.to, e.from + w.g.cities, e.to - w.g.cities}, bonus)
			}
		}
	}
	for i, r := range w.rows {
		if dual := w.program.Dual(w.programRow(i)); dual > 1e-9 && !r.isSubtour() {
			var handle []int32
			for k, node := range r.nodes {
				if r.labels[k].a&handleBit != 0 {
					handle = append(handle, node)
				}
			}
			add(&larger, handle, 0.3*dual/(dual+0.1))
		}
	}
	return slices.Concat(bestOf(pairs, w.branchCandidates()), bestOf(larger, w.branchCandidates()))
}

func (w *worker) branchCandidates() int {
	if w.isEarlyOnFewCities() {
		return earlyBranchCandidates
	}
	return min(mostBranchCandidates, 2+int(w.g.cities)/citiesPerBranchCandidate)
}

func bestOf(sets []branchSet, count int) []branchSet {
	slices.SortStableFunc(sets, func(a, b branchSet) int { return cmp.Compare(b.score, a.score) })
	return sets[:min(len(sets), count)]
}

// try scores some sets, whose rows are in the program, by so many pivots on each side.
func (w *worker) try(sets []branchSet, pivots int) {
	threads := w.threads
	w.spares = append(w.spares, make([]lp.Program, max(0, threads-len(w.spares)))...)
	works, base, cutoff := make([]int, 2*len(sets)), w.program.Objective(), w.programCutoff()
	// The only error is the context's. Any set is a valid branch, however it was chosen.
	_ = parallel.For(w.ctx, threads, len(works), func(ctx context.Context, thread, task int) error {
		b, meter := &sets[task/2], budget.New(ctx)
		side, subtracted := b.side(task%2), w.rows[b.row].subtracted
		b.objectives[task%2] = w.program.Trial(&w.spares[thread], w.programRow(b.row), float64(side.least-subtracted), float64(side.most-subtracted),
			lp.Limits{Cutoff: cutoff, Pivots: pivots, Spent: func(work int) bool {
				works[task] += work
				return meter.Spent(work)
			}})
		return nil
	})
	for i := range sets {
		gain := func(k int) float64 { return max(1e-7, min(sets[i].objectives[k], cutoff)-base) }
		least, most := min(gain(0), gain(1)), max(gain(0), gain(1))
		sets[i].score, w.work = least*least*most, w.work+works[2*i]+works[2*i+1]
	}
}

// split returns the two children of the present subproblem, whose solution is fractional.
func (w *worker) split(solution *support) []*subproblem {
	sets := w.branchSets(solution)
	if len(sets) == 0 {
		return nil // No value is far enough from a whole one, so the proof stays incomplete.
	}
	w.dropSlackCuts(1)
	start := w.snapshot()
	for i := range sets {
		sets[i].row = len(w.rows)
		w.addRow(constraintOf(sets[i].cut))
	}
	// The new rows are slack, so this only factorises the basis with them.
	w.program.Solve(lp.Limits{Cutoff: 2*math.Abs(w.programCutoff()) + 1, Spent: w.meter.Spent})
	tried := slices.DeleteFunc(slices.Clone(sets), func(b branchSet) bool { return !w.program.IsBasicRow(w.programRow(b.row)) })
	if len(tried) > 1 {
		w.try(tried, briefPivots)
		if sets = bestOf(tried, 1+len(tried)/finalistDivisor); len(sets) > 1 {
			w.try(sets, longPivots)
		}
	}
	chosen := bestOf(sets, 1)[0]
	children := make([]*subproblem, 2)
	for k := range children {
		child, side := w.sub, chosen.side(k)
		child.start, child.branch, child.estimate = start, &side, chosen.objectives[k]*w.unit
		child.depth, child.seed = child.depth+1, mix(child.seed+uint64(k))
		children[k] = &child
	}
	return children
}
