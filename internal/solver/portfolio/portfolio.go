// Package portfolio is the default method. It divides the effort among the Held-Karp program,
// branch and cut, EAX and Lin-Kernighan. This file has the schedules, steps.go the calls of
// those kernels, and tuning.go every threshold. Without a deadline no choice depends on the clock.
package portfolio

import (
	"math"
	"time"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/eax"
	"github.com/tsp/tsp/internal/solver/heldkarp"
	"github.com/tsp/tsp/internal/solver/lk"
)

// Options steer the search.
type Options struct {
	Seed          uint64
	UntilDeadline bool // spend all the time, and not a fixed amount of work
}

// Improve returns the best tour that it finds from order, which is r.Best().
func Improve(r *run.Run, order []int32, opts Options) ([]int32, error) {
	if r.Base().N <= ExactCities {
		return (&search{Options: opts, r: r}).exact()
	}
	return run.OnDistinct(func(r *run.Run, _ []int32) ([]int32, error) {
		return (&search{Options: opts, r: r}).run()
	})(r, order)
}

func (s *search) run() ([]int32, error) {
	n := s.r.N
	if s.r.Base().N <= ExactCities { // now that duplicate points count as one
		return s.exact()
	}
	s.proveBriefly(firstProofWork.at(n))
	if n > SmallCities {
		s.dive()
		s.kickSymmetrized(n)
	}
	// A deadline that would cut off the usual population is treated as a time limit.
	if s.UntilDeadline || s.suitsEAX() && !s.hasTimeToEvolve(s.usualPopulation()) {
		s.untilDeadline()
	} else {
		s.fixedEffort()
	}
	return s.r.Best(), nil
}

// exact finds an optimal tour of a few stops. If dummy cities add to them, branch and cut is
// usually far quicker than the Held-Karp program, which then runs only if that fails.
func (s *search) exact() ([]int32, error) {
	if s.r.N <= ExactCities {
		return heldkarp.Tour(s.r, ExactNodes)
	}
	s.branchAndCut.Tolerance = pathProofTolerance
	if s.prove(s.r, pathProofWork); !s.r.ProvesOptimal(s.r.Best()) {
		if best, err := heldkarp.Tour(s.r, ExactNodes); err == nil { // otherwise the context has ended
			return best, nil
		}
	}
	return s.r.Best(), nil
}

// fixedEffort is the repeatable search.
func (s *search) fixedEffort() {
	n := s.r.N
	if !s.suitsEAX() {
		s.chainedLK(n)
		return
	}
	if n > SmallCities {
		s.descend() // a descent gives a fair tour to a context that ends early
	}
	s.evolve(s.usualPopulation())
	kicks := s.bySymmetry(symmetricFinalKicks.at(n), asymmetricFinalKicks.at(n))
	if s.r.UsesForbidden(s.r.Best()) {
		kicks = repairKicks * n
	}
	if kicks > 0 {
		s.chainedLK(kicks)
	}
}

// untilDeadline evolves ever larger populations, each sized to converge in the time that is
// left, and spends the rest on kicks.
func (s *search) untilDeadline() {
	r, stop := s.r.Stoppable()
	defer stop()
	s.r = r
	n, population := r.N, firstSmallPopulation
	if r.Symmetric && !s.suitsEAX() {
		s.alternateUntilDeadline()
		return
	}
	var perMember time.Duration
	if n > SmallCities || !s.hasTimeToEvolve(2*population) {
		population, perMember = s.bySymmetry(firstLargePopulation.at(n), firstAsymmetricPopulation), timeOf(func() { s.chainedLK(n) })/time.Duration(s.membersPerKicks())
	}
	// With many cities a population has nothing to show for a long time. So kicks come
	// first, and the population must be large enough to beat them.
	least := leastPopulation
	if !s.suitsEAX() {
		s.chainedLK(min(n, math.MaxInt/asymmetricLeadKicks) * asymmetricLeadKicks)
		least *= 2
	}
	for ; s.canEvolve() && !s.done(); population *= populationGrowth {
		left := budget.Left(r.Ctx)
		if fits := int(min((left-left/marginDivisor)/(perMember+1), eax.MaxPopulation)); fits < 2*population {
			population = fits // there is no time for a larger one after it
		}
		if population = min(population, eax.LargestPopulation(n)); population < least {
			break
		}
		perMember = timeOf(func() { s.evolve(population) }) / time.Duration(population)
		if n <= SmallCities || !r.Symmetric {
			s.chainedLK(n * max(1, population/membersPerFinalKick))
		}
		if n <= SmallCities {
			s.prove(r, min(population, math.MaxInt/proofWorkPerMember/n)*proofWorkPerMember*n)
		}
	}
	s.chainedLK(math.MaxInt)
}

