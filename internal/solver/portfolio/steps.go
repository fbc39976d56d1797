package portfolio

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/branchcut"
	"github.com/tsp/tsp/internal/solver/eax"
	"github.com/tsp/tsp/internal/solver/lap"
	"github.com/tsp/tsp/internal/solver/lk"
)

// A search is one call of the default method. Each of its steps tries to improve the Run's
// best tour, and does nothing once the search is done.
type search struct {
	Options
	r            *run.Run
	steps        int
	optimal      bool
	descentTime  time.Duration // zero until the first descent
	branchAndCut branchcut.Search
}

func (s *search) done() bool { return s.optimal || s.r.Done() }

// step runs a kernel with a seed of its own. A kernel fails only when the context ends, which
// is no error to a search that holds a tour.
func (s *search) step(kernel func(best []int32, seed uint64) ([]int32, error)) {
	if s.done() {
		return
	}
	if order, err := kernel(s.r.Best(), s.nextSeed()); err == nil {
		s.r.Accept(order)
	}
}

func (s *search) nextSeed() uint64 {
	s.steps++
	return run.Rand(s.Seed, s.steps).Uint64()
}

// descend is Lin-Kernighan without kicks.
func (s *search) descend() { s.descentTime = max(1, timeOf(func() { s.chainedLK(0) })) }

func (s *search) chainedLK(kicks int) {
	s.step(func(best []int32, seed uint64) ([]int32, error) {
		return lk.Improve(s.r, best, s.lkOptions(kicks, seed))
	})
}

func (s *search) lkOptions(kicks int, seed uint64) lk.Options {
	return lk.Options{Kicks: kicks, Seed: seed, Workers: lk.UsefulWorkers(s.r.Workers, s.r.N), DescentTime: s.descentTime}
}

func (s *search) evolve(population int) {
	s.step(func(best []int32, seed uint64) ([]int32, error) {
		if !lk.IsByRegions(s.r.Model) {
			children := s.bySymmetry(0, asymmetricChildren.at(s.r.N))
			return eax.Evolve(s.r, eax.Options{Population: population, Children: children, Elite: best, Seed: seed, Workers: s.r.Workers})
		}
		return lk.InRegions(s.r, best, s.lkOptions(s.r.N, seed), func(p lk.Part) ([]int32, error) {
			return eax.Evolve(p.Run, eax.Options{Population: population, Elite: p.Order, Partners: p.Partners, Seed: p.Seed, Workers: 1})
		}), nil
	})
}

// prove spends some work on branch and cut, which may also shorten the tour. Each call goes on where the last has paused.
func (s *search) prove(r *run.Run, work int) (isOver bool) {
	if s.done() {
		return true
	}
	if r.N >= leastPolishedCities {
		s.branchAndCut.Polish = s.polish
	}
	isOver = s.branchAndCut.Run(r, work)
	s.optimal = s.branchAndCut.IsProved()
	return isOver
}

// proveBriefly is prove within a share of the time that is left.
func (s *search) proveBriefly(work int) {
	if work > 0 {
		ctx, stop := context.WithTimeout(s.r.Ctx, budget.Left(s.r.Ctx)/firstProofDivisor)
		defer stop()
		s.prove(s.r.Under(ctx), work)
	}
}

// dive tries the tour of a truncated branch and bound on the assignment problem.
func (s *search) dive() {
	r := s.r
	if r.Symmetric || r.Base().Tree != nil || !s.hasTimeFor(float64(r.N)*float64(r.N)*diveLookups) {
		return
	}
	s.step(func(best []int32, seed uint64) ([]int32, error) {
		factor, err := lap.CycleFactor(r.Ctx, r.Model)
		if err != nil {
			return nil, err
		}
		r.Proved(factor.Cost)
		order, err := lap.Dive(r.Ctx, r.Model, r.Length(best), run.Rand(seed, 0))
		if order == nil {
			order = best
		}
		return order, err
	})
}

// kickSymmetrized is kick on the mean of each arc and its reverse, if the best tour is nearly as
// short backwards. Moves that keep direction do poorly on nearly symmetric costs, as of a slope.
func (s *search) kickSymmetrized(kicks int) {
	r := s.r
	if r.Symmetric || r.HasForbidden() || r.Base().Tree != nil {
		return
	}
	s.step(func(best []int32, seed uint64) ([]int32, error) {
		length := r.Length(best)
		if r.Length(reversed(best))-length > max(length, -length)/nearlySymmetricDivisor {
			return best, nil
		}
		order, err := lk.Improve(r.Detached(r.Symmetrized()), best, s.lkOptions(kicks, seed))
		if err != nil {
			return nil, err
		}
		return slices.MinFunc([][]int32{best, order, reversed(order)}, func(a, b []int32) int { return cmp.Compare(r.Length(a), r.Length(b)) }), nil
	})
}

func reversed(order []int32) []int32 {
	order = slices.Clone(order)
	slices.Reverse(order)
	return order
}
