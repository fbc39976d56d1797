package solve

// This file is all the rules of the default method. docs/benchmarks.md has the
// measurements behind them.

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/eax"
	"github.com/tsp/tsp/internal/solver/heldkarp"
)

// The most cities for each way of working.
const (
	exactCities    = 15      // the exact program is as quick as any search; dummies do not count
	branchCities   = 32      // so, as a rule, is branch and cut
	thoroughCities = 60      // the default effort aims at the optimum, and not just at 0.1% above it
	smallCities    = 250     // EAX has good tours at once, and needs nothing before it
	directedCities = 2000    // on asymmetric costs, EAX is as good as Lin-Kernighan or better
	breedCities    = 10_000  // on symmetric ones
	patientCities  = 100_000 // it is better if there is time for it to converge
)

// diveTime is the time that must be left for a dive, for each arc.
const diveTime = 50 * time.Nanosecond

const (
	leastPopulation = 20        // with less, Lin-Kernighan uses the time better
	nearlySymmetric = 20        // a tour is longer backwards by at most one part in so many
	branchWork      = 4_000_000 // for the first try at a proof: about 10 ms
	memberWork      = 30_000    // for the later ones, for each member of the last population
)

// auto is the default method.
type auto struct {
	TimeLimit time.Duration
	Seed      uint64
	Workers   int
}

func (a auto) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return tsp.Chain(mended(tsp.ConstructorFunc(firstTour)), a).Construct(parallel.WithLimit(ctx, a.Workers), in)
}

// firstTour is the greedy tour. On a large asymmetric table it is that of GKS if that
// is better, and if there is time for its assignment problem many times over.
func firstTour(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	began := time.Now()
	greedy, err := construct.Greedy{}.Construct(ctx, in)
	if err != nil || in.Len() <= smallCities || timeLeft(ctx) < 50*time.Since(began) {
		return greedy, err
	}
	if m, err := cost.Of(ctx, in); err == nil && !m.Symmetric && m.Base().Tree == nil {
		// The only error is the context's.
		if patched, err := (construct.GKS{}).Construct(ctx, in); err == nil && score.Of(in, patched).Less(score.Of(in, greedy)) {
			return patched, nil
		}
	}
	return greedy, nil
}

func (a auto) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := cmp.Or(run.NonNegative("auto's TimeLimit", a.TimeLimit), run.CheckWorkers("auto's Workers", a.Workers)); err != nil {
		return nil, err
	}
	ctx, cancel := run.Within(parallel.WithLimit(ctx, a.Workers), a.TimeLimit)
	defer cancel()
	return run.Improve(ctx, in, start, run.OnMended(in, func(r *run.Run, order []int32) ([]int32, error) {
		if r.Base().N <= exactCities {
			return a.solveExactly(r, order)
		}
		return run.OnDistinct(a.run)(r, order)
	}))
}

// solveExactly proves a route of a few stops. If dummies make them more, branch and cut is as
// a rule far quicker than the exact program, which then has the last word only where needed.
func (a auto) solveExactly(r *run.Run, order []int32) ([]int32, error) {
	if r.N <= exactCities {
		return heldkarp.Tour(r, maxExact)
	}
	s := &search{auto: a, r: r, best: order}
	if s.prove(branchWork / 4); r.Settles(s.best) {
		return s.best, nil
	}
	if best, err := heldkarp.Tour(r, maxExact); err == nil { // or the context has ended
		return best, nil
	}
	return s.best, nil
}

func (a auto) run(r *run.Run, order []int32) ([]int32, error) {
	if r.Base().N <= exactCities { // now that twins count as one
		return a.solveExactly(r, order)
	}
	s := &search{auto: a, r: r, best: order}
	if r.N <= branchCities {
		s.prove(int(min(branchWork, timeLeft(r.Ctx)/8))) // a unit of work takes a few nanoseconds
	}
	if r.N > smallCities {
		s.dive()
		s.kickBothWays(r.N)
	}
	// A population that is cut off is worth little, so a near deadline is planned for too.
	if a.TimeLimit == 0 && (s.onlyKicks() || s.hasTimeFor(s.usualPopulation())) {
		s.once()
		return s.best, nil
	}
	var stop context.CancelFunc
	s.r, stop = r.Stoppable()
	defer stop()
	s.untilDeadline()
	return s.best, nil
}