// alternateUntilDeadline is untilDeadline for many cities with symmetric costs. There only small populations fit. They settle
// how distant parts are joined, but lose some good edges, which kicks find again. So the two take turns.
func (s *search) alternateUntilDeadline() {
	n := s.r.N
	s.descend()
	perMember := time.Duration(descentsPerMember * float64(s.descentTime))
	fitting := func() int {
		return int(min(budget.Left(s.r.Ctx)/100*evolvingPercent/(perMember+1), time.Duration(s.largestPopulation())))
	}
	// A region cannot change the edges that cross its borders, so those must be good first.
	if lk.IsByRegions(s.r.Model) && fitting() >= leastAlternatingPopulation {
		perMember = max(perMember, timeOf(func() { s.chainedLK(n / citiesPerLeadKick) })/membersPerLeadKicks)
	}
	for population := firstAlternatingPopulation; !s.done() && fitting() >= max(leastAlternatingPopulation, population/populationGrowth); population *= populationGrowth {
		// The last population is as large as fits. Before any other, kicks give a better tour to a search that is ended early.
		if fitting() < populationGrowth*population {
			population = fitting()
		} else {
			s.chainedLK(n / citiesPerEarlyKick)
		}
		perMember = timeOf(func() { s.evolve(population) }) / time.Duration(population)
	}
	s.chainedLK(math.MaxInt)
}

func (s *search) largestPopulation() int {
	if lk.IsByRegions(s.r.Model) {
		return mostRegionPopulation
	}
	return eax.LargestPopulation(s.r.N)
}

func (s *search) bySymmetry(symmetric, asymmetric int) int {
	if s.r.Symmetric {
		return symmetric
	}
	return asymmetric
}

func (s *search) usualPopulation() int {
	return s.bySymmetry(symmetricPopulation.at(s.r.N), asymmetricPopulation.at(s.r.N))
}

// membersPerKicks returns about how many members converge in the time of a kick for each city.
func (s *search) membersPerKicks() float64 {
	members := float64(s.bySymmetry(symmetricMembersPerKicks, asymmetricMembersPerKicks))
	return max(1, members*min(1, math.Sqrt(memberTimeCities/float64(s.r.N))))
}

// suitsEAX reports whether the usual population is worth its time.
func (s *search) suitsEAX() bool {
	if s.r.Symmetric {
		return float64(s.usualPopulation()) <= maxEAXTimeInKicks*s.membersPerKicks()
	}
	return s.r.N <= asymmetricEAXCities
}

// canEvolve reports whether EAX can run, given time. A large population must fit in memory. On
// points that locked legs have made asymmetric, EAX also solves an assignment problem over all arcs.
func (s *search) canEvolve() bool {
	n := s.r.N
	return n <= SmallCities || eax.LargestPopulation(n) >= firstLargePopulation.at(n) && (s.r.Symmetric || s.r.Base().Tree == nil || n <= assignmentPoints)
}

func (s *search) hasTimeToEvolve(population int) bool {
	return s.hasTimeFor(float64(population*s.r.N) * memberLookups)
}

// hasTimeFor reports whether so many look-ups fit before the deadline. It times those of the best tour.
func (s *search) hasTimeFor(lookups float64) bool {
	if _, limited := s.r.Ctx.Deadline(); !limited {
		return true
	}
	order := s.r.Best()
	return float64(budget.Left(s.r.Ctx)) > lookups*LookupTime(len(order), func(i int) { s.r.Cost(order[i-1], order[i]) })
}

// LookupTime returns the nanoseconds of one call of lookup, which gets numbers from 1 to n-1. It
// takes the least of a few short samples, so that an interrupted one does not count.
func LookupTime(n int, lookup func(i int)) float64 {
	const samples, calls = 3, 128
	least := time.Duration(math.MaxInt64)
	for range samples {
		least = min(least, timeOf(func() {
			for done := 0; done < calls && n > 1; {
				for i := 1; i < n && done < calls; i, done = i+1, done+1 {
					lookup(i)
				}
			}
		}))
	}
	return float64(least) / calls
}

func timeOf(do func()) time.Duration {
	began := time.Now()
	do()
	return time.Since(began)
}
