package solve

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/branchcut"
	"github.com/tsp/tsp/internal/solver/eax"
	"github.com/tsp/tsp/internal/solver/lap"
	"github.com/tsp/tsp/internal/solver/lk"
)

// A search is one call of the default method. Its steps keep the best tour, and do
// nothing once the search is over. They fail only when the context ends, which is
// no error to a search that holds a tour.
type search struct {
	auto
	r       *run.Run
	best    []int32
	steps   int
	optimal bool
}

// over reports whether the budget is spent or the best tour is optimal.
func (s *search) over() bool {
	return s.optimal || s.r.Err() != nil || s.r.Length(s.best) <= s.r.Floor()
}

// step runs a kernel with a seed of its own.
func (s *search) step(kernel func(seed uint64) ([]int32, error)) {
	if s.over() {
		return
	}
	s.steps++
	if order, err := kernel(run.Rand(s.Seed, s.steps).Uint64()); err == nil {
		if s.best = order; s.r.Err() == nil { // or it is about to be reported as the result
			s.r.Report(s.r.Length(order), func() []int32 { return order })
		}
	}
}

func (s *search) kick(kicks int) {
	s.step(func(seed uint64) ([]int32, error) {
		return lk.Improve(s.r, s.best, lk.Options{Kicks: kicks, Seed: seed, Workers: lk.UsefulWorkers(s.Workers, s.r.N)})
	})
}

// dive tries the tour of a truncated branch and bound on the assignment problem, if there
// is time to solve that many times over.
func (s *search) dive() {
	r := s.r
	if r.Symmetric || r.Base().Tree != nil || timeLeft(r.Ctx) < time.Duration(r.N)*time.Duration(r.N)*diveTime {
		return
	}
	s.step(func(seed uint64) ([]int32, error) {
		factor, err := lap.CycleFactor(r.Ctx, r.Model)
		if err != nil {
			return nil, err
		}
		r.Proved(factor.Cost)
		order, err := lap.Dive(r.Ctx, r.Model, r.Length(s.best), run.Rand(seed, 0))
		if order == nil {
			order = s.best
		}
		return order, err
	})
}

// kickBothWays is kick on the mean of each arc and its reverse, if the best tour is nearly
// as good backwards. Costs such as those of a slope are symmetric in all but name, and
// moves that keep direction do poorly on them.
func (s *search) kickBothWays(kicks int) {
	r := s.r
	if r.Symmetric || r.HasForbidden() || r.Base().Tree != nil {
		return
	}
	s.step(func(seed uint64) ([]int32, error) {
		length := r.Length(s.best)
		if r.Length(reversed(s.best))-length > max(length, -length)/nearlySymmetric {
			return s.best, nil
		}
		order, err := lk.Improve(r.Aside(r.TwoWay()), s.best, lk.Options{Kicks: kicks, Seed: seed, Workers: lk.UsefulWorkers(s.Workers, r.N)})
		if err != nil {
			return nil, err
		}
		return slices.MinFunc([][]int32{s.best, order, reversed(order)}, func(a, b []int32) int { return cmp.Compare(r.Length(a), r.Length(b)) }), nil
	})
}

func reversed(order []int32) []int32 {
	order = slices.Clone(order)
	slices.Reverse(order)
	return order
}

func (s *search) breed(population int) {
	s.step(func(seed uint64) ([]int32, error) {
		return eax.Evolve(s.r, eax.Options{Population: population, Elite: s.best, Seed: seed, Workers: s.Workers})
	})
}

// prove spends some work on branch and cut, which may also shorten the tour.
func (s *search) prove(work int) {
	s.step(func(uint64) (order []int32, err error) {
		if order = s.best; !s.hasForbiddenArc() {
			order, s.optimal = branchcut.Solve(s.r, order, work)
		}
		return order, nil
	})
}

func (s *search) hasForbiddenArc() bool {
	return s.r.HasForbidden() && s.r.Length(s.best) > s.r.Forbidden/2
}

// timeLeft returns the time to ctx's deadline, or ages if it has none.
func timeLeft(ctx context.Context) time.Duration {
	if deadline, ok := ctx.Deadline(); ok {
		return time.Until(deadline)
	}
	return math.MaxInt64
}

func timeOf(do func()) time.Duration {
	began := time.Now()
	do()
	return time.Since(began)
}