// once is the repeatable search, without a clock.
func (s *search) once() {
	n := s.r.N
	if s.onlyKicks() {
		s.kick(n)
		return
	}
	if n > smallCities {
		s.kick(0) // a fair tour for a context that ends early
	}
	s.breed(s.usualPopulation())
	switch { // kicks often find what EAX has missed
	case s.hasForbiddenArc():
		s.kick(20 * n)
	case n <= thoroughCities:
		s.kick(n)
	case s.r.Symmetric:
		s.kick(min(n/4, 500))
	case n > smallCities:
		s.kick(n / 2)
	}
}

// onlyKicks reports whether there are too many cities for EAX at the default effort.
func (s *search) onlyKicks() bool {
	return s.r.N > breedCities || s.r.N > directedCities && !s.r.Symmetric
}

// usualPopulation is larger on asymmetric costs, where good tours differ far more.
func (s *search) usualPopulation() int {
	switch n := s.r.N; {
	case s.r.Symmetric:
		return 30 + 10_000/max(n, 1000)
	case n <= thoroughCities:
		return min(max(20, 4*n-60), 140)
	default:
		return min(20+n/3, max(40, 22_000/n))
	}
}

// untilDeadline breeds ever larger populations, each sized to converge in the time
// that is left, and spends the rest on kicks.
func (s *search) untilDeadline() {
	n, population := s.r.N, 30
	var perMember time.Duration
	if n > smallCities || !s.hasTimeFor(2*population) {
		population, perMember = 150, timeOf(func() { s.kick(n) })/s.membersPerKicks()
	}
	// With many cities a population has nothing to show for a long time. So kicks come
	// first, and it must be large enough to beat them.
	least := leastPopulation
	switch {
	case n > directedCities && !s.r.Symmetric:
		s.kick(min(n, math.MaxInt/50) * 50) // about as long as the first population would take
	case n > breedCities && s.canBreed():
		s.kick(n * leastPopulation / int(s.membersPerKicks()))
		least *= 2
	}
	for ; s.canBreed() && !s.over(); population *= 3 {
		fits := int(min(timeLeft(s.r.Ctx)/8*7/(perMember+1), eax.MaxPopulation))
		if fits < 2*population { // there is no time for a larger one after it
			population = fits
		}
		if population = min(population, eax.LargestPopulation(n)); population < least {
			break
		}
		perMember = timeOf(func() { s.breed(population) }) / time.Duration(population)
		// Each of these takes a small part of the population's time.
		if n <= smallCities || !s.r.Symmetric {
			s.kick(max(n, n*(population/50)))
		}
		if n <= smallCities {
			s.prove(min(population, 10_000) * memberWork)
		}
	}
	s.kick(math.MaxInt)
}

// hasTimeFor guesses whether a population would converge, before anything is measured.
func (s *search) hasTimeFor(population int) bool {
	return timeLeft(s.r.Ctx) > time.Duration(population*s.r.N)*5*time.Microsecond
}

// membersPerKicks returns about how many members EAX brings to convergence in the
// time of one kick for each city.
func (s *search) membersPerKicks() time.Duration {
	members := 25.0
	if !s.r.Symmetric {
		members = 8
	}
	return time.Duration(max(1, members*min(1, math.Sqrt(3000/float64(s.r.N)))))
}

// canBreed is also false where EAX would solve an assignment problem over all the arcs
// of many points, which locked legs have made asymmetric.
func (s *search) canBreed() bool {
	return s.r.N <= breedCities || s.r.N <= patientCities && (s.r.Symmetric || s.r.Base().Tree == nil)
}
