package eax

import (
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/kopt"
	"github.com/tsp/tsp/internal/solver/lk"
)

// A randomised nearest-neighbour tour skips each unvisited candidate with this chance, in
// percent. Without the skips most tours would pass through each group of cities in the same way.
const (
	symmetricSkipPercent  = 50
	asymmetricSkipPercent = 40
)

// The moves that shorten a first tour on symmetric costs have at most so many steps. Deeper ones
// give better members, but a larger population makes more of their time.
const descentDepth = 12

// nearestNeighborTour returns a tour that always goes on to a random one of the nearest unvisited
// candidates. If there is none it takes the next unvisited city by number, which among points is near.
func (w *worker) nearestNeighborTour() []int32 {
	n, skipPercent := w.m.N, asymmetricSkipPercent
	if w.m.Symmetric {
		skipPercent = symmetricSkipPercent
	}
	// A visited city points to a later one, so that following the pointers finds the next unvisited.
	later, order := cost.Identity(n), make([]int32, 0, n)
	visit := func(city int32) { later[city], order = (city+1)%int32(n), append(order, city) }
	for city := int32(w.rng.below(n)); len(order) < n; {
		for later[city] != city {
			later[city], city = later[later[city]], later[city]
		}
		if visit(city); w.m.partners != nil && w.m.partners[city] >= 0 {
			city = w.m.partners[city]
			visit(city)
		}
		for _, arc := range w.m.arcs.Of(city) {
			if later[arc.To] == arc.To {
				if city = arc.To; w.rng.below(100) >= skipPercent {
					break
				}
			}
		}
	}
	w.meter.Spent(16 * n)
	return order
}

// descend returns a copy of a tour that Lin-Kernighan has shortened, or on asymmetric costs 3-opt.
func (w *worker) descend(order []int32) []int32 {
	if w.meter.Spent(0) {
		return slices.Clone(order)
	}
	if w.tour == nil {
		w.tour, w.queue = twolevel.New(w.m.Model, order), twolevel.NewQueue(w.m.N)
		w.improve = w.newImprover()
	} else {
		w.tour.Reset(order)
	}
	lk.FixEdges(w.tour, w.m.partners)
	w.queue.Clear()
	for _, city := range order {
		w.queue.Push(city)
	}
	for w.queue.Len() > 0 && !w.meter.Spent(16) {
		w.improve(w.queue.Pop())
		w.queue.PushEnds(w.tour.Journal())
		w.tour.Commit()
	}
	return w.tour.Order()
}

// newImprover returns a function that makes a move from a city of the worker's tour, if it finds one.
func (w *worker) newImprover() func(city int32) {
	if w.m.weighted == nil {
		search := kopt.New(w.m.Model, w.meter, w.m.near, w.tour)
		return func(city int32) { search.Chain(city, 3) }
	}
	descent := lk.NewDescent(w.m.Model, w.tour, w.m.near, w.m.weighted, w.meter)
	descent.SetShallow(descentDepth)
	return func(city int32) { descent.Improve(city, [2]int32{-1, -1}) }
}

// withoutRepeats returns the tours whose fingerprints differ from those of all before
// them. It stops when the budget is spent.
func withoutRepeats(r *run.Run, tours [][]int32) (kept [][]int32) {
	seen := make(map[uint64]bool)
	for _, order := range tours {
		if hash := r.Fingerprint(order); !seen[hash] {
			seen[hash], kept = true, append(kept, order)
		}
		if r.Spent(len(order)) {
			break
		}
	}
	return kept
}
