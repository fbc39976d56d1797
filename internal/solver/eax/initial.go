package eax

import (
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/kopt"
)

// A randomised nearest-neighbour tour skips each unvisited candidate with this chance, in
// percent. It is higher on asymmetric costs, where most tours would otherwise pass through
// each group of cities in the same direction.
const (
	symmetricSkipPercent  = 40
	asymmetricSkipPercent = 65
)

// nearestNeighborTour returns a tour that always goes on to a random one of the nearest
// unvisited candidates, or to any unvisited city if there is none.
func (w *worker) nearestNeighborTour() []int32 {
	n, skipPercent := w.m.N, asymmetricSkipPercent
	if w.m.Symmetric {
		skipPercent = symmetricSkipPercent
	}
	// index[city] is the city's position in unvisited, or -1.
	unvisited, index, order := cost.Identity(n), cost.Identity(n), make([]int32, 0, n)
	for next := int32(-1); ; {
		if next < 0 {
			next = unvisited[w.rng.below(len(unvisited))]
		}
		city, last := next, unvisited[len(unvisited)-1]
		unvisited[index[city]], index[last] = last, index[city]
		unvisited, index[city], next = unvisited[:len(unvisited)-1], -1, -1
		if order = append(order, city); len(order) == n || w.meter.Spent(16) {
			return append(order, unvisited...)
		}
		for _, arc := range w.m.arcs.Of(city) {
			if index[arc.To] >= 0 {
				if next = arc.To; w.rng.below(100) >= skipPercent {
					break
				}
			}
		}
	}
}

// descend returns a copy of a tour that 3-opt has shortened.
func (w *worker) descend(order []int32) []int32 {
	if w.meter.Spent(0) {
		return slices.Clone(order)
	}
	if w.tour == nil {
		w.tour, w.queue = twolevel.New(w.m.Model, order), twolevel.NewQueue(w.m.N)
		w.search = kopt.New(w.m.Model, w.meter, w.m.near, w.tour)
	} else {
		w.tour.Reset(order)
	}
	w.queue.Clear()
	for _, city := range order {
		w.queue.Push(city)
	}
	for w.queue.Len() > 0 && !w.meter.Spent(16) {
		if w.search.Chain(w.queue.Pop(), 3) {
			w.queue.PushEnds(w.tour.Journal())
			w.tour.Commit()
		}
	}
	return w.tour.Order()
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
