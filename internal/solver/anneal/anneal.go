// Package anneal is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on the moves of
// package trajectory.
package anneal

import (
	"math"
	"time"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/trajectory"
)

// So many moves are proposed at one temperature.
const batch = 256

// Options say how long to cool.
type Options struct {
	Steps    int
	Deadline time.Time // by which the search has cooled; zero if there is none
	Seed     uint64
}

// Improve returns the best tour that simulated annealing meets from order. It
// cools geometrically, over the steps or the time, whichever runs out first.
func Improve(r *run.Run, candidates *candidates.Lists, order []int32, opts Options) []int32 {
	w := trajectory.New(r, candidates, order, opts.Seed)
	hot, cold := w.Temperatures()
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
			slack := int64(temperature * w.Rand.ExpFloat64())
			if m, ok := w.Propose(city, slack); ok && m.Gain >= -slack {
				if w.Step(m); r.Spent(64) {
					break
				}
			}
			if city++; int(city) == r.N { // in turn, since near numbers are near in memory
				city = 0
			}
		}
	}
	return w.Best()
}
