package sisr

// An epoch is a short stretch of the search at one temperature. At its start each worker loads a
// part of the current solution, or a copy of all of it, and at its end their results are joined.

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/parallel"
)

// settings are what all the workers of an epoch go by.
type settings struct {
	balance     balance
	temperature float64
	prizeBonus  float64
	maxRoutes   int
	// absences is by stop, and is nil unless the search is to serve every stop whatever that costs.
	absences []int64
}

// An outcome is the end of one part's epoch.
type outcome struct {
	now, best          score
	routes, bestRoutes Solution // in the order of the part's vehicles
	absences           []int64
	steps              int
}

// epoch runs one epoch.
func (v *solver) epoch(set settings) {
	parts := slices.Repeat([]part{v.whole}, len(v.workers))
	count := v.partCount(set)
	if count > 1 {
		parts = v.m.split(v.current, count, &v.rng)
	}
	outcomes, seed := make([]outcome, len(parts)), v.rng.Uint64()
	steps, slice := v.budget.nextEpoch(len(parts), len(v.workers))
	if count == 1 {
		steps *= len(parts) // copies do not add up, so each makes all the steps
	}
	// Every part must run, if only to be loaded, and so the context's end is left to the workers.
	_ = parallel.For(context.WithoutCancel(v.ctx), len(v.workers), len(parts), func(_ context.Context, worker, i int) error {
		s := v.workers[worker]
		s.rng, s.balance, s.absences = generator(seed+uint64(i)*0x9e3779b97f4a7c15), set.balance, slices.Clone(set.absences)
		s.prizeBonus, s.arc, s.blinks, s.farInsertion = set.prizeBonus, v.arc, true, farInsertion*v.arc
		s.load(v.current, parts[i])
		s.maxRoutes = set.maxRoutes
		outcomes[i] = s.run(budget.New(v.ctx), set.temperature, steps, slice)
		for _, vehicle := range parts[i].vehicles {
			outcomes[i].routes = append(outcomes[i].routes, s.routes[vehicle].stops(nil))
			outcomes[i].bestRoutes = append(outcomes[i].bestRoutes, slices.Clone(s.bestRoutes[vehicle]))
		}
		return nil
	})
	if count > 1 {
		v.join(parts, outcomes)
	} else {
		v.choose(outcomes, set)
	}
	for _, o := range outcomes {
		v.steps += o.steps
	}
}

// partCount returns into how many parts an epoch splits the solution.
func (v *solver) partCount(set settings) int {
	if v.m.Balance || set.absences != nil || len(v.opts.Moves) > 0 {
		return 1
	}
	workers := len(v.workers)
	count := workers * max(1, len(v.m.Stops)/(workers*stopsPerPart))
	if v.current.used() < routesPerPart*workers {
		return 1
	}
	return min(count, v.current.used()/routesPerPart/workers*workers)
}

// run makes so many steps, or fewer if a time slice that is not zero or the context ends first.
func (s *search) run(meter *budget.Meter, temperature float64, steps int, slice time.Duration) (o outcome) {
	began, swaps := time.Now(), min(maxSwaps, len(s.seeds)/max(1, len(s.used))/stopsPerSwap)
	for ; o.steps < steps && len(s.seeds) > 0; o.steps++ {
		if meter.Spent(workPerStep) || slice > 0 && o.steps%8 == 0 && time.Since(began) > slice {
			break
		}
		s.step(-temperature * math.Log(s.rng.share()))
		if s.leastInsertion < -s.arc {
			swaps = min(nonMetricSwaps, len(s.seeds)/max(1, len(s.used)))
		}
		for range swaps {
			s.swapSegments(-temperature * math.Log(s.rng.share()))
		}
		if s.absences != nil && !s.countAbsences() {
			break
		}
	}
	o.now, o.best, o.absences = s.now, s.bestScore, s.absences
	return o
}

// join puts the parts' results together.
func (v *solver) join(parts []part, outcomes []outcome) {
	best := make(Solution, len(v.current))
	var bestScore score
	v.now = score{}
	for i, o := range outcomes {
		v.now.add(o.now)
		bestScore.add(o.best)
		for k, vehicle := range parts[i].vehicles {
			v.current[vehicle], best[vehicle] = o.routes[k], o.bestRoutes[k]
		}
	}
	v.offer(best, bestScore)
}

// choose goes on from the copy that ended best.
func (v *solver) choose(outcomes []outcome, set settings) {
	chosen := outcomes[0]
	for _, o := range outcomes {
		v.offer(o.bestRoutes, o.best)
		if c := o.now.compare(chosen.now.shortfall); c < 0 || c == 0 && o.now.cost+o.now.penalty < chosen.now.cost+chosen.now.penalty {
			chosen = o
		}
	}
	v.current, v.now = chosen.routes, chosen.now
	copy(set.absences, chosen.absences)
}
