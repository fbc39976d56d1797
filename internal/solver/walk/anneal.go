package walk

import (
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp/internal/core/candidates"

	"github.com/tsp/tsp/internal/run"
)

const (
	batch      = 256  // proposals at one temperature
	spreadRank = 4    // the candidate whose cost, less the cheapest's, is a city's spread
	sampleSize = 1024 // about the most cities whose spreads set the temperatures

	hotShare  = 0.75 // of a wide spread: the first temperature
	coldShare = 0.05 // of a narrow spread: the last
)

// Anneal returns the best tour that simulated annealing meets from order. It
// cools geometrically, over the steps or the time, whichever runs out first.
func Anneal(r *run.Run, candidates *candidates.Lists, order []int32, opts Options) []int32 {
	w := newWalker(r, candidates, order, opts.Seed)
	hot, cold := temperatures(r.N, candidates)
	began, city := time.Now(), int32(0)
	for left := opts.Steps; left > 0 && !r.Spent(4*batch); left -= batch {
		progress := 1 - float64(left)/float64(opts.Steps)
		if !opts.Deadline.IsZero() {
			progress = max(progress, min(1, float64(time.Since(began)+1)/float64(max(1, opts.Deadline.Sub(began)))))
		}
		temperature := 0.0
		if hot > 0 {
			temperature = hot * math.Pow(cold/hot, progress)
		}
		for range min(left, batch) {
			// Drawing the tolerated loss first is the Metropolis rule, and lets most
			// proposals fail before they are priced in full.
			slack := int64(temperature * w.rng.ExpFloat64())
			if m, ok := w.propose(city, slack); ok && m.Gain >= -slack {
				if w.step(m); r.Spent(64) {
					break
				}
			}
			if city++; int(city) == r.N { // in turn, since near numbers are near in memory
				city = 0
			}
		}
	}
	return w.best()
}

// temperatures returns the first and the last temperature. They follow from
// differences between candidates' costs, so the unit and the origin of the costs
// do not matter. Sparse regions freeze first and dense ones last, hence the two
// quantiles. Both are zero if all candidates tie.
func temperatures(n int, candidates *candidates.Lists) (hot, cold float64) {
	var spreads []int64
	for city := 0; city < n; city += 1 + n/sampleSize {
		list := candidates.Of(int32(city))
		for rank := min(spreadRank, len(list)/2); rank < len(list); rank++ {
			if spread := list[rank].Cost - list[0].Cost; spread > 0 {
				spreads = append(spreads, spread)
				break
			}
		}
	}
	if len(spreads) == 0 {
		return 0, 0
	}
	slices.Sort(spreads)
	return hotShare * float64(spreads[len(spreads)*9/10]), coldShare * float64(spreads[len(spreads)/4])
}
